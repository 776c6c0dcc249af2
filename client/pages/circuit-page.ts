import '../viewer/viewer-screen.ts';
import { computed } from '@preact/signals-core';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { exerciseRoleOf } from '../../schema/exercises/role.ts';
import { mayEdit } from '../../schema/sync/protocol.ts';
import type { AttemptSession } from '../exercises/attempt-session.ts';
import { loadPartsFor } from '../parts/preload.ts';
import { type Connection, SyncError } from '../sync/connection.ts';
import { isEmbedded, type Link } from '../sync/links.ts';
import { forgetLink, noteOpened } from '../sync/recent-circuits.ts';
import { baseStyles } from '../widgets/styles.ts';
import { Workspace } from '../workspace.ts';

/** A simulator that opens this soon works while the screen is built, and its controls do not arrive late. */
const SIMULATOR_PATIENCE_MS = 200;

/** Opens a link, and shows the editor or the viewer, or why it cannot. */
@customElement('ohm-circuit-page')
export class CircuitPage extends LitElement {
  static override styles = [
    baseStyles,
    css`main.stack { max-width: 420px; margin: 0 auto; padding: 36vh 20px 0; text-align: center; font-size: 15px; }`,
  ];

  @property({ attribute: false }) link!: Link;
  @property({ attribute: false }) opening!: Promise<Connection>;
  /** Resolves when the code of the link's screen is here. */
  @property({ attribute: false }) screen!: Promise<unknown>;
  @state() workspace: Workspace | undefined;
  @state() private failure: string | undefined;

  override async firstUpdated(): Promise<void> {
    try {
      const connection = await this.opening;
      if (isEmbedded() && mayEdit(connection.role)) {
        connection.close();
        throw new SyncError(
          'rejected',
          'Only a view link can be embedded. This one can edit, so its owner should revoke it.',
        );
      }
      const explain = (): void => {
        this.failure =
          connection.refusal ??
          (connection.status === 'offline' ? 'The server cannot be reached. Still trying…' : undefined);
      };
      const stop = connection.subscribe(explain);
      explain();
      await connection.loaded;
      const [attempt] = await Promise.all([this.attemptIn(connection), loadPartsFor(connection), this.screen]);
      stop();
      const workspace = new Workspace(this.link, connection, attempt);
      const patience = new Promise((resolve) => setTimeout(resolve, SIMULATOR_PATIENCE_MS));
      await Promise.race([workspace.live.opening ?? workspace.logic.opening ?? workspace.analog.opening, patience]);
      this.failure = undefined;
      this.show(workspace);
    } catch (error) {
      if (!(error instanceof SyncError)) throw error;
      this.failure = error.message;
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.workspace?.close();
  }

  override render(): TemplateResult {
    const { workspace } = this;
    if (workspace?.editor.readOnly) return html`<ohm-viewer-screen .workspace=${workspace}></ohm-viewer-screen>`;
    if (workspace) return html`<ohm-editor-screen .workspace=${workspace}></ohm-editor-screen>`;
    if (!this.failure) return html`<main class="stack quiet" role="status">Opening the circuit…</main>`;
    return html`<main class="stack"><p role="alert">${this.failure}</p><a href="/" ?hidden=${isEmbedded()}>Go to the home page</a></main>`;
  }

  private async attemptIn({ doc, role }: Connection): Promise<AttemptSession | undefined> {
    if (exerciseRoleOf(doc) !== 'attempt') return undefined;
    return (await import('../exercises/attempt-session.ts')).openAttempt(this.link, role);
  }

  private show(workspace: Workspace): void {
    const { link, connection, editor, saveState, settled } = workspace;
    this.workspace = workspace;
    // The instructor's way to a student's circuit is the board.
    if (!isEmbedded() && !workspace.attempt?.isInstructor) {
      computed(() => settled.value.circuit.meta.title).subscribe((title) =>
        noteOpened({ ...link, role: connection.role, title, openedAt: Date.now() }),
      );
    }
    // An editor may have work to rescue. A viewer has none, so the circuit leaves their screen and their browser.
    saveState.subscribe(async ({ refused, refusal }) => {
      if (refused !== 'link' || !editor.readOnly || !this.workspace) return;
      [this.workspace, this.failure] = [undefined, refusal];
      forgetLink(link);
      await Promise.all([connection.discardLocalCopy(), this.updateComplete]);
      workspace.close();
    });
  }
}
