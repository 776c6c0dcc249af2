import '../exercises/ready-exercises.ts';
import '../parts/gallery.ts';
import { SignalWatcher } from '@lit-labs/preact-signals';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { FolderOpen, Plus, X } from 'lucide';
import { fetchExample } from '../../libraries/on-demand.ts';
import { readOhm } from '../../schema/formats/ohm.ts';
import { acceptDrops, openFile, pickFile } from '../open-file.ts';
import { SyncError } from '../sync/api.ts';
import { createCircuit } from '../sync/creating.ts';
import { type Link, pathOf } from '../sync/links.ts';
import { awaitsUpload, newCircuitFrom, uploadWaiting } from '../sync/new-circuit.ts';
import { forgetCircuit, type RecentCircuit, recentCircuits } from '../sync/recent-circuits.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';

const ROLE_NAMES = { owner: 'Yours', edit: 'You can edit', view: 'View only' };

/** Out of the server's reach, the circuit is begun in this browser. */
async function startCircuit(example?: string): Promise<Link> {
  try {
    const { id, keys } = await createCircuit(example);
    return { id, key: keys.owner };
  } catch (error) {
    if (!(error instanceof SyncError) || error.kind !== 'offline') throw error;
    if (example === undefined) return newCircuitFrom({});
    const text = await fetchExample(example)?.catch(() => undefined);
    if (text === undefined) throw error;
    return newCircuitFrom(readOhm(text));
  }
}

@customElement('ohm-home-page')
export class HomePage extends SignalWatcher(LitElement) {
  static override styles = [
    baseStyles,
    css`
      main { max-width: 960px; margin: 0 auto; padding: 56px 24px; font-size: 14px; }
      header.line { flex-wrap: wrap; gap: 16px; }
      header div { min-width: 200px !important; }
      h1 { margin: 0; font-size: 26px; letter-spacing: -0.01em; line-height: 1.2; }
      h2 { margin: 40px 0 12px; font-size: 15px; }
      button.primary, button.open { height: 38px; padding: 0 12px; }
      .recent li.line { gap: 16px; min-height: 40px; border-top: 1px solid var(--line); }
      .recent a { font-weight: 600; text-decoration: none; }
      [role='alert'] { margin-top: 16px; }
    `,
  ];

  @state() private failure = '';
  private creating = false;

  private readonly open = (file: File): unknown => openFile(file, (text) => (this.failure = text));

  override firstUpdated(): void {
    acceptDrops(this.open);
    const upload = (): unknown => uploadWaiting().then(() => this.requestUpdate());
    addEventListener('online', upload);
    upload();
  }

  override render(): TemplateResult {
    const recent = recentCircuits.value;
    return html`<main>
      <header class="line">
        <img src="/icon.svg" width="48" height="48" alt="" />
        <div class="grow"><h1>Ohmroom</h1><p class="quiet">Draw and simulate circuits together. No account: just share the link.</p></div>
        <button class="outlined open" title="A CircuitMaker .CKT file, an .ohm file or a SPICE deck. You can also drop it on this page." @click=${() => pickFile(this.open)}>${icon(FolderOpen)} Open a file</button>
        <button class="primary" @click=${() => this.create()}>${icon(Plus)} New circuit</button>
      </header>
      ${this.failure ? html`<p class="error" role="alert">${this.failure}</p>` : nothing}
      ${recent.length > 0 ? html`<h2>Your recent circuits</h2><ul class="recent">${recent.map((circuit) => this.row(circuit))}</ul>` : nothing}
      <ohm-ready-exercises></ohm-ready-exercises>
      <h2>Start from an example</h2>
      <ohm-gallery .choose=${(name: string) => this.create(name)}></ohm-gallery>
    </main>`;
  }

  private row(circuit: RecentCircuit): TemplateResult {
    const { id, title, role, openedAt } = circuit;
    const forget = (): void => {
      if (role !== 'owner' || confirm(`This list may hold your only link to “${title}”. Remove it?`)) forgetCircuit(id);
    };
    return html`<li class="line">
      <a class="grow clip" href=${pathOf(circuit)}>${title}</a>
      <span class="quiet">${awaitsUpload(circuit) ? 'In this browser only, until it is uploaded' : ROLE_NAMES[role]}</span>
      <span class="quiet">${new Date(openedAt).toLocaleDateString(undefined, { dateStyle: 'medium' })}</span>
      <button class="square quiet" aria-label="Remove ${title} from this list" title="Remove from this list" @click=${forget}>${icon(X)}</button>
    </li>`;
  }

  private async create(example?: string): Promise<void> {
    if (this.creating) return;
    this.creating = true;
    try {
      location.assign(pathOf(await startCircuit(example)));
    } catch (error) {
      if (!(error instanceof SyncError)) throw error;
      this.failure = error.message;
    } finally {
      this.creating = false;
    }
  }
}
