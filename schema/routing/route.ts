import TinyQueue from 'tinyqueue';
import { boxAround, diagonal, grow } from '../geometry/box.ts';
import { type Path, tidy } from '../geometry/path.ts';
import { type Axis, GRID, type Point, roundTo, samePoint, scaled } from '../geometry/point.ts';
import { COST, type FindObstacles, type Obstacle, runCost } from './obstacles.ts';

export interface RouteEnd {
  at: Point;
  /** The way out of a pin. */
  outward?: Point | undefined;
}

interface Step {
  column: number;
  row: number;
  at: Point;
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
const SEARCH_MARGIN = 80;
/** Bounds the work for one wire, so that dragging stays smooth on a crowded sheet. */
const MOST_STEPS = 3000;
const MOST_OBSTACLES = 300;
/** Among routes of equal length, prefers the one that jogs half way. */
const OFF_CENTRE_COST = 0.01;
/** A corner right on a pin looks a little worse than one further out. */
const TURN_AT_PIN = 1.1;

const midway = (from: Point, to: Point, axis: Axis): number => roundTo((from[axis] + to[axis]) / 2, GRID);

/** The only rows or columns worth turning on: at the ends, half way, and one grid step clear of each obstacle. */
function tracks(axis: Axis, from: Point, to: Point, obstacles: readonly Obstacle[]): number[] {
  const edges = [
    from,
    to,
    ...obstacles.flatMap(({ body, lines }) => [...(body ? diagonal(body) : []), ...lines.flat()]),
  ];
  const beside = edges.flatMap((point) => [roundTo(point[axis] - GRID, GRID), roundTo(point[axis] + GRID, GRID)]);
  const [low, high] = [Math.min(from[axis], to[axis]) - SEARCH_MARGIN, Math.max(from[axis], to[axis]) + SEARCH_MARGIN];
  const all = new Set([
    from[axis],
    to[axis],
    midway(from, to, axis),
    ...beside.filter((track) => track >= low && track <= high),
  ]);
  return [...all].sort((a, b) => a - b);
}

function turnCost(from: Point | undefined, to: Point | undefined): number {
  if (!from || !to || samePoint(from, to)) return 0;
  return samePoint(from, scaled(to, -1)) ? COST.falseJoin : COST.bend;
}

function pathTo(step: Step): Path {
  const points: Point[] = [];
  for (let at: Step | undefined = step; at; at = at.before) points.push(at.at);
  return tidy(points.reverse());
}

/** A short path with few bends that keeps clear of parts and other wires, found by A*. Else a plain corner. */
export function route(from: RouteEnd, to: RouteEnd, find: FindObstacles): Path {
  const ends = [from.at, to.at];
  const plain = tidy(from.outward?.[0] === 0 ? [from.at, [from.at[0], to.at[1]], to.at] : ends);
  const obstacles = find(grow(boxAround(ends), SEARCH_MARGIN));
  if (samePoint(from.at, to.at) || obstacles.length > MOST_OBSTACLES) return plain;
  const [columns, rows] = [tracks(0, from.at, to.at, obstacles), tracks(1, from.at, to.at, obstacles)];
  const inward = to.outward && scaled(to.outward, -1);
  const queue = new TinyQueue<Step>([], (a, b) => a.estimate - b.estimate);
  const [column, row] = [columns.indexOf(from.at[0]), rows.indexOf(from.at[1])];
  queue.push({ column, row, at: from.at, direction: from.outward, cost: 0, estimate: 0 });
  const settled = new Set<string>();

  for (let step = queue.pop(); step && settled.size < MOST_STEPS; step = queue.pop()) {
    if (samePoint(step.at, to.at)) return pathTo(step);
    const key = `${step.column} ${step.row} ${step.direction}`;
    if (settled.has(key)) continue;
    settled.add(key);
    for (const direction of DIRECTIONS) {
      const next = { column: step.column + direction[0], row: step.row + direction[1] };
      const [x, y] = [columns[next.column], rows[next.row]];
      if (x === undefined || y === undefined) continue;
      const at: Point = [x, y];
      const across: Axis = direction[0] === 0 ? 0 : 1;
      const onBestTrack = [from.at[across], to.at[across], midway(from.at, to.at, across)].includes(at[across]);
      const length = Math.abs(x - step.at[0]) + Math.abs(y - step.at[1]);
      const cost =
        step.cost +
        length * (onBestTrack ? 1 : 1 + OFF_CENTRE_COST) +
        turnCost(step.direction, direction) * (step.before ? 1 : TURN_AT_PIN) +
        (samePoint(at, to.at) ? turnCost(direction, inward) * TURN_AT_PIN : 0) +
        runCost([step.at, at], obstacles, ends);
      const remaining =
        Math.abs(to.at[0] - x) + Math.abs(to.at[1] - y) + (to.at[0] !== x && to.at[1] !== y ? COST.bend : 0);
      queue.push({ ...next, at, direction, cost, estimate: cost + remaining, before: step });
    }
  }
  return plain;
}
