import { boxAround, diagonal, touches } from '../geometry/box.ts';
import { type Axis, GRID, otherAxis, type Point, roundTo, withCoordinate } from '../geometry/point.ts';
import { costOfTouching, type Obstacle } from './obstacles.ts';

export const SEARCH_MARGIN = 80;
/** Among routes of equal length, prefers the one that jogs half way. */
const OFF_CENTRE_COST = 0.01;

/**
 * The only rows and columns worth turning on: through the ends, half way, and one grid step clear of each obstacle.
 * Their crossings are numbered row by row.
 */
export class Tracks {
  private readonly columns: number[];
  private readonly rows: number[];
  private readonly obstaclesOnTrack = new Map<number, Obstacle[]>();
  private readonly costs = new Map<number, number>();

  constructor(
    private readonly ends: readonly [Point, Point],
    private readonly obstacles: readonly Obstacle[],
  ) {
    this.columns = this.along(0);
    this.rows = this.along(1);
  }

  crossingAt([x, y]: Point): number {
    return this.rows.indexOf(y) * this.columns.length + this.columns.indexOf(x);
  }

  pointOf(crossing: number): Point {
    const { columns, rows } = this;
    return [columns[crossing % columns.length] ?? 0, rows[Math.floor(crossing / columns.length)] ?? 0];
  }

  /** Undefined at the edge. */
  neighbour(crossing: number, [dx, dy]: Point): number | undefined {
    const width = this.columns.length;
    const [column, next] = [(crossing % width) + dx, crossing + dx + dy * width];
    return column >= 0 && column < width && next >= 0 && next < width * this.rows.length ? next : undefined;
  }

  /** The cost of the run between two neighbours. */
  cost(a: number, b: number): number {
    const axis: Axis = Math.floor(a / this.columns.length) === Math.floor(b / this.columns.length) ? 0 : 1;
    const key = 2 * Math.min(a, b) + axis;
    let cost = this.costs.get(key);
    if (cost === undefined) {
      const [from, to] = [this.pointOf(a), this.pointOf(b)];
      const run = boxAround([from, to]);
      const across = otherAxis(axis);
      cost = Math.abs(from[axis] - to[axis]) * (this.favoured(across).includes(from[across]) ? 1 : 1 + OFF_CENTRE_COST);
      for (const obstacle of this.onTrack(from, axis))
        if (touches(run, obstacle)) cost += costOfTouching(run, obstacle, this.ends);
      this.costs.set(key, cost);
    }
    return cost;
  }

  private favoured(axis: Axis): number[] {
    const [from, to] = this.ends;
    return [from[axis], to[axis], roundTo((from[axis] + to[axis]) / 2, GRID)];
  }

  private along(axis: Axis): number[] {
    const [from, to] = this.ends;
    const edges = [...this.ends, ...this.obstacles.filter(({ kind }) => kind !== 'label').flatMap(diagonal)];
    const beside = edges.flatMap((point) => [roundTo(point[axis] - GRID, GRID), roundTo(point[axis] + GRID, GRID)]);
    const [low, high] = [
      Math.min(from[axis], to[axis]) - SEARCH_MARGIN,
      Math.max(from[axis], to[axis]) + SEARCH_MARGIN,
    ];
    return [...new Set([...this.favoured(axis), ...beside.filter((track) => track >= low && track <= high)])].sort(
      (a, b) => a - b,
    );
  }

  private onTrack(point: Point, axis: Axis): Obstacle[] {
    const key = 2 * (axis === 0 ? this.rows.indexOf(point[1]) : this.columns.indexOf(point[0])) + axis;
    let found = this.obstaclesOnTrack.get(key);
    if (!found) {
      const track = boxAround([withCoordinate(point, axis, -Infinity), withCoordinate(point, axis, Infinity)]);
      found = this.obstacles.filter((obstacle) => touches(obstacle, track));
      this.obstaclesOnTrack.set(key, found);
    }
    return found;
  }
}
