import type { PinDefinition, Side, Stroke, SymbolDefinition } from '../../schema/parts/definition.ts';

export const box = (left: number, top: number, right: number, bottom: number): Stroke => ({
  line: [left, top, right, top, right, bottom, left, bottom, left, top],
});

export const BUBBLE_RADIUS = 3.5;
export const bubble = (x: number, y: number): Stroke => ({ circle: [x, y, BUBBLE_RADIUS] });

/** The wedge of an edge-triggered input on a body's left edge. */
const clockWedge = (x: number, y: number): Stroke => ({ line: [x, y - 4, x + 7, y, x, y + 4] });

export function pin(
  role: PinDefinition['role'],
  id: string,
  name: string,
  x: number,
  y: number,
  side: Side,
  lead: number,
): PinDefinition {
  return { id, name, at: [x, y], side, lead, ...(role && { role }) };
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const caption = (text: string, x: number, y: number, size: number = 7): Stroke => ({ text, at: [x, y], size });

/** A pin of a boxed symbol. Its caption is its id unless it has another; an empty one shows none. */
export interface BoxPin {
  id: string;
  name: string;
  role: PinDefinition['role'];
  caption?: string;
  activeLow?: boolean;
  clock?: boolean;
}

/** Each side's pins with their places along it. */
export type BoxSides = Partial<Record<Side, readonly (readonly [place: number, pin: BoxPin])[]>>;

/** Pins one grid step apart, the first at `from`. */
export const inRow = (from: number, pins: readonly BoxPin[]): [number, BoxPin][] =>
  pins.map((each, index) => [from + 10 * index, each]);

/** `D7` down to `D0`. */
export const bitPins = (letter: string, name: string, count: number, role: BoxPin['role']): BoxPin[] =>
  range(count)
    .reverse()
    .map((bit) => ({ id: `${letter}${bit}`, name: `${name} bit ${bit}`, role }));

/** A rectangle with captioned pins, whose ends lie on the grid. */
export function boxSymbol(
  [left, top, right, bottom]: readonly [number, number, number, number],
  sides: BoxSides,
  inner: readonly Stroke[] = [],
): SymbolDefinition {
  const strokes = [box(left, top, right, bottom), ...inner];
  const pins: PinDefinition[] = [];
  const edges = { left, up: top, right, down: bottom };
  for (const side of ['left', 'up', 'down', 'right'] as const) {
    const outward = side === 'left' || side === 'up' ? -1 : 1;
    const level = side === 'left' || side === 'right';
    const reach = Math.ceil((outward * edges[side] + 14) / 10) * 10 - outward * edges[side];
    for (const [place, { id, name, role, activeLow, clock, caption: text = id }] of sides[side] ?? []) {
      const out = (by: number): [number, number] =>
        level ? [edges[side] + outward * by, place] : [place, edges[side] + outward * by];
      pins.push(pin(role, id, name, ...out(reach), side, activeLow ? reach - 2 * BUBBLE_RADIUS : reach));
      if (activeLow) strokes.push(bubble(...out(BUBBLE_RADIUS)));
      if (clock) strokes.push(clockWedge(left, place));
      if (text) strokes.push(caption(text, ...out(level ? -3.5 - 2.3 * text.length - (clock ? 6 : 0) : -6.5)));
    }
  }
  return { strokes, pins };
}
