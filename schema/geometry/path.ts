import { leastBy } from '../lists.ts';
import { type Box, boxAround } from './box.ts';
import {
  type Axis,
  add,
  distance,
  GRID,
  heading,
  ORIGIN,
  otherAxis,
  type Point,
  roundTo,
  samePoint,
  scaled,
  subtract,
  withCoordinate,
} from './point.ts';

/** Two or more points joined by horizontal and vertical segments. Two equal points join pins that touch. */
export type Path = readonly Point[];
export type Segment = readonly [Point, Point];

export interface PathSpot {
  at: Point;
  segment: number;
  /** How far the spot is from the start, along the path. */
  along: number;
}

export const firstOf = (path: Path): Point => path[0] ?? ORIGIN;
export const lastOf = (path: Path): Point => path.at(-1) ?? ORIGIN;
export const segmentsOf = (path: Path): Segment[] => path.slice(1).map((to, index) => [path[index] ?? to, to]);
export const axisOf = ([from, to]: Segment): Axis => (from[1] === to[1] ? 0 : 1);
export const lengthOf = (path: Path): number => segmentsOf(path).reduce((sum, [a, b]) => sum + distance(a, b), 0);

export function samePath(a: Path, b: Path): boolean {
  return a === b || (a.length === b.length && a.every((point, index) => samePoint(point, b[index] ?? ORIGIN)));
}

/** Makes a path of any points: a slanted step gets a corner, and a point that is no corner goes. */
export function tidy(points: readonly Point[]): Path {
  const path: Point[] = [];
  const append = (point: Point): void => {
    const [before, last] = [path.at(-2), path.at(-1)];
    const inLine = (axis: Axis): boolean => before?.[axis] === point[axis] && last?.[axis] === point[axis];
    if (inLine(0) || inLine(1)) path.pop();
    if (path.length === 0 || !samePoint(lastOf(path), point)) path.push(point);
  };
  for (const point of points) {
    if (path.length > 0) append([point[0], lastOf(path)[1]]);
    append(point);
  }
  return path.length > 1 ? path : [firstOf(path), firstOf(path)];
}

function clampInto(box: Box, [x, y]: Point): Point {
  return [Math.min(Math.max(x, box.minX), box.maxX), Math.min(Math.max(y, box.minY), box.maxY)];
}

export function nearestOn(path: Path, point: Point): PathSpot {
  let best: PathSpot = { at: firstOf(path), segment: 0, along: 0 };
  let travelled = 0;
  for (const [segment, [from, to]] of segmentsOf(path).entries()) {
    const at = clampInto(boxAround([from, to]), point);
    if (distance(at, point) < distance(best.at, point)) best = { at, segment, along: travelled + distance(from, at) };
    travelled += distance(from, to);
  }
  return best;
}

export const passesThrough = (path: Path, point: Point): boolean => samePoint(nearestOn(path, point).at, point);
export const pathUpTo = (path: Path, spot: PathSpot): Path => tidy([...path.slice(0, spot.segment + 1), spot.at]);
export const pathFrom = (path: Path, spot: PathSpot): Path => tidy([spot.at, ...path.slice(spot.segment + 1)]);

function pullStart(path: Path, start: Point, taps: readonly Point[]): Path {
  const [first = start, second = start, ...rest] = path;
  if (samePoint(first, start)) return path;
  const along = axisOf([first, second]);
  if (rest.length > 0) {
    const across = otherAxis(along);
    return tidy([start, withCoordinate(second, across, start[across]), ...rest]);
  }
  const onward = second[along] - start[along];
  const ahead = taps.filter((tap) => (tap[along] - start[along]) * onward > 0);
  const stop = leastBy([...ahead, second], (point) => Math.abs(point[along] - start[along])) ?? second;
  const jog = roundTo((start[along] + stop[along]) / 2, GRID);
  return tidy([start, withCoordinate(start, along, jog), withCoordinate(second, along, jog), second]);
}

/** The path with its ends pulled to new places, keeping as much of its shape as it can. A new jog comes before any taps. */
export function stretch(path: Path, start: Point, end: Point, taps: readonly Point[] = []): Path {
  const shift = subtract(start, firstOf(path));
  if (samePoint(shift, subtract(end, lastOf(path)))) {
    return samePoint(shift, ORIGIN) ? path : path.map((point) => add(point, shift));
  }
  return pullStart(pullStart(path, start, taps).toReversed(), end, taps).toReversed();
}

export function spotAlong(path: Path, along: number): PathSpot {
  let left = along;
  for (const [segment, [from, to]] of segmentsOf(path).entries()) {
    if (left <= distance(from, to)) return { at: add(from, scaled(heading(from, to), left)), segment, along };
    left -= distance(from, to);
  }
  return { at: lastOf(path), segment: path.length - 2, along: along - left };
}
