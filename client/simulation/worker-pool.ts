import { proxy, transfer } from 'comlink';
import type { Plot, Results } from '../../sim-core/results.ts';
import { mayRepeat, mergeShares } from '../../sim-core/shares.ts';
import type { OnProgress, ShareDone } from './analysis-service.ts';
import { buffersOf } from './buffers.ts';
import { type SimulatorWorker, takeWorker } from './workers.ts';

export interface Outcome {
  results: Results;
  digest: string;
}

const MOST_WORKERS = 8;

/** Simulator workers. Each starts when it is first needed. */
export class WorkerPool {
  private readonly workers: SimulatorWorker[] = [];
  private jobs = 0;

  constructor(private readonly size: number = Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS)) {}

  /** Starts one worker ahead of its first job, and resolves once it takes messages. */
  warmUp(): Promise<void> {
    return this.service(0).warmUp();
  }

  /** Gives undefined once `cancelled` aborts. However many workers share a sweep, the bits are the same. */
  async simulate(
    deck: string,
    cancelled: AbortSignal,
    onProgress: OnProgress = () => {},
  ): Promise<Outcome | undefined> {
    const count = mayRepeat(deck) ? this.size : 1;
    let done = await this.shareOut(deck, count, cancelled, onProgress);
    // An error can end a sweep early, and only one worker going in order finds where.
    if (count > 1 && done?.results.problems.some(({ severity }) => severity === 'error'))
      done = await this.shareOut(deck, 1, cancelled, onProgress);
    if (!done) return undefined;
    const { results, digest } = done;
    const outcome = digest
      ? { results, digest }
      : await this.service(0).withDigest(deck, transfer(results, buffersOf(results)));
    return cancelled.aborted ? undefined : outcome;
  }

  close(): void {
    for (const { stop } of this.workers) stop();
  }

  private async shareOut(
    deck: string,
    of: number,
    cancelled: AbortSignal,
    onProgress: OnProgress,
  ): Promise<ShareDone | undefined> {
    const job = ++this.jobs;
    const progress = Array.from({ length: of }, () => ({ fraction: 0, plots: [] as Plot[] }));
    const shares = progress.map(async (own, index) => {
      const service = this.service(index);
      const report: OnProgress = (fraction, plots) => {
        Object.assign(own, { fraction, plots });
        const merged = mergeShares(progress.map((share) => ({ plots: share.plots, problems: [] })));
        if (!cancelled.aborted) onProgress(Math.min(...progress.map((share) => share.fraction)), merged.plots);
      };
      cancelled.addEventListener('abort', () => service.cancel(job));
      const done = await service.simulate(job, deck, { index, of }, proxy(report));
      // Another worker's report may put these on the screen, where they must outlive the transfer of the results.
      if (of > 1) Object.assign(own, { fraction: 1, plots: structuredClone(done?.results.plots ?? []) });
      return done;
    });
    const all = await Promise.race([Promise.all(shares), ...this.workers.map(({ broken }) => broken)]);
    if (cancelled.aborted || !all.every((share) => share !== undefined)) return undefined;
    return of === 1 ? all[0] : { results: mergeShares(all.map(({ results }) => results)) };
  }

  private service(index: number): SimulatorWorker['service'] {
    this.workers[index] ??= takeWorker();
    return this.workers[index].service;
  }
}
