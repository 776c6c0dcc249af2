import type { Id } from '../document/id.ts';
import { type Anchor, isPin, type Note, type Probe } from '../document/items.ts';
import type { Box } from '../geometry/box.ts';
import { nearestOn } from '../geometry/path.ts';
import { add, type Point } from '../geometry/point.ts';
import { type PlacedPart, pinOf } from './placed-part.ts';
import type { RoutedWire } from './routed-wire.ts';
import { LINE_HEIGHT, textWidth } from './text.ts';

export interface PlacedNote {
  kind: 'note';
  id: Id;
  note: Note;
  lines: readonly string[];
  bounds: Box;
}

export interface PlacedProbe {
  kind: 'probe';
  id: Id;
  probe: Probe;
  on: Anchor;
  at: Point;
  /** The round head, which is what one takes hold of. */
  head: Point;
  bounds: Box;
}

export const PROBE_HEAD_RADIUS = 7;

export function placeNote(id: Id, note: Note): PlacedNote {
  const lines = note.text.split('\n');
  const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line, note.size)), note.size);
  const [minX, minY] = note.at;
  const bounds = { minX, minY, maxX: minX + width, maxY: minY + lines.length * note.size * LINE_HEIGHT };
  return { kind: 'note', id, note, lines, bounds };
}

/** Undefined while what the probe is clipped to is gone. */
export function placeProbe(
  id: Id,
  probe: Probe,
  parts: ReadonlyMap<Id, PlacedPart>,
  wires: ReadonlyMap<Id, RoutedWire>,
): PlacedProbe | undefined {
  const { on } = probe;
  if (!on) return undefined;
  const path = isPin(on) ? undefined : wires.get(on.wire)?.path;
  const at = isPin(on) ? pinOf(parts.get(on.part), on.pin)?.at : path && nearestOn(path, probe.at).at;
  if (!at) return undefined;
  const head = add(at, [14, -20]);
  const bounds = { minX: at[0], minY: head[1] - PROBE_HEAD_RADIUS, maxX: head[0] + PROBE_HEAD_RADIUS, maxY: at[1] };
  return { kind: 'probe', id, probe, on, at, head, bounds };
}
