import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { commandsNamed } from '../commands/registry.ts';
import { liveSwitch } from '../live/slots.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

/** Chooses the simulator for everyone, and holds the transport while it is the logic one. */
@customElement('ohm-mode-switch')
export class ModeSwitch extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: flex; flex: none; flex-wrap: wrap; align-items: center; gap: 2px 8px; }
      [role='group'].line { gap: 0; padding: 2px; border-radius: 8px; background: var(--sunken); font-size: 12px; }
      button { min-height: 24px; color: var(--quiet); }
      button[aria-pressed='true']:enabled { background: var(--surface); color: var(--text); box-shadow: 0 0 0 1px var(--line); }
      button.live { color: var(--text); font-size: 12px; }
      button.live[aria-pressed='true']:enabled { border-color: transparent; background: var(--accent); color: var(--on-accent); box-shadow: none; }
    `,
  ];

  override render(): TemplateResult {
    const { workspace } = this;
    const session = workspace.logic.session.value;
    const buttons = commandsNamed('mode-analog', 'mode-logic').map(
      (command) =>
        html`<button aria-pressed=${command.checked?.(workspace) ?? false} @click=${() => command.run(workspace)}>${command.title.split(' ')[0]}</button>`,
    );
    return html`
      ${this.editor.readOnly ? nothing : html`<div class="line" role="group" aria-label="Simulation mode">${buttons}</div>`}
      ${liveSwitch(workspace)}
      ${session ? html`<ohm-transport .workspace=${workspace} .session=${session}></ohm-transport>` : nothing}
    `;
  }
}
