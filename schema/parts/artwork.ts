import { type Box, boxAround } from '../geometry/box.ts';
import { add, type Point, scaled } from '../geometry/point.ts';
import { memoized } from '../memo.ts';
import type { PinDefinition, Side, Stroke, SymbolDefinition } from './definition.ts';

/** Lines through points. Every part with one symbol shares one figure, so a renderer can prepare it once. */
export type Figure = readonly (readonly Point[])[];

export interface Artwork {
  outline: Figure;
  solid: Figure;
  texts: readonly { text: string; at: Point; size?: number }[];
  /** The symbol without its pins' leads. */
  body: Box;
}

export const OUTWARD: Readonly<Record<Side, Point>> = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] };

const DEGREES_PER_CHORD = 12;
const CHORDS_PER_CURVE = 12;

const steps = (count: number): number[] => Array.from({ length: count + 1 }, (_, step) => step / count);

export function arcPoints(x: number, y: number, radius: number, from: number = 0, to: number = 360): Point[] {
  return steps(Math.ceil(Math.abs(to - from) / DEGREES_PER_CHORD)).map((share) => {
    const angle = ((from + share * (to - from)) * Math.PI) / 180;
    // Rounding hides the last digits, in which JavaScript engines differ.
    return [x + Math.round(radius * Math.cos(angle) * 100) / 100, y + Math.round(radius * Math.sin(angle) * 100) / 100];
  });
}

function pointsOf(stroke: Stroke): Point[] {
  if ('arc' in stroke) return arcPoints(...stroke.arc);
  if ('circle' in stroke) return arcPoints(...stroke.circle);
  if ('line' in stroke)
    return stroke.line.flatMap((x, index): Point[] => (index % 2 ? [] : [[x, stroke.line[index + 1] ?? 0]]));
  if ('text' in stroke) return [];
  const [x0, y0, x1, y1, x2, y2, x3, y3] = stroke.curve;
  return steps(CHORDS_PER_CURVE).map((t) => {
    const s = 1 - t;
    const bezier = (a: number, b: number, c: number, d: number): number =>
      s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
    return [bezier(x0, x1, x2, x3), bezier(y0, y1, y2, y3)];
  });
}

export const leadRoot = (pin: PinDefinition): Point => add(pin.at, scaled(OUTWARD[pin.side], -pin.lead));

export const artworkOf = memoized((symbol: SymbolDefinition): Artwork => {
  const lines = symbol.strokes.map(pointsOf).filter((points) => points.length > 0);
  return {
    outline: [...lines, ...symbol.pins.map((pin) => [pin.at, leadRoot(pin)])],
    solid: symbol.strokes.filter((stroke) => 'filled' in stroke && stroke.filled).map(pointsOf),
    texts: symbol.strokes.filter((stroke) => 'text' in stroke),
    body: boxAround(lines.flat()),
  };
});
