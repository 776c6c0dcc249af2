import type { Id } from '../document/id.ts';
import { type Anchor, WIRE_ENDS, type WireEnd, type WireStyle } from '../document/items.ts';
import { type Box, boxAround, centre, contains, encloses, grow, touches } from '../geometry/box.ts';
import { nearestOn, type PathSpot } from '../geometry/path.ts';
import { distance, type Point, snap } from '../geometry/point.ts';
import { leastBy } from '../lists.ts';
import { marksNet } from '../parts/definition.ts';
import { PROBE_HEAD_RADIUS } from './annotations.ts';
import type { PlacedLabel } from './labels.ts';
import type { PlacedPart, PlacedPin } from './placed-part.ts';
import { endOf, type RoutedWire, type WireLabel } from './routed-wire.ts';
import type { Schematic, SheetItem } from './schematic.ts';

export type PinHit = { on: 'pin'; item: PlacedPart; pin: PlacedPin; at: Point };
export type EndHit = { on: 'loose-end'; item: RoutedWire; end: WireEnd; at: Point };
export type WireHit = { on: 'wire'; item: RoutedWire; spot: PathSpot; at: Point };

/** A place where a wire can join. */
export type Joint = PinHit | EndHit | WireHit;

export type Hit =
  | Joint
  | { on: 'label'; item: PlacedPart; label: PlacedLabel }
  | { on: 'wire-label'; item: RoutedWire; label: WireLabel }
  | { on: 'body'; item: SheetItem };

export interface Reach {
  /** How far from the point to look. */
  radius: number;
  /** The step to which a point along a wire is rounded. */
  grid: number;
  accepts?: (item: SheetItem) => boolean;
}

function around(schematic: Schematic, point: Point, { radius, accepts }: Reach): SheetItem[] {
  const items = schematic.near(grow(boxAround([point]), radius));
  return accepts ? items.filter(accepts) : items;
}

function nearest<Found extends { at: Point }>(found: Found[], point: Point, radius: number): Found | undefined {
  const best = leastBy(found, ({ at }) => distance(at, point));
  return best && distance(best.at, point) <= radius ? best : undefined;
}

function terminalAt(items: SheetItem[], point: Point, radius: number): PinHit | EndHit | undefined {
  const ends = items.flatMap((item): EndHit[] =>
    item.kind === 'wire'
      ? WIRE_ENDS.filter((end) => item.ends[end] === 'loose').map((end) => ({
          on: 'loose-end',
          item,
          end,
          at: endOf(item.path, end),
        }))
      : [],
  );
  const pins = items.flatMap((item): PinHit[] =>
    item.kind === 'part' ? item.pins.map((pin) => ({ on: 'pin', item, pin, at: pin.at })) : [],
  );
  return nearest<PinHit | EndHit>([...pins, ...ends], point, radius);
}

function wireAt(items: SheetItem[], point: Point, { radius, grid }: Reach): WireHit | undefined {
  const wires = items.flatMap((item) => (item.kind === 'wire' ? [{ item, at: nearestOn(item.path, point).at }] : []));
  const found = nearest(wires, point, radius);
  if (!found) return undefined;
  const spot = nearestOn(found.item.path, snap(found.at, grid));
  return { on: 'wire', item: found.item, spot, at: spot.at };
}

export function jointAt(schematic: Schematic, point: Point, reach: Reach): Joint | undefined {
  const items = around(schematic, point, reach);
  return terminalAt(items, point, reach.radius) ?? wireAt(items, point, reach);
}

/** The pin of a component whose lead is at a point, anywhere along it. */
export function leadAt(schematic: Schematic, point: Point, reach: Reach): PinHit | undefined {
  const leads = around(schematic, point, reach).flatMap((item) =>
    item.kind === 'part' && !marksNet(item.definition)
      ? item.pins.map((pin) => ({ item, pin, at: nearestOn([pin.at, pin.root], point).at }))
      : [],
  );
  const found = nearest(leads, point, reach.radius);
  return found && { ...found, on: 'pin', at: found.pin.at };
}

/** A bus joins only buses; a wire joins anything. */
export function canJoin(style: WireStyle): (item: SheetItem) => boolean {
  return (item) => style !== 'bus' || (item.kind === 'wire' && item.wire.style === 'bus');
}

export function anchorOf(joint: Joint): Anchor {
  return joint.on === 'pin' ? { part: joint.item.id, pin: joint.pin.id } : { wire: joint.item.id };
}

function labelAt(items: SheetItem[], point: Point): Hit | undefined {
  for (const item of items) {
    if (item.kind === 'part') {
      const label = item.labels.find(({ box }) => contains(box, point));
      if (label) return { on: 'label', item, label };
    } else if (item.kind === 'wire') {
      const label = item.labels.find(({ box }) => contains(box, point));
      if (label) return { on: 'wire-label', item, label };
    }
  }
  return undefined;
}

/** The item without its labels. */
export const extentOf = (item: SheetItem): Box =>
  item.kind === 'part' ? item.extent : item.kind === 'wire' ? boxAround(item.path) : item.bounds;

/** What a pointer is on. Small things come before the large ones that they lie over. */
export function hitAt(schematic: Schematic, point: Point, reach: Reach): Hit | undefined {
  const items = around(schematic, point, reach);
  const probe = items.find((item) => item.kind === 'probe' && distance(item.head, point) <= PROBE_HEAD_RADIUS + 1);
  if (probe?.kind === 'probe') return { on: 'body', item: probe };
  const bodies = items.filter((item) => item.kind === 'part' || item.kind === 'note');
  const body = leastBy(
    bodies.filter((item) => contains(grow(extentOf(item), reach.radius / 2), point)),
    (item) => distance(centre(extentOf(item)), point),
  );
  // Zoomed far out, a pin's reach would otherwise cover its whole part.
  const inside = body?.kind === 'part' && contains(body.body, point);
  const close = { ...reach, radius: inside ? Math.min(reach.radius, 2) : reach.radius };
  const joint =
    terminalAt(items, point, close.radius) ?? wireAt(items, point, { ...close, radius: close.radius * 0.7 });
  return joint ?? (inside ? undefined : labelAt(items, point)) ?? (body && { on: 'body', item: body });
}

/** A box selects the parts and notes that it touches, and the wires that it holds whole. */
export function idsInBox(schematic: Schematic, box: Box): Id[] {
  return schematic
    .near(box)
    .filter((item) =>
      item.kind === 'wire'
        ? encloses(box, extentOf(item))
        : touches(box, item.kind === 'part' ? item.body : item.bounds),
    )
    .map((item) => item.id);
}
