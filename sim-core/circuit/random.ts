import type { Maths } from '../engine/maths.ts';

export type Distribution = 'uniform' | 'gauss' | 'worst';

function stir(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return again ^ (again >>> 16);
}

/** Random numbers that depend only on a seed, a run and what they are for, and so not on the order of a deck. */
export class Random {
  private readonly prefix: string;
  private readonly maths: Maths;
  private draws = 0;

  constructor(seed: number, run: number, maths: Maths) {
    this.prefix = `${seed} ${run} `;
    this.maths = maths;
  }

  /** From -1 to 1; for `gauss` that is three standard deviations. Without a purpose, each call draws anew. */
  deviation(distribution: Distribution, purpose = `#${this.draws++}`): number {
    const share = this.share(purpose);
    if (distribution === 'uniform') return 2 * share - 1;
    if (distribution === 'worst') return share < 0.5 ? -1 : 1;
    return (Math.sqrt(-2 * this.maths.ln(share)) * this.maths.cos(2 * Math.PI * this.share(`${purpose} angle`))) / 3;
  }

  /** Uniform between 0 and 1, and neither. */
  private share(purpose: string): number {
    const key = this.prefix + purpose;
    let hash = 0x2545f491;
    for (let i = 0; i < key.length; i++) hash = stir(hash + key.charCodeAt(i));
    return ((hash >>> 0) + 0.5) / 0x100000000;
  }
}
