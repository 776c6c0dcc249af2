import { type Change, updated } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { isPin, isTap, type WireEnd, type WireStyle } from '../document/items.ts';
import { axisOf, lengthOf, nearestOn, type PathSpot, segmentsOf, spotAlong, tidy } from '../geometry/path.ts';
import { add, GRID, ORIGIN, otherAxis, type Point, withCoordinate } from '../geometry/point.ts';
import type { RoutedWire } from '../layout/routed-wire.ts';
import type { Schematic } from '../layout/schematic.ts';
import { Reshaping } from './reshape.ts';
import { splitWire } from './split.ts';

/** Slides one straight run sideways. An end on a pin stays, and gets a new run out to it. */
export function dragSegment(schematic: Schematic, wire: RoutedWire, index: number, offset: Point): Change {
  const { path } = wire;
  const segment = segmentsOf(path)[index];
  if (!segment) return [];
  const across = otherAxis(axisOf(segment));
  const slid = segment.map((point) => add(point, withCoordinate(ORIGIN, across, offset[across])));
  const before = path.slice(0, index > 0 || isPin(wire.from) ? index + 1 : 0);
  const after = index < path.length - 2 || isPin(wire.to) ? path.slice(index + 1) : [];
  return new Reshaping(schematic).shape(wire, tidy([...before, ...slid, ...after])).settle();
}

export function straightenWires(schematic: Schematic, ids: Iterable<Id>): Change {
  const reshaping = new Reshaping(schematic);
  for (const item of schematic.itemsOf(ids)) if (item.kind === 'wire') reshaping.reroute(item);
  return reshaping.settle();
}

function removeStretch(schematic: Schematic, wire: RoutedWire, from: number, to: number): Change {
  const breakAt = (along: number): { spot: PathSpot; anchor: null } => ({
    spot: spotAlong(wire.path, along),
    anchor: null,
  });
  return splitWire(schematic, wire, breakAt(from), breakAt(to));
}

/** Parts a wire in two, with a gap that shows it. */
export function cutWire(schematic: Schematic, wire: RoutedWire, { along }: PathSpot): Change {
  return removeStretch(schematic, wire, Math.max(along - GRID, 0), Math.min(along + GRID, lengthOf(wire.path)));
}

/** Deletes from the corner or junction before a point on the wire to the one after it. */
export function deleteSegment(schematic: Schematic, wire: RoutedWire, point: Point): Change {
  const taps = schematic.tapsOn(wire.id).map(({ at }) => at);
  const stops = [...wire.path, ...taps].map((stop) => nearestOn(wire.path, stop).along);
  const length = lengthOf(wire.path);
  const along = Math.min(nearestOn(wire.path, point).along, length - 0.5);
  const from = Math.max(0, ...stops.filter((stop) => stop <= along));
  return removeStretch(schematic, wire, from, Math.min(length, ...stops.filter((stop) => stop > along)));
}

export const nameBus = (id: Id, name: string): Change => [updated('wires', id, { name: name.trim() })];

export function nameBusEntry(wire: RoutedWire, end: WireEnd, entry: string): Change {
  const anchor = wire[end];
  return isTap(anchor) ? [updated('wires', wire.id, { [end]: { ...anchor, entry: entry.trim() } })] : [];
}

export function setWireStyle(wires: readonly RoutedWire[], style: Exclude<WireStyle, 'bus'>): Change {
  return wires.filter(({ wire }) => wire.style !== 'bus').map(({ id }) => updated('wires', id, { style }));
}
