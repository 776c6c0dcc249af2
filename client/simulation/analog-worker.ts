import { expose, transfer } from 'comlink';
import kernelUrl from '#dist/kernel/analog.wasm?url';
import { digestOf } from '../../sim-core/digest.ts';
import type { Results } from '../../sim-core/results.ts';
import { loadSimulator } from '../../sim-core/simulator.ts';

export interface Outcome {
  results: Results;
  digest: string;
}

const LISTEN_EVERY_MS = 30;

const simulator = fetch(kernelUrl).then(async (response) => loadSimulator(await response.arrayBuffer()));
let latest = 0;

const service = {
  /** Gives undefined if a later call overtakes it. With no deck, it only stops the run in progress. */
  async simulate(deck?: string): Promise<Outcome | undefined> {
    const own = ++latest;
    const loaded = await simulator;
    if (deck === undefined || own !== latest) return undefined;
    const run = loaded.start(deck);
    for (let listened = performance.now(); ; ) {
      const slice = run.next();
      if (slice.done) {
        const results = slice.value;
        const arrays = results.plots.flatMap(({ signals }) =>
          signals.flatMap(({ real, imaginary }) => [real, imaginary ?? real]),
        );
        return transfer({ results, digest: digestOf(deck, results) }, [...new Set(arrays.map(({ buffer }) => buffer))]);
      }
      if (performance.now() - listened < LISTEN_EVERY_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      if (own !== latest) return undefined;
      listened = performance.now();
    }
  },
};

export type AnalogService = typeof service;

expose(service);
