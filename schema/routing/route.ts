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
  column: number;
  row: number;
  direction: Point | undefined;
  cost: number;
  estimate: number;
  before: Step | undefined;
}

const DIRECTIONS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
// These two bound the work for one wire, so that dragging stays smooth on a crowded sheet.
const MOST_STEPS = 8000;
const MOST_OBSTACLES = 1500;
/** A corner right on a pin looks a little worse than one further out. */
const TURN_AT_PIN = 1.1;

function turnCost(from: Point | undefined, to: Point | undefined): number {
  const alike = from && to ? from[0] * to[0] + from[1] * to[1] : 1;
  return alike > 0 ? 0 : alike < 0 ? COST.falseJoin : COST.bend;
}

const byEstimate = (a: Step, b: Step): number => a.estimate - b.estimate;

/** A* from crossing to crossing, where a state is a crossing and the direction of arrival. */
function search(from: RouteEnd, to: RouteEnd, tracks: Tracks): Step | undefined {
  const [xs, ys] = tracks.lines;
  const [goalColumn, goalRow] = [xs.indexOf(to.at[0]), ys.indexOf(to.at[1])];
  const inward = to.outward && scaled(to.outward, -1);
  const start: Step = {
    column: xs.indexOf(from.at[0]),
    row: ys.indexOf(from.at[1]),
    direction: from.outward,
    cost: 0,
    estimate: 0,
    before: undefined,
  };
  const queue = new TinyQueue([start], byEstimate);
  const cheapest = new Float64Array(DIRECTIONS.length * xs.length * ys.length).fill(Infinity);

  for (let step = queue.pop(), count = 0; step && count < MOST_STEPS; step = queue.pop(), count++) {
    if (step.column === goalColumn && step.row === goalRow) return step;
    let way = 0;
    for (const direction of DIRECTIONS) {
      const column = step.column + direction[0];
      const row = step.row + direction[1];
      const state = (row * xs.length + column) * DIRECTIONS.length + way++;
      if (column < 0 || column >= xs.length || row < 0 || row >= ys.length) continue;
      if (column === step.before?.column && row === step.before.row) continue;
      const run =
        direction[1] === 0
          ? tracks.cost(0, row, Math.min(column, step.column))
          : tracks.cost(1, column, Math.min(row, step.row));
      const arrival = column === goalColumn && row === goalRow ? turnCost(direction, inward) * TURN_AT_PIN : 0;
      const cost = step.cost + run + turnCost(step.direction, direction) * (step.before ? 1 : TURN_AT_PIN) + arrival;
      if (cost >= (cheapest[state] ?? 0)) continue;
      cheapest[state] = cost;
      const bends = column !== goalColumn && row !== goalRow ? COST.bend : 0;
      const estimate = cost + Math.abs(to.at[0] - (xs[column] ?? 0)) + Math.abs(to.at[1] - (ys[row] ?? 0)) + bends;
      queue.push({ column, row, direction, cost, estimate, before: step });
    }
  }
  return undefined;
}

/** A short path with few bends that keeps clear of parts and other wires. Where none is found, a plain corner. */
export function route(from: RouteEnd, to: RouteEnd, find: FindObstacles): Path {
  const ends = [from.at, to.at] as const;
  const plain = tidy(from.outward?.[0] === 0 ? [from.at, [from.at[0], to.at[1]], to.at] : ends);
  const obstacles = find(grow(boxAround(ends), SEARCH_MARGIN));
  if (samePoint(from.at, to.at) || obstacles.length > MOST_OBSTACLES) return plain;
  const tracks = new Tracks(ends, obstacles);
  const [xs, ys] = tracks.lines;
  const points: Point[] = [];
  for (let step = search(from, to, tracks); step; step = step.before)
    points.unshift([xs[step.column] ?? 0, ys[step.row] ?? 0]);
  return points.length > 0 ? tidy(points) : plain;
}
