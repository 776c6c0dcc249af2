import '@awesome.me/webawesome/dist/components/split-panel/split-panel.js';
import '../bench/dock.ts';
import '../sheet/sheet.ts';
import { css, html, type TemplateResult } from 'lit';
import { liveDock } from '../live/slots.ts';
import { logicDock } from '../logic/slots.ts';
import { codePanel } from '../simcode/slots.ts';
import type { Workspace } from '../workspace.ts';

export const benchSplitStyles = css`
  wa-split-panel { height: 100%; --divider-width: 1px; --min: 38px; --max: 80%; }
  .upper { position: relative; display: flex; min-width: 0; min-height: 0; }
  .upper > ohm-sheet { flex: 1; min-width: 0; }
  [slot='end'] { contain: content; }
  wa-split-panel::part(divider) { background: var(--line); }
`;

/** The sheet or the deck, over the results of whichever simulator runs. `extras` float over the sheet. */
export function benchSplit(workspace: Workspace, extras?: TemplateResult): TemplateResult {
  const showsDeck = workspace.showsDeck.value;
  // A viewer's first waveform does not wait for the text editor, which is larger than the simulator.
  const { editor, analog } = workspace;
  if (showsDeck && !(editor.readOnly && analog.running.value && !analog.shown.value)) import('../bench/deck-editor.ts');
  return html`<wa-split-panel orientation="vertical" primary="end" position="36">
    ${showsDeck ? html`<ohm-deck-editor slot="start" .workspace=${workspace}></ohm-deck-editor>` : html`<div slot="start" class="upper"><ohm-sheet .workspace=${workspace}>${extras}</ohm-sheet>${codePanel(workspace)}</div>`}
    ${workspace.otherDock.value ?? (workspace.logic.active.value ? logicDock(workspace) : workspace.live.active.value ? liveDock(workspace) : html`<ohm-dock slot="end" .workspace=${workspace}></ohm-dock>`)}
  </wa-split-panel>`;
}
