import type { Id } from '../document/id.ts';
import { type Box, boxAround, contains, grow, touches } from '../geometry/box.ts';
import { axisOf, type Path, type Segment, segmentsOf } from '../geometry/path.ts';
import { distance, otherAxis, type Point, samePoint } from '../geometry/point.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import type { Schematic } from '../layout/schematic.ts';

export interface Obstacle {
  bounds: Box;
  /** A wire should not pass through this. */
  body?: Box;
  /** Nor, less strictly, through these. */
  labels: readonly Box[];
  /** A wire that ran along one of these, or touched its end, would look joined to it. */
  lines: readonly Segment[];
}

export type FindObstacles = (box: Box) => Obstacle[];

// Costs are in sheet units of detour.
export const COST = { bend: 25, crossing: 15, label: 45, falseJoin: 400, throughBody: 900 };
const CLEARANCE = 3;

export function partObstacle(placed: PlacedPart): Obstacle {
  const { bounds, body, labels, pins } = placed;
  return {
    bounds,
    body: grow(body, CLEARANCE),
    labels: labels.map(({ box }) => grow(box, -2)),
    lines: pins.map((pin) => [pin.at, pin.root]),
  };
}

export const wireObstacle = (path: Path): Obstacle => ({
  bounds: boxAround(path),
  labels: [],
  lines: segmentsOf(path),
});

/** What is on the sheet, with some items changed or, where undefined, taken away. */
export function obstaclesOn(
  schematic: Schematic,
  changed: ReadonlyMap<Id, Obstacle | undefined> = new Map(),
): FindObstacles {
  return (box) => [
    ...schematic.near(box).flatMap((item) => {
      if (changed.has(item.id)) return [];
      return item.kind === 'part' ? [partObstacle(item)] : item.kind === 'wire' ? [wireObstacle(item.path)] : [];
    }),
    ...[...changed.values()].filter((obstacle) => obstacle !== undefined).filter(({ bounds }) => touches(bounds, box)),
  ];
}

function lineCost(run: Segment, box: Box, line: Segment, isEnd: (point: Point) => boolean): number {
  const other = boxAround(line);
  if (!touches(box, other)) return 0;
  const from: Point = [Math.max(box.minX, other.minX), Math.max(box.minY, other.minY)];
  const to: Point = [Math.min(box.maxX, other.maxX), Math.min(box.maxY, other.maxY)];
  if (!samePoint(from, to)) return COST.falseJoin + distance(from, to);
  if (isEnd(from)) return 0;
  const crosses = axisOf(line) === otherAxis(axisOf(run)) && !line.some((point) => samePoint(point, from));
  if (!crosses) return COST.falseJoin;
  // A crossing at the joint of two runs is met twice.
  return run.some((point) => samePoint(point, from)) ? COST.crossing / 2 : COST.crossing;
}

/** What one straight run costs beyond its length. Touching something at one of the wire's own ends is free. */
export function runCost(run: Segment, obstacles: readonly Obstacle[], ends: readonly Point[]): number {
  const box = boxAround(run);
  const isEnd = (point: Point): boolean => ends.some((end) => samePoint(end, point));
  let cost = 0;
  for (const { bounds, body, labels, lines } of obstacles) {
    if (!touches(bounds, box)) continue;
    if (body && touches(body, box) && !ends.some((end) => contains(body, end))) cost += COST.throughBody;
    for (const label of labels) if (touches(label, box)) cost += COST.label;
    for (const line of lines) cost += lineCost(run, box, line, isEnd);
  }
  return cost;
}

/** Whether a path runs through a part, or seems to join something that it does not. */
export function isMisleading(path: Path, find: FindObstacles): boolean {
  const ends = path.filter((_, index) => index === 0 || index === path.length - 1);
  return segmentsOf(path).some((run) => {
    const obstacles = find(boxAround(run)).map((obstacle) => ({ ...obstacle, labels: [] }));
    return obstacles.some((obstacle) => runCost(run, [obstacle], ends) >= COST.falseJoin);
  });
}
