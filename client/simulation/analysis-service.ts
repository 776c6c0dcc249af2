import { transfer } from 'comlink';
import { digestOf } from '../../sim-core/digest.ts';
import type { Plot, Results } from '../../sim-core/results.ts';
import type { Share } from '../../sim-core/shares.ts';
import { loadSimulator, type Simulator } from '../../sim-core/simulator.ts';
import { buffersOf } from './buffers.ts';
import { analogKernel } from './kernels.ts';

export interface ShareDone {
  results: Results;
  digest?: string;
}

export type OnProgress = (fraction: number, plots: Plot[]) => void;

const LISTEN_EVERY_MS = 30;
const REPORT_EVERY_MS = 150;
/** Partial results are copied whole, so reports thin out as they grow. */
const WORK_PER_REPORT = 10;
const WARM_UP_DECK = 'warm-up\nv1 a 0 1\nr1 a b 1k\nc1 b 0 1u\nd1 b 0 d\n.model d d is=1n\n.tran 1m 1m';

let loading: Promise<Simulator> | undefined;
const wanted = new Set<number>();

function simulator(): Promise<Simulator> {
  loading ??= analogKernel().then(loadSimulator);
  return loading;
}

/** Hashing a long run would freeze the page, so merged results come here and go back, without being copied. */
function withDigest(deck: string, results: Results): Required<ShareDone> {
  return transfer({ results, digest: digestOf(deck, results) }, buffersOf(results));
}

export const analysisService = {
  /** While there is no job, has the browser compile what the first will need. That job tells of any failure. */
  warmUp(): void {
    if (loading) return;
    simulator().then(
      (loaded) => wanted.size === 0 && loaded.run(WARM_UP_DECK),
      () => {},
    );
  },

  /** Gives undefined if the job is cancelled first. A share that is the whole comes with its digest. */
  async simulate(job: number, deck: string, share: Share, report: OnProgress): Promise<ShareDone | undefined> {
    wanted.add(job);
    const run = (await simulator()).start(deck, { share });
    let [listenAt, reportAt] = [performance.now() + LISTEN_EVERY_MS, performance.now() + REPORT_EVERY_MS];
    while (wanted.has(job)) {
      const slice = run.next();
      if (slice.done) {
        wanted.delete(job);
        const results = slice.value;
        return share.of === 1 ? withDigest(deck, results) : transfer({ results }, buffersOf(results));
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

  withDigest,
};
