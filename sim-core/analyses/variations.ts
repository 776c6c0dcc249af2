// The runs that a deck asks for:
//   .step param rload list 1k 2k      .step q3[bf] -20 20 10 relative      .temp 0 27 85
//   .mc 50 gauss seed=7      .tol resistors dev=5%      .tol q1[bf] dev/1/gauss=10% lot/2=20
import type { Distribution } from '../circuit/random.ts';
import type { Maths } from '../engine/maths.ts';
import { LIMITS } from '../limits.ts';
import { type Evaluate, takeSweep } from '../spice/analyses.ts';
import { type Card, keywordOf } from '../spice/cards.ts';
import { fail, type Problems, Refusal } from '../spice/problems.ts';
import { argumentsOf, wordsOf } from '../spice/words.ts';
import { sweepPoints } from './ranges.ts';

export interface Change {
  target: string;
  isParameter: boolean;
  value: number;
  /** Whether the value is added to the deck's. */
  relative: boolean;
  card: Card;
}

export interface Run {
  changes: Change[];
  /** In a Monte Carlo analysis; its run 0 is the nominal one. */
  draw?: { run: number; seed: number | undefined; distribution: Distribution };
}

export function distributionOf(word: string | undefined): Distribution | undefined {
  if (word === 'uniform' || word === 'gauss' || word === 'worst') return word;
  return word === 'gaussian' ? 'gauss' : word === 'wcase' || word === 'worstcase' ? 'worst' : undefined;
}

function refuseMany(count: number): void {
  if (count > LIMITS.runs) throw new Refusal(`a deck may ask for ${LIMITS.runs} runs, and this one asks for ${count}`);
}

function stepsOf(card: Card, evaluate: Evaluate, maths: Maths): Change[] {
  const all = wordsOf(card)
    .slice(1)
    .filter((word) => word !== '=');
  const words = keywordOf(card) === '.temp' ? ['temp', 'list', ...all] : all.filter((word) => word !== 'relative');
  const { range, ...what } = takeSweep(words, evaluate);
  if (words.length > 0) fail('.step varies one thing; add a second .step for another');
  const points = sweepPoints(range, maths);
  refuseMany(points.count);
  return Array.from({ length: points.count }, (_, i) => ({
    ...what,
    value: points.at(i),
    relative: all.includes('relative'),
    card,
  }));
}

function drawsOf(card: Card, evaluate: Evaluate): Run['draw'][] {
  const { plain, named } = argumentsOf(wordsOf(card), 1);
  const count = evaluate(plain[0] ?? fail('.mc needs a number of runs'));
  if (!Number.isInteger(count) || count < 1) fail('.mc needs a whole number of runs');
  refuseMany(count);
  const [seed] = named.get('seed') ?? [];
  const distribution = wordsOf(card).map(distributionOf).find(Boolean) ?? 'uniform';
  return Array.from({ length: count + 1 }, (_, run) => ({
    run,
    seed: seed === undefined ? undefined : evaluate(seed),
    distribution,
  }));
}

/** Every combination; the first `.step` varies fastest. */
export function runsOf(cards: Card[], evaluate: Evaluate, maths: Maths, problems: Problems): Run[] {
  let runs: Run[] = [{ changes: [] }];
  for (const card of cards) {
    const keyword = keywordOf(card);
    if (keyword === '.tol') continue;
    try {
      const parts: Run[] =
        keyword === '.mc'
          ? drawsOf(card, evaluate).map((draw) => ({ changes: [], draw }))
          : stepsOf(card, evaluate, maths).map((change) => ({ changes: [change] }));
      refuseMany(runs.length * parts.length - 1);
      const earlier = runs;
      runs = parts.flatMap((part) =>
        earlier.map((run) => ({ changes: [...run.changes, ...part.changes], draw: part.draw ?? run.draw })),
      );
    } catch (error) {
      problems.recover(error, card);
    }
  }
  return runs;
}
