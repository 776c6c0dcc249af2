import { added, type Change, removed, updated } from '../document/change.ts';
import { randomId } from '../document/id.ts';
import type { Anchor, WireStyle } from '../document/items.ts';
import { lengthOf, type Path, tidy } from '../geometry/path.ts';
import type { Point } from '../geometry/point.ts';
import { anchorOf, type EndHit, type Joint } from '../layout/hit-test.ts';
import { awayFrom, otherEnd } from '../layout/routed-wire.ts';
import type { Schematic } from '../layout/schematic.ts';
import { obstaclesOn } from '../routing/obstacles.ts';
import { type RouteEnd, route } from '../routing/route.ts';
import { handOver } from './split.ts';

/** Where a wire starts or stops: on something, or in the open. */
export type Terminus = Joint | { on: 'nothing'; at: Point };

const isBus = (terminus: Terminus): boolean =>
  'item' in terminus && terminus.item.kind === 'wire' && terminus.item.wire.style === 'bus';

/** The entry after the highest so far on a bus: `D0`, then `D1`. */
function nextEntry(schematic: Schematic, bus: string): string {
  const numbered = schematic.tapsOn(bus).flatMap(({ anchor: { entry = '' } }) => {
    const [, stem = '', digits] = /^(\D*)(\d{1,6})$/.exec(entry) ?? [];
    return digits === undefined ? [] : [{ stem, number: Number(digits) }];
  });
  const highest = numbered.sort((a, b) => a.number - b.number).at(-1);
  return highest ? `${highest.stem}${highest.number + 1}` : 'D0';
}

function anchorFor(schematic: Schematic, terminus: Terminus, style: WireStyle): Anchor | null {
  if (terminus.on === 'nothing') return null;
  const entry = style !== 'bus' && isBus(terminus);
  return entry ? { wire: terminus.item.id, entry: nextEntry(schematic, terminus.item.id) } : anchorOf(terminus);
}

export function routeBetween(schematic: Schematic, from: Terminus, to: Terminus): Path {
  const endAt = (terminus: Terminus): RouteEnd => ({
    at: terminus.at,
    outward: terminus.on === 'pin' ? terminus.pin.outward : undefined,
  });
  return route(endAt(from), endAt(to), obstaclesOn(schematic));
}

/** Carries a loose end on along `path`. Where that reaches another loose end, the two wires become one. */
function extend(schematic: Schematic, { item, end }: EndHit, path: Path, to: Terminus, merges: boolean): Change {
  const extended = [...awayFrom(item.path, otherEnd(end)), ...path];
  const stored = (points: Path): Path => awayFrom(tidy(points), otherEnd(end));
  if (to.on !== 'loose-end' || !merges) {
    const anchor = to.on !== 'nothing' && to.item === item ? null : anchorFor(schematic, to, item.wire.style);
    return [updated('wires', item.id, { [end]: anchor, points: stored(extended) })];
  }
  const far = to.item[otherEnd(to.end)];
  return [
    updated('wires', item.id, { [end]: far, points: stored([...extended, ...awayFrom(to.item.path, to.end)]) }),
    ...handOver(schematic, to.item, () => ({ wire: item.id })),
    removed('wires', to.item.id),
  ];
}

/** Draws a wire along `path`. Drawn from or to a loose end, it makes that wire longer. */
export function drawWire(
  schematic: Schematic,
  from: Terminus,
  to: Terminus,
  path: Path,
  style: WireStyle = 'solid',
): Change {
  const continues = (terminus: Terminus): terminus is EndHit =>
    terminus.on === 'loose-end' && isBus(terminus) === (style === 'bus');
  const sameItem = from.on !== 'nothing' && to.on !== 'nothing' && from.item === to.item;
  if (lengthOf(path) === 0 && (sameItem || from.on === 'nothing' || to.on === 'nothing')) return [];
  if (continues(from)) return extend(schematic, from, path, to, continues(to) && !sameItem);
  if (continues(to)) return extend(schematic, to, path.toReversed(), from, false);
  const ends = { from: anchorFor(schematic, from, style), to: anchorFor(schematic, to, style) };
  return [added('wires', randomId(), { ...ends, points: tidy(path), ...(style !== 'solid' && { style }) })];
}
