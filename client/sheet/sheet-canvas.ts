import { computed } from '@preact/signals-core';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Shape } from '../../schema/drawing/shapes.ts';
import { scaled, snap } from '../../schema/geometry/point.ts';
import { fitCircuit } from '../commands/view.ts';
import { preferences } from '../editor/preferences.ts';
import { isEmbedded } from '../sync/links.ts';
import { palette } from '../theme.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import { overlayLayers } from './highlights.ts';
import { Painter } from './painter.ts';
import { PointerInput } from './pointer-input.ts';
import { type Scene, TileLayer } from './tile-layer.ts';

const NO_FRAME = 0;

/** The drawing itself: tiles for what stands still, and one canvas over them for what moves. */
@customElement('ohm-sheet-canvas')
export class SheetCanvas extends WorkspaceElement {
  static override styles = css`
    :host, [role='application'], .tiles, .overlay { position: absolute; inset: 0; }
    [role='application'] { overflow: hidden; outline: none; background: var(--ink-paper); touch-action: none; user-select: none; }
    .level { position: absolute; transform-origin: 0 0; will-change: transform; }
    .level canvas { position: absolute; }
    .tiles, .overlay { pointer-events: none; }
    .overlay { width: 100%; height: 100%; }
  `;

  tiles: TileLayer | undefined;
  private frame: number | undefined;
  private overlayWasEmpty = true;

  override render(): TemplateResult {
    return html`<div
      role="application"
      tabindex="0"
      aria-label="Schematic sheet. Full stop and comma step through it, and question mark lists the keys."
      style="cursor: ${this.editor.feedback.value.cursor ?? 'default'}"
    ><div class="tiles"></div><canvas class="overlay"></canvas></div>`;
  }

  override firstUpdated(): void {
    const { editor, workspace } = this;
    const [surface, host] = [this.query('[role=application]'), this.query('.tiles')];
    if (!surface || !host) return;
    const tiles = new TileLayer(host, editor.viewport);
    this.tiles = tiles;
    new PointerInput(surface, editor, this.lifetime);

    const layers = overlayLayers(workspace);
    const scene = computed(() => this.scene());
    const draw = (): void => {
      // First, so that a frame which fails does not stop all later ones.
      this.frame = undefined;
      const unfinished = tiles.draw(scene.value);
      this.drawOverlay(layers.flatMap((layer) => layer.value));
      if (unfinished) this.frame ??= requestAnimationFrame(draw);
      this.toggleAttribute('drawn', !unfinished);
      if (!unfinished) workspace.noteDrawn();
    };
    // Nothing is drawn until the size is known, and then it is drawn before that frame is shown.
    this.frame = NO_FRAME;
    this.followSize(() => {
      cancelAnimationFrame(this.frame ?? NO_FRAME);
      draw();
    });
    // Only what is cheap to read is watched. The scene and the layers are worked out once a frame.
    this.watch(() => {
      const { viewport, schematic, feedback, selection, pointing, textEdit } = editor;
      for (const input of [
        viewport.view,
        viewport.size,
        schematic,
        feedback,
        selection,
        pointing,
        textEdit,
        workspace.settled,
        workspace.analog.shown,
        workspace.analog.stale,
        workspace.presence.peers,
        workspace.marks,
        workspace.logic.redraws,
        workspace.live.redraws,
        preferences,
        palette,
      ])
        input.value;
      this.frame ??= requestAnimationFrame(draw);
      this.removeAttribute('drawn');
    });
    this.watch(() => {
      const mayTakeFocus = !isEmbedded() || document.hasFocus();
      if (workspace.focusRequest.value.on === 'sheet' && mayTakeFocus)
        queueMicrotask(() => surface.focus({ preventScroll: true }));
    });
    this.lifetime.addEventListener('abort', () => cancelAnimationFrame(this.frame ?? NO_FRAME));
  }

  private scene(): Scene {
    const { schematic, preview, pointing, textEdit } = this.editor;
    const { showGrid, gridSize } = preferences.value;
    const previewed = pointing.value === 'away' ? [] : (preview.value?.replaces ?? []);
    const typedIn = textEdit.value?.on === 'note' ? [textEdit.value.id] : [];
    return {
      schematic: schematic.value,
      hidden: new Set([...previewed, ...typedIn]),
      palette: palette.value,
      grid: showGrid ? gridSize : 0,
    };
  }

  /** The circuit stays fitted while the panels settle, until the user first moves the view or edits. Then its middle stays. */
  private followSize(onResized: () => void): void {
    const { editor } = this;
    const { view, size } = editor.viewport;
    const opened = editor.schematic.peek();
    let fitted = view.peek();
    const observer = new ResizeObserver(() => {
      if (this.clientWidth === 0 || this.clientHeight === 0) return;
      const widened = this.clientWidth - size.peek()[0];
      size.value = [this.clientWidth, this.clientHeight];
      if (view.peek() === fitted && editor.schematic.peek() === opened) {
        fitCircuit(editor);
        fitted = view.peek();
      } else if (widened !== 0) editor.viewport.panBy([Math.round(widened / 2), 0]);
      onResized();
    });
    observer.observe(this);
    this.lifetime.addEventListener('abort', () => observer.disconnect());
  }

  private drawOverlay(shapes: readonly Shape[]): void {
    const empty = shapes.every((shape) => shape.kind === 'figure' && shape.figure.length === 0);
    const canvas = this.query<HTMLCanvasElement>('.overlay');
    const context = canvas?.getContext('2d');
    if (!canvas || !context || (empty && this.overlayWasEmpty)) return;
    this.overlayWasEmpty = empty;
    const { view, size } = this.editor.viewport;
    const [width, height] = snap(scaled(size.value, devicePixelRatio), 1);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    new Painter(
      context,
      view.value.zoom,
      scaled(snap(view.value.offset, 1 / devicePixelRatio), -1),
      palette.value,
    ).paint(shapes);
  }
}
