import type { Id } from '../document/id.ts';
import { centre } from '../geometry/box.ts';
import { lengthOf, segmentsOf } from '../geometry/path.ts';
import { distance, type Point } from '../geometry/point.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import { leastBy } from '../lists.ts';
import type { Net } from './nets.ts';

export interface Place {
  /** What to select to show the problem. */
  items: readonly Id[];
  at?: Point | undefined;
}

export interface CircuitProblem extends Place {
  /** An error stops the simulation. An `unfinished` one is usual while drawing, and the sheet marks it quietly. */
  severity: 'error' | 'warning' | 'unfinished';
  message: string;
}

export const NOWHERE: Place = { items: [] };

export function placeOfPart(part: PlacedPart): Place {
  return { items: [part.id], at: [centre(part.body)[0], part.extent.maxY] };
}

/** The middle of the net's longest straight run, or else one of its pins. */
export function middleOfNet(net: Net): Point | undefined {
  const longest = leastBy(net.wires, ({ path }) => -lengthOf(path));
  const run = longest && leastBy(segmentsOf(longest.path), ([a, b]) => -distance(a, b));
  return run ? [(run[0][0] + run[1][0]) / 2, (run[0][1] + run[1][1]) / 2] : net.pins[0]?.pin.at;
}

export function placeOfNet(net: Net): Place {
  const items = net.wires.length > 0 ? net.wires : net.pins.map(({ part }) => part);
  return { items: items.map(({ id }) => id), at: middleOfNet(net) };
}
