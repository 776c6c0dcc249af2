import { idsAdded } from '../../schema/document/change.ts';
import { addNote } from '../../schema/edits/properties.ts';
import { hitAt } from '../../schema/layout/hit-test.ts';
import type { Editor } from '../editor/editor.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

export class NoteTool implements Tool {
  readonly name = 'note';

  constructor(private readonly editor: Editor) {}

  feedback(): Feedback {
    return { cursor: 'text', hint: 'Click where the note should start' };
  }

  up({ at }: Pointer): void {
    const { editor } = this;
    const existing = hitAt(editor.schematic.value, at, { ...editor.reach, accepts: ({ kind }) => kind === 'note' });
    const id = existing?.item.id ?? idsAdded(editor.commit(() => addNote(editor.snap(at))))[0];
    editor.use();
    if (id === undefined) return;
    editor.select([id]);
    editor.textEdit.value = { on: 'note', id };
  }
}
