import type { Change } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { type Box, centre, diagonal, union } from '../geometry/box.ts';
import { shiftBy } from '../geometry/placement.ts';
import { type Axis, GRID, ORIGIN, roundTo, withCoordinate } from '../geometry/point.ts';
import { extentOf } from '../layout/hit-test.ts';
import type { Schematic, SheetItem } from '../layout/schematic.ts';
import { moveEach } from './move.ts';

export type Edge = 'start' | 'middle' | 'end';

function edgeOf(box: Box, axis: Axis, edge: Edge): number {
  const [start, end] = diagonal(box);
  return { start, middle: centre(box), end }[edge][axis];
}

const alignable = (schematic: Schematic, ids: Iterable<Id>): SheetItem[] =>
  schematic.itemsOf(ids).filter(({ kind }) => kind === 'part' || kind === 'note');

/** Shifts are whole grid steps, so pins stay on the grid. */
function shiftEach(schematic: Schematic, axis: Axis, shifts: [SheetItem, number][]): Change {
  const motions = shifts.map(([{ id }, by]) => [id, shiftBy(withCoordinate(ORIGIN, axis, roundTo(by, GRID)))] as const);
  return moveEach(schematic, new Map(motions));
}

export function alignItems(schematic: Schematic, ids: Iterable<Id>, axis: Axis, edge: Edge): Change {
  const items = alignable(schematic, ids);
  const line = roundTo(edgeOf(union(items.map(extentOf)), axis, edge), GRID);
  return shiftEach(
    schematic,
    axis,
    items.map((item) => [item, line - edgeOf(extentOf(item), axis, edge)]),
  );
}

/** Spaces the items' middles evenly between the outer two. */
export function distributeItems(schematic: Schematic, ids: Iterable<Id>, axis: Axis): Change {
  const middle = (item: SheetItem): number => edgeOf(extentOf(item), axis, 'middle');
  const items = alignable(schematic, ids).sort((a, b) => middle(a) - middle(b));
  const [first, last] = [items[0], items.at(-1)];
  if (!first || !last || items.length < 3) return [];
  const pitch = (middle(last) - middle(first)) / (items.length - 1);
  return shiftEach(
    schematic,
    axis,
    items.map((item, index) => [item, middle(first) + index * pitch - middle(item)]),
  );
}
