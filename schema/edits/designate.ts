import { type Change, updated } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import type { Schematic } from '../layout/schematic.ts';
import { append } from '../lists.ts';
import { gateCount } from '../parts/definition.ts';
import { type Designation, DesignatorBook, fullDesignator } from '../parts/designators.ts';
import { Refusal } from './refusal.ts';

/** Parts within this height of each other count as one row when they are numbered. */
const ROW_HEIGHT = 60;

export function bookOf(
  schematic: Schematic,
  firstNumber: number = 1,
  without: readonly PlacedPart[] = [],
): DesignatorBook {
  const book = new DesignatorBook(firstNumber);
  const skipped = new Set(without);
  for (const part of schematic.parts.values()) if (!skipped.has(part)) book.claim(part.designation, part.definition);
  return book;
}

export function inReadingOrder(parts: Iterable<PlacedPart>): PlacedPart[] {
  const row = ({ part }: PlacedPart): number => Math.floor(part.placement.at[1] / ROW_HEIGHT);
  return [...parts].sort((a, b) => row(a) - row(b) || a.part.placement.at[0] - b.part.placement.at[0]);
}

/** Takes `R7`, or for a gate `U2` or `U2C`. Refuses a name that another part has. */
export function renamePart(schematic: Schematic, id: Id, typed: string): Change {
  const placed = schematic.parts.get(id);
  const text = typed.trim();
  if (!placed) return [];
  if (text === '') throw new Refusal('A part needs a designator.');
  const [, stem, letter] = gateCount(placed.definition) > 1 ? (/^(.*\d)([a-z])$/i.exec(text) ?? []) : [];
  const wanted: Designation =
    stem && letter
      ? { designator: stem, gate: letter.toUpperCase().charCodeAt(0) - 65 }
      : { designator: text, gate: placed.designation.gate };
  if (wanted.gate >= gateCount(placed.definition))
    throw new Refusal(`A ${placed.definition.name} has no gate ${letter}.`);
  if (!bookOf(schematic, 1, [placed]).claim(wanted, placed.definition)) {
    throw new Refusal(`${fullDesignator(wanted, placed.definition)} is already taken.`);
  }
  return [updated('parts', placed.id, { ...wanted })];
}

/** Numbers parts row by row from `firstNumber`, around the names that other parts hold. Packages stay together. */
export function renumberParts(schematic: Schematic, ids: Iterable<Id>, firstNumber: number = 1): Change {
  const parts = inReadingOrder(schematic.partsOf(ids));
  const book = bookOf(schematic, firstNumber, parts);
  const packages = new Map<string, PlacedPart[]>();
  for (const part of parts) append(packages, part.designation.designator.toUpperCase(), part);
  return [...packages.values()].flatMap((gates) => {
    const designator =
      gates[0] &&
      book.claimPackage(
        gates[0].definition,
        gates.map(({ designation }) => designation.gate),
      );
    return gates.map(({ id }) => updated('parts', id, { designator }));
  });
}

/** Makes gates of one kind A, B, C and so on of a package of their own. */
export function groupGates(schematic: Schematic, ids: Iterable<Id>): Change {
  const gates = inReadingOrder(schematic.partsOf(ids));
  const definition = gates[0]?.definition;
  if (!definition || gateCount(definition) < 2 || gates.some((gate) => gate.definition !== definition)) {
    throw new Refusal('Select gates of one kind to put in one package.');
  }
  if (gates.length > gateCount(definition))
    throw new Refusal(`A ${definition.name} holds only ${gateCount(definition)} gates.`);
  const designator = bookOf(schematic, 1, gates).claimPackage(definition, [...gates.keys()]);
  return gates.map(({ id }, gate) => updated('parts', id, { designator, gate }));
}
