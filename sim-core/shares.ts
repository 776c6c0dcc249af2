import type { Results, Variation } from './results.ts';

/** One of several simulators takes every `of`th run of a sweep, starting with run `index`. */
export interface Share {
  index: number;
  of: number;
}

/** Whether a deck may ask for several runs, and so be worth sharing out. */
export const mayRepeat = (deck: string): boolean => /^\s*\.(step|mc|temp)\b/im.test(deck);

/** The results of all the shares, in the order in which one simulator gives them. That holds where none has an error. */
export function mergeShares(shares: readonly Results[]): Results {
  const inRunOrder = <Item extends { variation?: Variation }>(lists: (Item[] | undefined)[]): Item[] =>
    lists.flatMap((list) => list ?? []).sort((a, b) => (a.variation?.run ?? 0) - (b.variation?.run ?? 0));
  const problems = new Map(
    shares.flatMap((share) => share.problems).map((problem) => [JSON.stringify(problem), problem]),
  );
  return {
    ...shares[0],
    plots: inRunOrder(shares.map((share) => share.plots)),
    measurements: inRunOrder(shares.map((share) => share.measurements)),
    spectra: inRunOrder(shares.map((share) => share.spectra)),
    problems: [...problems.values()],
  };
}
