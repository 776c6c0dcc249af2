import { type Change, type Step, updated } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { holderOf } from '../document/items.ts';
import { centre, union } from '../geometry/box.ts';
import { about, compose, type Placement, place } from '../geometry/placement.ts';
import { type Point, snap } from '../geometry/point.ts';
import { extentOf } from '../layout/hit-test.ts';
import { movedPart, type PlacedPart } from '../layout/placed-part.ts';
import type { Schematic, SheetItem } from '../layout/schematic.ts';
import { labelHeldBy, Reshaping } from './reshape.ts';

export type Motions = ReadonlyMap<Id, Placement>;

/** Adds each wire whose every joined end is on something with one motion: it goes along whole, with its net labels. */
export function withCarriedWires(schematic: Schematic, motions: Motions): Motions {
  const all = new Map(motions);
  for (const [id, motion] of all) {
    for (const wire of schematic.wiresOn(id)) {
      const label = labelHeldBy(schematic, wire);
      if (label && !all.has(label.id)) all.set(label.id, motion);
      const carried = [wire.from, wire.to].every((anchor) => !anchor || all.get(holderOf(anchor)) === motion);
      if (carried && !all.has(wire.id)) all.set(wire.id, motion);
    }
  }
  return all;
}

export function partsAfter(schematic: Schematic, motions: Motions): Map<Id, PlacedPart> {
  const parts = new Map<Id, PlacedPart>();
  for (const [id, motion] of motions) {
    const placed = schematic.parts.get(id);
    if (placed) parts.set(id, movedPart(placed, { ...placed.part, placement: compose(placed.part.placement, motion) }));
  }
  return parts;
}

/** Moves each item by its own motion. Wires follow, and no net changes. */
export function moveEach(schematic: Schematic, chosen: Motions): Change {
  const motions = withCarriedWires(schematic, chosen);
  const parts = partsAfter(schematic, motions);
  const reshaping = new Reshaping(schematic, parts);
  const steps: Step[] = [...parts].map(([id, { part }]) => updated('parts', id, { placement: part.placement }));
  for (const [id, motion] of motions) {
    const item = schematic.item(id);
    if (item?.kind === 'wire')
      reshaping.shape(
        item,
        item.path.map((point) => place(motion, point)),
      );
    if (item?.kind === 'note') steps.push(updated('notes', id, { at: place(motion, item.note.at) }));
  }
  for (const probe of schematic.probes.values()) {
    const motion = motions.get(holderOf(probe.on)) ?? motions.get(probe.id);
    if (motion) steps.push(updated('probes', probe.id, { at: place(motion, probe.at) }));
  }
  return [...steps, ...reshaping.settle()];
}

export const together = (ids: Iterable<Id>, motion: Placement): Motions =>
  new Map(Array.from(ids, (id) => [id, motion]));

export function moveItems(schematic: Schematic, ids: Iterable<Id>, motion: Placement): Change {
  return moveEach(schematic, together(ids, motion));
}

/** A grid point near the middle, so that pins stay on the grid; one part turns about its own origin. */
export function pivotOf(items: readonly SheetItem[]): Point {
  const [only] = items;
  if (only?.kind === 'part' && items.length === 1) return only.part.placement.at;
  return snap(centre(union(items.map(extentOf))));
}

export function turnItems(schematic: Schematic, ids: ReadonlySet<Id>, turn: Placement): Change {
  const items = schematic.itemsOf(ids);
  return items.length > 0 ? moveItems(schematic, ids, about(pivotOf(items), turn)) : [];
}
