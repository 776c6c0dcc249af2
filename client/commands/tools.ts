import { Activity, Cable, type IconNode, MousePointer2, Scissors, SquareDashed, Type } from 'lucide';
import type { Editor } from '../editor/editor.ts';
import { summonPointer } from '../editor/keyboard-pointer.ts';
import { toolToPlace } from '../tools/await-parts.ts';
import { CutTool } from '../tools/cut.ts';
import { NoteTool } from '../tools/note.ts';
import { ProbeTool } from '../tools/probe.ts';
import { SelectTool } from '../tools/select.ts';
import type { Tool } from '../tools/tool.ts';
import { WireTool } from '../tools/wire.ts';
import type { Workspace } from '../workspace.ts';
import type { Command } from './command.ts';
import { switching } from './view.ts';

const WIRE_ICON: IconNode = [
  ['path', { d: 'M6 18h6V6h6' }],
  ['circle', { cx: '4', cy: '18', r: '2' }],
  ['circle', { cx: '20', cy: '6', r: '2' }],
];

function takeUp(workspace: Workspace, tool: Tool): void {
  if (tool.name !== 'select') summonPointer(workspace.editor);
  workspace.editor.use(tool);
  workspace.focus('sheet');
}

/** Puts a part on the pointer at once, even if it is yet to be fetched. */
export function startPlacing(workspace: Workspace, id: string, fetchPart?: () => Promise<unknown>): void {
  const { editor } = workspace;
  if (editor.refuses('library')) return;
  const tool = toolToPlace(editor, id, fetchPart?.());
  if (tool) takeUp(workspace, tool);
}

export function tool(
  name: string,
  title: string,
  keys: string[],
  icon: IconNode,
  make: (editor: Editor, workspace: Workspace) => Tool,
): Command {
  return {
    id: `tool-${name}`,
    title,
    menu: 'Tools',
    keys,
    icon,
    edits: true,
    checked: ({ editor }) => editor.tool.value.name === name,
    run: (workspace) => takeUp(workspace, make(workspace.editor, workspace)),
  };
}

export const toolChoices: readonly Command[] = [
  tool('select', 'Select', ['V', 'Alt+A'], MousePointer2, (editor) => new SelectTool(editor)),
  tool('wire', 'Wire', ['W', 'Alt+W'], WIRE_ICON, (editor) => new WireTool(editor)),
  tool('bus', 'Bus', ['Shift+W'], Cable, (editor) => new WireTool(editor, 'bus')),
  tool('dashed', 'Dashed line', ['Shift+L'], SquareDashed, (editor) => new WireTool(editor, 'dashed')),
  tool('cut', 'Cut wires', ['K'], Scissors, (editor) => new CutTool(editor)),
  tool('note', 'Note', ['N', 'Alt+T'], Type, (editor) => new NoteTool(editor)),
  tool('probe', 'Probe', ['O', 'Alt+P'], Activity, (editor) => editor.operator?.probe() ?? new ProbeTool(editor)),
];

export const toolCommands: readonly Command[] = [
  ...toolChoices,
  {
    id: 'find-part',
    title: 'Find a part',
    menu: 'Tools',
    keys: ['X', '/', 'Shift+X'],
    edits: true,
    startsGroup: true,
    run: (workspace) => workspace.focus('part-search'),
  },
  { ...switching('snapToGrid', 'Snap to grid', 'Tools'), edits: true, startsGroup: true },
  { ...switching('quickConnect', 'Quick connect', 'Tools'), edits: true },
  { ...switching('repeatPlacement', 'Repeat placement', 'Tools'), edits: true },
];
