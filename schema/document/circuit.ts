import { sortedByKey } from '../lists.ts';
import type { Fields } from './fields.ts';
import type { Id } from './id.ts';
import { COLLECTIONS, type Collection, ITEM_SCHEMAS, type Items } from './items.ts';
import { type Analyses, analysesSchema, type Meta, metaSchema } from './settings.ts';

export type ItemMaps = { readonly [Name in Collection]: ReadonlyMap<Id, Items[Name]> };

/** A validated, immutable view of a circuit. Each map runs in id order. */
export interface Circuit extends ItemMaps {
  readonly meta: Meta;
  readonly analyses: Analyses;
  /** The SPICE text that is simulated when `meta.source` is `deck`. */
  readonly deck: string;
  /** What is wrong with each item that was skipped, by `collection/id`. */
  readonly malformed: ReadonlyMap<string, string>;
}

/** A circuit as plain JSON, by root name, unchecked and with any fields that this release does not know. */
export type CircuitData = Record<string, Fields>;

/** An item's stored fields, or undefined where it is gone. */
export type RawItem = readonly [collection: Collection, id: Id, fields: unknown];

export const EMPTY_CIRCUIT: Circuit = {
  meta: metaSchema.parse({}),
  analyses: analysesSchema.parse({}),
  deck: '',
  parts: new Map(),
  wires: new Map(),
  notes: new Map(),
  probes: new Map(),
  malformed: new Map(),
};

function withCollection<Name extends Collection>(
  before: ItemMaps[Name],
  name: Name,
  changed: readonly RawItem[],
  malformed: Map<string, string>,
): ReadonlyMap<Id, Items[Name]> {
  const own = changed.filter(([collection]) => collection === name);
  if (own.length === 0) return before;
  const items = new Map<Id, Items[Name]>(before);
  let added = false;
  for (const [, id, fields] of own) {
    malformed.delete(`${name}/${id}`);
    const read = fields === undefined ? undefined : ITEM_SCHEMAS[name].safeParse(fields);
    if (read?.success) {
      added ||= !items.has(id);
      items.set(id, read.data);
      continue;
    }
    items.delete(id);
    const field = read?.error.issues[0]?.path[0];
    if (read)
      malformed.set(`${name}/${id}`, field ? `its "${String(field)}" is missing or invalid` : 'it has no fields');
  }
  return added ? new Map(sortedByKey(items)) : items;
}

/** The circuit with some items read again. Every other item keeps its identity. */
export function withItems(circuit: Circuit, changed: readonly RawItem[]): Circuit {
  const malformed = new Map(circuit.malformed);
  return {
    ...circuit,
    parts: withCollection(circuit.parts, 'parts', changed, malformed),
    wires: withCollection(circuit.wires, 'wires', changed, malformed),
    notes: withCollection(circuit.notes, 'notes', changed, malformed),
    probes: withCollection(circuit.probes, 'probes', changed, malformed),
    malformed: new Map(sortedByKey(malformed)),
  };
}

export const deckIn = ({ deck }: CircuitData): string => (typeof deck?.text === 'string' ? deck.text : '');

export function readCircuit(data: CircuitData): Circuit {
  const items = COLLECTIONS.flatMap((name) =>
    Object.entries(data[name] ?? {}).map(([id, fields]): RawItem => [name, id, fields]),
  );
  const settings = { meta: metaSchema.parse(data.meta ?? {}), analyses: analysesSchema.parse(data.analyses ?? {}) };
  return withItems({ ...EMPTY_CIRCUIT, ...settings, deck: deckIn(data) }, items);
}
