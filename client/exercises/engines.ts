import type { Engines } from '../../schema/exercises/lab.ts';
import type { Results } from '../../sim-core/results.ts';
import { logicKernel } from '../simulation/kernels.ts';
import type { WorkerPool } from '../simulation/worker-pool.ts';

/** The browser's own simulators; logic needs no pool. Once `cancelled` aborts, an analog run rejects with its reason. */
export function browserEngines(pool: WorkerPool | undefined, cancelled: AbortSignal): Engines {
  return {
    async simulate(deck: string): Promise<Results> {
      cancelled.throwIfAborted();
      const outcome = await pool?.simulate(deck, cancelled);
      if (!outcome) throw cancelled.reason;
      return outcome.results;
    },
    logicKernel,
  };
}
