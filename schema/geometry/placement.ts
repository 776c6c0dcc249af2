import { add, ORIGIN, type Point, subtract } from './point.ts';

/** Mirror left to right, then make clockwise quarter turns, then move to `at`. Also describes a move of many items. */
export interface Placement {
  readonly at: Point;
  readonly turns: number;
  readonly mirrored: boolean;
}

export const UNMOVED: Placement = { at: ORIGIN, turns: 0, mirrored: false };
export const QUARTER_TURN: Placement = { ...UNMOVED, turns: 1 };
export const MIRROR: Placement = { ...UNMOVED, mirrored: true };

export const shiftBy = (offset: Point): Placement => ({ ...UNMOVED, at: offset });

export function orient({ turns, mirrored }: Placement, point: Point): Point {
  let [x, y] = point;
  if (mirrored) x = 0 - x;
  for (let turn = 0; turn < turns; turn++) [x, y] = [0 - y, x];
  return [x, y];
}

export const place = (placement: Placement, point: Point): Point => add(placement.at, orient(placement, point));

/** The placement that does `first` and then `second`. */
export function compose(first: Placement, second: Placement): Placement {
  return {
    at: place(second, first.at),
    turns: (second.turns + (second.mirrored ? 4 - first.turns : first.turns)) % 4,
    mirrored: first.mirrored !== second.mirrored,
  };
}

/** The same turn or mirror, made about `pivot`. */
export function about(pivot: Point, turn: Placement): Placement {
  return { ...turn, at: subtract(pivot, orient(turn, pivot)) };
}
