import { effect, untracked } from '@preact/signals-core';
import type * as Y from 'yjs';
import type { Schematic } from '../../schema/layout/schematic.ts';
import type { Workspace } from '../workspace.ts';

/** Hands a run its circuit now and after every change, and says whether the change was made in this browser. */
export function followEdits<Circuit>(
  { editor, settled }: Workspace,
  lifetime: AbortSignal,
  circuitOf: (schematic: Schematic) => Circuit,
  take: (circuit: Circuit, editedHere: boolean) => void,
): void {
  let editedHere = false;
  const noteEdit = ({ local }: Y.Transaction): void => {
    editedHere ||= local;
  };
  editor.doc.on('beforeTransaction', noteEdit);
  const stop = effect(() => {
    const circuit = circuitOf(settled.value);
    untracked(() => take(circuit, editedHere));
    editedHere = false;
  });
  lifetime.addEventListener('abort', () => {
    editor.doc.off('beforeTransaction', noteEdit);
    stop();
  });
}
