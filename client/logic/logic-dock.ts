import './memory-editor.ts';
import './timing/timing-diagram.ts';
import './truth-table.ts';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { codeConsole } from '../simcode/slots.ts';
import { tabs } from '../widgets/controls.ts';
import { baseStyles } from '../widgets/styles.ts';
import { grouped, LogicElement } from './logic-element.ts';
import { LOGIC_TABS, type RunStatus } from './session.ts';

const STATES: Readonly<Record<RunStatus['state'], string>> = {
  running: 'Running',
  'catching-up': 'Catching up',
  paused: 'Paused',
  'at-breakpoint': 'Stopped at a breakpoint',
  halted: 'Stopped by an error',
  waiting: 'Starting',
};

/** Apart from the dock, so that only this renders at every tick. */
@customElement('ohm-run-clock')
export class RunClock extends LogicElement {
  static override styles = [baseStyles, css`span { font-variant-numeric: tabular-nums; }`];

  override render(): TemplateResult {
    const { tick, status } = this.session;
    const { state } = status.value;
    return html`<span class=${state === 'at-breakpoint' || state === 'halted' ? 'warning' : 'quiet'} data-tick=${tick.value}>${STATES[state]} · tick ${grouped(tick.value)}</span>`;
  }
}

/** The logic run's views, under the sheet. */
@customElement('ohm-logic-dock')
export class LogicDock extends LogicElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); min-height: 0; }
      header { padding: 5px 14px 5px 8px; overflow-x: auto; font-size: 12px; white-space: nowrap; }
      [role='tabpanel'] { display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr); }
    `,
  ];

  override render(): TemplateResult {
    const { workspace, session } = this;
    const tab = session.tab.value;
    const names = LOGIC_TABS.filter((name) => name !== 'Messages' || name === tab || session.hasMessages.value);
    const views = {
      Timing: () => html`<ohm-timing-diagram .workspace=${workspace} .session=${session}></ohm-timing-diagram>`,
      'Truth table': () => html`<ohm-truth-table .workspace=${workspace} .session=${session}></ohm-truth-table>`,
      Memory: () => html`<ohm-memory-editor .workspace=${workspace} .session=${session}></ohm-memory-editor>`,
      Messages: () => codeConsole(workspace),
    };
    return html`
      <header class="line">
        ${tabs('Results', names, tab, (name) => (session.tab.value = name))}
        <span class="grow"></span>
        <ohm-run-clock .workspace=${workspace} .session=${session}></ohm-run-clock>
      </header>
      <div role="tabpanel" aria-label=${tab}>${views[tab]()}</div>
    `;
  }
}
