import { SignalWatcher } from '@lit-labs/preact-signals';
import { axisBottom, axisLeft } from 'd3-axis';
import { select } from 'd3-selection';
import { css, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Point } from '../../schema/geometry/point.ts';
import { leastBy } from '../../schema/lists.ts';
import { palette } from '../theme.ts';
import { type Axis, scaleOf, ticksOf } from './axis.ts';
import { type CursorName, type Cursors, type Curve, formatValue, type Range, type Trace } from './chart.ts';
import { paintTrace, type Scale } from './paint-traces.ts';
import { extremes, indexesIn, valueAt } from './samples.ts';

export interface Pane {
  x: Axis;
  y: Axis;
  traces: readonly Trace[];
  offsets: ReadonlyMap<string, number>;
  xy: boolean;
  /** The first pane has the level cursors and every cursor's handle; the last has the x axis's labels. */
  first: boolean;
  last: boolean;
}

export interface PaneActions {
  /** With no ranges, goes back to showing everything. */
  zoom(x?: Range, y?: Range): void;
  point(at?: { x: number; curve: Curve | undefined }): void;
  moveCursor(name: CursorName, value: number, dropped: boolean): void;
}

const MARGIN = { top: 9, right: 32, left: 70, axis: 22, gap: 5 };
const PX_PER_TICK = { x: 90, y: 30 };
const SNAP_PX = 5;
const MOST_LABELLED_CURVES = 8;
const CURSOR_KEYS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const isUpright = (name: CursorName): boolean => name === 'a' || name === 'b';

/** One set of axes: d3 draws them in SVG, over traces on a canvas. */
@customElement('ohm-plot-pane')
export class PlotPane extends SignalWatcher(LitElement) {
  static override styles = css`
    :host { position: relative; display: block; flex: 1; min-height: 56px; }
    svg, canvas { position: absolute; width: 100%; height: 100%; }
    svg.marks { cursor: crosshair; touch-action: none; user-select: none; font-size: 11px; }
    .axis { color: var(--quiet); font: inherit; font-size: 11px; }
    .axis line, .axis .domain { stroke: var(--line); }
    .tag circle { fill: var(--colour); }
    .tag text, .cursor text { fill: var(--ink-paper); font-size: 10px; font-weight: 600; text-anchor: middle; dominant-baseline: central; }
    .member { fill: var(--colour); stroke: var(--surface); stroke-width: 3; paint-order: stroke; text-anchor: middle; }
    .pointer { stroke: var(--quiet); stroke-dasharray: 3 3; }
    .box { fill: var(--accent); fill-opacity: 0.12; stroke: var(--accent); }
    .cursor { cursor: grab; outline: none; }
    .cursor line { stroke: var(--text); stroke-dasharray: 6 3; }
    .cursor .grip { stroke: transparent; stroke-width: 10; stroke-dasharray: none; }
    .cursor rect { fill: var(--text); }
    .cursor:focus-visible rect { fill: var(--accent); }
  `;

  @property({ attribute: false }) pane!: Pane;
  @property({ attribute: false }) actions!: PaneActions;
  @property({ attribute: false }) cursors: Cursors = {};
  @property({ attribute: false }) pointerX: number | undefined;
  @state() private size: Point = [0, 0];
  @state() private drag: { from: Point; to: Point; kind: 'box' | 'pan' | CursorName } | undefined;
  private painted: unknown[] = [];
  x!: Scale;
  y!: Scale;

  constructor() {
    super();
    new ResizeObserver(() => {
      this.size = [this.clientWidth, this.clientHeight];
    }).observe(this);
  }

  private get across(): Range {
    return [MARGIN.left, Math.max(this.size[0] - MARGIN.right, MARGIN.left + 1)];
  }

  private get down(): Range {
    return [MARGIN.top, Math.max(this.size[1] - (this.pane.last ? MARGIN.axis : MARGIN.gap), MARGIN.top + 1)];
  }

  override willUpdate(): void {
    this.x = scaleOf(this.pane.x, this.across);
    this.y = scaleOf(this.pane.y, [this.down[1], this.down[0]]);
  }

  override render(): TemplateResult {
    const { drag, pointerX, down } = this;
    palette.value;
    const names = (this.pane.first ? ['a', 'b', 'c', 'd'] : ['a', 'b']) as CursorName[];
    return html`
      <svg aria-hidden="true"><g class="axis x"></g><g class="axis y"></g></svg>
      <canvas></canvas>
      <svg class="marks" @pointerdown=${this.onDown} @pointermove=${this.onMove} @pointerup=${this.onUp} @pointercancel=${() => (this.drag = undefined)}
        @pointerleave=${() => this.actions.point()} @dblclick=${() => this.actions.zoom()} @wheel=${this.onWheel}>
        ${pointerX === undefined ? nothing : svg`<line class="pointer" x1=${this.x(pointerX)} x2=${this.x(pointerX)} y1=${down[0]} y2=${down[1]}></line>`}
        ${this.pane.traces.map((trace, row) => this.tags(trace, row))} ${names.map((name) => this.cursor(name))}
        ${drag?.kind === 'box' ? svg`<path class="box" d="M${drag.from} H${drag.to[0]} V${drag.to[1]} H${drag.from[0]} Z"></path>` : nothing}
      </svg>
    `;
  }

  override updated(): void {
    const inputs = [this.pane, this.size, palette.peek()];
    if (this.size[0] === 0 || inputs.every((input, index) => input === this.painted[index])) return;
    this.painted = inputs;
    this.drawAxes();
    this.drawTraces();
  }

  private heightOf(trace: Trace, value: number): number {
    return this.y(value + (this.pane.offsets.get(trace.key) ?? 0));
  }

  /** A trace wears its number, and each curve of a small family its value, at different places along the axis. */
  private tags(trace: Trace, row: number): unknown {
    const { across, down, pane } = this;
    if (pane.xy || trace.style === 'bars') return nothing;
    const on = (curve: Curve, share: number, draw: (x: number, y: number) => TemplateResult): unknown => {
      const x = across[0] + (across[1] - across[0]) * share;
      const y = this.heightOf(trace, valueAt(curve, this.x.invert(x)));
      return y >= down[0] && y <= down[1] && this.x.invert(x) <= (curve.xs.at(-1) ?? 0) ? draw(x, y) : nothing;
    };
    const labelled = row === pane.traces.length - 1 && trace.curves.length <= MOST_LABELLED_CURVES ? trace.curves : [];
    const [main] = trace.curves;
    return svg`<g style="--colour: var(--ink-${trace.ink})">
      ${main && on(main, (0.4 * (row + 0.7)) / (pane.traces.length + 0.7), (x, y) => svg`<g class="tag" transform="translate(${x} ${y})"><circle r="7.5"></circle><text>${trace.number}</text></g>`)}
      ${labelled.map((curve, index) => on(curve, 0.45 + (0.5 * (index + 0.5)) / labelled.length, (x, y) => svg`<text class="member" x=${x} y=${y - 4}>${curve.label}</text>`))}
    </g>`;
  }

  private cursor(name: CursorName): unknown {
    const value = this.cursors[name];
    if (value === undefined) return nothing;
    const upright = isUpright(name);
    const [scale, [least, most], axis] = upright
      ? [this.x, this.across, this.pane.x]
      : [this.y, this.down, this.pane.y];
    // One that is out of view waits at the edge, where it can be taken hold of.
    const at = Math.min(Math.max(scale(value) || 0, least), most);
    const path = upright
      ? { x1: at, x2: at, y1: this.down[0], y2: this.down[1] }
      : { x1: this.across[1] + 8, x2: this.across[0], y1: at, y2: at };
    const rule = (kind: string): TemplateResult =>
      svg`<line class=${kind} x1=${path.x1} x2=${path.x2} y1=${path.y1} y2=${path.y2}></line>`;
    const onKey = (event: KeyboardEvent): void => {
      const step = CURSOR_KEYS[event.key];
      if (!step) return;
      event.preventDefault();
      this.actions.moveCursor(name, scale.invert(at + step * (event.shiftKey ? 10 : 1)), true);
    };
    if (!this.pane.first) return svg`<g class="cursor" data-cursor=${name}>${rule('')}${rule('grip')}</g>`;
    return svg`<g class="cursor" data-cursor=${name} tabindex="0" role="slider" aria-label="Cursor ${name}" aria-valuenow=${value} aria-valuetext=${formatValue(value, axis.unit)} @keydown=${onKey}>
      ${rule('')}${rule('grip')}<rect x=${path.x1 - 7} y=${path.y1 - 7} width="14" height="14" rx="3"></rect><text x=${path.x1} y=${path.y1}>${name}</text>
    </g>`;
  }

  private drawAxes(): void {
    const { across, down, pane } = this;
    const [width, height] = [across[1] - across[0], down[1] - down[0]];
    const xAxis = axisBottom<number>(this.x)
      .tickValues(ticksOf(pane.x, this.x, width / PX_PER_TICK.x))
      .tickFormat((tick) => (pane.last ? formatValue(tick, pane.x.unit, 6) : ''));
    const yAxis = axisLeft<number>(this.y)
      .tickValues(ticksOf(pane.y, this.y, height / PX_PER_TICK.y))
      .tickFormat((tick) => formatValue(tick, pane.y.unit, 6).replace('/√Hz', ''));
    const root = select(this.renderRoot.querySelector('svg'));
    root
      .select<SVGGElement>('.x')
      .attr('transform', `translate(0 ${down[1]})`)
      .call(xAxis.tickSize(-height).tickPadding(7));
    root
      .select<SVGGElement>('.y')
      .attr('transform', `translate(${across[0]} 0)`)
      .call(yAxis.tickSize(-width).tickPadding(7));
  }

  private drawTraces(): void {
    const { across, down, pane, size } = this;
    const canvas = this.renderRoot.querySelector('canvas');
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return;
    Object.assign(canvas, { width: size[0] * devicePixelRatio, height: size[1] * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    context.rect(across[0], down[0], across[1] - across[0], down[1] - down[0]);
    context.clip();
    for (const [row, trace] of pane.traces.entries()) {
      const frame = { context, x: this.x, y: (value: number) => this.heightOf(trace, value), xy: pane.xy };
      paintTrace(frame, trace, palette.peek()(trace.ink), row - (pane.traces.length - 1) / 2);
    }
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private xRange(from: number, to: number): Range {
    return [this.x.invert(Math.min(from, to)), this.x.invert(Math.max(from, to))];
  }

  private panBy(pixels: number): void {
    this.actions.zoom(this.xRange(this.across[0] + pixels, this.across[1] + pixels));
  }

  /** A level cursor snaps to the peak or trough of a trace. */
  private cursorValue(name: CursorName, [x, y]: Point): number {
    if (isUpright(name)) return this.x.invert(x);
    const { traces, offsets, xy, x: axis } = this.pane;
    const levels = traces.flatMap(({ key, curves }) =>
      curves.flatMap((curve) =>
        extremes(curve.ys, ...(xy ? [0] : indexesIn(curve, axis.domain))).map(
          (level) => level + (offsets.get(key) ?? 0),
        ),
      ),
    );
    return (
      leastBy(
        levels.filter((level) => Math.abs(this.y(level) - y) <= SNAP_PX),
        (level) => Math.abs(this.y(level) - y),
      ) ?? this.y.invert(y)
    );
  }

  private onDown(event: PointerEvent): void {
    if (event.button > 1) return;
    const cursor = (event.target as Element).closest<SVGElement>('.cursor')?.dataset.cursor as CursorName | undefined;
    const from = this.pointOf(event);
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.drag = { from, to: from, kind: cursor ?? (event.shiftKey || event.button === 1 ? 'pan' : 'box') };
  }

  private onMove(event: PointerEvent): void {
    const { drag, pane } = this;
    const to = this.pointOf(event);
    if (drag) this.drag = { ...drag, to };
    if (drag?.kind === 'pan') this.panBy(drag.to[0] - to[0]);
    else if (drag && drag.kind !== 'box') this.actions.moveCursor(drag.kind, this.cursorValue(drag.kind, to), false);
    if (drag || pane.xy) return;
    const x = this.x.invert(Math.min(Math.max(to[0], this.across[0]), this.across[1]));
    const curves = pane.traces.flatMap((trace) =>
      trace.curves.map((curve) => ({ curve, gap: Math.abs(this.heightOf(trace, valueAt(curve, x)) - to[1]) })),
    );
    this.actions.point({ x, curve: leastBy(curves, ({ gap }) => gap)?.curve });
  }

  private onUp(): void {
    const { drag } = this;
    this.drag = undefined;
    if (!drag || drag.kind === 'pan') return;
    const { from, to, kind } = drag;
    if (kind !== 'box') return void (from !== to && this.actions.moveCursor(kind, this.cursorValue(kind, to), true));
    if (Math.abs(to[0] - from[0]) < SNAP_PX) return;
    const tall = Math.abs(to[1] - from[1]) >= 2 * SNAP_PX;
    this.actions.zoom(
      this.xRange(from[0], to[0]),
      tall ? [this.y.invert(Math.max(from[1], to[1])), this.y.invert(Math.min(from[1], to[1]))] : undefined,
    );
  }

  /** Sideways scrolling pans, and the wheel or a pinch zooms about the pointer. */
  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      return void this.panBy(event.deltaX || event.deltaY);
    const [at] = this.pointOf(event);
    const factor = Math.exp(Math.min(Math.max(event.deltaY, -22), 22) / 100);
    this.actions.zoom(this.xRange(at + (this.across[0] - at) * factor, at + (this.across[1] - at) * factor));
  }
}
