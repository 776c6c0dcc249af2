import { standardKeymap } from '@codemirror/commands';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { yCollab, yUndoManagerKeymap } from 'y-codemirror.next';
import type * as Y from 'yjs';

const inheritsLook = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit' },
  '.cm-content': { caretColor: 'currentColor' },
});

/** A text box on a Y.Text, in which several people can type at once. Typing joins the given undo history. */
export function openSharedText(
  parent: HTMLElement,
  text: Y.Text,
  undoManager: Y.UndoManager,
  extensions: Extension,
  readOnly: boolean = false,
): EditorView {
  return new EditorView({
    parent,
    doc: text.toString(),
    extensions: [
      extensions,
      keymap.of([...yUndoManagerKeymap, ...standardKeymap]),
      yCollab(text, null, { undoManager }),
      EditorState.readOnly.of(readOnly),
      inheritsLook,
    ],
  });
}
