import type { FONTS, NOTE_COLOURS } from '../document/items.ts';
import { type Box, corners } from '../geometry/box.ts';
import { type Placement, shiftBy } from '../geometry/placement.ts';
import type { Point } from '../geometry/point.ts';
import type { Alignment } from '../layout/text.ts';
import { arcPoints, type Figure } from '../parts/artwork.ts';

/** A colour by its job. Whoever draws the shapes looks it up in a theme. */
export type Ink =
  | 'paper'
  | 'grid'
  | 'symbol'
  | 'wire'
  | 'bus'
  | 'label'
  | 'quiet'
  | 'open'
  | 'selection'
  | 'join'
  | 'positive'
  | 'negative'
  | 'current'
  | 'glow'
  | `note-${(typeof NOTE_COLOURS)[number]}`
  | `trace-${number}`
  | `peer-${number}`;

export interface FigureShape {
  kind: 'figure';
  figure: Figure;
  placement?: Placement;
  ink: Ink;
  /** The width of its lines. Without one it is filled. */
  weight?: number;
  dashed?: boolean;
  opacity?: number;
}

export interface TextShape {
  kind: 'text';
  text: string;
  /** Level with the middle of the line. */
  at: Point;
  align: Alignment;
  size: number;
  ink: Ink;
  bold?: boolean;
  italic?: boolean;
  font?: (typeof FONTS)[number];
}

export type Shape = FigureShape | TextShape;

/** Of wires and symbols alike, so that a pin's lead and its wire look like one line. */
export const LINE_WEIGHT = 1.3;

export const FONT_FAMILIES: Readonly<Record<(typeof FONTS)[number], string>> = {
  sans: 'system-ui, sans-serif',
  serif: 'Georgia, serif',
  mono: 'ui-monospace, monospace',
};

export const circleFigure = (radius: number): Figure => [arcPoints(0, 0, radius)];
export const boxFigure = (box: Box): Figure => [[...corners(box), [box.minX, box.minY]]];

export function stamp(figure: Figure, at: Point, ink: Ink, weight?: number): FigureShape {
  return { kind: 'figure', figure, placement: shiftBy(at), ink, ...(weight !== undefined && { weight }) };
}
