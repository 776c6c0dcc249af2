import { readCircuit } from '../../schema/document/circuit.ts';
import { deleteItems } from '../../schema/edits/delete.ts';
import { copyItems } from '../../schema/edits/fragment.ts';
import { OhmFileError, readOhm, writeOhm } from '../../schema/formats/ohm.ts';
import { looksLikeOhm } from '../../schema/formats/recognise.ts';
import { embed } from '../../schema/own-parts/bundle.ts';
import { keepAll } from '../parts/my-parts.ts';
import { AwaitPartsTool } from '../tools/await-parts.ts';
import { PlaceTool } from '../tools/place.ts';
import type { Editor } from './editor.ts';
import { summonPointer } from './keyboard-pointer.ts';

// The clipboard holds an .ohm file, so a selection can go to another circuit, or through a chat message.

export const selectionAsText = (editor: Editor): string =>
  writeOhm(copyItems(editor.schematic.value, editor.selection.value));

export function deleteSelection(editor: Editor): void {
  editor.commit((schematic) => deleteItems(schematic, editor.selection.value));
  editor.select([]);
}

/** Puts what the text holds on the pointer, to be placed with a click. */
export function pasteText(editor: Editor, text: string): void {
  if (editor.readOnly || editor.refuses('pasting')) return;
  if (!looksLikeOhm(text)) return void editor.tell('The clipboard holds no part of an Ohmroom circuit.');
  try {
    const fragment = readCircuit(readOhm(text));
    if (fragment.malformed.size > 0) editor.tell(`Left out ${fragment.malformed.size} damaged item(s).`);
    const empty = fragment.parts.size + fragment.wires.size + fragment.notes.size === 0;
    // That is an export of My parts.
    if (empty && fragment.definitions.size > 0) return void keepAll(editor, fragment);
    if (empty) return void editor.tell('There is nothing in the clipboard to paste.');
    const carry = (): PlaceTool => {
      editor.commit(({ circuit }) => embed(circuit, fragment));
      return new PlaceTool(editor, { ...fragment, probes: new Map() });
    };
    const loading = editor.library.loadFor(fragment);
    summonPointer(editor);
    editor.use(loading ? new AwaitPartsTool(editor, loading, carry) : carry());
  } catch (error) {
    if (!(error instanceof OhmFileError)) throw error;
    editor.tell(`Cannot paste: ${error.message}.`);
  }
}
