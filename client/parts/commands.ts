import { idsAdded } from '../../schema/document/change.ts';
import { type Id, randomId } from '../../schema/document/id.ts';
import { ownIdOf } from '../../schema/document/own-part.ts';
import { addOwnPart, canCopy, copyPart, freeName } from '../../schema/edits/own-parts.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { ownDefinition } from '../../schema/own-parts/catalog.ts';
import { boxOutline } from '../../schema/own-parts/outlines.ts';
import type { PartDefinition } from '../../schema/parts/definition.ts';
import { entryOf, type PartEntry } from '../../schema/parts/library.ts';
import { type Command, selectedCount } from '../commands/command.ts';
import { startPlacing } from '../commands/tools.ts';
import { byName } from '../editor/by-name.ts';
import type { Editor } from '../editor/editor.ts';
import { pickFile } from '../open-file.ts';
import { codeCommand } from '../simcode/slots.ts';
import type { Workspace } from '../workspace.ts';
import { editPart, manageParts } from './dialogs.ts';
import { bringIn, keepPart, myParts } from './my-parts.ts';

function onlyPart({ editor }: Workspace): PlacedPart | undefined {
  const parts = editor.selected.value.filter((item) => item.kind === 'part');
  return parts.length === 1 ? parts[0] : undefined;
}

/** The own part that is selected, or with nothing selected, the macro that is open. */
function ownPartIn(workspace: Workspace): Id | undefined {
  const { schematic, selected } = workspace.editor;
  return selected.value.length === 0
    ? schematic.value.opened?.macro
    : ownIdOf(onlyPart(workspace)?.definition.id ?? '');
}

/** The circuit's own parts, then those of My parts that it lacks. */
export function ownParts({ top }: Editor): PartDefinition[] {
  const here = top.value.circuit.definitions;
  const kept = [...myParts.value.definitions].filter(([id]) => !here.has(id));
  return [here, kept].flatMap((parts) => byName(Array.from(parts, ([id, part]) => ownDefinition(id, part))));
}

export function placeableParts(editor: Editor): PartEntry[] {
  const own = ownParts(editor).map((part) => ({
    ...entryOf(part),
    ...(!editor.catalog.has(part.id) && { group: 'My parts' }),
  }));
  return [...own, ...editor.library.index];
}

/** Puts any of those on the pointer. */
export function placePart(workspace: Workspace, type: string): void {
  const { editor } = workspace;
  const own = ownIdOf(type);
  startPlacing(workspace, type, own && !editor.catalog.has(type) ? () => bringIn(editor, own) : undefined);
}

async function foldSelection(workspace: Workspace): Promise<void> {
  const { editor } = workspace;
  const ids = editor.selection.value;
  const { makeMacro } = await import('../../schema/edits/make-macro.ts');
  const [macro] = idsAdded(
    editor.commit((schematic) => makeMacro(schematic, ids, freeName(schematic.circuit, 'Macro'))),
  );
  if (!macro) return;
  editor.select([macro]);
  editor.tell('Made a macro. Name it in the inspector, and double-click it to go inside.');
  workspace.focus('inspector');
}

function editCopy(workspace: Workspace): void {
  const [placed, id] = [onlyPart(workspace), randomId()];
  if (placed && workspace.editor.commit((schematic) => copyPart(schematic, placed, id)).length > 0)
    editPart(workspace, id, placed.definition.macro ? 'Details' : 'Behaviour');
}

function newPart(workspace: Workspace): void {
  const id = randomId();
  const symbol = boxOutline([
    { id: '1', name: 'IN', side: 'left' },
    { id: '2', name: 'OUT', side: 'right' },
  ]);
  workspace.editor.commit(({ circuit }) => addOwnPart(id, { name: freeName(circuit, 'Part'), ...symbol }));
  editPart(workspace, id);
}

const editing = { menu: 'Parts', edits: true } as const;

export const partCommands: readonly Command[] = [
  {
    ...editing,
    id: 'make-macro',
    title: 'Make a macro',
    keys: ['Mod+G'],
    enabled: (workspace) => selectedCount(workspace, 'part') > 0,
    run: foldSelection,
  },
  {
    id: 'open-macro',
    title: 'Open macro',
    menu: 'Parts',
    keys: ['Mod+E'],
    enabled: (workspace) => onlyPart(workspace)?.definition.macro !== undefined,
    run: (workspace) => workspace.editor.openMacro(onlyPart(workspace)?.id ?? ''),
  },
  {
    id: 'leave-macro',
    title: 'Leave macro',
    menu: 'Parts',
    keys: ['Mod+Shift+E'],
    enabled: ({ editor }) => editor.schematic.value.opened !== undefined,
    run: ({ editor }) => editor.goTo(editor.schematic.value.opened?.path.slice(0, -1) ?? []),
  },
  { ...editing, id: 'new-part', title: 'New part…', startsGroup: true, run: newPart },
  {
    ...editing,
    id: 'import-model',
    title: 'Import a SPICE model…',
    run: ({ editor }) => pickFile(async (file) => (await import('./files.ts')).importModel(editor, file)),
  },
  {
    ...editing,
    id: 'edit-part',
    title: 'Edit part…',
    enabled: (workspace) => ownPartIn(workspace) !== undefined,
    run: (workspace) => editPart(workspace, ownPartIn(workspace) ?? ''),
  },
  {
    ...editing,
    id: 'edit-copy',
    title: 'Edit a copy…',
    enabled: (workspace) => [onlyPart(workspace)].some((placed) => placed && canCopy(placed)),
    run: editCopy,
  },
  {
    ...editing,
    id: 'keep-part',
    title: 'Keep in My parts',
    startsGroup: true,
    enabled: (workspace) => ownPartIn(workspace) !== undefined,
    run: (workspace) => keepPart(workspace.editor, ownPartIn(workspace) ?? ''),
  },
  { ...editing, id: 'my-parts', title: 'My parts…', run: manageParts },
  codeCommand,
];
