import { type Box, boxAround } from '../../schema/geometry/box.ts';
import { type Point, scaled } from '../../schema/geometry/point.ts';
import type { View } from '../editor/viewport.ts';

export interface Tile {
  readonly canvas: HTMLCanvasElement;
  /** Its top left in CSS pixels from the sheet's origin. */
  readonly corner: Point;
  readonly box: Box;
  state: 'blank' | 'stale' | 'drawn';
}

const TILE_PX = 256;
const MOST_SPARE_TILES = 96;

/** The sheet at one zoom, as square canvases in an element that pans and scales by CSS alone. */
export class TileLevel {
  readonly element = document.createElement('div');
  readonly pixelRatio = devicePixelRatio;
  private readonly tiles = new Map<string, Tile>();
  /** Whole device pixels, so that tiles meet without a seam. */
  private readonly devicePx = Math.round(TILE_PX * this.pixelRatio);
  private readonly size = this.devicePx / this.pixelRatio;

  constructor(readonly zoom: number) {
    this.element.className = 'level';
  }

  follow({ zoom, offset }: View): void {
    const [x, y] = offset.map((pixels) => Math.round(pixels * this.pixelRatio) / this.pixelRatio);
    this.element.style.transform = `translate(${x}px, ${y}px) scale(${zoom / this.zoom})`;
  }

  get all(): Iterable<Tile> {
    return this.tiles.values();
  }

  /** The tiles that cover a box of the sheet. Others are let go once there are many. */
  cover(box: Box): Tile[] {
    const index = (coordinate: number): number => Math.floor((coordinate * this.zoom) / this.size);
    const covering: Tile[] = [];
    for (let row = index(box.minY); row <= index(box.maxY); row++) {
      for (let column = index(box.minX); column <= index(box.maxX); column++) covering.push(this.tileAt(column, row));
    }
    const needed = new Set(covering);
    for (const [key, tile] of this.tiles) {
      if (this.tiles.size <= covering.length + MOST_SPARE_TILES) break;
      if (needed.has(tile)) continue;
      tile.canvas.remove();
      this.tiles.delete(key);
    }
    return covering;
  }

  private tileAt(column: number, row: number): Tile {
    const key = `${column} ${row}`;
    const known = this.tiles.get(key);
    if (known) return known;
    const corner: Point = [column * this.size, row * this.size];
    const canvas = Object.assign(document.createElement('canvas'), { width: this.devicePx, height: this.devicePx });
    canvas.style.cssText = `left: ${corner[0]}px; top: ${corner[1]}px; width: ${this.size}px; height: ${this.size}px`;
    const box = boxAround([
      scaled(corner, 1 / this.zoom),
      scaled([corner[0] + this.size, corner[1] + this.size], 1 / this.zoom),
    ]);
    const tile: Tile = { canvas, corner, box, state: 'blank' };
    this.tiles.set(key, tile);
    return tile;
  }
}
