import { Play, RotateCcw } from 'lucide';
import { mayGoLive } from '../../schema/live/mode.ts';
import type { Command } from '../commands/command.ts';
import type { Workspace } from '../workspace.ts';

const whileLive = { menu: 'Simulate', enabled: ({ live }: Workspace) => live.session.value !== undefined } as const;

export const liveCommands: readonly Command[] = [
  {
    id: 'live',
    title: 'Live analog run',
    menu: 'Simulate',
    edits: true,
    startsGroup: true,
    enabled: ({ settled }) => mayGoLive(settled.value),
    checked: ({ live }) => live.active.value,
    run: ({ live }) => live.toggle(),
  },
  {
    ...whileLive,
    id: 'live-pause',
    title: 'Pause or resume the live run',
    icon: Play,
    run: ({ live: { session } }) => session.value?.steer({ running: !session.value.run.running }),
  },
  {
    ...whileLive,
    id: 'live-reset',
    title: 'Reset the live run',
    icon: RotateCcw,
    run: ({ live }) => live.session.value?.reset(),
  },
];
