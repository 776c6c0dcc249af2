import { standardKeymap } from '@codemirror/commands';
import { EditorView, keymap } from '@codemirror/view';
import { yCollab, yUndoManagerKeymap } from 'y-codemirror.next';
import type * as Y from 'yjs';

const unadorned = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit', overflow: 'visible' },
  '.cm-content': { padding: '0', caretColor: 'currentColor' },
  '.cm-line': { padding: '0' },
});

/** A text box on a Y.Text, in which several people can type at once. Typing joins the given undo history. */
export function openSharedText(parent: HTMLElement, text: Y.Text, undoManager: Y.UndoManager): EditorView {
  const view = new EditorView({
    parent,
    doc: text.toString(),
    selection: { anchor: text.length },
    extensions: [
      keymap.of([...yUndoManagerKeymap, ...standardKeymap]),
      yCollab(text, null, { undoManager }),
      EditorView.contentAttributes.of({ 'aria-label': 'Note' }),
      unadorned,
    ],
  });
  view.focus();
  return view;
}
