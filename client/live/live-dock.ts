import '../plots/chart-view.ts';
import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { type Chart, type Cursors, formatValue, type Trace } from '../../schema/plots/chart.ts';
import { advice, adviceStyles } from '../bench/advice.ts';
import { chartViewOf } from '../together/chart-views.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import type { Frame } from './live-service.ts';
import type { LiveSession } from './session.ts';

const PACES = {
  'on-time': 'Running',
  'catching-up': 'Catching up…',
  overloaded: 'This computer cannot keep up, and is falling behind. Choose a lower speed.',
};
/** A flat trace is drawn flat, and not as its rounding noise. */
const LEAST_RANGES = { V: 1e-3, A: 1e-6, W: 1e-6 };

const timeOf = (frame: Frame | undefined): number => frame?.present.signals[0]?.real[0] ?? 0;

/** The rolling scope, under the sheet. Its axis counts back from now, so a zoom or a cursor stays in view. */
@customElement('ohm-live-dock')
export class LiveDock extends WorkspaceElement {
  static override styles = [
    baseStyles,
    adviceStyles,
    css`
      :host { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); min-height: 0; }
      header.line { gap: 12px; min-height: 34px; padding: 0 12px; font-size: 12px; font-variant-numeric: tabular-nums; }
      b, [data-time] { flex: none; }
      [data-time] { min-width: 76px; }
    `,
  ];

  @property({ attribute: false }) session!: LiveSession;
  @state() private cursors: Cursors = {};

  override render(): TemplateResult {
    const { session, workspace } = this;
    session.revision.value;
    const frame = session.runner.frame.value;
    const pace = session.runner.pace.value;
    const error = workspace.problems.value.find(({ severity }) => severity === 'error');
    const moving = session.run.running || pace !== 'on-time' ? PACES[pace] : 'Paused';
    const status = error ? `Stopped: ${error.message}` : frame ? moving : 'Waiting';
    return html`
      <header class="line">
        <b>Live scope</b>
        <span data-time>${formatValue(timeOf(frame), 's')}</span>
        <span role="status" class="clip ${error ? 'error' : pace === 'overloaded' ? 'warning' : 'quiet'}">${status}</span>
      </header>
      ${frame ? this.scope(frame) : advice(error?.message ?? (session.run.circuit ? 'Starting…' : 'Wire a source, some parts and a ground, and the circuit runs.'))}
    `;
  }

  private scope(frame: Frame): TemplateResult {
    const { channels, runner } = this.session;
    if (channels.value.length === 0) return advice('Put a probe on a wire or a pin, and its trace rolls by here.');
    const now = timeOf(frame);
    const traces = channels.value.map(({ id, number, label, ink, signal, unit }): Trace => {
      const trace = frame.traces.get(signal) ?? '';
      const look = { key: id, number, label, ink };
      if (typeof trace === 'string') return { ...look, unit, curves: [], remark: trace };
      return { ...look, unit: unit || trace.unit, curves: [{ xs: trace.xs.map((time) => time - now), ys: trace.ys }] };
    });
    const chart: Chart = {
      id: 'live',
      xLabel: 'time before now',
      xUnit: 's',
      xRange: [-runner.span, 0],
      leastRanges: LEAST_RANGES,
      traces,
    };
    const setCursors = (moved: Cursors): void => {
      this.cursors = Object.fromEntries(
        Object.entries({ ...this.cursors, ...moved }).filter(([, at]) => at !== undefined),
      );
    };
    return html`<ohm-chart .chart=${chart} .sharedView=${chartViewOf(this.workspace.outlook, chart.id)} .cursors=${this.cursors} .setCursors=${setCursors}></ohm-chart>`;
  }
}
