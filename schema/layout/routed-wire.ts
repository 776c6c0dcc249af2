import type { Id } from '../document/id.ts';
import { type Anchor, isPin, isTap, WIRE_ENDS, type Wire, type WireEnd } from '../document/items.ts';
import { type Box, boxAround, grow, union } from '../geometry/box.ts';
import { firstOf, lastOf, nearestOn, type Path, samePath, stretch, tidy } from '../geometry/path.ts';
import { add, heading, type Point, samePoint } from '../geometry/point.ts';
import { append } from '../lists.ts';
import { memoized } from '../memo.ts';
import { PLACEHOLDER } from '../parts/placeholder.ts';
import { type PlacedPart, pinOf } from './placed-part.ts';
import { type Alignment, asLabel, textBox } from './text.ts';

/** `meets` is joined, but only to the end of one other wire, so it gets no junction dot. */
export type EndState = 'pin' | 'junction' | 'meets' | 'entry' | 'loose';

export interface WireLabel {
  /** The end whose bus entry this names; absent for the name of a bus. */
  end?: WireEnd;
  text: string;
  at: Point;
  align: Alignment;
  box: Box;
}

export interface RoutedWire {
  kind: 'wire';
  id: Id;
  wire: Wire;
  path: Path;
  /** What each end is really joined to: null where it is free, or its target is gone. */
  from: Anchor | null;
  to: Anchor | null;
  ends: Readonly<Record<WireEnd, EndState>>;
  labels: readonly WireLabel[];
  bounds: Box;
}

export const WIRE_LABEL_SIZE = 9;

export const endOf = (path: Path, end: WireEnd): Point => (end === 'from' ? firstOf(path) : lastOf(path));
/** The path, running away from the given end. */
export const awayFrom = (path: Path, end: WireEnd): Path => (end === 'from' ? path : path.toReversed());
export const otherEnd = (end: WireEnd): WireEnd => (end === 'from' ? 'to' : 'from');

function labelAtStart(path: Path, text: string, end?: WireEnd): WireLabel {
  const [x, y] = heading(firstOf(path), path[1] ?? firstOf(path));
  const align = x < 0 ? 'right' : 'left';
  const at = add(firstOf(path), x === 0 ? [5, 11 * y] : [6 * x, -8]);
  const label = asLabel(text);
  return { ...(end && { end }), text: label, at, align, box: textBox(label, at, WIRE_LABEL_SIZE, align) };
}

function labelsOf(wire: Wire, path: Path, ends: RoutedWire['ends']): WireLabel[] {
  if (wire.style === 'bus') return wire.name ? [labelAtStart(path, wire.name)] : [];
  return WIRE_ENDS.flatMap((end) => {
    const anchor = wire[end];
    return ends[end] === 'entry' && isTap(anchor) ? [labelAtStart(awayFrom(path, end), anchor.entry || '?', end)] : [];
  });
}

const storedPath = memoized((wire: Wire): Path => tidy(wire.points));

interface Draft {
  wire: Wire;
  from: Anchor | null;
  to: Anchor | null;
  /** The path fitted to its pins, with taps still where they were stored. */
  base: Path;
  path: Path;
}

function liveAnchor(
  id: Id,
  end: WireEnd,
  wires: ReadonlyMap<Id, Wire>,
  parts: ReadonlyMap<Id, PlacedPart>,
): Anchor | null {
  const wire = wires.get(id);
  const anchor = wire?.[end];
  if (!anchor) return null;
  if (isPin(anchor)) {
    const part = parts.get(anchor.part);
    const exists = part?.definition === PLACEHOLDER || pinOf(part, anchor.pin) !== undefined;
    return exists && wire.style !== 'bus' ? anchor : null;
  }
  const host = anchor.wire === id ? undefined : wires.get(anchor.wire);
  return host && (wire.style !== 'bus' || host.style === 'bus') ? anchor : null;
}

/**
 * Fits every wire to where its pins and the wires that it taps now are. Edits keep stored points true, so this
 * only has work where edits merged. A tap follows its host's base path, so wires that tap each other cannot loop.
 */
export function routeWires(
  wires: ReadonlyMap<Id, Wire>,
  parts: ReadonlyMap<Id, PlacedPart>,
  previous?: ReadonlyMap<Id, RoutedWire>,
): Map<Id, RoutedWire> {
  const drafts = new Map<Id, Draft>();
  for (const [id, wire] of wires) {
    const [from, to] = [liveAnchor(id, 'from', wires, parts), liveAnchor(id, 'to', wires, parts)];
    const pinAt = (anchor: Anchor | null): Point | undefined =>
      isPin(anchor) ? pinOf(parts.get(anchor.part), anchor.pin)?.at : undefined;
    const stored = storedPath(wire);
    const base = stretch(stored, pinAt(from) ?? firstOf(stored), pinAt(to) ?? lastOf(stored));
    drafts.set(id, { wire, from, to, base, path: base });
  }

  const tapsOn = new Map<Id, Point[]>();
  for (const draft of drafts.values()) {
    const fitted = (end: WireEnd): Point => {
      const anchor = draft[end];
      const host = isTap(anchor) && drafts.get(anchor.wire);
      if (!host) return endOf(draft.base, end);
      const { at } = nearestOn(host.base, endOf(draft.base, end));
      append(tapsOn, anchor.wire, at);
      return at;
    };
    draft.path = stretch(draft.base, fitted('from'), fitted('to'));
  }

  const tapsAt = (id: Id, at: Point): number => tapsOn.get(id)?.filter((tap) => samePoint(tap, at)).length ?? 0;
  const stateOf = (id: Id, draft: Draft, end: WireEnd): EndState => {
    const anchor = draft[end];
    const at = endOf(draft.path, end);
    if (!anchor) return tapsAt(id, at) > 0 ? 'meets' : 'loose';
    if (isPin(anchor)) return 'pin';
    const host = drafts.get(anchor.wire);
    if (host?.wire.style === 'bus' && draft.wire.style !== 'bus') return 'entry';
    const onFreeEnd = host && WIRE_ENDS.some((hostEnd) => !host[hostEnd] && samePoint(endOf(host.path, hostEnd), at));
    return onFreeEnd && tapsAt(anchor.wire, at) === 1 ? 'meets' : 'junction';
  };

  const routed = new Map<Id, RoutedWire>();
  for (const [id, draft] of drafts) {
    const { wire, from, to, path } = draft;
    const ends = { from: stateOf(id, draft, 'from'), to: stateOf(id, draft, 'to') };
    const old = previous?.get(id);
    const sameEnds = old?.from === from && old.to === to && old.ends.from === ends.from && old.ends.to === ends.to;
    if (sameEnds && old.wire === wire && samePath(old.path, path)) {
      routed.set(id, old);
      continue;
    }
    const labels = labelsOf(wire, path, ends);
    const bounds = union([grow(boxAround(path), 5), ...labels.map((label) => label.box)]);
    routed.set(id, { kind: 'wire', id, wire, path, from, to, ends, labels, bounds });
  }
  return routed;
}
