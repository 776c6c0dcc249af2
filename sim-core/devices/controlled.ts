// E1 out 0 a b 1e5      G1 a 0 poly(2) (c,0) (d,0) 0 1m 1m      F1 a 0 vsense 2      H1 a 0 poly(1) vsense 0 1k
// E2 out 0 value={v(a)*v(b)}      G2 a 0 table {v(c)} = (0,0) (1,2m)      B1 out 0 v=limit(v(a), 0, 5)
import type { Unknown } from '../circuit/circuit.ts';
import { call, constant, type Expression, ExpressionReader } from '../spice/expression.ts';
import { parseSpiceNumber } from '../spice/number.ts';
import { fail, quote } from '../spice/problems.ts';
import { argumentsOf, splitWords, textAfter } from '../spice/words.ts';
import type { Descriptor, ElementReader } from './element.ts';
import { Flows, warming } from './flows.ts';
import { addLaplace } from './laplace.ts';
import { addParasitics } from './parasitics.ts';

const MOST_CONTROLS = 100;
const VALUE = /^(?:value|vol|cur)\s*(?:=|(?=[{'(]))(.*)$/;
const SHAPED = /^(table|laplace|freq|chebyshev)[\s=]*((?:[{'(]|[vi]\().*)$/;

/** Where a source's value flows: between its nodes, or into the branch whose voltage it is. */
export interface Output {
  from: Unknown;
  to: Unknown;
  isCurrent: boolean;
}

function outputOf(reader: ElementReader, isCurrent: boolean): Output {
  if (isCurrent) {
    const [from, to] = reader.ends();
    return { from, to, isCurrent };
  }
  const plus = reader.node(1);
  const minus = reader.node(2);
  const branch = reader.ownCurrent(plus, minus);
  reader.branch(plus, minus, branch);
  return { from: reader.ground, to: branch, isCurrent };
}

/** Reads `m=`, `tc1=` and the like. Returns the multiplier and any temperature factor. */
function readScaling(
  reader: ElementReader,
  output: Output,
  named: Map<string, string[]>,
): [number, Expression | undefined] {
  const values = { m: 1, tc1: 0, tc2: 0, rpar: 0, cpar: 0 };
  for (const [name, [word = '']] of named) {
    if (Object.hasOwn(values, name) && (output.isCurrent || name[0] === 't'))
      values[name as keyof typeof values] = reader.scope.number(word);
    else if (name !== 'm') reader.warn(`parameter ${quote(name)} is ignored`);
  }
  addParasitics(reader, output.from, output.to, values);
  const factor = values.tc1 || values.tc2 ? warming(values.tc1, values.tc2, reader) : undefined;
  return [output.isCurrent ? values.m * reader.instance.multiplier : 1, factor];
}

function addExpression(
  reader: ElementReader,
  flows: Flows,
  output: Output,
  value: Expression,
  named: Map<string, string[]>,
): void {
  const [m, factor] = readScaling(reader, output, named);
  const device = flows.add(output.from, output.to, factor ? call('*', value, factor) : value, m);
  if (output.isCurrent) reader.link('dependent', output.from, output.to, device);
}

/** Reads an expression and the `name=value` words after it. Its value is saved as `alias`, if there is one. */
function addValue(reader: ElementReader, output: Output, text: string, alias?: string): void {
  const source = new ExpressionReader(text);
  const value = source.expression();
  const { plain, named } = argumentsOf(splitWords(source.rest), 0);
  if (plain[0] !== undefined) fail(`expected an operator before ${quote(source.rest)}`);
  const flows = new Flows(reader);
  const shown = alias ? flows.variable() : undefined;
  if (alias && shown) {
    flows.add(reader.ground, shown, value);
    reader.build.circuit.aliases.set(alias, shown);
  }
  addExpression(reader, flows, output, shown ? flows.signal(shown) : value, named);
}

/** SPICE2's order of terms: 1; a, b; a², ab, b²; a³, a²b, ab², b³; and so on. */
function polynomial(controls: Expression[], coefficients: number[]): Expression {
  if (controls.length === 1 && coefficients.length === 1) coefficients.unshift(0);
  let sum = constant(coefficients[0] ?? 0);
  let factors = [0];
  for (const coefficient of coefficients.slice(1)) {
    const term = factors.reduce(
      (product, index) => call('*', product, controls[index] as Expression),
      constant(coefficient),
    );
    if (coefficient !== 0) sum = call('+', sum, term);
    const last = factors.findLastIndex((index) => index < controls.length - 1);
    factors = last < 0 ? [...factors, 0].fill(0) : factors.fill((factors[last] as number) + 1, last);
  }
  return sum;
}

/** A TABLE or LAPLACE function of `input`, as written in `text`. */
function addShaped(
  reader: ElementReader,
  flows: Flows,
  output: Output,
  shape: string,
  input: Expression,
  text: string,
): void {
  const written = text.replace(/^\s*=/, '');
  if (shape === 'laplace') {
    addExpression(reader, flows, output, addLaplace(reader, flows, input, written), new Map());
    return;
  }
  if (shape !== 'table') fail(`${shape.toUpperCase()} sources are not supported`);
  const { plain, named } = argumentsOf(splitWords(written), 0);
  const points = plain.map((word) => constant(reader.scope.number(word)));
  addExpression(reader, flows, output, { type: 'call', name: 'table', operands: [input, ...points] }, named);
}

/** Reads `[POLY(n)]` and the controls. Returns each as `plus - minus`, and the words that follow. */
function readControls(reader: ElementReader, flows: Flows, byCurrent: boolean): [[Unknown, Unknown][], string[]] {
  const words = reader.words.slice(3).filter((word) => !/^(vcvs|vccs|cccs|ccvs)$/.test(word));
  const count = words[0] === 'poly' ? (parseSpiceNumber(words.splice(0, 2)[1] ?? '') ?? 0) : 1;
  if (!Number.isInteger(count) || count < 1 || count > MOST_CONTROLS)
    fail(`POLY needs a number of controls from 1 to ${MOST_CONTROLS}`);
  const next = (): string => words.shift() ?? fail(`a controlling ${byCurrent ? 'source' : 'node'} is missing`);
  const control = (): [Unknown, Unknown] =>
    byCurrent ? [flows.current(next()), reader.ground] : [reader.node(0, next()), reader.node(0, next())];
  return [Array.from({ length: count }, control), words];
}

/** The forms that name their controls as nodes or sources. */
function addControlled(reader: ElementReader, output: Output, byCurrent: boolean): void {
  const flows = new Flows(reader);
  const [controls, words] = readControls(reader, flows, byCurrent);
  const [plus, minus] = controls[0] as [Unknown, Unknown];
  const [, shape, text = ''] = /\s(table|laplace)\b(.*)$/.exec(reader.element.card.text) ?? [];
  if (shape && words[0]?.startsWith(shape)) {
    addShaped(reader, flows, output, shape, flows.signal(plus, minus), text);
    return;
  }
  const { plain, named } = argumentsOf(words, 0);
  const coefficients = (named.get('gain') ?? plain).map((word) => reader.scope.number(word));
  const gain = coefficients[0] ?? fail('its gain is missing');
  named.delete('gain');
  if (controls.length + coefficients.length > 2 || named.has('tc1') || named.has('tc2')) {
    const signals = controls.map((pair) => flows.signal(...pair));
    addExpression(reader, flows, output, polynomial(signals, coefficients), named);
    return;
  }
  const { from, to } = output;
  const [m] = readScaling(reader, output, named);
  const device = reader.addPrincipal('Gain', { from, to, plus, minus, gain, m }, 'gain');
  if (output.isCurrent) reader.link('dependent', from, to, device);
}

function controlled(isCurrent: boolean, byCurrent: boolean): Descriptor {
  return (reader) => {
    const output = outputOf(reader, isCurrent);
    const text = textAfter(reader.element.card, 3);
    const value = VALUE.exec(text)?.[1];
    const [, shape, shaped = ''] = SHAPED.exec(text) ?? [];
    if (value !== undefined) {
      addValue(reader, output, value, reader.instance.path === '' ? `v(${reader.element.name}_int1)` : undefined);
    } else if (shape) {
      const source = new ExpressionReader(shaped);
      addShaped(reader, new Flows(reader), output, shape, source.operand(), source.rest);
    } else addControlled(reader, output, byCurrent);
  };
}

export const voltageControlledVoltage = controlled(false, false);
export const voltageControlledCurrent = controlled(true, false);
export const currentControlledVoltage = controlled(false, true);
export const currentControlledCurrent = controlled(true, true);

export const behaviouralSource: Descriptor = (reader) => {
  const [, letter, text = ''] =
    /^([vi])\s*=(.*)$/.exec(textAfter(reader.element.card, 3)) ?? fail('it needs V= or I= and an expression');
  addValue(reader, outputOf(reader, letter === 'i'), text);
};
