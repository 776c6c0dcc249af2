import '../widgets/menu-elements.ts';
import '../logic/mode-switch.ts';
import '../widgets/field.ts';
import './room-status.ts';
import { computed } from '@preact/signals-core';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { describeCircuit } from '../../schema/edits/properties.ts';
import { MENUS } from '../commands/command.ts';
import { COMMANDS, commandsNamed, offered } from '../commands/registry.ts';
import { commandButton } from '../widgets/command-button.ts';
import { commandMenu } from '../widgets/command-menu.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import { describeSaving } from './save-state.ts';

@customElement('ohm-top-bar')
export class TopBar extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      header.line { gap: 8px; min-height: 44px; padding: 0 10px; border-bottom: 1px solid var(--line); }
      img { display: block; }
      header > button { flex: none; }
      nav.line { gap: 0; }
      ohm-field { flex: 0 1 240px; min-width: 80px; }
      .saving { min-width: 84px; font-size: 12px; white-space: nowrap; }
      @media (max-width: 1560px) {
        header.logic { gap: 4px; }
        header.logic nav button { padding: 0 6px; }
        header.logic .saving.quiet { min-width: 0; }
        header.logic .saving.quiet span { display: none; }
        header.logic ohm-field { flex-shrink: 20; }
      }
      @media (max-width: 1240px) {
        header.logic { flex-wrap: wrap; row-gap: 0; padding-top: 6px; }
        header.logic ohm-field { flex: 1 1 80px; }
        header.logic ohm-mode-switch { order: 2; width: 100%; justify-content: center; padding: 4px 0; }
      }
      @media (max-width: 700px) {
        ohm-mode-switch { order: 2; width: 100%; justify-content: center; padding-bottom: 4px; }
        header.line { flex-wrap: wrap; gap: 0 8px; padding-top: 6px; }
        nav.line { order: 1; justify-content: space-between; width: 100%; overflow-x: auto; font-size: 12px; }
        header.line nav button { padding: 0 2px; }
        header.line ohm-field { flex: 1 1 0; min-width: 40px; }
        .saving.quiet { min-width: 0; }
        .saving.quiet span, .grow, header > button.square { display: none; }
      }
    `,
  ];

  private readonly circuitTitle = computed(() => this.workspace.settled.value.circuit.meta.title);

  override firstUpdated(): void {
    this.watch(() => {
      document.title = `${this.circuitTitle.value} – Ohmroom`;
    });
  }

  override render(): TemplateResult {
    const { workspace, editor } = this;
    const { symbol, text: saving, tone } = describeSaving(workspace.saveState.value, editor.readOnly);
    const menus = MENUS.map((name) => {
      const commands = offered(
        workspace,
        COMMANDS.filter(({ menu }) => menu === name),
      );
      return commands.length > 0
        ? commandMenu(workspace, commands, html`<button slot="trigger">${name}</button>`)
        : nothing;
    });
    const rename = (title: string): unknown =>
      title.trim() && editor.commit(() => describeCircuit({ title: title.trim() }));
    return html`<header class="line ${workspace.logic.active.value || workspace.live.active.value ? 'logic' : ''}">
      <a href="/" title="All circuits"><img src="/icon.svg" width="26" height="26" alt="Ohmroom home" /></a>
      <nav class="line" aria-label="Menus">${menus}</nav>
      <ohm-field bare label="Title" .value=${this.circuitTitle.value} ?readonly=${editor.readOnly} .commit=${rename} @field-done=${() => workspace.focus('sheet')}></ohm-field>
      <span class="saving line ${tone}" title=${saving}>${icon(symbol)}<span>${saving}</span></span>
      <ohm-mode-switch .workspace=${workspace}></ohm-mode-switch>
      <span class="grow"></span>
      <ohm-room-status .workspace=${workspace}></ohm-room-status>
      ${workspace.presence.accompanied.value ? commandsNamed('bring-everyone').map((command) => commandButton(workspace, command)) : nothing}
      <button class="primary" @click=${() => (workspace.dialog.value = 'share')}>Share</button>
    </header>`;
  }
}
