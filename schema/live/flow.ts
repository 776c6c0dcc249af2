// How current divides among a net's wires, which the simulator takes for one node.
import { currentInto } from '../analyses/probe-signals.ts';
import { firstOf, lastOf, passesThrough, segmentsOf } from '../geometry/path.ts';
import { distance, type Point } from '../geometry/point.ts';
import { append } from '../lists.ts';
import type { Netlist } from '../netlist/netlist.ts';
import type { Net } from '../nets/nets.ts';

/** A straight stretch of wire or lead, in a tree that grows from a ground, a label or else any pin. */
export interface Stretch {
  from: Point;
  to: Point;
  /** The length of wire from the tree's root to `from`. */
  depth: number;
  /** The index of the stretch that feeds it, which is lower than its own; -1 at a root. */
  parent: number;
  /** For a pin's lead, the signal of the current into the pin. */
  drawn?: string;
}

function neighboursIn({ wires }: Net): Map<string, Point[]> {
  const ends = wires.flatMap(({ path }) => [firstOf(path), lastOf(path)]);
  const neighbours = new Map<string, Point[]>();
  for (const segment of wires.flatMap(({ path }) => segmentsOf(path))) {
    const stops = [...segment, ...ends.filter((end) => passesThrough(segment, end))];
    stops.sort((a, b) => distance(segment[0], a) - distance(segment[0], b));
    for (const [a, b] of segmentsOf(stops)) {
      append(neighbours, String(a), b);
      append(neighbours, String(b), a);
    }
  }
  return neighbours;
}

/** Where wires form a loop, its current is not determined, and one stretch of it is left out. */
export function stretchesOf(net: Net, { elements }: Netlist): Stretch[] {
  const neighbours = neighboursIn(net);
  const stretches: Stretch[] = [];
  const reached = new Map<string, Pick<Stretch, 'parent' | 'depth'>>();
  const growFrom = (roots: readonly Point[]): void => {
    const queue = roots.filter((root) => !reached.has(String(root)));
    for (const root of queue) reached.set(String(root), { parent: -1, depth: 0 });
    for (const from of queue) {
      const { parent = -1, depth = 0 } = reached.get(String(from)) ?? {};
      for (const to of neighbours.get(String(from)) ?? []) {
        if (reached.has(String(to))) continue;
        reached.set(String(to), { parent: stretches.length, depth: depth + distance(from, to) });
        stretches.push({ from, to, depth, parent });
        queue.push(to);
      }
    }
  };
  growFrom(net.pins.filter(({ part }) => !elements.has(part.id)).map(({ pin }) => pin.at));
  for (const { part, pin } of net.pins) {
    const element = elements.get(part.id);
    if (!element) continue;
    growFrom([pin.at]);
    const { parent = -1, depth = 0 } = reached.get(String(pin.at)) ?? {};
    stretches.push({ from: pin.at, to: pin.root, depth, parent, drawn: currentInto(element, pin.id) });
  }
  return stretches;
}

/** Each stretch's current, from `from` to `to`, by Kirchhoff's current law. */
export function currentsIn(stretches: readonly Stretch[], read: (signal: string) => number): number[] {
  const currents = stretches.map(({ drawn }) => (drawn ? read(drawn) : 0));
  for (let at = stretches.length - 1; at >= 0; at--) {
    const parent = stretches[at]?.parent ?? -1;
    if (parent >= 0) currents[parent] = (currents[parent] ?? 0) + (currents[at] ?? 0);
  }
  return currents;
}
