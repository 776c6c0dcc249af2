import { bisectLeft } from 'd3-array';
import { type Box, diagonal } from '../geometry/box.ts';
import { type Axis, GRID, otherAxis, type Point, roundTo } from '../geometry/point.ts';
import { costOfTouching, type Obstacle } from './obstacles.ts';

export const SEARCH_MARGIN = 80;
/** Among routes of equal length, prefers the one that jogs half way. */
const OFF_CENTRE_COST = 0.01;
/** With this many obstacles there are tracks enough without those around labels. */
const CROWDED = 100;

interface Extents {
  starts: readonly number[];
  ends: readonly number[];
}

/** The only columns and rows worth turning on: through the ends, half way, and one grid step clear of each obstacle. */
export class Tracks {
  /** The x of each column, and the y of each row. */
  readonly lines: readonly [number[], number[]];
  /** By axis and track, the cost of each run along it. Most tracks are never asked for. */
  private readonly costs: readonly [(Float64Array | undefined)[], (Float64Array | undefined)[]];
  /** By axis, where each obstacle starts and ends. Every track is tried against all of them. */
  private readonly extents: readonly [Extents, Extents];

  constructor(
    private readonly ends: readonly [Point, Point],
    private readonly obstacles: readonly Obstacle[],
  ) {
    this.lines = [this.positions(0), this.positions(1)];
    this.costs = [this.lines[1].map(() => undefined), this.lines[0].map(() => undefined)];
    this.extents = [
      { starts: obstacles.map(({ minX }) => minX), ends: obstacles.map(({ maxX }) => maxX) },
      { starts: obstacles.map(({ minY }) => minY), ends: obstacles.map(({ maxY }) => maxY) },
    ];
  }

  /** The cost of going along `axis` on one track, between the crossing numbered `run` and the next. */
  cost(axis: Axis, track: number, run: number): number {
    const known = this.costs[axis];
    known[track] ??= this.costsAlong(axis, track);
    return known[track][run] ?? Infinity;
  }

  private favoured(axis: Axis): number[] {
    const [from, to] = this.ends;
    return [from[axis], to[axis], roundTo((from[axis] + to[axis]) / 2, GRID)];
  }

  private positions(axis: Axis): number[] {
    const [from, to] = this.ends;
    const [low, high] = [
      Math.min(from[axis], to[axis]) - SEARCH_MARGIN,
      Math.max(from[axis], to[axis]) + SEARCH_MARGIN,
    ];
    const positions = new Set(this.favoured(axis));
    for (const corner of [
      this.ends,
      ...this.obstacles.filter(({ kind }) => kind !== 'label' || this.obstacles.length < CROWDED).map(diagonal),
    ].flat()) {
      positions.add(roundTo(corner[axis] - GRID, GRID)).add(roundTo(corner[axis] + GRID, GRID));
    }
    return [...positions].filter((position) => position >= low && position <= high).sort((a, b) => a - b);
  }

  private costsAlong(axis: Axis, track: number): Float64Array {
    const across = otherAxis(axis);
    const level = this.lines[across][track] ?? 0;
    const stops = this.lines[axis];
    const between = (from: number, to: number): Box =>
      axis === 0
        ? { minX: from, minY: level, maxX: to, maxY: level }
        : { minX: level, minY: from, maxX: level, maxY: to };
    const perUnit = this.favoured(across).includes(level) ? 1 : 1 + OFF_CENTRE_COST;
    const costs = new Float64Array(stops.length - 1);
    for (let run = 0; run < costs.length; run++) costs[run] = ((stops[run + 1] ?? 0) - (stops[run] ?? 0)) * perUnit;
    const [along, aside] = [this.extents[axis], this.extents[across]];
    this.obstacles.forEach((obstacle, index) => {
      if ((aside.starts[index] ?? 0) > level || (aside.ends[index] ?? 0) < level) return;
      const first = Math.max(bisectLeft(stops, along.starts[index] ?? 0) - 1, 0);
      for (let run = first; run < costs.length && (stops[run] ?? 0) <= (along.ends[index] ?? 0); run++)
        costs[run] =
          (costs[run] ?? 0) + costOfTouching(between(stops[run] ?? 0, stops[run + 1] ?? 0), obstacle, this.ends);
    });
    return costs;
  }
}
