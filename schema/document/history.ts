import * as Y from 'yjs';
import type { Change } from './change.ts';
import { flatten } from './fields.ts';
import { applyChange, deckText, ROOTS, storedItem } from './shared-document.ts';

/** A field's value from before an edit, with the way to find its map again after a delete has been undone. */
interface Overwritten {
  map: () => Y.Map<unknown> | undefined;
  key: string;
  value: unknown;
}

const OVERWRITTEN = 'overwritten';
const TYPING_PAUSE_MS = 1000;

/** One peer's edits: each change is one undo step, and undo takes back nobody else's work. */
export class History {
  readonly manager: Y.UndoManager;

  constructor(private readonly doc: Y.Doc) {
    const scope = [...ROOTS.map((root) => doc.getMap(root)), deckText(doc)];
    this.manager = new Y.UndoManager(scope, { trackedOrigins: new Set([this]), captureTimeout: TYPING_PAUSE_MS });
  }

  commit(change: Change): void {
    const overwritten = this.overwrittenBy(change);
    const depth = this.manager.undoStack.length;
    this.manager.stopCapturing();
    applyChange(this.doc, change, this);
    this.manager.stopCapturing();
    this.manager.undoStack[depth]?.meta.set(OVERWRITTEN, overwritten);
  }

  /**
   * Where a peer wrote a field at the same time and lost, Yjs undoes the winner by deleting the field.
   * The earlier value is put back, so that a part never loses its place or its value by an undo.
   */
  undo(): void {
    const stack = [...this.manager.undoStack];
    const setBefore = new Map(
      stack.map((step) => {
        const fields: Overwritten[] = step.meta.get(OVERWRITTEN) ?? [];
        return [step, fields.filter(({ map, key }) => map()?.has(key))];
      }),
    );
    const undone = this.manager.undo();
    this.doc.transact(() => {
      for (const { map, key, value } of (undone && setBefore.get(undone)) ?? []) {
        if (map()?.has(key) === false) map()?.set(key, value);
      }
    });
  }

  redo(): void {
    this.manager.redo();
  }

  private overwrittenBy(change: Change): Overwritten[] {
    return change.flatMap((step) => {
      if (step.action !== 'update' && step.action !== 'set') return [];
      const map: Overwritten['map'] = () =>
        step.action === 'set' ? this.doc.getMap(step.root) : storedItem(this.doc, step.root, step.id);
      return flatten(step.root, step.fields)
        .map(([key]) => ({ map, key, value: map()?.get(key) }))
        .filter(({ value }) => value !== undefined && !(value instanceof Y.AbstractType));
    });
  }
}
