// From a run's inputs, in any order of ticks, to the moments at which its controls really move.

export type { Base } from '../logic/replay.ts';

export interface ControlInput {
  tick: number;
  /** An index into the positions. */
  control: number;
  value: number;
}

/** Where every control stands from the end of a tick on. */
export interface Turn {
  tick: number;
  positions: readonly number[];
  /** A digest of this turn and all before it. */
  inputsKey: number;
}

/** A running 32-bit digest. It is there to notice accidents, and resists no forger. */
export function mix(digest: number, words: ArrayLike<number>): number {
  let mixed = digest;
  for (let at = 0; at < words.length; at++) {
    mixed = Math.imul(mixed ^ (words[at] as number), 0x9e3779b1) + 1;
    mixed ^= mixed >>> 15;
  }
  return mixed >>> 0;
}

/** An input from before `origin` counts in the first tick after it, so a control always ends where it was last put. */
export function turnsOf(origin: Turn, inputs: readonly ControlInput[]): Turn[] {
  const due = inputs
    .toSorted((a, b) => a.tick - b.tick)
    .map((input) => ({ ...input, tick: Math.max(input.tick, origin.tick + 1) }));
  const positions = [...origin.positions];
  const turns: Turn[] = [];
  for (const [index, { tick, control, value }] of due.entries()) {
    if (control in positions) positions[control] = value;
    const last = turns.at(-1) ?? origin;
    if (due[index + 1]?.tick === tick || positions.every((position, at) => position === last.positions[at])) continue;
    turns.push({ tick, positions: [...positions], inputsKey: mix(last.inputsKey, [tick, ...positions]) });
  }
  return turns;
}

/** The first tick at which two lists of turns part, or Infinity. */
export function firstDifference(a: readonly Turn[], b: readonly Turn[]): number {
  let at = 0;
  while (at < a.length && a[at]?.inputsKey === b[at]?.inputsKey) at++;
  return Math.min(a[at]?.tick ?? Infinity, b[at]?.tick ?? Infinity);
}
