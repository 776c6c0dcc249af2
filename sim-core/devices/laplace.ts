// E1 out 0 laplace {v(in)} = {1 / (1 + s/1k)}: a ratio of polynomials in s, built from integrators.
import { call, constant, type Expression, parseExpression } from '../spice/expression.ts';
import { fail } from '../spice/problems.ts';
import type { ElementReader } from './element.ts';
import type { Flows } from './flows.ts';

/** Coefficients, from the constant up. */
type Polynomial = number[];
type Ratio = [numerator: Polynomial, denominator: Polynomial];

const HIGHEST_ORDER = 20;

function product(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length + b.length - 2 > HIGHEST_ORDER) fail(`a Laplace expression may be of order ${HIGHEST_ORDER} at most`);
  return Array.from({ length: a.length + b.length - 1 }, (_, power) =>
    a.reduce((total, x, i) => total + x * (b[power - i] ?? 0), 0),
  );
}

function sum(a: Polynomial, b: Polynomial, sign: number): Polynomial {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) + sign * (b[i] ?? 0));
}

function usesS(expression: Expression): boolean {
  return expression.type === 'name'
    ? expression.name === 's'
    : expression.type === 'call' && expression.operands.some(usesS);
}

function ratioOf(expression: Expression, reader: ElementReader): Ratio {
  if (!usesS(expression)) return [[reader.scope.evaluate(expression)], [1]];
  if (expression.type !== 'call') return [[0, 1], [1]];
  const { name, operands } = expression;
  const [[a, b], [c, d] = [[1], [1]]] = operands.map((operand) => ratioOf(operand, reader)) as [Ratio, Ratio?];
  if (name === 'negate') return [product(a, [-1]), b];
  if (name === '*') return [product(a, c), product(b, d)];
  if (name === '/') return [product(a, d), product(b, c)];
  if (name === '+' || name === '-') return [sum(product(a, d), product(c, b), name === '+' ? 1 : -1), product(b, d)];
  const [exponent = 0] = c;
  if (
    !['^', '**', 'pow', 'pwr'].includes(name) ||
    c.length + d.length > 2 ||
    !Number.isInteger(exponent) ||
    Math.abs(exponent) > HIGHEST_ORDER
  ) {
    fail('a Laplace expression must be a ratio of polynomials in s');
  }
  const raise = (base: Polynomial): Polynomial =>
    Array.from({ length: Math.abs(exponent) }).reduce<Polynomial>((power) => product(power, base), [1]);
  return exponent < 0 ? [raise(b), raise(a)] : [raise(a), raise(b)];
}

/** Returns an expression for `input` filtered by the transfer function in `text`. */
export function addLaplace(reader: ElementReader, flows: Flows, input: Expression, text: string): Expression {
  const { ground, scope } = reader;
  const [numerator, denominator] = ratioOf(parseExpression(text.replace(/^\s*=/, '')), reader);
  const lowest = denominator.findIndex((coefficient) => coefficient !== 0);
  const highest = denominator.findLastIndex((coefficient) => coefficient !== 0);
  if (lowest < 0) fail('a Laplace expression is divided by zero');
  // With s measured in units of 1 / time, the states x, time s x, (time s)² x ... are of like size.
  const spread = Math.abs((denominator[highest] as number) / (denominator[lowest] as number));
  const time = highest > lowest ? scope.maths.power(spread, 1 / (highest - lowest)) : 1;
  const scaled = (coefficient: number, power: number): number =>
    coefficient / (denominator[lowest] as number) / scope.maths.power(time, power - lowest);

  const first = reader.hidden();
  let output = constant(0);
  let state = first;
  for (let power = 0; power < Math.max(numerator.length, denominator.length); power++) {
    if (power > 0) {
      const next = flows.variable();
      reader.add('Gain', { from: ground, to: next, plus: state, minus: ground, storage: time });
      state = next;
    }
    const gain = scaled(denominator[power] ?? 0, power) || (power === 0 ? 1e-12 : 0);
    reader.link(
      'conductor',
      first,
      ground,
      reader.add('Gain', { from: first, to: ground, plus: state, minus: ground, gain }),
    );
    output = call('+', output, call('*', constant(scaled(numerator[power] ?? 0, power)), flows.signal(state)));
  }
  flows.add(ground, first, input);
  return output;
}
