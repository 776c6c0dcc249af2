import { nothing, svg, type TemplateResult } from 'lit';
import { type CursorName, type Curve, formatValue, type Trace } from '../../schema/plots/chart.ts';
import { heightOf, isUpright, type PaneView } from '../../schema/plots/pane.ts';
import { valueAt } from '../../schema/plots/samples.ts';

const MOST_LABELLED_CURVES = 8;
const CURSOR_KEYS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** A trace wears its number, and each curve of a small family its value, at different places along the axis. */
export function traceTags(view: PaneView, trace: Trace, row: number): unknown {
  const { across, down, pane } = view;
  if (pane.xy || trace.style === 'bars') return nothing;
  const on = (curve: Curve, share: number, draw: (x: number, y: number) => TemplateResult): unknown => {
    const x = across[0] + (across[1] - across[0]) * share;
    const at = view.x.invert(x);
    const y = heightOf(view, trace, valueAt(curve, at));
    const isOnCurve = at >= (curve.xs[0] ?? 0) && at <= (curve.xs.at(-1) ?? 0);
    return isOnCurve && y >= down[0] && y <= down[1] ? draw(x, y) : nothing;
  };
  const labelled = row === pane.traces.length - 1 && trace.curves.length <= MOST_LABELLED_CURVES ? trace.curves : [];
  const [main] = trace.curves;
  return svg`<g style="--colour: var(--ink-${trace.ink})">
      ${main && on(main, (0.4 * (row + 0.7)) / (pane.traces.length + 0.7), (x, y) => svg`<g class="tag" transform="translate(${x} ${y})"><circle r="7.5"></circle><text>${trace.number}</text></g>`)}
      ${labelled.map((curve, index) => on(curve, 0.45 + (0.5 * (index + 0.5)) / labelled.length, (x, y) => svg`<text class="member" x=${x} y=${y - 4}>${curve.label}</text>`))}
    </g>`;
}

export function cursorMark(view: PaneView, name: CursorName, value: number | undefined): unknown {
  if (value === undefined) return nothing;
  const upright = isUpright(name);
  const [scale, [least, most], axis] = upright ? [view.x, view.across, view.pane.x] : [view.y, view.down, view.pane.y];
  // One that is out of view waits at the edge, where it can be taken hold of.
  const at = Math.min(Math.max(scale(value) || 0, least), most);
  const path = upright
    ? { x1: at, x2: at, y1: view.down[0], y2: view.down[1] }
    : { x1: view.across[1] + 8, x2: view.across[0], y1: at, y2: at };
  const rule = (kind: string): TemplateResult =>
    svg`<line class=${kind} x1=${path.x1} x2=${path.x2} y1=${path.y1} y2=${path.y2}></line>`;
  const onKey = (event: KeyboardEvent): void => {
    const step = CURSOR_KEYS[event.key];
    if (!step) return;
    event.preventDefault();
    view.actions.moveCursor(name, scale.invert(at + step * (event.shiftKey ? 10 : 1)), true);
  };
  if (!view.pane.first) return svg`<g class="cursor" data-cursor=${name}>${rule('')}${rule('grip')}</g>`;
  return svg`<g class="cursor" data-cursor=${name} tabindex="0" role="slider" aria-label="Cursor ${name}" aria-valuenow=${value} aria-valuetext=${formatValue(value, axis.unit)} @keydown=${onKey}>
      ${rule('')}${rule('grip')}<rect x=${path.x1 - 7} y=${path.y1 - 7} width="14" height="14" rx="3"></rect><text x=${path.x1} y=${path.y1}>${name}</text>
    </g>`;
}
