// Devices whose current, charge or voltage is an expression.
import { type KernelRecord, Unknown } from '../circuit/circuit.ts';
import { Compiler, type Signals, type Value } from '../circuit/compiler.ts';
import { constant, type Expression } from '../spice/expression.ts';
import type { ElementReader } from './element.ts';

/** Compiles expressions on behalf of one element. */
export class Flows implements Signals {
  private readonly reader: ElementReader;
  /** Unknowns that have no name in the deck, by the names that `signal` gave them. */
  private readonly unnamed = new Map<string, Unknown>();

  constructor(reader: ElementReader) {
    this.reader = reader;
  }

  /** An expression for `plus - minus`. */
  signal(plus: Unknown, minus = this.reader.ground): Expression {
    const of = [plus, minus].map((unknown) => ` ${unknown.index}`);
    this.unnamed.set(of[0] as string, plus).set(of[1] as string, minus);
    return { type: 'signal', name: 'v', of };
  }

  node(name: string): Unknown {
    return this.unnamed.get(name) ?? this.reader.sensed('node', name);
  }

  current(name: string): Unknown {
    const { instance } = this.reader;
    const total = this.reader.sensed('current', name);
    if (instance.multiplier === 1) return total;
    const share = this.variable();
    this.reader.add('Gain', {
      from: this.reader.ground,
      to: share,
      plus: total,
      minus: this.reader.ground,
      gain: 1 / instance.multiplier,
    });
    return share;
  }

  /** An unknown that equals whatever flows into it. */
  variable(): Unknown {
    const { reader } = this;
    const unknown = reader.hidden();
    reader.link(
      'conductor',
      unknown,
      reader.ground,
      reader.add('Gain', { from: unknown, to: reader.ground, plus: unknown, minus: reader.ground, gain: 1 }),
    );
    return unknown;
  }

  derivative(of: Expression): Unknown {
    const unknown = this.variable();
    this.add(this.reader.ground, unknown, of, 1, true);
    return unknown;
  }

  integral(of: Expression, initial: number): Unknown {
    const { reader } = this;
    const { ground } = reader;
    const unknown = reader.hidden();
    const store = reader.add('Gain', {
      from: unknown,
      to: ground,
      plus: unknown,
      minus: ground,
      gain: 1e-12,
      storage: 1,
    });
    reader.link('conductor', unknown, ground, store);
    reader.build.circuit.conditions.set(unknown, initial);
    this.add(ground, unknown, of);
    return unknown;
  }

  /** The value of an expression, or undefined if it changes during a run. */
  constantValue(expression: Expression): number | undefined {
    const anywhere = (): Unknown => new Unknown(-1, '', false, false);
    const signals = { node: anywhere, current: anywhere, derivative: anywhere, integral: anywhere };
    const isConstant = typeof new Compiler(this.reader.scope, signals).compile(expression) === 'number';
    return isConstant ? this.reader.scope.evaluate(expression) : undefined;
  }

  /** Adds a flow of `m` times an expression, as a current or if it `stores` as a charge. */
  add(
    from: Unknown,
    to: Unknown,
    expression: Expression | ((compiler: Compiler) => Value),
    m = 1,
    stores = false,
  ): KernelRecord {
    const compiler = new Compiler(this.reader.scope, this);
    compiler.signedPwr = this.reader.words[0]?.[0] === 'b';
    const value = typeof expression === 'function' ? expression(compiler) : compiler.compile(expression);
    this.reader.build.circuit.isDriven ||= compiler.readsTime;
    return this.reader.add('Behaviour', { from, to, m, stores: Number(stores), ...compiler.program(value) });
  }
}

/** Replaces a name in an expression. */
export function withName(expression: Expression, name: string, meaning: Expression): Expression {
  if (expression.type === 'name') return expression.name === name ? meaning : expression;
  return expression.type === 'call'
    ? { ...expression, operands: expression.operands.map((operand) => withName(operand, name, meaning)) }
    : expression;
}

/** The factor by which temperature coefficients change a value at the circuit's temperature. */
export function warming(tc1: number, tc2: number, { scope }: ElementReader): Expression {
  const rise = scope.option('temp') - scope.option('tnom');
  return constant(1 + rise * (tc1 + rise * tc2));
}
