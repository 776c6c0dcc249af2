import { added, type Change, removed } from '../document/change.ts';
import { type Id, randomId } from '../document/id.ts';
import { type Anchor, isPin, type Probe } from '../document/items.ts';
import type { Point } from '../geometry/point.ts';
import type { Schematic } from '../layout/schematic.ts';
import { netsOf } from '../nets/nets.ts';
import { Refusal } from './refusal.ts';

function freeColour({ circuit }: Schematic): number {
  const taken = new Set([...circuit.probes.values()].map(({ colour }) => colour));
  let colour = 0;
  while (taken.has(colour)) colour++;
  return colour;
}

export interface ProbePlace {
  reads: Exclude<Probe['reads'], 'expression'>;
  on: Anchor;
  at: Point;
  /** For a differential probe, its other tip. */
  against?: { on: Anchor; at: Point };
}

/** Adds a probe in the first colour that is free. Where one already reads the same thing, takes that one off. */
export function toggleProbe(schematic: Schematic, { reads, on, at, against }: ProbePlace): Change {
  const nets = netsOf(schematic);
  const what = (anchor: Anchor | null | undefined): unknown => {
    if (!anchor) return undefined;
    return reads === 'voltage' || !isPin(anchor)
      ? nets.at(anchor)
      : `${anchor.part} ${reads === 'current' && anchor.pin}`;
  };
  if (!what(on) || (against && !what(against.on)))
    throw new Refusal('A bus carries many signals. Probe one of its wires.');
  const same = [...schematic.probes.values()].filter(
    ({ probe }) => probe.reads === reads && what(probe.on) === what(on) && what(probe.against) === what(against?.on),
  );
  if (same.length > 0) return same.map(({ id }) => removed('probes', id));
  const differential = against && { against: against.on, againstAt: against.at };
  return [added('probes', randomId(), { reads, on, at, ...differential, colour: freeColour(schematic) })];
}

/** A trace that is computed from the results, such as `V(out)/V(in)`. It has no place on the sheet. */
export function addExpression(schematic: Schematic, expression: string): Change {
  return [added('probes', randomId(), { reads: 'expression', expression, colour: freeColour(schematic) })];
}

export const removeProbe = (id: Id): Change => [removed('probes', id)];
