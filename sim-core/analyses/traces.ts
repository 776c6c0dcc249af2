// Expressions of a plot's signals, such as v(out) / v(in) or vdb(a, b), evaluated at every point.
import { Compiler, type Names } from '../circuit/compiler.ts';
import type { Scope } from '../circuit/scope.ts';
import type { Maths } from '../engine/maths.ts';
import type { Plot, Signal } from '../results.ts';
import type { Expression } from '../spice/expression.ts';
import { fail, quote } from '../spice/problems.ts';

/** Functions of a complex signal, and the suffixes that mean the same: `db(v(a))` is `vdb(a)`. */
const PARTS = new Map([
  ['mag', 'm'],
  ['ph', 'p'],
  ['phase', 'p'],
  ['re', 'r'],
  ['real', 'r'],
  ['im', 'i'],
  ['imag', 'i'],
  ['img', 'i'],
]);

function partOf(real: number, imaginary: number, suffix: string, maths: Maths): number {
  if (suffix === 'r') return real;
  if (suffix === 'i') return imaginary;
  if (suffix === 'p') return maths.phase(real, imaginary);
  const size = Math.sqrt(real * real + imaginary * imaginary);
  return suffix === 'db' ? 20 * maths.log10(size) : size;
}

export class Traces {
  readonly plot: Plot;
  readonly axis: Float64Array;
  private readonly scope: Scope;
  /** Earlier measurements, by name. */
  private readonly known: Map<string, number>;

  constructor(plot: Plot, scope: Scope, known: Map<string, number>) {
    this.plot = plot;
    this.axis = plot.signals[0]?.real ?? new Float64Array(0);
    this.scope = scope;
    this.known = known;
  }

  of(expression: Expression): Float64Array {
    const columns = new Map<string, Float64Array>();
    const plain = this.withColumns(expression, columns);
    const only = plain.type === 'name' && columns.get(plain.name);
    if (only) return only;
    const { scope } = this;
    let point = 0;
    const names: Names = {
      maths: scope.maths,
      lookUp: (name) => columns.get(name)?.[point] ?? this.known.get(name) ?? scope.lookUp(name),
      userFunction: (name) => scope.userFunction(name),
      option: (name) => scope.option(name),
      deviation: () => 0,
    };
    const values = new Float64Array(this.axis.length);
    if (columns.size === 0) return values.fill(new Compiler(names).compile(plain) as number);
    // Where the expression has no value, as a ratio of two zeros, it is stretched as in a B source.
    for (; point < values.length; point++)
      values[point] = new Compiler(names, undefined, true).compile(plain) as number;
    return values;
  }

  private find(name: string): Signal | undefined {
    return this.plot.signals.find((signal) => signal.name === name);
  }

  /** Replaces each signal by a name, and files its values under that name. */
  private withColumns(expression: Expression, columns: Map<string, Float64Array>): Expression {
    const file = (values: Float64Array): Expression => ({
      type: 'name',
      name: [...columns.set(` ${columns.size}`, values).keys()].at(-1) as string,
    });
    if (expression.type === 'signal') return file(this.signal(expression.name, expression.of));
    if (expression.type === 'name') {
      const signal =
        this.find(expression.name === 'freq' || expression.name === 'hertz' ? 'frequency' : expression.name) ??
        this.find(`${expression.name}_spectrum`);
      return signal ? file(signal.real) : expression;
    }
    if (expression.type !== 'call') return expression;
    const { name, operands } = expression;
    const [first] = operands;
    if (first?.type === 'signal' && PARTS.has(name))
      return file(this.signal(first.name[0] + (PARTS.get(name) as string), first.of));
    if (first?.type === 'name' && /^[pwz]$/.test(name))
      return file(this.signal(name === 'z' ? 'z' : 'p', [first.name]));
    return { type: 'call', name, operands: operands.map((operand) => this.withColumns(operand, columns)) };
  }

  private signal(spelling: string, of: string[]): Float64Array {
    const letter = spelling[0] as string;
    const [plus, minus] = of.map((name) =>
      letter === 'v' && (name === '0' || name === 'gnd')
        ? undefined
        : (this.find(`${letter}(${name})`) ?? fail(`there is no signal ${quote(`${letter}(${name})`)}`)),
    );
    const suffix = spelling.slice(1) || (this.plot.kind === 'ac' ? 'm' : 'r');
    if (plus && !minus && suffix === 'r') return plus.real;
    return this.axis.map((_, at) => {
      const real = (plus?.real[at] ?? 0) - (minus?.real[at] ?? 0);
      return partOf(real, (plus?.imaginary?.[at] ?? 0) - (minus?.imaginary?.[at] ?? 0), suffix, this.scope.maths);
    });
  }
}

/** A waveform between two places on its axis, with its ends interpolated. */
export function windowOf(
  axis: Float64Array,
  values: Float64Array,
  from: number,
  to: number,
): [Float64Array, Float64Array] {
  const first = axis.findIndex((x) => x > from);
  const last = axis.findLastIndex((x) => x < to);
  const inside = (array: Float64Array, start: number, end: number): Float64Array => {
    const middle = first < 0 ? new Float64Array(0) : array.subarray(first, last + 1);
    const all = new Float64Array(middle.length + 2).fill(start, 0, 1).fill(end, -1);
    all.set(middle, 1);
    return all;
  };
  return [inside(axis, from, to), inside(values, valueAt(axis, values, from), valueAt(axis, values, to))];
}

/** The index of the segment that holds `x`, on a rising axis. */
export function segmentAt(axis: Float64Array, x: number): number {
  const next = axis.findIndex((place) => place > x);
  return Math.max(0, (next < 0 ? axis.length - 1 : next) - 1);
}

export function valueAt(axis: Float64Array, values: Float64Array, x: number): number {
  const i = segmentAt(axis, x);
  const [x0, x1, y0, y1] = [axis[i], axis[i + 1], values[i], values[i + 1]] as number[] as [
    number,
    number,
    number,
    number,
  ];
  return x1 > x0 ? y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) : y0;
}
