import type { Id } from '../document/id.ts';
import { type Box, boxAround, contains, grow, touches } from '../geometry/box.ts';
import { type Path, segmentsOf } from '../geometry/path.ts';
import type { Point } from '../geometry/point.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import type { Schematic, SheetItem } from '../layout/schematic.ts';
import { memoized } from '../memo.ts';

/** Something that a wire should keep clear of. A `lead` or a `wire` is a box with no thickness. */
export interface Obstacle extends Box {
  kind: 'body' | 'label' | 'lead' | 'wire';
}

export type FindObstacles = (box: Box) => Obstacle[];

/** In sheet units of detour. A false join is a touch that would look like a connection. */
export const COST = { bend: 25, crossing: 15, label: 45, falseJoin: 400, throughBody: 900 };
const CLEARANCE = 3;

/** Spread, a box would give obstacles many shapes, which slows the router's inner loops. */
function obstacleAt(kind: Obstacle['kind'], { minX, minY, maxX, maxY }: Box): Obstacle {
  return { minX, minY, maxX, maxY, kind };
}

export function partObstacles({ body, labels, pins }: PlacedPart): Obstacle[] {
  return [
    obstacleAt('body', grow(body, CLEARANCE)),
    ...labels.map(({ box }) => obstacleAt('label', grow(box, -2))),
    ...pins.map(({ at, root }) => obstacleAt('lead', boxAround([at, root]))),
  ];
}

export const wireObstacles = (path: Path): Obstacle[] =>
  segmentsOf(path).map((run) => obstacleAt('wire', boxAround(run)));

const obstaclesOf = memoized((item: SheetItem) =>
  item.kind === 'part' ? partObstacles(item) : item.kind === 'wire' ? wireObstacles(item.path) : [],
);

/** What is on the sheet, with the obstacles of some items replaced. */
export function obstaclesOn(schematic: Schematic, changed: ReadonlyMap<Id, Obstacle[]> = new Map()): FindObstacles {
  return (box) => {
    const standing = schematic.near(box).filter(({ id }) => !changed.has(id));
    return [...standing.map(obstaclesOf), ...changed.values()].flat().filter((obstacle) => touches(obstacle, box));
  };
}

function lineCost(run: Box, line: Obstacle, ends: readonly Point[]): number {
  const [x, y] = [Math.max(run.minX, line.minX), Math.max(run.minY, line.minY)];
  const overlap = Math.min(run.maxX, line.maxX) - x + (Math.min(run.maxY, line.maxY) - y);
  if (overlap > 0) return COST.falseJoin + overlap;
  if (ends.some((end) => end[0] === x && end[1] === y)) return 0;
  const isTip = (box: Box): boolean => (x === box.minX && y === box.minY) || (x === box.maxX && y === box.maxY);
  if (line.kind === 'lead' || isTip(line)) return COST.falseJoin;
  // A crossing at the joint of two runs is met twice.
  return isTip(run) ? COST.crossing / 2 : COST.crossing;
}

/** What an obstacle adds to a straight run that touches it. Touching at one of the wire's own ends is free. */
export function costOfTouching(run: Box, obstacle: Obstacle, ends: readonly Point[]): number {
  if (obstacle.kind === 'label') return COST.label;
  if (obstacle.kind !== 'body') return lineCost(run, obstacle, ends);
  return ends.some((end) => contains(obstacle, end)) ? 0 : COST.throughBody;
}

/** Whether a path runs through a part, or seems to join something that it does not. */
export function isMisleading(path: Path, find: FindObstacles): boolean {
  const ends = path.filter((_, index) => index === 0 || index === path.length - 1);
  return wireObstacles(path).some((run) =>
    find(run).some((obstacle) => costOfTouching(run, obstacle, ends) >= COST.falseJoin),
  );
}
