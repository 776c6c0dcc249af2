import { transfer } from 'comlink';
import kernelUrl from '#dist/kernel/analog.wasm?url';
import { digestOf } from '../../sim-core/digest.ts';
import type { Plot, Results } from '../../sim-core/results.ts';
import type { Share } from '../../sim-core/shares.ts';
import { loadSimulator, type Simulator } from '../../sim-core/simulator.ts';
import { buffersOf } from './buffers.ts';

export type OnProgress = (fraction: number, plots: Plot[]) => void;

const LISTEN_EVERY_MS = 30;
const REPORT_EVERY_MS = 150;
/** Partial results are copied whole, so reports thin out as they grow. */
const WORK_PER_REPORT = 10;

let loading: Promise<Simulator> | undefined;
const wanted = new Set<number>();

function simulator(): Promise<Simulator> {
  loading ??= fetch(kernelUrl).then(async (response) => loadSimulator(await response.arrayBuffer()));
  return loading;
}

export const analysisService = {
  /** A failure is told of by the first job. */
  warmUp(): void {
    simulator().catch(() => {});
  },

  /** Gives undefined if the job is cancelled first. */
  async simulate(job: number, deck: string, share: Share, report: OnProgress): Promise<Results | undefined> {
    wanted.add(job);
    const run = (await simulator()).start(deck, { share });
    let [listenAt, reportAt] = [performance.now() + LISTEN_EVERY_MS, performance.now() + REPORT_EVERY_MS];
    while (wanted.has(job)) {
      const slice = run.next();
      if (slice.done) {
        wanted.delete(job);
        return transfer(slice.value, buffersOf(slice.value));
      }
      const now = performance.now();
      if (now >= reportAt) {
        report(slice.value.fraction, slice.value.plots());
        reportAt = performance.now() + Math.max(REPORT_EVERY_MS, WORK_PER_REPORT * (performance.now() - now));
      }
      if (now < listenAt) continue;
      await new Promise((resolve) => setTimeout(resolve));
      listenAt = performance.now() + LISTEN_EVERY_MS;
    }
    return undefined;
  },

  cancel(job: number): void {
    wanted.delete(job);
  },

  /** Hashing a long run would freeze the page, so the results come here and go back, without being copied. */
  withDigest(deck: string, results: Results): { results: Results; digest: string } {
    return transfer({ results, digest: digestOf(deck, results) }, buffersOf(results));
  },
};
