import '../comments/comment-pins.ts';
import '../together/laser-trails.ts';
import '../parts/macro-bar.ts';
import './label-editor.ts';
import './sheet-canvas.ts';
import './sheet-controls.ts';
import './sheet-markers.ts';
import type WaDropdown from '@awesome.me/webawesome/dist/components/dropdown/dropdown.js';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { QUARTER_TURN } from '../../schema/geometry/placement.ts';
import type { Point } from '../../schema/geometry/point.ts';
import { type Hit, hitAt } from '../../schema/layout/hit-test.ts';
import { wireCommandsAt } from '../commands/arrange.ts';
import type { Command } from '../commands/command.ts';
import { commandsNamed, isEnabled } from '../commands/registry.ts';
import { commandMenu, openMenu } from '../widgets/command-menu.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

const ON_ITEMS = [
  'open-macro',
  'edit-part',
  'edit-copy',
  'rotate',
  'mirror',
  'straighten',
  'reset-labels',
  'group-gates',
  'make-macro',
  'cut',
  'copy',
  'duplicate',
  'delete',
  'comment-on-selection',
];
const ON_BARE_SHEET = [
  'leave-macro',
  'paste',
  'select-all',
  'find',
  'fit',
  'tool-wire',
  'tool-note',
  'tool-probe',
  'tool-comment',
];

/** The sheet with all that lies over it. */
@customElement('ohm-sheet')
export class Sheet extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { position: relative; display: block; overflow: hidden; }
      .menu-anchor { position: absolute; min-height: 0; padding: 0; }
    `,
  ];

  @state() private menu: { at: Point; commands: Command[] } | undefined;

  override firstUpdated(): void {
    // CodeMirror is large, so it loads at the first sign that a note is about to be typed in.
    this.watch(() => {
      const { tool, selected, readOnly } = this.editor;
      if (!readOnly && (tool.value.name === 'note' || selected.value[0]?.kind === 'note')) import('./note-editor.ts');
    });
  }

  override render(): TemplateResult {
    const { workspace, menu } = this;
    const anchor = html`<button slot="trigger" class="menu-anchor" tabindex="-1" aria-label="Context menu" style="left: ${menu?.at[0] ?? 0}px; top: ${menu?.at[1] ?? 0}px"></button>`;
    return html`
      <ohm-sheet-canvas .workspace=${workspace} @contextmenu=${this.onContextMenu} @pointerdown=${() => (workspace.comments.opened.value = undefined)}></ohm-sheet-canvas>
      <ohm-sheet-markers .workspace=${workspace}></ohm-sheet-markers>
      <ohm-laser-trails .workspace=${workspace}></ohm-laser-trails>
      <ohm-macro-bar .workspace=${workspace}></ohm-macro-bar>
      <ohm-sheet-controls .workspace=${workspace}></ohm-sheet-controls>
      <slot></slot>
      <ohm-comment-pins .workspace=${workspace}></ohm-comment-pins>
      <ohm-label-editor .workspace=${workspace}></ohm-label-editor>
      <ohm-note-editor .workspace=${workspace}></ohm-note-editor>
      ${menu ? commandMenu(workspace, menu.commands, anchor) : nothing}
    `;
  }

  /** In the middle of a gesture, the right button rotates what is carried or else abandons it. */
  private async onContextMenu(event: MouseEvent): Promise<void> {
    event.preventDefault();
    const { editor } = this;
    const touch = event instanceof PointerEvent && event.pointerType === 'touch';
    if (editor.withTool((tool) => tool.turn?.(QUARTER_TURN) || tool.cancel?.()) && !touch) return;
    const { left, top } = this.getBoundingClientRect();
    const at: Point = [event.clientX - left, event.clientY - top];
    // The keyboard's menu key gives no button, and means the selection.
    const byKey = event.button !== 2 && !touch;
    const hit = byKey ? undefined : hitAt(editor.schematic.value, editor.viewport.toSheet(at), editor.reach);
    if (!byKey && !(hit && editor.selection.value.has(hit.item.id))) editor.select(hit ? [hit.item.id] : []);
    this.menu = { at, commands: this.commandsFor(hit) };
    await this.updateComplete;
    const dropdown = this.query<WaDropdown>('wa-dropdown');
    if (dropdown) await openMenu(dropdown);
  }

  private commandsFor(hit: Hit | undefined): Command[] {
    const { editor, workspace } = this;
    const general = commandsNamed(...(editor.selected.value.length > 0 ? ON_ITEMS : ON_BARE_SHEET));
    return [
      ...(hit?.on === 'wire' ? wireCommandsAt(editor, hit) : []),
      ...general.filter((command) => isEnabled(command, workspace)),
    ];
  }
}
