// .op      .dc v1 0 5 0.1 i1 0 1m 0.2m      .ac dec 10 1 1meg      .tran 1u 1m 0 2u uic
// .tf v(out) vin      .noise v(out, ref) vin dec 10 1 1meg 1
import type { Card } from './cards.ts';
import { parseSpiceNumber } from './number.ts';
import { fail, quote } from './problems.ts';
import { splitWords } from './words.ts';

export type Spacing = 'lin' | 'dec' | 'oct';

/** For `lin` in a frequency sweep, and for `dec` and `oct`, `step` is a number of points. */
export type Range =
  { spacing: Spacing; start: number; stop: number; step: number } | { spacing: 'list'; values: number[] };

export interface Sweep {
  /** `v1`, `temp`, `q3[bf]`, or the name of a parameter. */
  target: string;
  /** Whether the card calls it a parameter, which the deck then need not define. */
  isParameter: boolean;
  range: Range;
}

/** `v(a)`, `v(a, b)` or `i(v1)`. */
export interface Output {
  isCurrent: boolean;
  names: string[];
}

export interface Transient {
  kind: 'tran';
  card: Card;
  step: number;
  stop: number;
  start: number;
  longestStep: number;
  fromConditions: boolean;
}

export type Analysis =
  | Transient
  | { kind: 'op'; card: Card }
  | { kind: 'dc'; card: Card; sweeps: Sweep[] }
  | { kind: 'ac'; card: Card; range: Range }
  | { kind: 'tf'; card: Card; output: Output; input: string }
  | { kind: 'noise'; card: Card; output: Output; input: string; range: Range; byPart: boolean };

export type AnalysisOf<Kind> = Extract<Analysis, { kind: Kind }>;
export type Evaluate = (word: string) => number;

const isSpacing = (word: string | undefined): word is Spacing => word === 'lin' || word === 'dec' || word === 'oct';
const isValue = (word: string | undefined): boolean =>
  word !== undefined && (/^[{']/.test(word) || parseSpiceNumber(word) !== undefined);
/** The points of a transient whose card gives only its length. */
const DEFAULT_POINTS = 1000;
/** The fewest points of one whose card sets no longest step. */
const LEAST_POINTS = 200;

/** Takes one sweep off the front of `words`: `[lin|dec|oct] [param] name start stop step`, or `name list values`. */
export function takeSweep(words: string[], evaluate: Evaluate): Sweep {
  let spacing = isSpacing(words[0]) && !isValue(words[1]) ? (words.shift() as Spacing) : 'lin';
  const isParameter = words[0] === 'param';
  if (isParameter) words.shift();
  // PSpice and LTspice write a model's parameter as `npn q2n2222(bf)`.
  const ofModel = words.length > 3 && !isValue(words[1]) && !isValue(words[2]) && words[1] !== 'list';
  const [first = '', second, third] = words.splice(0, ofModel ? 3 : 1);
  let target = ofModel ? `${second}[${third}]` : first.replace(/^@/, '').replace(/^(.+):(\w+)$/, '$1[$2]');
  if (words[0] !== 'list' && /^[a-z]/.test(words[0] ?? '') && !isSpacing(words[0]) && words.length === 4)
    target += `[${words.shift()}]`;
  if (target === '') fail('a sweep needs something to vary');
  if (isSpacing(words[0])) spacing = words.shift() as Spacing;
  if (words[0] === 'list') {
    const end = words.findIndex((word, i) => i > 0 && !isValue(word));
    const values = words
      .splice(0, end < 0 ? words.length : end)
      .slice(1)
      .map(evaluate);
    return values.length > 0
      ? { target, isParameter, range: { spacing: 'list', values } }
      : fail(`the list for ${target} is empty`);
  }
  if (words.length < 3) fail(`the sweep of ${quote(target)} needs a start, a stop and a step`);
  const [start = 0, stop = 0, step = 0] = words.splice(0, 3).map(evaluate);
  if (spacing !== 'lin' && !(start * stop > 0 && step >= 1))
    fail('a logarithmic sweep cannot reach zero, and needs at least one point');
  if (step === 0 && start !== stop) fail(`the step of ${target} cannot be zero`);
  return { target, isParameter, range: { spacing, start, stop, step } };
}

function frequencies([spacing, ...words]: string[], evaluate: Evaluate): Range {
  if (spacing === 'list' && words.length > 0) return { spacing, values: words.map(evaluate) };
  if (!isSpacing(spacing) || words.length < 3)
    fail('a frequency sweep needs LIN, DEC or OCT, a number of points, a start and a stop');
  const [step = 0, start = 0, stop = 0] = words.slice(0, 3).map(evaluate);
  if (step < 1) fail('a frequency sweep needs at least one point');
  if (start < 0 || (start === 0 && spacing !== 'lin')) fail('the start frequency must be above zero');
  if (stop < start) fail('the stop frequency is below the start frequency');
  return { spacing, start, stop, step: Math.round(step) };
}

function transient(card: Card, words: string[], evaluate: Evaluate): Transient {
  const isFlag = (word: string): boolean => /^(uic|skipbp|noop|startup|steady|nodiscard|\/op)$/.test(word);
  const numbers = words.filter((word) => !isFlag(word)).map(evaluate);
  if (numbers.length === 0) fail('a transient needs a stop time');
  const [given = 0, stop = 0, start = 0, longest = 0] = numbers.length === 1 ? [0, ...numbers] : numbers;
  if (!(stop > 0)) fail('the stop time must be above zero');
  if (given < 0 || longest < 0 || start < 0) fail('the times of a transient cannot be negative');
  if (start >= stop) fail('the start time must be before the stop time');
  const step = given || (stop - start) / DEFAULT_POINTS;
  const fromConditions = words.some((word) => /^(uic|skipbp|noop|startup)$/.test(word));
  return {
    kind: 'tran',
    card,
    step,
    stop,
    start,
    longestStep: longest || Math.min(step, (stop - start) / LEAST_POINTS),
    fromConditions,
  };
}

function outputAndRest(text: string): [Output, string[]] {
  const [, letter, inside = '', rest = ''] =
    /^\s*([vi])\s*\(([^)]*)\)(.*)$/.exec(text) ?? fail('it needs an output such as v(out), and an input source');
  const words = splitWords(rest);
  if (words.length === 0) fail('its input source is missing');
  return [{ isCurrent: letter === 'i', names: splitWords(inside) }, words];
}

/** Reads the card if `kind` is an analysis. `text` is what follows the keyword. */
export function readAnalysis(kind: string, card: Card, text: string, evaluate: Evaluate): Analysis | undefined {
  if (kind === 'op') return { kind, card };
  if (kind === 'tran') return transient(card, splitWords(text), evaluate);
  if (kind === 'ac') return { kind, card, range: frequencies(splitWords(text), evaluate) };
  if (kind === 'dc') {
    const words = splitWords(text).filter((word) => word !== '=');
    if (words.length === 0) return { kind: 'op', card };
    const sweeps = [takeSweep(words, evaluate)];
    if (words.length > 0) sweeps.push(takeSweep(words, evaluate));
    return words.length === 0
      ? { kind, card, sweeps }
      : fail('a DC sweep varies two things at most; use .step for a third');
  }
  if (kind !== 'tf' && kind !== 'noise') return undefined;
  const [output, [input = '', ...words]] = outputAndRest(text);
  if (kind === 'tf') return { kind, card, output, input };
  return { kind, card, output, input, range: frequencies(words, evaluate), byPart: evaluate(words[4] ?? '0') > 0 };
}
