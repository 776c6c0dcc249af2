/// <reference types="two.js" />
// The package's main module brings its SVG and WebGL renderers along, and every shape.
import { Anchor } from 'two.js/src/anchor';
import { Path } from 'two.js/src/path';
import { Renderer } from 'two.js/src/renderers/canvas';
import { Text } from 'two.js/src/text';
import {
  type FigureShape,
  FONT_FAMILIES,
  LINE_WEIGHT,
  type Shape,
  type TextShape,
} from '../../schema/drawing/shapes.ts';
import { orient, type Placement, UNMOVED } from '../../schema/geometry/placement.ts';
import { ORIGIN, type Point } from '../../schema/geometry/point.ts';
import { memoized } from '../../schema/memo.ts';
import type { Figure } from '../../schema/parts/artwork.ts';
import type { Palette } from '../theme.ts';

/** Text smaller than this is a smudge, and costs more to draw than all the lines. */
const LEAST_TEXT_PX = 4;
const MOST_WIRE_CORNERS = 16;
/** two.js passes a path's anchors on as the arguments of one call, and a large net has more than the stack holds. */
const ANCHORS_AT_ONCE = 4096;
const DASHES = [5, 4];

const renderers = Renderer.Utils;

function newPath(figure: Figure): Path {
  const anchors = figure.flatMap((line) =>
    line.map(([x, y], index) => new Anchor(x, y, 0, 0, 0, 0, index ? 'L' : 'M')),
  );
  const path = new Path(anchors.slice(0, ANCHORS_AT_ONCE), false, false, true);
  for (let at = ANCHORS_AT_ONCE; at < anchors.length; at += ANCHORS_AT_ONCE)
    path.vertices.push(...anchors.slice(at, at + ANCHORS_AT_ONCE));
  path.cap = 'round';
  path.join = 'round';
  path.matrix.manual = true;
  return path;
}

/** One two.js path for each figure, stamped wherever the figure appears. A path for each part is far slower to build. */
const pathOf = memoized(newPath);

const pathsBySize = new Map<number, Path>();
const drawnBefore = new WeakSet<Figure>();

/** Sets the corners of a path that is kept for the purpose. Those left over become moves, which draw nothing. */
function borrowPath(figure: Figure): Path {
  const corners = figure.reduce((sum, { length }) => sum + length, 0);
  const size = corners <= MOST_WIRE_CORNERS ? corners : 2 ** Math.ceil(Math.log2(corners));
  const path = pathsBySize.get(size) ?? newPath([new Array(size).fill(ORIGIN)]);
  pathsBySize.set(size, path);
  let at = 0;
  const put = ([x, y]: Point, index: number): void => {
    const anchor = path.vertices[at++] as Anchor;
    anchor.set(x, y);
    anchor.command = index ? 'L' : 'M';
  };
  for (const line of figure) line.forEach(put);
  while (at < size) put(ORIGIN, 0);
  return path;
}

/** No two wires are alike, and what moves is a new figure in every frame. Neither is worth a path of its own. */
function pathFor(figure: Figure, placement: Placement): Path {
  if (placement !== UNMOVED || drawnBefore.has(figure)) return pathOf(figure);
  const isWire = figure.length === 1 && (figure[0]?.length ?? 0) <= MOST_WIRE_CORNERS;
  if (!isWire) drawnBefore.add(figure);
  return borrowPath(figure);
}

const label = new Text('');
label.baseline = 'middle';
label.noStroke();

/** Draws shapes on a canvas with two.js. */
export class Painter {
  private readonly scale: number;

  /** `corner` is the canvas's top left, in CSS pixels from the sheet's origin. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    zoom: number,
    corner: Point,
    private readonly palette: Palette,
  ) {
    this.scale = zoom * devicePixelRatio;
    // A line an odd number of pixels wide is sharp only when centred on a pixel.
    const centring = Math.round(Math.max(LINE_WEIGHT * this.scale, 1)) % 2 ? 0.5 : 0;
    const [x, y] = corner;
    context.setTransform(
      this.scale,
      0,
      0,
      this.scale,
      centring - x * devicePixelRatio,
      centring - y * devicePixelRatio,
    );
  }

  paint(shapes: readonly Shape[]): void {
    for (const shape of shapes) {
      if (shape.kind === 'figure') this.figure(shape);
      else if (shape.size * this.scale >= LEAST_TEXT_PX) this.text(shape);
    }
  }

  private figure({ figure, placement = UNMOVED, ink, weight, dashed, opacity = 1 }: FigureShape): void {
    if (figure.length === 0) return;
    const path = pathFor(figure, placement);
    const [across, down] = [orient(placement, [1, 0]), orient(placement, [0, 1])];
    Object.assign(path.matrix.elements, [across[0], down[0], placement.at[0], across[1], down[1], placement.at[1]]);
    path.stroke = weight ? this.palette(ink) : 'none';
    path.fill = weight ? 'none' : this.palette(ink);
    path.linewidth = Math.max(Math.round((weight ?? 0) * this.scale), 1) / this.scale;
    path.dashes = dashed ? DASHES : [];
    path.opacity = opacity;
    renderers.path.render.call(path, this.context, false, false);
  }

  private text({ text, at, align, size, ink, bold, italic, font = 'sans' }: TextShape): void {
    label.value = text;
    label.position.set(...at);
    label.alignment = align;
    label.size = size;
    label.weight = bold ? 600 : 400;
    label.style = italic ? 'italic' : 'normal';
    label.family = FONT_FAMILIES[font];
    label.fill = this.palette(ink);
    renderers.text.render.call(label, this.context, false, false);
  }
}
