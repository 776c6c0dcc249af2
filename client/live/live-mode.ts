import { computed } from '@preact/signals-core';
import kernelUrl from '#dist/kernel/analog.wasm?url';
import { applyChange } from '../../schema/document/shared-document.ts';
import { isLive, setLive } from '../../schema/live/mode.ts';
import { ENGINE_VERSION } from '../../sim-core/digest.ts';
import { RunMode } from '../simulation/run-mode.ts';
import { takeWorker } from '../simulation/workers.ts';
import type { Workspace } from '../workspace.ts';
import type { LiveSession } from './session.ts';

/** Tells this build from every other, since the file's name holds a hash of its content. */
const ENGINE = `${ENGINE_VERSION} ${kernelUrl.split('/').at(-1)}`;

/** Most of this folder loads only when it is needed. */
export class LiveMode extends RunMode<LiveSession> {
  /** Changes when the run looks different on the sheet. */
  readonly redraws = computed(() => {
    const session = this.session.value;
    return session && [session.runner.frame.value, session.revision.value];
  });
  private readonly start: { isOwn: boolean };

  constructor(workspace: Workspace) {
    const start = { isOwn: false };
    super(workspace, {
      name: 'live',
      isActive: () => isLive(workspace.settled.value),
      async load(lifetime) {
        const startedHere = start.isOwn;
        start.isOwn = false;
        const worker = takeWorker();
        worker.service.warmUp();
        lifetime.addEventListener('abort', worker.stop);
        const { LiveSession } = await import('./live-run.ts');
        return (supplies) => new LiveSession(workspace, { ...supplies, worker, engine: ENGINE, startedHere });
      },
    });
    this.start = start;
  }

  /** For everyone in the room, or for a viewer alone. It is no edit of the circuit, so it is no undo step. */
  toggle(): void {
    const { editor, settled } = this.workspace;
    const live = !settled.peek().circuit.meta.live;
    this.start.isOwn = live && !editor.readOnly;
    if (editor.readOnly) editor.commit(() => setLive(live));
    else applyChange(editor.doc, setLive(live));
  }
}
