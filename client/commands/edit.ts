import { Redo2, Trash2, Undo2 } from 'lucide';
import { groupGates, renumberParts } from '../../schema/edits/designate.ts';
import { deleteSelection, pasteText, selectionAsText } from '../editor/clipboard.ts';
import { stepThrough } from '../editor/keyboard-pointer.ts';
import { preferences } from '../editor/preferences.ts';
import type { Workspace } from '../workspace.ts';
import { type Command, hasSelection, selectedCount } from './command.ts';
import { opens } from './file.ts';

async function withClipboard({ editor }: Workspace, keys: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch {
    editor.tell(`The browser keeps menus away from the clipboard here. Press Ctrl+${keys} or ⌘${keys} instead.`);
  }
}

const clipboard = { menu: 'Edit', keysAreNative: true } as const;
const editing = { menu: 'Edit', edits: true } as const;

export const editCommands: readonly Command[] = [
  {
    ...editing,
    id: 'undo',
    title: 'Undo',
    keys: ['Mod+Z'],
    icon: Undo2,
    enabled: ({ editor }) => editor.steps.value.undo > 0,
    run: ({ editor }) => editor.history.undo(),
  },
  {
    ...editing,
    id: 'redo',
    title: 'Redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    icon: Redo2,
    enabled: ({ editor }) => editor.steps.value.redo > 0,
    run: ({ editor }) => editor.history.redo(),
  },
  {
    ...clipboard,
    id: 'cut',
    title: 'Cut',
    keys: ['Mod+X'],
    edits: true,
    startsGroup: true,
    enabled: hasSelection,
    run: (workspace) =>
      withClipboard(workspace, 'X', async () => {
        await navigator.clipboard.writeText(selectionAsText(workspace.editor));
        deleteSelection(workspace.editor);
      }),
  },
  {
    ...clipboard,
    id: 'copy',
    title: 'Copy',
    keys: ['Mod+C'],
    enabled: hasSelection,
    run: (workspace) =>
      withClipboard(workspace, 'C', () => navigator.clipboard.writeText(selectionAsText(workspace.editor))),
  },
  {
    ...clipboard,
    id: 'paste',
    title: 'Paste',
    keys: ['Mod+V'],
    edits: true,
    run: (workspace) =>
      withClipboard(workspace, 'V', async () => pasteText(workspace.editor, await navigator.clipboard.readText())),
  },
  {
    ...editing,
    id: 'duplicate',
    title: 'Duplicate',
    keys: ['Mod+D'],
    enabled: hasSelection,
    run: ({ editor }) => pasteText(editor, selectionAsText(editor)),
  },
  {
    ...editing,
    id: 'delete',
    title: 'Delete',
    keys: ['Delete', 'Backspace'],
    icon: Trash2,
    enabled: hasSelection,
    run: ({ editor }) => deleteSelection(editor),
  },
  {
    id: 'select-all',
    title: 'Select all',
    menu: 'Edit',
    keys: ['Mod+A'],
    startsGroup: true,
    run: ({ editor }) => editor.select(editor.schematic.value.items.map(({ id }) => id)),
  },
  { id: 'next', title: 'Next item or pin', menu: 'Edit', keys: ['.'], run: ({ editor }) => stepThrough(editor, 1) },
  {
    id: 'previous',
    title: 'Previous item or pin',
    menu: 'Edit',
    keys: [','],
    run: ({ editor }) => stepThrough(editor, -1),
  },
  { id: 'find', title: 'Find in circuit…', menu: 'Edit', keys: ['Mod+F'], run: opens('find') },
  {
    ...editing,
    id: 'inspect',
    title: 'Edit in the inspector',
    keys: ['F2'],
    enabled: hasSelection,
    run: (workspace) => workspace.focus('inspector'),
  },
  {
    ...editing,
    id: 'renumber',
    title: 'Renumber parts',
    startsGroup: true,
    run: (workspace) => {
      const { editor } = workspace;
      const ids = selectedCount(workspace, 'part') > 0 ? editor.selection.value : editor.schematic.value.parts.keys();
      editor.commit((schematic) => renumberParts(schematic, ids, preferences.value.firstNumber));
    },
  },
  {
    ...editing,
    id: 'group-gates',
    title: 'Put gates in one package',
    enabled: (workspace) => selectedCount(workspace, 'part') > 1,
    run: ({ editor }) => editor.commit((schematic) => groupGates(schematic, editor.selection.value)),
  },
];
