import '../plots/waveform-plot.ts';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { setUpAnalyses } from '../../schema/edits/properties.ts';
import { netlistOf } from '../../schema/netlist/netlist.ts';
import { netsOf } from '../../schema/nets/nets.ts';
import type { Unit } from '../../schema/parts/definition.ts';
import { formatQuantity, readQuantity } from '../../schema/parts/quantity.ts';
import type { Plot, PlotKind } from '../../sim-core/results.ts';
import { commandsNamed } from '../commands/registry.ts';
import { byName } from '../editor/search.ts';
import { tracesOf, voltageOf } from '../plots/traces.ts';
import type { Run } from '../simulation/analog-simulation.ts';
import { checkbox, remarkOn, tabs } from '../widgets/controls.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import { field } from './value-fields.ts';

const TABS = ['Waveforms', 'Frequency response', 'DC voltages', 'Netlist', 'Set-up'] as const;
const MOST_READINGS = 500;

type Tab = (typeof TABS)[number];

/** The analog results, under the sheet. */
@customElement('ohm-dock')
export class Dock extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); min-height: 0; }
      header { padding: 5px 8px; overflow-x: auto; font-size: 12px; white-space: nowrap; }
      [role='tabpanel'] { display: grid; overflow: auto; }
      .stale { opacity: 0.4; }
      .advice { place-self: center; justify-items: center; padding: 0 16px 12px; text-align: center; }
      pre { margin: 0; padding: 4px 14px 12px; font: 12px/1.5 ui-monospace, monospace; }
      .readings { display: grid; grid-template-columns: repeat(auto-fill, minmax(170px, 1fr)); gap: 4px 28px; align-content: start; padding: 4px 16px 12px; font-variant-numeric: tabular-nums; }
      .set-up { display: grid; grid-template-columns: repeat(auto-fit, minmax(220px, 300px)); gap: 12px 32px; padding: 4px 16px 12px; }
    `,
  ];

  @state() private tab: Tab = 'Waveforms';

  override render(): TemplateResult {
    const { current, lastGood, running } = this.workspace.analog;
    const views: Record<Tab, () => TemplateResult> = {
      Waveforms: () => this.result('tran', (run, plot) => this.plot(run, plot)),
      'Frequency response': () => this.result('ac', (run, plot) => this.plot(run, plot)),
      'DC voltages': () => this.result('op', (run, plot) => this.readings(run, plot)),
      Netlist: () => html`<pre>${netlistOf(this.workspace.settled.value).text}</pre>`,
      'Set-up': () => this.setUp(),
    };
    const outdated = lastGood.value && lastGood.value !== current.value && !running.value;
    return html`
      <header class="line">
        ${tabs('Results', TABS, this.tab, (tab) => (this.tab = tab))}
        <span class="grow"></span>
        ${outdated ? html`<span class="warning">Out of date: the circuit cannot run as it is</span>` : nothing}
      </header>
      <div role="tabpanel" aria-label=${this.tab} tabindex="0">${views[this.tab]()}</div>
    `;
  }

  private advice(text: string, action?: [label: string, run: () => void]): TemplateResult {
    const button =
      action && !this.editor.readOnly
        ? html`<button class="outlined" @click=${action[1]}>${action[0]}</button>`
        : nothing;
    return html`<div class="advice stack"><p class="quiet">${text}</p>${button}</div>`;
  }

  private result(kind: PlotKind, view: (run: Run, plot: Plot) => TemplateResult): TemplateResult {
    const { analog, settled } = this.workspace;
    const run = analog.lastGood.value;
    const plot = run?.results.plots.find((candidate) => candidate.kind === kind);
    if (run && plot) return view(run, plot);
    const error = analog.problems.value.find(({ severity }) => severity === 'error');
    if (error) return this.advice(error.message);
    if (analog.running.value) return this.advice('Simulating…');
    if (!analog.current.value)
      return this.advice('Wire a source, some parts and a ground, and the circuit simulates by itself.');
    const { transient, ac } = settled.value.circuit.analyses;
    const name = kind === 'ac' ? 'ac' : 'transient';
    if (!{ transient, ac }[name].enabled) {
      return this.advice('This analysis is switched off.', [
        'Switch it on',
        () => this.editor.commit(() => setUpAnalyses({ [name]: { enabled: true } })),
      ]);
    }
    const still =
      kind === 'ac'
        ? 'A frequency response needs a signal generator.'
        : 'For a waveform, add a signal generator, or give a stop time under Set-up.';
    return kind === 'tran' && run ? this.stillCircuit(run, still) : this.advice(still);
  }

  /** With no waveform to show, probes read their steady voltage. */
  private stillCircuit(run: Run, explanation: string): TemplateResult {
    const plot = run.results.plots.find(({ kind }) => kind === 'op');
    const traces = plot ? tracesOf(this.workspace.settled.value, this.namesFor(run), plot) : [];
    const readings = traces.map(
      ({ number, label, values }) =>
        html`<li>Probe ${number}: ${label} = <b>${formatQuantity(values[0] ?? 0, 'V')}</b></li>`,
    );
    return html`<div class="advice stack"><ul aria-label="Probe readings">${readings}</ul><p class="quiet">${explanation}</p></div>`;
  }

  /** The sheet as it is now where it gives this run's netlist, since its probes may be on wires drawn since. */
  private namesFor(run: Run): Run['schematic'] {
    return run === this.workspace.analog.current.value ? this.workspace.settled.value : run.schematic;
  }

  private staleness(run: Run): string {
    const { current, running } = this.workspace.analog;
    return run === current.value || running.value ? '' : 'stale';
  }

  private plot(run: Run, plot: Plot): TemplateResult {
    const traces = tracesOf(this.workspace.settled.value, this.namesFor(run), plot);
    const [sweep] = plot.signals;
    if (traces.length === 0 || !sweep) {
      const takeProbe = (): void => commandsNamed('tool-probe')[0]?.run(this.workspace);
      return this.advice(
        this.editor.readOnly
          ? 'No wire has a probe on it yet.'
          : 'Click a wire with the probe to see its voltage here.',
        ['Take the probe', takeProbe],
      );
    }
    const isAc = plot.kind === 'ac';
    return html`<ohm-waveform-plot class=${this.staleness(run)} .sweep=${sweep} .traces=${traces} unit=${isAc ? 'dB' : 'V'} ?logarithmic=${isAc}></ohm-waveform-plot>`;
  }

  private readings(run: Run, plot: Plot): TemplateResult {
    const nets = byName(netsOf(this.namesFor(run)).all).slice(0, MOST_READINGS);
    const rows = nets.flatMap(({ name, node }) => {
      const volts = voltageOf(plot, node)?.real[0];
      return volts === undefined
        ? []
        : [html`<li class="line"><span class="grow clip">${name}</span> <b>${formatQuantity(volts, 'V')}</b></li>`];
    });
    return html`<ul class="readings ${this.staleness(run)}">${rows}</ul>`;
  }

  private setUp(): TemplateResult {
    const { editor } = this;
    const { transient, ac } = editor.schematic.value.circuit.analyses;
    const set = (fields: Parameters<typeof setUpAnalyses>[0]): unknown => editor.commit(() => setUpAnalyses(fields));
    const number = (label: string, unit: Unit, value: string, commit: (text: string) => unknown): TemplateResult =>
      field(
        {
          label,
          value,
          placeholder: 'Automatic',
          explain: (text) => (text.trim() ? remarkOn(readQuantity(text, unit), unit) : undefined),
          commit,
        },
        editor.readOnly,
      );
    return html`<div class="set-up">
      <div class="stack">
        ${checkbox('Waveforms (transient analysis)', transient.enabled, (enabled) => set({ transient: { enabled } }), editor.readOnly)}
        <div class="pair">
          ${number('Stop time', 's', transient.stop, (stop) => set({ transient: { stop } }))}
          ${number('Time step', 's', transient.step, (step) => set({ transient: { step } }))}
        </div>
      </div>
      <div class="stack">
        ${checkbox('Frequency response (AC analysis)', ac.enabled, (enabled) => set({ ac: { enabled } }), editor.readOnly)}
        <div class="pair">
          ${number('From', 'Hz', ac.start, (start) => set({ ac: { start } }))} ${number('To', 'Hz', ac.stop, (stop) => set({ ac: { stop } }))}
        </div>
      </div>
    </div>`;
  }
}
