import { computed } from '@preact/signals-core';
import { modeOf } from '../../schema/logic/mode.ts';
import { logicKernel } from '../simulation/kernels.ts';
import { RunMode } from '../simulation/run-mode.ts';
import type { Workspace } from '../workspace.ts';
import type { LogicSession } from './session.ts';

/** The rest of this folder loads only when it is needed. */
export class LogicMode extends RunMode<LogicSession> {
  /** Changes when the run looks different on the sheet, and is cheaper to read than the shapes. */
  readonly redraws = computed(() => {
    const session = this.session.value;
    return (
      session && [
        session.revision.value,
        session.cursor.value,
        session.trace.value,
        session.circuit.value,
        session.status.value,
      ]
    );
  });

  constructor(workspace: Workspace) {
    super(workspace, {
      name: 'logic',
      isActive: () => modeOf(workspace.settled.value) === 'logic',
      async load() {
        const [{ LogicSession }, module] = await Promise.all([import('./logic-run.ts'), logicKernel()]);
        return (supplies) => new LogicSession(workspace, module, supplies);
      },
    });
  }
}
