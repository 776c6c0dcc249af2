import { added, type Change, type Step, updated } from '../document/change.ts';
import { type Id, randomId } from '../document/id.ts';
import type { PinAnchor } from '../document/items.ts';
import { nearestOn, passesThrough, segmentsOf } from '../geometry/path.ts';
import type { Placement } from '../geometry/placement.ts';
import { type Point, samePoint } from '../geometry/point.ts';
import { anchorOf, type Joint, jointAt } from '../layout/hit-test.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import type { Schematic, SheetItem } from '../layout/schematic.ts';
import { moveItems, partsAfter, together } from './move.ts';
import { splitWire } from './split.ts';

export interface QuickConnect {
  change: Change;
  /** Where pins will join, to be shown before the drop. */
  joins: Point[];
}

/** A two-pin part that lies along one straight run of a wire goes into it, where it would else be shorted. */
function insertion(
  schematic: Schematic,
  part: PlacedPart,
  accepts: (item: SheetItem) => boolean,
): [Id, Change] | undefined {
  if (part.pins.length !== 2 || part.pins.some((pin) => pin.wires > 0)) return undefined;
  const wire = schematic
    .near(part.extent)
    .filter((item) => item.kind === 'wire')
    .find(
      (item) =>
        accepts(item) && segmentsOf(item.path).some((run) => part.pins.every((pin) => passesThrough(run, pin.at))),
    );
  if (!wire) return undefined;
  const [near, far] = part.pins
    .map((pin) => ({ spot: nearestOn(wire.path, pin.at), anchor: { part: part.id, pin: pin.id } }))
    .sort((a, b) => a.spot.along - b.spot.along);
  return near && far && [wire.id, splitWire(schematic, wire, near, far)];
}

function link(pin: PinAnchor, joint: Joint): Step {
  if (joint.on === 'loose-end') return updated('wires', joint.item.id, { [joint.end]: pin });
  return added('wires', randomId(), { from: pin, to: anchorOf(joint), points: [joint.at, joint.at] });
}

/**
 * Joins each free pin of the dropped parts to the pin, loose end or wire that it lands on exactly.
 * Items in `moving` are no longer where the schematic has them, so nothing lands on them.
 */
export function quickConnect(
  schematic: Schematic,
  dropped: Iterable<PlacedPart>,
  moving: ReadonlySet<Id>,
): QuickConnect {
  const steps: Step[] = [];
  const joins: Point[] = [];
  const unavailable = new Set(moving);
  const accepts = (item: SheetItem): boolean =>
    !unavailable.has(item.id) && (item.kind !== 'wire' || item.wire.style === 'solid');
  for (const part of dropped) {
    const inserted = insertion(schematic, part, accepts);
    if (inserted) {
      unavailable.add(inserted[0]);
      steps.push(...inserted[1]);
      joins.push(...part.pins.map((pin) => pin.at));
      continue;
    }
    for (const pin of part.pins.filter(({ wires }) => wires === 0)) {
      const joint = jointAt(schematic, pin.at, { radius: 0, grid: 1, accepts });
      if (!joint || joins.some((join) => samePoint(join, pin.at))) continue;
      steps.push(link({ part: part.id, pin: pin.id }, joint));
      joins.push(pin.at);
    }
  }
  return { change: steps, joins };
}

/** The end of a drag: the move, and the joins that it makes. */
export function dropItems(schematic: Schematic, ids: ReadonlySet<Id>, motion: Placement): QuickConnect {
  const move = moveItems(schematic, ids, motion);
  const moving = new Set([...ids, ...move.flatMap((step) => ('id' in step ? [step.id] : []))]);
  const { change, joins } = quickConnect(schematic, partsAfter(schematic, together(ids, motion)).values(), moving);
  return { change: [...move, ...change], joins };
}
