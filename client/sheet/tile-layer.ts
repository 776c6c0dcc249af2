import type { Id } from '../../schema/document/id.ts';
import { inDrawingOrder, shapesOf } from '../../schema/drawing/items.ts';
import { grow, touches } from '../../schema/geometry/box.ts';
import type { Schematic, SheetItem } from '../../schema/layout/schematic.ts';
import type { View, Viewport } from '../editor/viewport.ts';
import type { Palette } from '../theme.ts';
import { Painter } from './painter.ts';
import { type Tile, TileLevel } from './tile-level.ts';

export interface Scene {
  schematic: Schematic;
  /** Items that something else is drawing for now. */
  hidden: ReadonlySet<Id>;
  palette: Palette;
  /** The grid's pitch, or 0 for none. */
  grid: number;
}

/** How long a frame may spend on tiles that are coming into view. The first has nothing else to show. */
const FRAME_BUDGET_MS = { first: 150, moving: 4, still: 24 };
const ZOOM_SETTLES_MS = 120;
/** Scaled further than this, tiles are too blurred or too many, even in the middle of a zoom. */
const MOST_SCALING = 2;
const LEAST_GRID_PX = 12;
const BLEED_PX = 2;

/** Draws everything that stands still. Panning moves finished tiles, and an edit draws only those that it touches. */
export class TileLayer {
  /** How many tiles have been drawn in all. */
  drawn = 0;
  private level: TileLevel | undefined;
  /** Shown beneath the level until that is complete. */
  private backdrop: TileLevel | undefined;
  private scene: Scene | undefined;
  private lastView: View | undefined;
  private zoomedAt = 0;

  constructor(
    private readonly host: HTMLElement,
    private readonly viewport: Viewport,
  ) {}

  /** Draws one frame's worth, and says whether there is more to do. */
  draw(scene: Scene): boolean {
    const started = performance.now();
    const view = this.viewport.view.peek();
    if (view.zoom !== this.lastView?.zoom) this.zoomedAt = started;
    const budget = FRAME_BUDGET_MS[!this.lastView ? 'first' : view === this.lastView ? 'still' : 'moving'];
    this.lastView = view;
    const level = this.levelFor(view.zoom, started - this.zoomedAt >= ZOOM_SETTLES_MS);
    this.markStale(level, scene);
    level.follow(view);
    this.backdrop?.follow(view);

    const tiles = level.cover(this.viewport.visible);
    for (const tile of tiles) if (tile.state === 'stale') this.drawTile(level, tile, scene);
    const blank = tiles.filter(({ state }) => state === 'blank');
    for (let tile = blank.shift(); tile; tile = performance.now() - started < budget ? blank.shift() : undefined) {
      this.drawTile(level, tile, scene);
      level.element.append(tile.canvas);
    }
    if (blank.length === 0) this.dropBackdrop();
    return blank.length > 0 || level.zoom !== view.zoom;
  }

  private levelFor(zoom: number, settled: boolean): TileLevel {
    const { level } = this;
    const scaling = level ? Math.max(zoom / level.zoom, level.zoom / zoom) : Infinity;
    if (level?.pixelRatio === devicePixelRatio && (scaling === 1 || (!settled && scaling <= MOST_SCALING)))
      return level;
    if (this.backdrop) level?.element.remove();
    else this.backdrop = level;
    this.level = new TileLevel(zoom);
    this.host.append(this.level.element);
    return this.level;
  }

  private dropBackdrop(): void {
    this.backdrop?.element.remove();
    this.backdrop = undefined;
  }

  private markStale(level: TileLevel, scene: Scene): void {
    const before = this.scene;
    this.scene = scene;
    if (!before) return;
    const everything = before.palette !== scene.palette || before.grid !== scene.grid;
    const toggled = [...before.hidden, ...scene.hidden].filter((id) => before.hidden.has(id) !== scene.hidden.has(id));
    const changed: SheetItem[] = scene.schematic.itemsOf(toggled);
    const edited =
      before.schematic === scene.schematic
        ? []
        : [before.schematic.itemsNotIn(scene.schematic), scene.schematic.itemsNotIn(before.schematic)];
    const boxes = [changed, ...edited]
      .flat()
      .filter(({ kind }) => kind !== 'probe')
      .map(({ bounds }) => grow(bounds, BLEED_PX / level.zoom));
    for (const tile of level.all) {
      if (tile.state === 'drawn' && (everything || boxes.some((box) => touches(box, tile.box)))) tile.state = 'stale';
    }
  }

  private drawTile({ zoom }: TileLevel, tile: Tile, { schematic, hidden, palette, grid }: Scene): void {
    const context = tile.canvas.getContext('2d', { alpha: false });
    if (!context) return;
    context.resetTransform();
    context.globalAlpha = 1;
    context.fillStyle = palette('paper');
    context.fillRect(0, 0, tile.canvas.width, tile.canvas.height);
    if (grid > 0) drawGrid(context, tile, zoom, grid, palette('grid'));
    const items = schematic
      .near(grow(tile.box, BLEED_PX / zoom))
      .filter(({ id, kind }) => kind !== 'probe' && !hidden.has(id));
    new Painter(context, zoom, tile.corner, palette).paint(inDrawingOrder(items).flatMap(shapesOf));
    tile.state = 'drawn';
    this.drawn++;
  }
}

function drawGrid(context: CanvasRenderingContext2D, { box }: Tile, zoom: number, grid: number, colour: string): void {
  const pitch = [grid, 2 * grid].find((candidate) => candidate * zoom >= LEAST_GRID_PX);
  if (!pitch) return;
  const scale = zoom * devicePixelRatio;
  const dot = Math.ceil(devicePixelRatio);
  context.fillStyle = colour;
  for (let y = Math.floor(box.minY / pitch) * pitch; y <= box.maxY; y += pitch) {
    for (let x = Math.floor(box.minX / pitch) * pitch; x <= box.maxX; x += pitch) {
      context.fillRect(Math.round((x - box.minX) * scale), Math.round((y - box.minY) * scale), dot, dot);
    }
  }
}
