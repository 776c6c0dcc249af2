import type { Results } from '../../sim-core/results.ts';

/** The memory behind some results, to hand to another thread. */
export function buffersOf({ plots }: Results): Transferable[] {
  const arrays = plots.flatMap(({ signals }) => signals.flatMap(({ real, imaginary }) => [real, imaginary ?? real]));
  return [...new Set(arrays.map(({ buffer }) => buffer))];
}
