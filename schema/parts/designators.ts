import type { Id } from '../document/id.ts';
import type { Part } from '../document/items.ts';
import { type Catalog, gateCount, type PartDefinition } from './definition.ts';
import { PLACEHOLDER } from './placeholder.ts';

/** A part's package, `U1`, and its gate in it. */
export interface Designation {
  designator: string;
  gate: number;
}

export const definitionOf = (catalog: Catalog, part: Part): PartDefinition => catalog.get(part.type) ?? PLACEHOLDER;
export const gateLetter = (gate: number): string => String.fromCharCode(65 + gate);

/** `R1`, or `U1A` for a gate of a multi-gate package. */
export function fullDesignator({ designator, gate }: Designation, definition: PartDefinition): string {
  return gateCount(definition) > 1 ? designator + gateLetter(gate) : designator;
}

/** The designators in use, without regard to case. Gates of one kind share one until their package is full. */
export class DesignatorBook {
  private readonly packages = new Map<string, { definition: PartDefinition; gates: Set<number> }>();
  private readonly searchedTo = new Map<string, number>();

  constructor(private readonly firstNumber: number = 1) {}

  /** Takes the designation if it is free. */
  claim({ designator, gate }: Designation, definition: PartDefinition): boolean {
    const key = designator.toUpperCase();
    const held = this.packages.get(key) ?? { definition, gates: new Set<number>() };
    if (key === '' || held.definition !== definition || held.gates.has(gate)) return false;
    this.packages.set(key, held);
    held.gates.add(gate);
    return true;
  }

  /** Takes the lowest free number, or where `gate` is left open, the first free gate of a package of this kind. */
  claimNext(definition: PartDefinition, gate?: number): Designation {
    const gates = gate === undefined ? Array.from({ length: gateCount(definition) }, (_, index) => index) : [gate];
    const search = `${definition.id}/${gate}`;
    for (let number = this.searchedTo.get(search) ?? this.firstNumber; ; number++) {
      const designator = definition.prefix + number;
      const free = gates.find((candidate) => this.claim({ designator, gate: candidate }, definition));
      this.searchedTo.set(search, number);
      if (free !== undefined) return { designator, gate: free };
    }
  }

  /** Takes gates of the lowest-numbered package that nothing uses yet. */
  claimPackage(definition: PartDefinition, gates: readonly number[]): string {
    let number = this.searchedTo.get(definition.prefix) ?? this.firstNumber;
    while (this.packages.has(`${definition.prefix}${number}`.toUpperCase())) number++;
    this.searchedTo.set(definition.prefix, number);
    const designator = definition.prefix + number;
    for (const gate of gates) this.claim({ designator, gate }, definition);
    return designator;
  }
}

/** Final designators. Of two parts that ask for one, the lower id keeps it and the other takes the next free. */
export function designate(parts: ReadonlyMap<Id, Part>, catalog: Catalog): Map<Id, Designation> {
  const book = new DesignatorBook();
  const designations = new Map<Id, Designation>();
  const displaced: [Id, PartDefinition, number][] = [];
  for (const [id, part] of parts) {
    const definition = definitionOf(catalog, part);
    const wanted = { designator: part.designator.trim(), gate: Math.min(part.gate, gateCount(definition) - 1) };
    if (book.claim(wanted, definition)) designations.set(id, wanted);
    else displaced.push([id, definition, wanted.gate]);
  }
  for (const [id, definition, gate] of displaced) designations.set(id, book.claimNext(definition, gate));
  return designations;
}
