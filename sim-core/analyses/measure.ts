// .meas tran rise trig v(out) val=1 rise=1 targ v(out) val=4 rise=1      .meas ac corner when vdb(out)=-3
// .meas tran ripple pp v(out) from=1m to=2m      .meas dc at2 find i(v1) at=2      .meas tran ratio param='a / b'
import type { Scope } from '../circuit/scope.ts';
import type { Plot } from '../results.ts';
import type { Card } from '../spice/cards.ts';
import { call, type Expression, ExpressionReader } from '../spice/expression.ts';
import { fail, quote } from '../spice/problems.ts';
import { segmentAt, Traces, valueAt, windowOf } from './traces.ts';

const HEADING = /^\S+\s+(?:(tran|ac|dc|op|noise|tf)\s+)?([^\s=]+)\s+([a-z_]+)(.*)$/;
const EDGES = ['rise', 'fall', 'cross'];

/** An expression and the `name=value` settings after it. */
interface Clause {
  expression: Expression | undefined;
  settings: Map<string, Expression>;
}

function readClause(text: string): Clause {
  const reader = new ExpressionReader(
    text.replace(/\bpar\s*\(/g, '(').replace(/\b(at|from|to|td)\s+(?=[-+\d.{'])/g, '$1='),
  );
  const settings = new Map<string, Expression>();
  const expression = /^(at\s*=|$)/.test(reader.rest) ? undefined : reader.expression();
  if (reader.skip('=')) settings.set('val', reader.expression());
  while (!reader.atEnd) {
    const name = reader.name();
    settings.set(name, reader.skip('=') ? reader.expression() : { type: 'name', name });
  }
  return { expression, settings };
}

/** The mean of the values, or of their squares, along straight lines between points. */
function meanOf(axis: Float64Array, values: Float64Array, squares: boolean): number {
  let sum = 0;
  for (let i = 1; i < axis.length; i++) {
    const [a, b] = [values[i - 1] as number, values[i] as number];
    sum += ((axis[i] as number) - (axis[i - 1] as number)) * (squares ? (a * a + a * b + b * b) / 3 : (a + b) / 2);
  }
  const span = (axis.at(-1) as number) - (axis[0] as number);
  const first = values[0] as number;
  return span > 0 ? sum / span : squares ? first * first : first;
}

const greatest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
const integral = (axis: Float64Array, values: Float64Array): number =>
  meanOf(axis, values, false) * ((axis.at(-1) as number) - (axis[0] as number));

const STATISTICS = new Map<string, (axis: Float64Array, values: Float64Array) => number>([
  ['avg', (axis, values) => meanOf(axis, values, false)],
  ['rms', (axis, values) => Math.sqrt(meanOf(axis, values, true))],
  ['integ', integral],
  ['integral', integral],
  ['min', (_, values) => least(values)],
  ['max', (_, values) => greatest(values)],
  ['pp', (_, values) => greatest(values) - least(values)],
  ['min_at', (axis, values) => axis[values.indexOf(least(values))] as number],
  ['max_at', (axis, values) => axis[values.indexOf(greatest(values))] as number],
]);

class Measurer {
  private readonly traces: Traces;
  /** Rising, and for a family of curves that of the first. */
  private readonly axis: Float64Array;
  private readonly falls: boolean;

  constructor(traces: Traces) {
    const { axis, plot } = traces;
    const curve = axis.subarray(0, axis.length / (plot.curves?.values.length ?? 1));
    this.traces = traces;
    this.falls = (curve.at(-1) as number) < (curve[0] as number);
    this.axis = this.falls ? curve.toReversed() : curve;
  }

  measure(kind: string, text: string): number {
    const statistic = STATISTICS.get(kind);
    if (statistic) return statistic(...this.window(readClause(text)));
    if (kind === 'param') return this.values(readClause(text.replace(/^\s*=/, '')).expression).at(-1) as number;
    if (kind === 'when') return this.event(readClause(text));
    if (kind === 'trig') {
      const [trigger = '', target = fail('TRIG needs a TARG')] = text.split(/\btarg\b/);
      return this.event(readClause(target)) - this.event(readClause(trigger));
    }
    if (kind !== 'find' && kind !== 'deriv' && kind !== 'derivative')
      fail(`${quote(kind)} is not a kind of measurement`);
    const [what = '', when] = text.split(/\bwhen\b/);
    const clause = readClause(what);
    const values = this.values(clause.expression);
    if (this.axis.length === 1) return values[0] as number;
    const x = this.event(when === undefined ? { ...clause, expression: undefined } : readClause(when));
    if (kind === 'find') return valueAt(this.axis, values, x);
    const i = segmentAt(this.axis, x);
    return (
      ((values[i + 1] as number) - (values[i] as number)) / ((this.axis[i + 1] as number) - (this.axis[i] as number))
    );
  }

  private values(expression: Expression | undefined): Float64Array {
    const curve = this.traces.of(expression ?? fail('it names no signal')).subarray(0, this.axis.length);
    return this.falls ? curve.toReversed() : curve;
  }

  private setting({ settings }: Clause, name: string): number | undefined {
    const expression = settings.get(name);
    return expression && this.traces.of(expression)[0];
  }

  private window(clause: Clause, expression = clause.expression): [Float64Array, Float64Array] {
    const { axis } = this;
    const from = Math.max(
      axis[0] as number,
      this.setting(clause, 'from') ?? -Infinity,
      this.setting(clause, 'td') ?? -Infinity,
    );
    const to = Math.min(axis.at(-1) as number, this.setting(clause, 'to') ?? Infinity);
    return from <= to
      ? windowOf(axis, this.values(expression), from, to)
      : fail('its interval lies outside the results');
  }

  /** Where on the axis a clause comes true. */
  private event(clause: Clause): number {
    const { expression, settings } = clause;
    if (!expression) {
      const at = this.setting(clause, 'at') ?? fail('it needs AT= or WHEN');
      const [first, last] = [this.axis[0] as number, this.axis.at(-1) as number];
      const slack = 1e-9 * (last - first);
      return at >= first - slack && at <= last + slack ? at : fail(`${at} lies outside the results`);
    }
    const [axis, excess] = this.window(
      clause,
      call('-', expression, settings.get('val') ?? fail('it needs a value to wait for')),
    );
    const edge = EDGES.find((name) => settings.has(name)) ?? 'cross';
    const crossings: number[] = [];
    for (let i = 1; i < axis.length; i++) {
      const [a, b] = [excess[i - 1] as number, excess[i] as number];
      if ((edge !== 'fall' && a < 0 && b >= 0) || (edge !== 'rise' && a > 0 && b <= 0)) {
        crossings.push((axis[i - 1] as number) + (((axis[i] as number) - (axis[i - 1] as number)) * a) / (a - b));
      }
    }
    const count = settings.get(edge) ?? settings.get('last');
    const isLast = count?.type === 'name' && count.name === 'last';
    return crossings.at(isLast ? -1 : (this.setting(clause, edge) ?? 1) - 1) ?? fail('the signal never gets there');
  }
}

export function nameOfMeasurement(card: Card): string {
  return HEADING.exec(card.text)?.[2] ?? fail('.meas needs a name and a kind of measurement');
}

/** `known` holds the earlier measurements. */
export function measure(card: Card, plots: Plot[], scope: Scope, known: Map<string, number>): number {
  const [, analysis, , kind = '', text = ''] = HEADING.exec(card.text) ?? [];
  const plot = analysis ? plots.find((it) => it.kind === analysis) : (plots.find((it) => it.kind !== 'op') ?? plots[0]);
  if (!plot) fail(`there are no results of a .${analysis ?? 'tran'} analysis`);
  const value = new Measurer(new Traces(plot, scope, known)).measure(kind, text);
  return Number.isFinite(value) ? value : fail('it has no finite value');
}
