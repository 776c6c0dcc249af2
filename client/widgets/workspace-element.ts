import { SignalWatcher } from '@lit-labs/preact-signals';
import { effect } from '@preact/signals-core';
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { Editor } from '../editor/editor.ts';
import type { Workspace } from '../workspace.ts';

/** A component of an open circuit. It renders again when any signal that its `render` read changes. */
export class WorkspaceElement extends SignalWatcher(LitElement) {
  @property({ attribute: false }) workspace!: Workspace;
  private connection = new AbortController();

  get editor(): Editor {
    return this.workspace.editor;
  }

  /** Aborts when the element leaves the page. */
  protected get lifetime(): AbortSignal {
    return this.connection.signal;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection.abort();
    this.connection = new AbortController();
  }

  /** Runs now and whenever a signal that it read changes, until the element leaves the page. */
  protected watch(action: () => void): void {
    this.lifetime.addEventListener('abort', effect(action));
  }

  protected query<Found extends Element = HTMLElement>(selector: string): Found | null {
    return this.renderRoot.querySelector<Found>(selector);
  }
}
