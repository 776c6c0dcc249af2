import { bisectCenter, extent } from 'd3-array';
import { axisBottom, axisLeft } from 'd3-axis';
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import { select } from 'd3-selection';
import { line } from 'd3-shape';
import { css, html, LitElement, nothing, type PropertyValues, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { formatQuantity } from '../../schema/parts/quantity.ts';
import type { Signal } from '../../sim-core/results.ts';
import { baseStyles } from '../widgets/styles.ts';
import { decimate } from './decimate.ts';
import type { Trace } from './traces.ts';

type Scale = ScaleContinuousNumeric<number, number>;

const MARGIN = { top: 8, right: 28, bottom: 22, left: 62 };
const PX_PER_TICK = { x: 90, y: 34 };

/** A range with some height even where every value is the same. */
function rangeOf(traces: readonly Trace[]): [number, number] {
  const ends = traces.flatMap(({ values }) => extent(values, (value) => (Number.isFinite(value) ? value : undefined)));
  const [low = 0, high = 0] = extent(ends.filter((end) => end !== undefined));
  const flat = high - low <= 1e-9 * Math.max(Math.abs(low), Math.abs(high));
  const pad = flat ? Math.abs(high) / 10 || 1 : (high - low) / 50;
  return [low - pad, high + pad];
}

/** Traces against time or frequency, with a readout under the pointer. */
@customElement('ohm-waveform-plot')
export class WaveformPlot extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); min-height: 0; }
      ul.line { flex-wrap: wrap; gap: 0 14px; min-height: 22px; padding: 0 12px; font-size: 12px; font-variant-numeric: tabular-nums; }
      .number { display: grid; place-items: center; min-width: 15px; height: 15px; border-radius: 50%; background: var(--colour); color: var(--ink-paper); font-size: 10px; font-weight: 600; }
      .area { position: relative; }
      svg { position: absolute; width: 100%; height: 100%; touch-action: pan-y; }
      .axis { color: var(--quiet); font: inherit; font-size: 11px; }
      .axis line, .axis .domain { stroke: var(--line); }
      .trace { fill: none; stroke: var(--colour); stroke-width: 1.7; stroke-linejoin: round; }
      .tag circle { fill: var(--colour); }
      .tag text { fill: var(--ink-paper); font-size: 10px; font-weight: 600; text-anchor: middle; dominant-baseline: central; }
      .cursor { stroke: var(--quiet); stroke-dasharray: 3 3; }
    `,
  ];

  @property({ attribute: false }) sweep: Signal = { name: '', unit: '', real: new Float64Array() };
  @property({ attribute: false }) traces: readonly Trace[] = [];
  @property() unit = 'V';
  @property({ type: Boolean }) logarithmic = false;
  @state() private size: readonly [number, number] = [0, 0];
  /** The sample under the pointer. */
  @state() private index: number | undefined;
  private x: Scale = scaleLinear();
  private y: Scale = scaleLinear();
  private paths: string[] = [];
  private ranges: string[] = [];
  private readonly observer = new ResizeObserver(([entry]) => {
    if (entry) this.size = [entry.contentRect.width, entry.contentRect.height];
  });

  override firstUpdated(): void {
    const area = this.renderRoot.querySelector('.area');
    if (area) this.observer.observe(area);
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.size === 1 && changed.has('index')) return;
    const xs = this.sweep.real;
    const [width, height] = this.size;
    this.x = (this.logarithmic ? scaleLog() : scaleLinear())
      .domain([xs[0] ?? 1, xs.at(-1) ?? 1])
      .range([MARGIN.left, width - MARGIN.right]);
    this.y = scaleLinear(rangeOf(this.traces), [height - MARGIN.bottom, MARGIN.top]);
    this.paths = this.traces.map(({ values }) => {
      const path = line<number>(
        (index) => this.x(xs[index] ?? 0),
        (index) => this.y(values[index] ?? 0),
      );
      return path.defined((index) => Number.isFinite(values[index])).digits(1)(decimate(xs, values, this.x)) ?? '';
    });
    this.ranges = this.traces.map(({ values }) =>
      extent(values)
        .map((value) => this.format(value ?? 0, 3))
        .join(' to '),
    );
  }

  override render(): TemplateResult {
    const at = this.index === undefined ? undefined : this.sweep.real[this.index];
    const legend = this.traces.map(({ number, label, ink, values }, row) => {
      const reading = at === undefined ? this.ranges[row] : this.format(values[this.index ?? 0] ?? 0, 4);
      return html`<li class="line" style="--colour: var(--ink-${ink})"><span class="number">${number}</span> <b class="clip">${label}</b> <span class="quiet">${reading}</span></li>`;
    });
    const curves = this.traces.map(({ number, ink, values }, row) => {
      // Each trace wears its number at a different place along the axis.
      const along =
        MARGIN.left + ((this.size[0] - MARGIN.left - MARGIN.right) * (row + 0.7)) / (this.traces.length + 0.7);
      const index = bisectCenter(this.sweep.real, this.x.invert(along));
      const [x, y] = [this.x(this.sweep.real[index] ?? 0), this.y(values[index] ?? 0)];
      return svg`<g style="--colour: var(--ink-${ink})">
        <path class="trace" d=${this.paths[row] ?? ''}></path>
        ${Number.isFinite(x + y) ? svg`<g class="tag" transform="translate(${x} ${y})"><circle r="7.5"></circle><text>${number}</text></g>` : nothing}
      </g>`;
    });
    return html`
      <ul class="line" aria-label="Traces">${legend}${at === undefined ? nothing : html`<li class="quiet">at ${formatQuantity(at, this.sweep.unit)}</li>`}</ul>
      <div class="area">
        <svg role="img" aria-label="Plot against ${this.sweep.name}" @pointermove=${this.onPointer} @pointerleave=${() => (this.index = undefined)}>
          <g class="axis x"></g><g class="axis y"></g>${curves}
          ${at === undefined ? nothing : svg`<line class="cursor" x1=${this.x(at)} x2=${this.x(at)} y1=${MARGIN.top} y2=${this.size[1] - MARGIN.bottom}></line>`}
        </svg>
      </div>
    `;
  }

  override updated(): void {
    const [width, height] = this.size;
    if (width === 0) return;
    const [innerWidth, innerHeight] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
    const allTicks = this.x.ticks(Math.max(innerWidth / PX_PER_TICK.x, 2));
    const decades = allTicks.filter((tick) => /^1e/.test(tick.toExponential()));
    const xAxis = axisBottom<number>(this.x)
      .tickValues(this.logarithmic && decades.length > 1 ? decades : allTicks)
      .tickSize(-innerHeight)
      .tickPadding(7);
    const yAxis = axisLeft<number>(this.y)
      .ticks(Math.max(innerHeight / PX_PER_TICK.y, 2))
      .tickSize(-innerWidth)
      .tickPadding(7);
    const root = select(this.renderRoot.querySelector('svg'));
    root
      .select<SVGGElement>('.x')
      .attr('transform', `translate(0 ${height - MARGIN.bottom})`)
      .call(xAxis.tickFormat((tick) => formatQuantity(tick, this.sweep.unit)));
    root
      .select<SVGGElement>('.y')
      .attr('transform', `translate(${MARGIN.left} 0)`)
      .call(yAxis.tickFormat((tick) => this.format(tick, 6)));
  }

  private format(value: number, digits: number): string {
    if (this.unit !== 'dB') return formatQuantity(value, this.unit, digits);
    return Number.isFinite(value) ? `${Number(value.toFixed(2))} dB` : '−∞ dB';
  }

  private onPointer(event: PointerEvent): void {
    const { left } = (event.currentTarget as Element).getBoundingClientRect();
    this.index = bisectCenter(this.sweep.real, this.x.invert(event.clientX - left));
  }
}
