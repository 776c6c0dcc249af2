import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import type { LogicSession } from './session.ts';

/** A component of a live logic run. */
export class LogicElement extends WorkspaceElement {
  @property({ attribute: false }) session!: LogicSession;

  protected advice(text: string): TemplateResult {
    return html`<p class="quiet" style="place-self: center; padding: 0 16px 12px; text-align: center">${text}</p>`;
  }
}

/** `toLocaleString` would hold the first frame up while the browser loads its locale data. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
