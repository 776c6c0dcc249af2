import { dataOf } from '../../schema/document/shared-document.ts';
import { writeOhm } from '../../schema/formats/ohm.ts';
import type { DialogName, Workspace } from '../workspace.ts';
import type { Command } from './command.ts';

export function opens(dialog: DialogName): Command['run'] {
  return (workspace) => {
    workspace.dialog.value = dialog;
  };
}

function download({ editor }: Workspace): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([writeOhm(dataOf(editor.doc))], { type: 'application/octet-stream' }));
  link.download = `${editor.schematic.value.circuit.meta.title.trim() || 'circuit'}.ohm`;
  link.click();
  URL.revokeObjectURL(link.href);
}

export const fileCommands: readonly Command[] = [
  { id: 'home', title: 'All circuits', menu: 'File', run: () => location.assign('/') },
  { id: 'share', title: 'Share…', menu: 'File', run: opens('share') },
  { id: 'download', title: 'Download as .ohm', menu: 'File', keys: ['Mod+S'], run: download },
  {
    id: 'palette',
    title: 'Command palette…',
    menu: 'File',
    keys: ['Mod+K'],
    startsGroup: true,
    run: opens('commands'),
  },
  { id: 'shortcuts', title: 'Shortcuts and hotkeys…', menu: 'File', keys: ['?'], run: opens('shortcuts') },
  { id: 'preferences', title: 'Preferences…', menu: 'File', keys: ['Mod+,'], run: opens('preferences') },
];
