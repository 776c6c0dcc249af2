// What the cards of resistors, capacitors and inductors share:   [value] [model] [name=value ...]
import type { Fields } from '../circuit/circuit.ts';
import { call, constant, type Expression, ExpressionReader, parseExpression } from '../spice/expression.ts';
import { parseSpiceNumber } from '../spice/number.ts';
import { fail, quote } from '../spice/problems.ts';
import { argumentsOf, splitWords, textAfter } from '../spice/words.ts';
import type { ElementReader, ModelFamily } from './element.ts';
import { Flows, warming } from './flows.ts';

export interface PassiveKind {
  record: string;
  /** The field that holds the value. */
  letter: string;
  family: ModelFamily;
  /** The names under which a card may give the value. */
  names: string[];
  /** Parameters of a model from which a missing value follows. */
  sizing: string[];
  parasitics: string[];
}

const PARASITICS = ['rser', 'lser', 'rpar', 'cpar'];

// In PSpice's RES, CAP and IND models the value is a factor on that of each part.
export const RESISTOR: PassiveKind = {
  record: 'Resistor',
  letter: 'r',
  family: {
    record: 'ResistorModel',
    types: { r: {}, res: { isFactor: 1 } },
    aliases: { res: 'r', w: 'defw', defl: 'l', tc1r: 'tc1', tc2r: 'tc2', dw: 'narrow', dlr: 'short' },
  },
  names: ['r', 'resistance'],
  sizing: ['r', 'rsh'],
  parasitics: [],
};
export const CAPACITOR: PassiveKind = {
  record: 'Capacitor',
  letter: 'c',
  family: {
    record: 'CapacitorModel',
    types: { c: {}, cap: { isFactor: 1 } },
    aliases: { cap: 'c', cox: 'cj', capsw: 'cjsw', w: 'defw', l: 'defl' },
  },
  names: ['c', 'cap', 'capacitance', 'q'],
  sizing: ['c', 'cj', 'cjsw', 'thick'],
  parasitics: PARASITICS,
};
export const INDUCTOR: PassiveKind = {
  record: 'Inductor',
  letter: 'l',
  family: { record: 'InductorModel', types: { l: {}, ind: { isFactor: 1 } }, aliases: { ind: 'l' } },
  names: ['l', 'inductance', 'flux'],
  sizing: ['l', 'length'],
  parasitics: PARASITICS,
};

export interface PassiveCard {
  fields: Fields;
  /** A value that changes during a run. If it `stores`, it is a charge or a flux in terms of `x`. */
  varying?: { expression: Expression; stores: boolean };
  parasitics: Record<string, number>;
}

interface Written {
  value?: Expression;
  /** The name that the value was given under. */
  name?: string;
  model?: string;
  named: Map<string, string[]>;
}

const LISTS = { tc: ['tc1', 'tc2'], noise: ['noisy'] };
const UNIT = /^(ohms?|f|h|farads?|henrys?)$/;
const NO_PARAMETERS = new Map<string, string[]>();

function sortWords(reader: ElementReader, { names }: PassiveKind): Written {
  // A value that comes first may be an expression with spaces in it.
  const [, first = '', text = ''] = /^(\w+)\s*=(.*)$/.exec(textAfter(reader.element.card, 3)) ?? [];
  const source = names.includes(first) ? new ExpressionReader(text) : undefined;
  const value = source?.expression();
  const { plain, named } = source ? argumentsOf(splitWords(source.rest), 0) : argumentsOf(reader.words, 3);
  const written: Written = { value, name: source && first, named: new Map(named) };
  for (const word of plain) {
    const number = parseSpiceNumber(word);
    if (written.model === undefined && reader.findModel(word)) written.model = word;
    else if (!written.value) written.value = number === undefined ? parseExpression(word) : constant(number);
    else if (word === 'noiseless') written.named.set('noisy', ['0']);
    else if (number !== undefined || UNIT.test(word)) reader.ignore(word);
    else fail(`${quote(word)} is not a model or a parameter`);
  }
  for (const name of names) {
    const [word] = named.get(name) ?? [];
    if (word === undefined) continue;
    written.named.delete(name);
    Object.assign(written, { name, value: parseExpression(word) });
  }
  return written;
}

export function readPassive(reader: ElementReader, kind: PassiveKind): PassiveCard {
  const { words, scope } = reader;
  const { record, letter, family } = kind;
  const parasitics: Record<string, number> = {};
  // Most cards of a large deck are just a number.
  const number = words.length === 4 ? parseSpiceNumber(words[3] as string) : undefined;
  if (number !== undefined && !scope.holderOf(words[3] as string)) {
    return {
      fields: reader.parameters(record, NO_PARAMETERS, { [letter]: number, model: reader.model(family) }),
      parasitics,
    };
  }

  const { value, name, named, model: modelName } = sortWords(reader, kind);
  for (const parasitic of kind.parasitics) {
    const [word] = named.get(parasitic) ?? [];
    if (word !== undefined) parasitics[parasitic] = scope.number(word);
    named.delete(parasitic);
  }
  const model = reader.model(family, modelName);
  const fields = reader.parameters(record, named, { model }, LISTS);
  if (!value)
    return kind.sizing.some((key) => model.fields[key]) ? { fields, parasitics } : fail('its value is missing');
  const stores = name === 'q' || name === 'flux';
  const fixed = stores ? undefined : new Flows(reader).constantValue(value);
  if (fixed !== undefined) return { fields: { ...fields, [letter]: fixed }, parasitics };
  const { tc1 = 0, tc2 = 0 } = { ...model.fields, ...fields } as Record<string, number>;
  const expression = tc1 || tc2 ? call('*', value, warming(tc1, tc2, reader)) : value;
  return { fields, parasitics, varying: { expression, stores } };
}
