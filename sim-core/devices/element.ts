// What a descriptor uses to turn one element's card into the kernel's devices.
import { type Element, type Fields, KernelRecord, type LinkKind, placeOf, type Unknown } from '../circuit/circuit.ts';
import { type Build, elementName, type Instance, nodeIn } from '../circuit/instance.ts';
import { type ModelCard, readModel } from '../circuit/models.ts';
import type { Scope } from '../circuit/scope.ts';
import { DeckError, fail, listOf, quote } from '../spice/problems.ts';
import { wordsOf } from '../spice/words.ts';

/** Reads one element. */
export type Descriptor = (element: ElementReader) => void;

/** How a family of `.model` cards becomes a record of the kernel. */
export interface ModelFamily {
  record: string;
  /** Each type of card, with the fields that it implies. */
  types: Record<string, Fields>;
  /** Other names of parameters. */
  aliases?: Record<string, string>;
  /** Parameters that the descriptor reads itself. */
  others?: string[];
  /** The levels that are simulated; 1 where none are listed. */
  levels?: number[];
}

/** Data-sheet ratings and labels, which no simulator uses. */
const RATINGS = /^(mfg|pn|type|iave|vpk|ipk|diss|vceo|icrating|irms|vds|ron|qg|v|tol|pwr|\w+_max|rth0|version)$/;
const COMMON_ALIASES: Record<string, string> = { t_measured: 'tnom', tref: 'tnom' };
/** A name that is followed by a list: `ic=1,2`. */
export type Lists = Record<string, string[]>;

const own = <T>(table: Record<string, T> | undefined, key: string): T | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined;

export class ElementReader {
  readonly element: Element;
  readonly words: string[];
  readonly instance: Instance;
  readonly scope: Scope;
  readonly build: Build;
  readonly ground: Unknown;

  constructor(element: Element, instance: Instance, build: Build) {
    this.element = element;
    this.words = wordsOf(element.card);
    this.instance = instance;
    this.scope = instance.scope;
    this.build = build;
    this.ground = build.circuit.ground;
  }

  warn(message: string): void {
    this.scope.surroundings.problems.warn(`${this.words[0]}: ${message}`, placeOf(this.element));
  }

  /** A word too many. After a comma it is likely a decimal fraction, which must not be dropped. */
  ignore(word: string): void {
    if (/^\d/.test(word) && this.element.card.text.includes(`,${word}`))
      fail(`a comma cuts off ${quote(word)}: write a decimal point`);
    this.warn(`${quote(word)} is ignored`);
  }

  word(index: number, what: string): string {
    const word = this.words[index];
    return word === undefined || word === '=' || this.words[index + 1] === '=' ? fail(`${what} is missing`) : word;
  }

  /** The node that a word of the card connects to. */
  node(index: number, name = this.word(index, 'a node')): Unknown {
    const node = nodeIn(this.instance, name, this.build);
    node.element ??= this.element;
    return node;
  }

  /** A node or an element's current that this element only reads. */
  sensed(kind: 'node' | 'current', name: string): Unknown {
    const { circuit, references } = this.build;
    const unknown =
      kind === 'node' ? nodeIn(this.instance, name, this.build) : circuit.current(elementName(this.instance, name));
    if (!references.has(unknown)) references.set(unknown, this.element);
    return unknown;
  }

  hidden(isCurrent = false): Unknown {
    return this.build.circuit.hidden(this.element, isCurrent);
  }

  /** The two ends of an element that has no current of its own among the unknowns. */
  ends(): [Unknown, Unknown] {
    const plus = this.node(1);
    const minus = this.node(2);
    if (!this.build.isMetered(this.element)) return [plus, minus];
    const inner = this.hidden();
    this.branch(plus, inner, this.ownCurrent(plus, minus));
    return [inner, minus];
  }

  /** The element's own current, from `plus` to `minus`, as an unknown. */
  ownCurrent(plus: Unknown, minus: Unknown): Unknown {
    const { element, build } = this;
    const current = build.circuit.current(element.name);
    current.element = element;
    const pins = build.isMetered(element) && [
      { node: plus, current, sign: 1 },
      { node: minus, current, sign: -1 },
    ];
    if (pins) build.circuit.metered.push({ element, pins });
    return current;
  }

  /** The nodes of the first words, one for each name of a pin; behind ammeters if the currents are wanted. */
  pins<const Names extends string[]>(
    names: Names,
    nodes = names.map((_, i) => this.node(i + 1)),
  ): { [K in keyof Names]: Unknown } {
    const { element, build } = this;
    if (!build.isMetered(element)) return nodes as { [K in keyof Names]: Unknown };
    const pins = nodes.map((node, i) => ({
      node,
      current: build.circuit.current(`${element.name}:${names[i]}`),
      sign: 1,
    }));
    build.circuit.metered.push({ element, pins });
    return pins.map(({ node, current }) => {
      const inner = this.hidden();
      current.element = element;
      this.branch(node, inner, current);
      return inner;
    }) as { [K in keyof Names]: Unknown };
  }

  /** A short circuit whose voltage is whatever flows from ground into `branch`. */
  branch(plus: Unknown, minus: Unknown, branch: Unknown): void {
    this.link('voltage', plus, minus, this.add('Branch', { plus, minus, branch }));
  }

  add(kind: string, fields: Fields): KernelRecord {
    const device = new KernelRecord(kind, fields, this.element);
    this.build.circuit.devices.push(device);
    return device;
  }

  /** `add`, for the device that the element's name stands for. `field` holds its value. */
  addPrincipal(kind: string, fields: Fields, field?: string): KernelRecord {
    const device = this.add(kind, fields);
    this.build.circuit.principals.set(this.element.name, { device, field });
    return device;
  }

  link(kind: LinkKind, a: Unknown, b: Unknown, device: KernelRecord): void {
    this.build.circuit.links.push({ kind, a, b, device });
  }

  /** Adds `name=value` words to `fields`, where the record has such a parameter, and multiplies `m` as its callers ask. */
  parameters(record: string, named: Map<string, string[]>, fields: Fields, lists?: Lists): Fields {
    if (named.size > 0) {
      const known = this.build.layout.record(record).fields;
      for (const [name, values] of named) {
        const keys = own(lists, name) ?? [name];
        if (!known.get(keys[0] as string)?.isParameter) {
          if (!RATINGS.test(name)) this.warn(`parameter ${quote(name)} is ignored`);
          continue;
        }
        if (values.length === 0) fail(`${name}= has no value`);
        values.forEach((value, i) => {
          if (value === 'off' || value === 'on') this.flag(record, value, fields);
          else if (keys[i]) fields[keys[i]] = this.scope.number(value);
          else this.ignore(value);
        });
      }
    }
    if (this.instance.multiplier !== 1) fields.m = ((fields.m as number | undefined) ?? 1) * this.instance.multiplier;
    return fields;
  }

  /** Reads what follows a semiconductor's model: `off`, and an area where the record has one. */
  flags(record: string, plain: string[], fields: Fields): Fields {
    for (const word of plain) {
      if (word === 'off' || word === 'on') this.flag(record, word, fields);
      else if (fields.area === undefined && this.build.layout.record(record).fields.has('area'))
        fields.area = this.scope.number(word);
      else this.ignore(word);
    }
    return fields;
  }

  private flag(record: string, word: string, fields: Fields): void {
    if (this.build.layout.record(record).fields.has(word)) fields[word] = 1;
  }

  findModel(name: string): ModelCard | undefined {
    const holder = this.scope.holderOf(name);
    if (!holder) return undefined;
    const cards = this.build.modelCards.get(holder) ?? new Map<string, ModelCard | undefined>();
    this.build.modelCards.set(holder, cards);
    if (!cards.has(name)) cards.set(name, readModel(name, holder));
    return cards.get(name);
  }

  /** The model that a word names, which must be of one of `types`. */
  modelCard(name: string, types: string[]): ModelCard {
    const model = this.findModel(name) ?? fail(`there is no model ${quote(name)}`);
    if (!types.includes(model.type)) fail(`model ${name} is of type ${quote(model.type)}, not ${types.join(' or ')}`);
    return model;
  }

  /** The kernel's record for a model; without a name, the family's defaults. */
  model(family: ModelFamily, name?: string): KernelRecord {
    const { models, blankModels } = this.build;
    if (name === undefined) {
      const blank = blankModels.get(family.record) ?? new KernelRecord(family.record, {});
      blankModels.set(family.record, blank);
      return blank;
    }
    const model = this.modelCard(name, Object.keys(family.types));
    const known = models.get(model);
    if (known) return known;
    const layout = this.build.layout.record(family.record).fields;
    const values = this.modelValues(model, (key) => layout.get(key)?.isParameter === true, family);
    const record = new KernelRecord(family.record, { ...family.types[model.type], ...values });
    models.set(model, record);
    return record;
  }

  /** Evaluates the parameters that `isKnown`, and warns of the others. */
  modelValues(
    model: ModelCard,
    isKnown: (key: string) => boolean,
    { aliases, others, levels = [1] }: Partial<ModelFamily> = {},
  ): Record<string, number> {
    const place = { file: model.card.file, line: model.card.line, elements: [this.element.owner] };
    const values: Record<string, number> = {};
    const ignored: string[] = [];
    try {
      const level = model.scope.number(model.values.get('level') ?? '1');
      if (level !== 0 && !levels.includes(level))
        fail(`model ${model.name} is ${levelName(model.type, level)}, which is not supported`);
      for (const [name, word] of model.values) {
        if (/^\d/.test(name) && model.card.text.includes(`,${name}`))
          fail(`a comma cuts off ${quote(name)}: write a decimal point`);
        const key = own(aliases, name) ?? own(COMMON_ALIASES, name) ?? name;
        if (isKnown(key)) values[key] = word === '' ? fail(`${name}= has no value`) : model.scope.number(word);
        else if (name !== 'level' && !RATINGS.test(name) && !others?.includes(name)) ignored.push(name);
      }
    } catch (error) {
      throw error instanceof DeckError ? new DeckError(error.message, { ...place, ...error.place }) : error;
    }
    const { problems } = this.scope.surroundings;
    if (ignored.length > 0)
      problems.warn(`model ${model.name}: ${listOf(ignored)} ${ignored.length > 1 ? 'are' : 'is'} ignored`, place);
    return values;
  }
}

const MOS_LEVELS: Record<number, string> = {
  4: 'BSIM1',
  5: 'BSIM2',
  7: 'BSIM3',
  8: 'BSIM3',
  49: 'BSIM3',
  9: 'MOS9 or BSIM3',
  10: 'BSIMSOI',
  14: 'BSIM4',
  54: 'BSIM4',
  44: 'EKV',
};
const BIPOLAR_LEVELS: Record<number, string> = { 4: 'VBIC', 9: 'VBIC', 11: 'VBIC', 12: 'VBIC', 8: 'HICUM' };

function levelName(type: string, level: number): string {
  const name = type.endsWith('mos')
    ? MOS_LEVELS[level]
    : type === 'npn' || type === 'pnp'
      ? BIPOLAR_LEVELS[level]
      : undefined;
  return name ? `${name} (level ${level})` : `of level ${level}`;
}
