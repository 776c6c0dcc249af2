import TinyQueue from 'tinyqueue';
import { boxAround, grow } from '../geometry/box.ts';
import { type Path, tidy } from '../geometry/path.ts';
import { type Point, samePoint, scaled } from '../geometry/point.ts';
import { COST, type FindObstacles } from './obstacles.ts';
import { SEARCH_MARGIN, Tracks } from './tracks.ts';

export interface RouteEnd {
  at: Point;
  /** The way out of a pin. */
  outward?: Point | undefined;
}

interface Step {
  crossing: number;
  direction: Point | undefined;
  cost: number;
  estimate: number;
  before?: Step;
}

const DIRECTIONS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
// These two bound the work for one wire, so that dragging stays smooth on a crowded sheet.
const MOST_STEPS = 12_000;
const MOST_OBSTACLES = 1500;
/** A corner right on a pin looks a little worse than one further out. */
const TURN_AT_PIN = 1.1;

function turnCost(from: Point | undefined, to: Point | undefined): number {
  const alike = from && to ? from[0] * to[0] + from[1] * to[1] : 1;
  return alike > 0 ? 0 : alike < 0 ? COST.falseJoin : COST.bend;
}

function pathTo(step: Step, tracks: Tracks): Path {
  const points: Point[] = [];
  for (let at: Step | undefined = step; at; at = at.before) points.push(tracks.pointOf(at.crossing));
  return tidy(points.reverse());
}

/** A short path with few bends that keeps clear of parts and other wires, found by A*. Else a plain corner. */
export function route(from: RouteEnd, to: RouteEnd, find: FindObstacles): Path {
  const ends = [from.at, to.at] as const;
  const plain = tidy(from.outward?.[0] === 0 ? [from.at, [from.at[0], to.at[1]], to.at] : ends);
  const obstacles = find(grow(boxAround(ends), SEARCH_MARGIN));
  if (samePoint(from.at, to.at) || obstacles.length > MOST_OBSTACLES) return plain;
  const tracks = new Tracks(ends, obstacles);
  const goal = tracks.crossingAt(to.at);
  const inward = to.outward && scaled(to.outward, -1);
  const start: Step = { crossing: tracks.crossingAt(from.at), direction: from.outward, cost: 0, estimate: 0 };
  const queue = new TinyQueue([start], (a, b) => a.estimate - b.estimate);
  const cheapest = new Map<number, number>();

  for (let step = queue.pop(), count = 0; step && count < MOST_STEPS; step = queue.pop(), count++) {
    if (step.crossing === goal) return pathTo(step, tracks);
    for (const [way, direction] of DIRECTIONS.entries()) {
      const crossing = tracks.neighbour(step.crossing, direction);
      if (crossing === undefined || crossing === step.before?.crossing) continue;
      const cost =
        step.cost +
        tracks.cost(step.crossing, crossing) +
        turnCost(step.direction, direction) * (step.before ? 1 : TURN_AT_PIN) +
        (crossing === goal ? turnCost(direction, inward) * TURN_AT_PIN : 0);
      if (cost >= (cheapest.get(4 * crossing + way) ?? Infinity)) continue;
      cheapest.set(4 * crossing + way, cost);
      const [x, y] = tracks.pointOf(crossing);
      const remaining =
        Math.abs(to.at[0] - x) + Math.abs(to.at[1] - y) + (to.at[0] !== x && to.at[1] !== y ? COST.bend : 0);
      queue.push({ crossing, direction, cost, estimate: cost + remaining, before: step });
    }
  }
  return plain;
}
