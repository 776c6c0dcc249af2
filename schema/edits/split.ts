import { added, type Change, removed, type Step, updated } from '../document/change.ts';
import { type Id, randomId } from '../document/id.ts';
import { type Anchor, isTap } from '../document/items.ts';
import { lengthOf, nearestOn, type PathSpot, pathFrom, pathUpTo } from '../geometry/path.ts';
import type { Point } from '../geometry/point.ts';
import type { RoutedWire } from '../layout/routed-wire.ts';
import type { Schematic } from '../layout/schematic.ts';

/** Hands the taps and probes on a wire to whatever `holderAt` names for their place. Undefined leaves one be. */
export function handOver(
  schematic: Schematic,
  wire: RoutedWire,
  holderAt: (at: Point) => Anchor | null | undefined,
): Step[] {
  const taps = schematic.tapsOn(wire.id).flatMap(({ wire: tap, end, anchor, at }) => {
    const holder = holderAt(at);
    return holder === undefined
      ? []
      : [updated('wires', tap.id, { [end]: isTap(holder) ? { ...anchor, ...holder } : holder })];
  });
  const probes = schematic.probesOn(wire.id).flatMap(({ id, at }) => {
    const on = holderAt(at);
    return on === undefined ? [] : [on ? updated('probes', id, { on }) : removed('probes', id)];
  });
  return [...taps, ...probes];
}

export interface Break {
  spot: PathSpot;
  /** What the new end is joined to. */
  anchor: Anchor | null;
}

/** Takes the stretch between two spots out of a wire. What is left on each side keeps its taps. */
export function splitWire(schematic: Schematic, wire: RoutedWire, near: Break, far: Break): Change {
  const { id, path } = wire;
  const [head, tail] = [pathUpTo(path, near.spot), pathFrom(path, far.spot)];
  const length = lengthOf(path);
  const keepsHead = near.spot.along > 0 || near.anchor !== null;
  const keepsTail = far.spot.along < length || far.anchor !== null;
  const tailId: Id = keepsHead ? randomId() : id;
  const steps: Step[] = [];
  if (keepsHead) steps.push(updated('wires', id, { to: near.anchor, points: head }));
  if (keepsTail) {
    const fields = { from: far.anchor, points: tail };
    steps.push(keepsHead ? added('wires', tailId, { ...wire.wire, ...fields }) : updated('wires', id, fields));
  }
  if (!keepsHead && !keepsTail) steps.push(removed('wires', id));

  const middle = (near.spot.along + far.spot.along) / 2;
  const holderAt = (at: Point): Anchor | null | undefined => {
    if (nearestOn(path, at).along <= middle) return keepsHead ? undefined : wire.from;
    return keepsTail ? { wire: tailId } : wire.to;
  };
  return [...steps, ...handOver(schematic, wire, holderAt)];
}
