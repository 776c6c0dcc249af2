// Turns an expression into a number where it is constant, and otherwise into instructions for a `Behaviour`.
import type { Maths } from '../engine/maths.ts';
import { LIMITS } from '../limits.ts';
import type { Expression } from '../spice/expression.ts';
import { fail, quote, Refusal } from '../spice/problems.ts';
import type { Fields, Unknown } from './circuit.ts';
import { BUILT_INS, CONSTANTS } from './functions.ts';
import type { Distribution } from './random.ts';

/** A constant, or the result of an instruction. */
export type Value = number | { slot: number };

export interface UserFunction {
  parameters: string[];
  body: Expression;
}

/** What the names in an expression mean. */
export interface Names {
  maths: Maths;
  /** A constant, an expression to be compiled in place, or undefined. */
  lookUp(name: string): number | Expression | undefined;
  userFunction(name: string): UserFunction | undefined;
  option(name: string): number;
  deviation(distribution: Distribution): number;
}

/** What an expression may refer to where it is allowed to vary during a run. */
export interface Signals {
  node(name: string): Unknown;
  current(name: string): Unknown;
  /** An unknown that equals an expression's derivative or, from an initial value, its integral. */
  derivative(of: Expression): Unknown;
  integral(of: Expression, initial: number): Unknown;
}

/** Boltzmann's constant over the electron's charge, in volts per kelvin. */
const VOLTS_PER_KELVIN = 8.617330337e-5;
const GATES = new Set(['&', '|', '!', '~']);
const CONDITIONS = new Set(['<', '<=', '>', '>=', '==', '!=', '<>', '&&', '||', 'not']);
/** How far `pwl()` carries its end segments on, in their own lengths. */
const EXTRAPOLATION = 1e7;

function isCondition(expression: Expression): boolean {
  if (expression.type !== 'call') return false;
  return CONDITIONS.has(expression.name) || (GATES.has(expression.name) && expression.operands.some(isCondition));
}

/** A function's arguments: their values, and their text for `ddt` and `idt`, which compile it again. */
type Locals = Map<string, { value: Value; expression: Expression }>;

function substitute(expression: Expression, locals: Locals | undefined): Expression {
  if (expression.type === 'name') return locals?.get(expression.name)?.expression ?? expression;
  if (expression.type !== 'call' || !locals) return expression;
  return { ...expression, operands: expression.operands.map((operand) => substitute(operand, locals)) };
}

export class Compiler {
  /** ngspice's B source keeps the sign of `pwr`'s base; everywhere else it is dropped. */
  signedPwr = false;
  readsTime = false;
  readonly inputs: Unknown[] = [];
  private readonly code: number[] = [];
  private readonly numbers: number[] = [];
  private readonly inputSlots = new Map<Unknown, Value>();
  private readonly names: Names;
  private readonly signals: Signals | undefined;
  private readonly lenient: boolean;
  private size = 0;
  private depth = 0;

  /** A `lenient` compiler stretches what has no value, such as a division by zero, as the kernel does. */
  constructor(names: Names, signals?: Signals, lenient = signals !== undefined) {
    this.lenient = lenient;
    this.names = names;
    this.signals = signals;
  }

  compile(expression: Expression, locals?: Locals): Value {
    if (++this.size > LIMITS.expressionSize)
      throw new Refusal(`an expression may have ${LIMITS.expressionSize} operations`);
    if (expression.type === 'number') return expression.value;
    if (expression.type === 'name') return locals?.get(expression.name)?.value ?? this.named(expression.name);
    if (expression.type === 'signal') return this.signal(expression.name, expression.of);
    const { name, operands } = expression;
    const own = this.names.userFunction(name);
    if (own) return this.expand(name, own, operands, locals);
    if (name === 'if' || name === 'ternary_fcn') return this.conditional(operands, locals);
    if (name === 'ddt' || name === 'idt' || name === 'sdt') return this.calculus(name, operands, locals);
    const values = operands.map((operand) => this.compile(operand, locals));
    if (GATES.has(name)) return this.gate(name, operands, values);
    const builtIn = BUILT_INS.get(name) ?? fail(`there is no function ${quote(name)}`);
    if (values.length < builtIn.arity[0] || values.length > builtIn.arity[1])
      fail(`${name}() cannot take ${values.length} values`);
    return builtIn.build(this, values);
  }

  /** The fields of a `Behaviour` that computes `value`. */
  program(value: Value): Fields {
    const last = typeof value !== 'number' && value.slot === this.code.length / 4 - 1;
    if (!last) this.emit('Add', this.slotOf(value), this.slotOf(0));
    const { code, numbers, inputs } = this;
    return {
      code: Int32Array.from(code),
      length: code.length / 4,
      numbers: Float64Array.from(numbers),
      inputs,
      inputCount: inputs.length,
    };
  }

  apply(operation: string, a: Value, b: Value = 0): Value {
    if (typeof a !== 'number' || typeof b !== 'number') {
      const first = this.slotOf(a);
      return this.emit(operation, first, b === 0 && !this.isBinary(operation) ? first : this.slotOf(b));
    }
    const { maths } = this.names;
    if (this.lenient || maths.isDefinedFor(operation, a, b)) return maths.apply(operation, a, b);
    return fail(
      operation === 'Divide' || operation === 'Remainder'
        ? 'a value is divided by zero'
        : `${operation.toLowerCase()}(${a}) has no real value`,
    );
  }

  choose(condition: Value, chosen: Value, other: Value): Value {
    if (typeof condition === 'number') return condition !== 0 ? chosen : other;
    return this.emit('Choose', condition.slot, this.slotOf(chosen), this.slotOf(other));
  }

  input(unknown: Unknown): Value {
    if (unknown.index === 0) return 0;
    const slot = this.inputSlots.get(unknown) ?? this.emit('Input', this.inputs.push(unknown) - 1);
    this.inputSlots.set(unknown, slot);
    return slot;
  }

  deviation(distribution: Distribution): number {
    return this.names.deviation(distribution);
  }

  /** Interpolates between pairs of x and y. Beyond them it holds the end values, unless it `extrapolates`. */
  table(x: Value, points: Value[], extrapolates: boolean): Value {
    if (points.length % 2 !== 0) fail('a table needs pairs of values');
    const pairs: Point[] = [];
    for (let i = 0; i < points.length; i += 2) {
      const [at, value] = [points[i], points[i + 1]];
      if (typeof at !== 'number' || typeof value !== 'number') fail("a table's points must be constants");
      pairs.push([at, value]);
    }
    pairs.sort((a, b) => a[0] - b[0]);
    if (extrapolates) {
      const [first, second, penultimate, last] = [pairs[0], pairs[1], pairs.at(-2), pairs.at(-1)] as [
        Point,
        Point,
        Point,
        Point,
      ];
      pairs.unshift(farBeyond(first, second));
      pairs.push(farBeyond(last, penultimate));
    }
    if (typeof x === 'number') return interpolate(pairs, x);
    const start = this.numbers.length;
    for (const pair of pairs) this.numbers.push(...pair);
    return this.emit('Table', x.slot, start, pairs.length);
  }

  private isBinary(operation: string): boolean {
    return this.names.maths.code(operation) < this.names.maths.code('Abs');
  }

  private emit(operation: string, a = 0, b = 0, c = 0): { slot: number } {
    return { slot: this.code.push(this.names.maths.code(operation), a, b, c) / 4 - 1 };
  }

  private slotOf(value: Value): number {
    return typeof value === 'number' ? this.emit('Constant', this.numbers.push(value) - 1).slot : value.slot;
  }

  private varying(what: string): Signals {
    return this.signals ?? fail(`${what} changes during a run, so it cannot be used here`);
  }

  private named(name: string): Value {
    const found = this.names.lookUp(name) ?? CONSTANTS.get(name);
    if (found !== undefined) return typeof found === 'number' ? found : this.deeper(name, () => this.compile(found));
    if (name === 'temper' || name === 'temp') return this.names.option('temp');
    if (name === 'vt') return VOLTS_PER_KELVIN * (this.names.option('temp') + 273.15);
    if (name === 'gmin') return this.names.option('gmin');
    if (name === 'time' || name === 'hertz') {
      this.varying(name);
      this.readsTime ||= name === 'time';
      return this.emit(name === 'time' ? 'Time' : 'Frequency');
    }
    return fail(`${quote(name)} is not a number or a known parameter`);
  }

  private signal(name: string, [first = '', second = '0']: string[]): Value {
    const signals = this.varying(`${name}(${first})`);
    if (name === 'i') return this.input(signals.current(first));
    if (name !== 'v') fail(`${name}() can only be used in a measurement`);
    const plus = this.input(signals.node(first));
    const minus = this.input(signals.node(second));
    return minus === 0 ? plus : this.apply('Subtract', plus, minus);
  }

  private deeper(name: string, compile: () => Value): Value {
    if (++this.depth > LIMITS.expressionDepth) fail(`${name} is defined in terms of itself`);
    const value = compile();
    this.depth--;
    return value;
  }

  private expand(
    name: string,
    { parameters, body }: UserFunction,
    operands: Expression[],
    locals: Locals | undefined,
  ): Value {
    if (operands.length !== parameters.length)
      fail(`${name}() takes ${parameters.length} values, not ${operands.length}`);
    const inner: Locals = new Map();
    operands.forEach((operand, i) => {
      inner.set(parameters[i] as string, {
        value: this.compile(operand, locals),
        expression: substitute(operand, locals),
      });
    });
    return this.deeper(`${name}()`, () => this.compile(body, inner));
  }

  private conditional([condition, chosen, other, extra]: Expression[], locals: Locals | undefined): Value {
    if (!condition || !chosen || !other || extra) fail('if() takes a condition and two values');
    const truth = this.compile(condition, locals);
    if (typeof truth === 'number') return this.compile(truth !== 0 ? chosen : other, locals);
    return this.choose(truth, this.compile(chosen, locals), this.compile(other, locals));
  }

  private calculus(name: string, [operand, initial, extra]: Expression[], locals: Locals | undefined): Value {
    if (!operand || extra || (initial && name === 'ddt'))
      fail(`${name}() takes one value${name === 'ddt' ? '' : ' and an initial one'}`);
    const signals = this.varying(`${name}()`);
    if (name === 'ddt') return this.input(signals.derivative(substitute(operand, locals)));
    const start = initial ? this.compile(initial, locals) : 0;
    if (typeof start !== 'number') fail(`the initial value of ${name}() must be a constant`);
    return this.input(signals.integral(substitute(operand, locals), start));
  }

  /** Between comparisons or constants a gate gives 0 or 1. Between voltages it uses BOOLT, BOOLL and BOOLH. */
  private gate(name: string, operands: Expression[], values: Value[]): Value {
    const logical = !this.signals || operands.some(isCondition);
    const [a = 0, b = 0] = values.map((value) => this.apply('Less', logical ? 0.5 : this.names.option('boolt'), value));
    const operation = name === '&' ? 'Minimum' : name === '|' ? 'Maximum' : 'Subtract';
    const truth = this.apply('Abs', this.apply(operation, a, name === '~' ? 1 : b));
    return logical ? truth : this.choose(truth, this.names.option('boolh'), this.names.option('booll'));
  }
}

type Point = [x: number, y: number];

function farBeyond([x0, y0]: Point, [x1, y1]: Point): Point {
  return [x0 + EXTRAPOLATION * (x0 - x1), y0 + EXTRAPOLATION * (y0 - y1)];
}

function interpolate(pairs: Point[], x: number): number {
  const next = pairs.findIndex(([at]) => at > x);
  const [x0, y0] = pairs.at(next < 0 ? -1 : Math.max(0, next - 1)) as Point;
  if (next <= 0) return y0;
  const [x1, y1] = pairs[next] as Point;
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}
