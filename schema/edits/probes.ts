import { added, type Change, removed } from '../document/change.ts';
import { randomId } from '../document/id.ts';
import type { Anchor } from '../document/items.ts';
import type { Point } from '../geometry/point.ts';
import type { Schematic } from '../layout/schematic.ts';
import { netsOf } from '../nets/nets.ts';
import { Refusal } from './refusal.ts';

/** Clips a voltage probe to a wire or pin, in the first colour that is free. On a probed net it takes the probe off. */
export function toggleProbe(schematic: Schematic, on: Anchor, at: Point): Change {
  const nets = netsOf(schematic);
  const net = nets.at(on);
  if (!net) throw new Refusal('A bus carries many signals. Probe one of its wires.');
  const probes = [...schematic.probes.values()];
  const present = probes.filter((probe) => nets.at(probe.on) === net);
  if (present.length > 0) return present.map(({ id }) => removed('probes', id));
  const taken = new Set(probes.map(({ probe }) => probe.colour));
  let colour = 0;
  while (taken.has(colour)) colour++;
  return [added('probes', randomId(), { reads: 'voltage', on, at, colour })];
}
