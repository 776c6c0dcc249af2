import { openDeck } from '../../schema/edits/properties.ts';
import { looksLikeOhm } from '../../schema/formats/recognise.ts';
import { pasteText } from '../editor/clipboard.ts';
import type { Editor } from '../editor/editor.ts';
import { FileError, textOf } from '../open-file.ts';

/** An `.ohm` file's drawing is put on the pointer. Any other text is a SPICE deck, and opens in place of the sheet. */
export async function openFile(editor: Editor, file: File): Promise<void> {
  try {
    const text = await textOf(file);
    if (looksLikeOhm(text)) pasteText(editor, text);
    else editor.commit(() => openDeck(text));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    editor.tell(error.message);
  }
}
