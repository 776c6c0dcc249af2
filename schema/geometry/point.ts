/** Sheet units, x to the right and y downward. */
export type Point = readonly [x: number, y: number];
export type Axis = 0 | 1;

/** Library pins sit on multiples of this. */
export const GRID = 10;
export const ORIGIN: Point = [0, 0];

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const scaled = (point: Point, factor: number): Point => [point[0] * factor + 0, point[1] * factor + 0];
export const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
export const otherAxis = (axis: Axis): Axis => (axis === 0 ? 1 : 0);

export function distance(a: Point, b: Point): number {
  const [x, y] = subtract(a, b);
  return Math.sqrt(x * x + y * y);
}

export function withCoordinate(point: Point, axis: Axis, value: number): Point {
  return axis === 0 ? [value, point[1]] : [point[0], value];
}

/** Adding zero turns -0 into 0, which is what it becomes in a file. */
export const roundTo = (value: number, step: number): number => Math.round(value / step) * step + 0;
export const snap = (point: Point, step: number = GRID): Point => [roundTo(point[0], step), roundTo(point[1], step)];

/** The one-unit step from `from` toward `to`, which share a row or a column. */
export const heading = (from: Point, to: Point): Point => [Math.sign(to[0] - from[0]), Math.sign(to[1] - from[1])];
