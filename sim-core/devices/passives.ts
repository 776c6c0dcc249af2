// R1 a b 4k7 tc=1m,2u      R2 a b rpoly l=12u w=1u      R3 a b r={1k + v(c)}
// C1 a b 10u ic=3 rser=20m      C2 a b q=1n*tanh(x)      L1 a b 1m rser=2      K1 L1 L2 0.99
import type { Fields, KernelRecord, Unknown } from '../circuit/circuit.ts';
import { elementName } from '../circuit/instance.ts';
import { call, type Expression, ExpressionReader, parseExpression } from '../spice/expression.ts';
import { parseSpiceNumber } from '../spice/number.ts';
import { fail, quote } from '../spice/problems.ts';
import { argumentsOf, splitWords, textAfter } from '../spice/words.ts';
import type { Descriptor, ElementReader, ModelFamily } from './element.ts';
import { Flows, warming, withName } from './flows.ts';

const RESISTORS: ModelFamily = {
  record: 'ResistorModel',
  types: { r: {}, res: {} },
  aliases: { res: 'r', w: 'defw', defl: 'l', tc1r: 'tc1', tc2r: 'tc2', dw: 'narrow', dlr: 'short' },
};
const CAPACITORS: ModelFamily = {
  record: 'CapacitorModel',
  types: { c: {}, cap: {} },
  aliases: { cap: 'c', cox: 'cj', capsw: 'cjsw', w: 'defw', l: 'defl' },
};
const INDUCTORS: ModelFamily = { record: 'InductorModel', types: { l: {}, ind: {} }, aliases: { ind: 'l' } };
const LISTS = { tc: ['tc1', 'tc2'], noise: ['noisy'] };
const PARASITICS = ['rser', 'lser', 'rpar', 'cpar'];
const ASSIGNED_VALUE = /^(r|c|l|q|flux|resistance|capacitance|cap|inductance)\s*=(.*)$/;

interface Passive {
  fields: Fields;
  /** A value that changes during a run, and the name that it was given under. */
  varying?: { name: string; expression: Expression };
  parasitics: Record<string, number>;
}

/** Reads `[value] [model] [name=value ...]`. The value's field is the element's letter. */
function readPassive(reader: ElementReader, kind: string, family: ModelFamily, letter: string): Passive {
  const { words, scope } = reader;
  const simple = words.length === 4 ? parseSpiceNumber(words[3] as string) : undefined;
  if (simple !== undefined && !scope.holderOf(words[3] as string)) {
    return {
      fields: reader.parameters(kind, NO_PARAMETERS, { [letter]: simple, model: reader.model(family) }),
      parasitics: NO_PARASITICS,
    };
  }
  const assigned = ASSIGNED_VALUE.exec(textAfter(reader.element.card, 3));
  const isValue = assigned && (assigned[1] !== 'l' || letter === 'l');
  const text = new ExpressionReader(isValue ? (assigned[2] as string) : '');
  let value = isValue ? text.expression() : undefined;
  const { plain, named } = isValue ? argumentsOf(splitWords(text.rest), 0) : argumentsOf(words, 3);
  const fields: Fields = {};
  let modelName: string | undefined;
  for (const word of plain) {
    if (modelName === undefined && reader.findModel(word)) modelName = word;
    else if (!value)
      value =
        parseSpiceNumber(word) === undefined ? parseExpression(word) : { type: 'number', value: scope.number(word) };
    else if (word === 'noiseless') fields.noisy = 0;
    else if (parseSpiceNumber(word) === undefined && !/^(ohms?|f|h|farads?|henrys?)$/.test(word))
      fail(`${quote(word)} is not a model or a parameter`);
    else reader.ignore(word);
  }
  const parasitics: Record<string, number> = {};
  const others = new Map(named);
  for (const name of PARASITICS) {
    const [word] = named.get(name) ?? [];
    if (word !== undefined && letter !== 'r' && others.delete(name)) parasitics[name] = scope.number(word);
  }
  const [given] = named.get(letter) ?? [];
  if (given !== undefined && others.delete(letter)) value = parseExpression(given);
  const model = reader.model(family, modelName);
  reader.parameters(kind, others, Object.assign(fields, { model }), LISTS);
  if (!value) {
    if (
      !['r', 'c', 'l', 'rsh', 'cj', 'cjsw', 'thick', 'length'].some(
        (key) => model.fields[key] && (key !== 'l' || letter === 'l'),
      )
    )
      fail('its value is missing');
    return { fields, parasitics };
  }
  const name = isValue ? (assigned[1] as string) : letter;
  const fixed = name === 'q' || name === 'flux' ? undefined : new Flows(reader).constantValue(value);
  if (fixed === undefined)
    return { fields, parasitics, varying: { name, expression: withCoefficients(reader, value, fields) } };
  fields[letter] = fixed;
  const isFactor =
    modelName !== undefined &&
    reader.findModel(modelName)?.type !== letter &&
    reader.findModel(modelName)?.values.has(letter);
  if (isFactor) fields.scale = ((fields.scale as number | undefined) ?? 1) * (model.fields[letter] as number);
  return { fields, parasitics };
}

const NO_PARAMETERS = new Map<string, string[]>();
const NO_PARASITICS: Record<string, number> = {};

function withCoefficients(reader: ElementReader, value: Expression, { tc1 = 0, tc2 = 0 }: Fields): Expression {
  return tc1 === 0 && tc2 === 0 ? value : call('*', value, warming(tc1 as number, tc2 as number, reader));
}

export function addResistor(
  reader: ElementReader,
  plus: Unknown,
  minus: Unknown,
  r: number,
  m = reader.instance.multiplier,
): void {
  reader.link('conductor', plus, minus, reader.add('Resistor', { plus, minus, r, m, model: reader.model(RESISTORS) }));
}

export function addCapacitor(
  reader: ElementReader,
  plus: Unknown,
  minus: Unknown,
  c: number,
  m = reader.instance.multiplier,
): void {
  reader.link(
    'capacitor',
    plus,
    minus,
    reader.add('Capacitor', { plus, minus, c, m, model: reader.model(CAPACITORS) }),
  );
}

/** Adds LTspice's parasitics around an element. Returns the node at which the element proper starts. */
export function addParasitics(
  reader: ElementReader,
  plus: Unknown,
  minus: Unknown,
  { rser, lser, rpar, cpar }: Record<string, number>,
  m?: number,
): Unknown {
  let node = plus;
  if (rpar) addResistor(reader, plus, minus, rpar, m);
  if (cpar) addCapacitor(reader, plus, minus, cpar, m);
  if (rser) {
    node = reader.hidden();
    addResistor(reader, plus, node, rser, m);
  }
  if (!lser) return node;
  const inner = reader.hidden();
  const fields = {
    plus: node,
    minus: inner,
    branch: reader.hidden(true),
    l: lser,
    m: m ?? 1,
    model: reader.model(INDUCTORS),
  };
  reader.link('inductor', node, inner, reader.add('Inductor', fields));
  return inner;
}

export const resistor: Descriptor = (reader) => {
  const [plus, minus] = reader.ends();
  const { fields, varying } = readPassive(reader, 'Resistor', RESISTORS, 'r');
  if (varying) {
    // As v = R i, which holds where R passes through zero too.
    const flows = new Flows(reader);
    const branch = reader.hidden(true);
    reader.link('conductor', plus, minus, reader.add('Branch', { plus, minus, branch }));
    flows.add(
      reader.ground,
      branch,
      call('*', varying.expression, flows.signal(branch)),
      1 / ((fields.m as number | undefined) ?? 1),
    );
    return;
  }
  if (fields.r === 0) reader.warn('a resistance of zero is taken as 1 milliohm');
  fields.plus = plus;
  fields.minus = minus;
  reader.link('conductor', plus, minus, reader.addPrincipal('Resistor', fields, 'r'));
};

export const capacitor: Descriptor = (reader) => {
  const [outer, minus] = reader.ends();
  const { fields, varying, parasitics } = readPassive(reader, 'Capacitor', CAPACITORS, 'c');
  const m = fields.m as number | undefined;
  const plus = addParasitics(reader, outer, minus, parasitics, m);
  if (varying) {
    if (fields.ic !== undefined) reader.warn('IC= is ignored where the value is an expression: use .ic');
    const flows = new Flows(reader);
    const voltage = flows.signal(plus, minus);
    const stores = varying.name === 'q';
    const flow = stores
      ? withName(varying.expression, 'x', voltage)
      : call('*', varying.expression, call('ddt', voltage));
    reader.link('insulator', plus, minus, flows.add(plus, minus, flow, m, stores));
    return;
  }
  fields.plus = plus;
  fields.minus = minus;
  reader.link('capacitor', plus, minus, reader.addPrincipal('Capacitor', fields, 'c'));
};

export const inductor: Descriptor = (reader) => {
  const outer = reader.node(1);
  const minus = reader.node(2);
  const branch = reader.ownCurrent(outer, minus);
  const { fields, varying, parasitics } = readPassive(reader, 'Inductor', INDUCTORS, 'l');
  const plus = addParasitics(reader, outer, minus, parasitics, fields.m as number | undefined);
  if (varying) {
    const flows = new Flows(reader);
    const current = call('/', flows.signal(branch), { type: 'number', value: (fields.m as number | undefined) ?? 1 });
    const stores = varying.name === 'flux';
    flows.add(
      reader.ground,
      branch,
      stores ? withName(varying.expression, 'x', current) : call('*', varying.expression, call('ddt', current)),
      1,
      stores,
    );
    fields.l = 0;
  }
  fields.plus = plus;
  fields.minus = minus;
  fields.branch = branch;
  reader.link('inductor', plus, minus, reader.addPrincipal('Inductor', fields, 'l'));
};

export const coupling: Descriptor = (reader) => {
  const words = reader.words.filter((word, i) => i > 0 && word !== '=' && reader.words[i + 1] !== '=');
  const last = words.pop() ?? '';
  if (reader.findModel(last)) fail(`the magnetic core model ${last} is not supported`);
  if (words.length < 2) fail('it needs two inductors and a coefficient');
  const k = reader.scope.number(last);
  if (Math.abs(k) > 1) reader.warn(`no real coils have a coupling coefficient of ${k}: it lies between -1 and 1`);
  const { principals } = reader.build.circuit;
  const find = (name: string): KernelRecord => {
    const device = principals.get(elementName(reader.instance, name))?.device;
    return device?.kind === 'Inductor' ? device : fail(`there is no inductor ${quote(name)}`);
  };
  const couple = (): void => {
    for (let i = 0; i < words.length; i++) {
      for (let j = i + 1; j < words.length; j++) {
        if (words[i] === words[j]) fail(`${words[i]} cannot be coupled to itself`);
        reader.addPrincipal('Coupling', { first: find(words[i] as string), second: find(words[j] as string), k }, 'k');
      }
    }
  };
  reader.build.afterwards.push([reader.element, couple]);
};
