import { batch, computed, type Signal, signal } from '@preact/signals-core';
import type * as Y from 'yjs';
import type { Change } from '../../schema/document/change.ts';
import { type Circuit, EMPTY_CIRCUIT } from '../../schema/document/circuit.ts';
import { History } from '../../schema/document/history.ts';
import type { Id } from '../../schema/document/id.ts';
import type { WireEnd } from '../../schema/document/items.ts';
import { isPlay, overlaid } from '../../schema/document/overlay.ts';
import { watchCircuit } from '../../schema/document/shared-document.ts';
import { onSheet } from '../../schema/edits/on-sheet.ts';
import { Refusal } from '../../schema/edits/refusal.ts';
import type { Restriction } from '../../schema/exercises/design.ts';
import { union } from '../../schema/geometry/box.ts';
import { ORIGIN, type Point, snap } from '../../schema/geometry/point.ts';
import type { Reach } from '../../schema/layout/hit-test.ts';
import type { LabelName } from '../../schema/layout/labels.ts';
import { previewOf } from '../../schema/layout/preview.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import { type MacroPath, pathKey, sheetAt } from '../../schema/macros/inside.ts';
import { withOwnParts } from '../../schema/own-parts/catalog.ts';
import type { Catalog } from '../../schema/parts/definition.ts';
import type { Library } from '../../schema/parts/library.ts';
import { SelectTool } from '../tools/select.ts';
import type { Feedback, Operator, Pointer, Tool } from '../tools/tool.ts';
import { preferences } from './preferences.ts';
import { type View, Viewport } from './viewport.ts';

/** Text that is being typed in place on the sheet. */
export type TextEdit =
  | { on: 'label'; id: Id; label: LabelName }
  | { on: 'wire-label'; id: Id; end?: WireEnd | undefined }
  | { on: 'note'; id: Id };

/** What an exercise lets this person do. */
export interface Rules {
  allows(restriction: Restriction): boolean;
  /** The sentence for one that is not allowed. */
  refusalOf(restriction: Restriction): string;
  /** Throws a `Refusal`. */
  check(change: Change, schematic: Schematic): void;
}

const REACH_PX = 8;
/** Room above a macro's inside for the bar that floats there. */
const UNDER_MACRO_BAR = 40;

/** One person's view of a shared circuit, and what they are doing to it. It knows no DOM. */
export class Editor {
  readonly history: History;
  readonly viewport = new Viewport();
  /** The main sheet. */
  readonly top: Signal<Schematic>;
  /** The sheet in view: the main one, or the inside of a macro. */
  readonly schematic: Signal<Schematic>;
  /** The way to the macro that is open. */
  readonly path = signal<MacroPath>([]);
  readonly selection = signal<ReadonlySet<Id>>(new Set());
  readonly selected = computed(() => this.schematic.value.itemsOf(this.selection.value));
  readonly tool: Signal<Tool>;
  readonly pointer = signal<Pointer>({ at: ORIGIN, shift: false });
  /** What last moved the pointer; `away` once the mouse has left the sheet. */
  readonly pointing = signal<'mouse' | 'keyboard' | 'away'>('away');
  readonly feedback = signal<Feedback>({ hint: '' });
  readonly preview = computed(() => {
    const { change } = this.feedback.value;
    return change && previewOf(this.schematic.value, change);
  });
  readonly textEdit = signal<TextEdit | undefined>(undefined);
  /** The latest thing to tell the user. A `quiet` one is only for screen readers. */
  readonly notice = signal<{ text: string; quiet: boolean }>({ text: '', quiet: true });
  readonly steps = signal({ undo: 0, redo: 0 });
  /** What a viewer has changed for themselves. It lies over the circuit, and is never written to the document. */
  readonly overlay = signal<Change>([]);
  readonly playing = computed(() => this.overlay.value.length > 0);
  readonly close: () => void;
  /** Present while a live run is on the sheet. */
  operator: Operator | undefined;
  /** Keeps a gesture from announcing what it meant to do over the refusal. */
  private justRefused = false;
  private latest: Circuit = EMPTY_CIRCUIT;
  private laidOutWith: Catalog | undefined;
  /** Where each sheet was last looked at from. */
  private readonly views = new Map<string, View>();

  constructor(
    readonly doc: Y.Doc,
    readonly library: Library,
    readonly readOnly: boolean = false,
    private readonly rules?: Rules,
  ) {
    this.history = new History(doc);
    this.top = signal(new Schematic(EMPTY_CIRCUIT, library.catalog));
    this.schematic = signal(this.top.peek());
    this.tool = signal(new SelectTool(this));
    this.close = watchCircuit(doc, (circuit) => this.follow(circuit));
    const { manager } = this.history;
    for (const event of ['stack-item-added', 'stack-item-popped', 'stack-cleared'] as const) {
      manager.on(event, () => {
        this.steps.value = { undo: manager.undoStack.length, redo: manager.redoStack.length };
      });
    }
  }

  /** The parts that can be placed at once. */
  get catalog(): Catalog {
    return withOwnParts(this.library.catalog, this.top.peek().circuit);
  }

  get grid(): number {
    const { snapToGrid, gridSize } = preferences.value;
    return snapToGrid ? gridSize : 1;
  }

  get reach(): Reach {
    return { radius: REACH_PX / this.viewport.zoom, grid: this.grid };
  }

  snap(point: Point): Point {
    return snap(point, this.grid);
  }

  /** Makes a named edit as one undo step. A refusal is shown, and gives an empty change. A viewer can only play. */
  commit(edit: (schematic: Schematic) => Change): Change {
    this.justRefused = false;
    try {
      const change = onSheet(this.schematic.peek(), edit(this.schematic.peek()));
      this.rules?.check(change, this.schematic.peek());
      if (!this.readOnly) this.history.commit(change);
      else if (change.every(isPlay)) this.overlayWith([...this.overlay.peek(), ...change]);
      else return [];
      return change;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.tell(error.message);
      this.justRefused = true;
      return [];
    }
  }

  allows(restriction: Restriction): boolean {
    return this.rules?.allows(restriction) ?? true;
  }

  /** Whether it is not allowed, in which case the user has been told. */
  refuses(restriction: Restriction): boolean {
    if (!this.rules || this.rules.allows(restriction)) return false;
    this.tell(this.rules.refusalOf(restriction));
    return true;
  }

  overlayWith(change: Change): void {
    batch(() => {
      this.overlay.value = change;
      this.follow(this.latest);
    });
  }

  tell(text: string): void {
    this.notice.value = { text, quiet: false };
  }

  announce(text: string): void {
    if (!this.justRefused) this.notice.value = { text, quiet: true };
  }

  select(ids: Iterable<Id>): void {
    this.selection.value = new Set(ids);
  }

  /** Selects items and brings them into view. */
  show(ids: Iterable<Id>): void {
    this.select(ids);
    const items = this.selected.peek();
    if (items.length > 0) this.viewport.reveal(union(items.map(({ bounds }) => bounds)));
  }

  use(tool: Tool = new SelectTool(this)): void {
    this.catchUpWithLibrary();
    this.withTool(() => {
      this.tool.value = tool;
    });
  }

  /** Lets the sheet take a part whose family has only just arrived. */
  catchUpWithLibrary(): void {
    if (this.laidOutWith !== this.library.catalog) this.follow(this.latest);
  }

  /** Runs something that may change what the tool shows, then asks the tool again. */
  withTool<Result>(action: (tool: Tool) => Result): Result {
    this.justRefused = false;
    return batch(() => {
      const result = action(this.tool.peek());
      this.feedback.value = this.tool.peek().feedback(this.pointer.peek());
      return result;
    });
  }

  handle(
    event: 'down' | 'move' | 'up' | 'doubleClick',
    pointer: Pointer,
    source: 'mouse' | 'keyboard' = 'mouse',
  ): void {
    this.withTool((tool) => {
      this.pointer.value = pointer;
      this.pointing.value = source;
      tool[event]?.(pointer);
    });
  }

  /** Goes inside a macro that is on the sheet in view. */
  openMacro(id: Id): void {
    if (this.schematic.peek().parts.get(id)?.definition.macro) this.goTo([...this.path.peek(), id]);
  }

  /** Shows another sheet. On the way out, the macro that was left is selected. */
  goTo(path: MacroPath): void {
    const from = this.path.peek();
    if (pathKey(from) === pathKey(path)) return;
    batch(() => {
      this.withTool((tool) => tool.cancel?.());
      this.views.set(pathKey(from), this.viewport.view.peek());
      this.path.value = path;
      this.textEdit.value = undefined;
      this.showSheet();
      this.select(from.slice(path.length, path.length + 1));
      this.use();
      this.restoreView();
    });
    const { opened, circuit } = this.schematic.peek();
    this.announce(opened ? `Inside ${circuit.definitions.get(opened.macro)?.name}` : 'On the main sheet');
  }

  /** Backs out one level: the gesture, then the tool, then the selection, then the open macro. */
  escape(): void {
    this.withTool((tool) => {
      if (tool.cancel?.()) return;
      if (!(tool instanceof SelectTool)) this.use();
      else if (this.selected.peek().length > 0 || this.path.peek().length === 0) this.select([]);
      else this.goTo(this.path.peek().slice(0, -1));
    });
  }

  /** A circuit waits for its families, so that no part is drawn or simulated as unknown while it is on its way. */
  private follow(shared: Circuit): void {
    this.latest = shared;
    const overlay = this.overlay.peek();
    const circuit = overlaid(shared, overlay);
    const show = (): void =>
      this.withTool(() => {
        if (this.latest !== shared || this.overlay.peek() !== overlay) return;
        this.laidOutWith = this.library.catalog;
        this.top.value = new Schematic(circuit, this.laidOutWith, this.top.peek());
        this.showSheet();
      });
    const loading = this.library.loadFor(circuit);
    if (loading) loading.then(show);
    else show();
  }

  /** Where the open macro has been deleted, the sheet that held it is shown. */
  private showSheet(): void {
    const sheet = sheetAt(this.top.peek(), this.path.peek(), this.schematic.peek());
    this.schematic.value = sheet;
    const reached = sheet.opened?.path ?? [];
    if (reached.length === this.path.peek().length) return;
    this.path.value = reached;
    this.restoreView();
  }

  private restoreView(): void {
    const view = this.views.get(pathKey(this.path.peek()));
    const { bounds, opened } = this.schematic.peek();
    if (view) this.viewport.view.value = view;
    else this.viewport.fit(bounds && { ...bounds, minY: bounds.minY - (opened ? UNDER_MACRO_BAR : 0) });
  }
}
