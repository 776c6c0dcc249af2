import { type IconNode, Play, RotateCcw, SkipForward, StepForward, Zap } from 'lucide';
import { chooseMode } from '../../schema/logic/mode.ts';
import type { SimulationMode } from '../../schema/parts/definition.ts';
import { TICKS_PER_CYCLE } from '../../sim-core/logic/netlist.ts';
import type { Command } from '../commands/command.ts';
import type { LogicSession } from './session.ts';

function mode(name: SimulationMode, title: string): Command {
  return {
    id: `mode-${name}`,
    title,
    menu: 'Simulate',
    edits: true,
    checked: ({ logic }) => logic.active.value === (name === 'logic'),
    run: ({ editor }) => editor.commit(() => chooseMode(name)),
  };
}

function live(
  id: string,
  title: string,
  keys: string[],
  icon: IconNode | undefined,
  action: (session: LogicSession) => void,
): Command {
  return {
    id: `logic-${id}`,
    title,
    menu: 'Simulate',
    keys,
    ...(icon && { icon }),
    enabled: ({ logic }) => logic.session.value !== undefined,
    run: ({ logic }) => logic.session.value && action(logic.session.value),
  };
}

function operateSelection({ operator, workspace }: LogicSession): void {
  for (const item of workspace.editor.selected.value) {
    if (item.kind !== 'part') continue;
    operator.advance(item);
    operator.hold(item);
    operator.release();
  }
}

export const simulateCommands: readonly Command[] = [
  mode('analog', 'Analog mode'),
  mode('logic', 'Logic mode'),
  {
    ...live('run', 'Run or pause', ['F10'], Play, (session) =>
      session.act((run) => run.steer({ running: !run.running })),
    ),
    startsGroup: true,
  },
  live('step', 'Step one tick', ['F9'], StepForward, (session) => session.act((run) => run.step(1))),
  live('cycle', `Step one cycle of ${TICKS_PER_CYCLE} ticks`, ['Shift+F9'], SkipForward, (session) =>
    session.act((run) => run.step(TICKS_PER_CYCLE)),
  ),
  live('reset', 'Reset the run', ['F8'], RotateCcw, (session) => session.act((run) => run.reset())),
  {
    ...live('trace', 'Trace wire states', ['F7'], Zap, ({ trace }) => {
      trace.value = !trace.value;
    }),
    checked: ({ logic }) => logic.session.value?.trace.value ?? false,
    startsGroup: true,
  },
  live('operate', 'Flip the selected switches', ['E'], undefined, operateSelection),
  live('truth-table', 'Show the truth table', [], undefined, ({ tab }) => {
    tab.value = 'Truth table';
  }),
];
