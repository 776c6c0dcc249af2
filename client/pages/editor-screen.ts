import { leftPanelsOf } from '../exercises/commands.ts';
import '../comments/comments-panel.ts';
import '../dialogs/dialog-host.ts';
import '../panels/circuit-outline.ts';
import '../panels/inspector.ts';
import '../panels/parts-browser.ts';
import '../panels/problems-list.ts';
import '../panels/top-bar.ts';
import '../panels/save-banner.ts';
import '../together/follow-frame.ts';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { PanelLeft, PanelRight } from 'lucide';
import { listenToKeyboard } from '../commands/keyboard.ts';
import { acceptDrops, openFile } from '../open-file.ts';
import { tabs } from '../widgets/controls.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import type { LeftPanel, SidePanel } from '../workspace.ts';
import { benchSplit, benchSplitStyles } from './bench-split.ts';

const SIDE_PANELS: readonly SidePanel[] = ['Inspector', 'Comments', 'History'];

type Side = 'left' | 'right';

/** Lays out the panels around the sheet. On a narrow screen the side panels are drawers. */
@customElement('ohm-editor-screen')
export class EditorScreen extends WorkspaceElement {
  static override styles = [
    baseStyles,
    benchSplitStyles,
    css`
      :host { display: flex; flex-direction: column; height: 100dvh; }
      .body { position: relative; display: flex; flex: 1; min-height: 0; }
      aside { display: grid; flex: none; min-height: 0; background: var(--surface); contain: content; }
      aside.left { grid-template: auto minmax(0, 1fr) / 252px; border-right: 1px solid var(--line); }
      aside.left.wide { grid-template-columns: min(304px, 88vw); }
      aside > .line { gap: 0; padding: 8px; }
      aside.right > .line { gap: 0; padding: 8px 4px 4px; overflow-x: auto; font-size: 12px; }
      aside.right { grid-template: auto minmax(0, 1fr) auto / 264px; border-left: 1px solid var(--line); }
      ohm-problems-list { min-height: 150px; max-height: 36vh; border-top: 1px solid var(--line); }
      main { position: relative; }
      .bench, ohm-version-preview { position: absolute; inset: 0; }
      .bench[inert] { visibility: hidden; }
      .badge { min-width: 16px; padding: 0 4px; border-radius: 8px; background: var(--accent); color: var(--on-accent); font-size: 10.5px; font-weight: 600; line-height: 16px; text-align: center; }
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

  @state() private drawer: Side | undefined;

  override firstUpdated(): void {
    const { previewed, sidePanel } = this.workspace;
    acceptDrops((file) => openFile(file, (text) => this.editor.tell(text), this.workspace), this.lifetime);
    this.watch(() => {
      if (previewed.value) return;
      const listening = new AbortController();
      listenToKeyboard(this.workspace, listening.signal);
      return () => listening.abort();
    });
    this.watch(() => {
      const { on } = this.workspace.focusRequest.value;
      if (on === 'part-search') this.workspace.leftPanel.value = 'Parts';
      if (on === 'inspector') sidePanel.value = 'Inspector';
      this.drawer = ({ sheet: undefined, 'part-search': 'left', 'left-panel': 'left', inspector: 'right' } as const)[
        on
      ];
    });
    this.watch(() => {
      if (sidePanel.value !== 'Inspector') this.drawer = 'right';
      if (sidePanel.value === 'History') import('../history/history-panel.ts');
      else previewed.value = undefined;
    });
    if (this.workspace.attempt) this.drawer = 'left';
  }

  override render(): TemplateResult {
    const { workspace } = this;
    const showsDeck = workspace.showsDeck.value;
    const previewed = workspace.previewed.value;
    const leftTabs = leftPanelsOf(workspace);
    const leftTab = leftTabs.find((name) => name === workspace.leftPanel.value) ?? leftTabs[0] ?? 'Outline';
    return html`
      <ohm-top-bar .workspace=${workspace}></ohm-top-bar>
      <ohm-save-banner .workspace=${workspace}></ohm-save-banner>
      <div class="body">
        ${this.drawerButton('left', 'Parts and outline')}
        <aside class="left ${this.drawer === 'left' ? 'open' : ''} ${leftTab === 'Exercise' || leftTab === 'Checks' ? 'wide' : ''}" aria-label="Parts and outline" ?hidden=${showsDeck || previewed !== undefined}>
          ${tabs(
            'Side panel',
            leftTabs,
            leftTab,
            (tab) => (workspace.leftPanel.value = tab),
            (name) => this.checksBadge(name),
          )}
          ${this.leftPanel(leftTab)}
        </aside>
        <main class="grow" @pointerdown=${() => (this.drawer = undefined)}>
          <div class="bench" ?inert=${previewed !== undefined}>${benchSplit(workspace)}<ohm-follow-frame .workspace=${workspace}></ohm-follow-frame></div>
          ${previewed ? keyed(previewed.version.id, html`<ohm-version-preview .workspace=${workspace} .version=${previewed.version} .earlierId=${previewed.earlierId}></ohm-version-preview>`) : nothing}
        </main>
        ${this.drawerButton('right', 'Inspector and problems')}
        <aside class="right ${this.drawer === 'right' ? 'open' : ''}" aria-label="Inspector and problems">
          ${this.rightPanel()}
        </aside>
      </div>
      <ohm-dialog-host .workspace=${workspace}></ohm-dialog-host>
    `;
  }

  /** So that a student who is fetching parts still sees the checks turn. */
  private checksBadge(tab: LeftPanel): unknown {
    const checks = (tab === 'Exercise' && this.workspace.attempt?.view.value.checks) || [];
    const passed = checks.filter(({ passed }) => passed).length;
    return checks.length > 0
      ? html`<span class="badge" title="Checks that pass">${passed}/${checks.length}</span>`
      : nothing;
  }

  private leftPanel(tab: LeftPanel): TemplateResult {
    const { workspace } = this;
    if (tab === 'Parts') return html`<ohm-parts-browser .workspace=${workspace}></ohm-parts-browser>`;
    if (tab === 'Outline') return html`<ohm-circuit-outline .workspace=${workspace}></ohm-circuit-outline>`;
    if (tab === 'Checks') {
      import('../checks/checks-panel.ts');
      return html`<ohm-checks-panel .workspace=${workspace}></ohm-checks-panel>`;
    }
    if (workspace.attempt) {
      import('../exercises/attempt-panel.ts');
      return html`<ohm-attempt-panel .workspace=${workspace}></ohm-attempt-panel>`;
    }
    import('../exercises/design-panel.ts');
    return html`<ohm-design-panel .workspace=${workspace}></ohm-design-panel>`;
  }

  private rightPanel(): TemplateResult {
    const { workspace } = this;
    const { sidePanel, comments } = workspace;
    const open = comments.unresolved.value.length;
    const panels = {
      Inspector: html`<ohm-inspector .workspace=${workspace}></ohm-inspector><ohm-problems-list .workspace=${workspace}></ohm-problems-list>`,
      Comments: html`<ohm-comments-panel .workspace=${workspace}></ohm-comments-panel>`,
      History: html`<ohm-history-panel .workspace=${workspace}></ohm-history-panel>`,
    };
    const badge = (name: SidePanel): unknown =>
      name === 'Comments' && open > 0 ? html`<span class="badge">${open}</span>` : nothing;
    return html`${tabs(
      'Right panel',
      SIDE_PANELS.filter((name) => name !== 'History' || this.editor.allows('export')),
      sidePanel.value,
      (tab) => (sidePanel.value = tab),
      badge,
    )}${panels[sidePanel.value]}`;
  }

  private drawerButton(side: Side, label: string): TemplateResult {
    return html`<button class="drawer square floating ${side}" aria-label=${label} @click=${() => (this.drawer = side)}>${icon(side === 'left' ? PanelLeft : PanelRight)}</button>`;
  }
}
