import '@awesome.me/webawesome/dist/components/split-panel/split-panel.js';
import '../dialogs/dialog-host.ts';
import '../panels/circuit-outline.ts';
import '../bench/dock.ts';
import '../panels/inspector.ts';
import '../panels/parts-browser.ts';
import '../panels/problems-list.ts';
import '../panels/top-bar.ts';
import '../sheet/sheet.ts';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { PanelLeft, PanelRight } from 'lucide';
import { openFile } from '../bench/open.ts';
import { listenToKeyboard } from '../commands/keyboard.ts';
import { liveDock } from '../live/slots.ts';
import { logicDock } from '../logic/slots.ts';
import { tabs } from '../widgets/controls.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

type Side = 'left' | 'right';

/** Lays out the panels around the sheet. On a narrow screen the side panels are drawers. */
@customElement('ohm-editor-screen')
export class EditorScreen extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: flex; flex-direction: column; height: 100dvh; }
      .body { position: relative; display: flex; flex: 1; min-height: 0; }
      aside { display: grid; flex: none; min-height: 0; background: var(--surface); }
      aside.left { grid-template: auto minmax(0, 1fr) / 252px; border-right: 1px solid var(--line); }
      aside.left > .line { padding: 8px; }
      aside.right { grid-template: minmax(0, 1fr) auto / 264px; border-left: 1px solid var(--line); }
      ohm-problems-list { min-height: 150px; max-height: 36vh; border-top: 1px solid var(--line); }
      wa-split-panel { height: 100%; --divider-width: 1px; --min: 38px; --max: 80%; }
      wa-split-panel::part(divider) { background: var(--line); }
      .banner { padding: 6px 12px; background: var(--error-wash); }
      button.drawer { position: absolute; top: 52px; z-index: 2; display: none; }
      @media (max-width: 860px) {
        aside { position: absolute; inset-block: 0; z-index: 3; box-shadow: var(--shadow); }
        aside:not(.open) { display: none; }
        .left { left: 0; }
        .right { right: 0; }
        button.drawer { display: inline-flex; margin: 0 8px; background: var(--surface); }
      }
    `,
  ];

  @state() private leftTab: 'Parts' | 'Outline' = 'Parts';
  @state() private drawer: Side | undefined;

  override firstUpdated(): void {
    listenToKeyboard(this.workspace, this.lifetime);
    this.watch(() => {
      const { on } = this.workspace.focusRequest.value;
      if (on === 'part-search') this.leftTab = 'Parts';
      this.drawer = ({ sheet: undefined, 'part-search': 'left', inspector: 'right' } as const)[on];
    });
  }

  override render(): TemplateResult {
    const { workspace } = this;
    const { readOnly } = this.editor;
    const showsDeck = workspace.showsDeck.value;
    if (showsDeck) import('../bench/deck-editor.ts');
    const leftTab = readOnly ? 'Outline' : this.leftTab;
    return html`
      <ohm-top-bar .workspace=${workspace}></ohm-top-bar>
      ${this.banner()}
      <div class="body" @dragover=${this.onDrag} @drop=${this.onDrag}>
        ${this.drawerButton('left', readOnly ? 'Outline' : 'Parts and outline')}
        <aside class="left ${this.drawer === 'left' ? 'open' : ''}" aria-label="Parts and outline" ?hidden=${showsDeck}>
          ${tabs('Side panel', readOnly ? ['Outline'] : ['Parts', 'Outline'], leftTab, (tab) => (this.leftTab = tab))}
          ${leftTab === 'Parts' ? html`<ohm-parts-browser .workspace=${workspace}></ohm-parts-browser>` : html`<ohm-circuit-outline .workspace=${workspace}></ohm-circuit-outline>`}
        </aside>
        <main class="grow" @pointerdown=${() => (this.drawer = undefined)}>
          <wa-split-panel orientation="vertical" primary="end" position="36">
            ${showsDeck ? html`<ohm-deck-editor slot="start" .workspace=${workspace}></ohm-deck-editor>` : html`<ohm-sheet slot="start" .workspace=${workspace}></ohm-sheet>`}
            ${workspace.logic.active.value ? logicDock(workspace) : workspace.live.active.value ? liveDock(workspace) : html`<ohm-dock slot="end" .workspace=${workspace}></ohm-dock>`}
          </wa-split-panel>
        </main>
        ${this.drawerButton('right', 'Inspector and problems')}
        <aside class="right ${this.drawer === 'right' ? 'open' : ''}" aria-label="Inspector and problems">
          <ohm-inspector .workspace=${workspace}></ohm-inspector>
          <ohm-problems-list .workspace=${workspace}></ohm-problems-list>
        </aside>
      </div>
      <ohm-dialog-host .workspace=${workspace}></ohm-dialog-host>
    `;
  }

  private onDrag(event: DragEvent): void {
    if (this.editor.readOnly || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (event.type === 'drop' && file) openFile(this.editor, file);
  }

  private drawerButton(side: Side, label: string): TemplateResult {
    return html`<button class="drawer square floating ${side}" aria-label=${label} @click=${() => (this.drawer = side)}>${icon(side === 'left' ? PanelLeft : PanelRight)}</button>`;
  }

  private banner(): TemplateResult | typeof nothing {
    const { refusal, localStorageFailed } = this.workspace.saveState.value;
    if (this.editor.readOnly) return refusal ? html`<p class="banner error" role="alert">${refusal}</p>` : nothing;
    const text = refusal
      ? `${refusal} File › Download keeps what is on your screen.`
      : localStorageFailed && 'This browser is not keeping a copy, so wait for “Saved” before you close the tab.';
    return text ? html`<p class="banner error" role="alert">${text}</p>` : nothing;
  }
}
