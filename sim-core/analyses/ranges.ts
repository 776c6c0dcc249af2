// Where the points of a sweep fall. The rules are ngspice's, to the last point.
import type { Maths } from '../engine/maths.ts';
import { LIMITS } from '../limits.ts';
import type { Range } from '../spice/analyses.ts';
import { Refusal } from '../spice/problems.ts';

/** A sweep's values, computed when asked for. */
export interface Points {
  count: number;
  at(index: number): number;
}

function points(count: number, at: (index: number) => number): Points {
  if (!(count <= LIMITS.points))
    throw new Refusal(`an analysis may have ${LIMITS.points} points, and this one asks for ${count}`);
  return { count, at };
}

/** `slack` is how far, relatively, the last point may pass the stop. */
function geometric(start: number, stop: number, ratio: number, slack: number, maths: Maths): Points {
  const steps = Math.floor(Math.abs(maths.ln((stop / start) * (1 + slack)) / maths.ln(ratio)));
  return points(steps + 1, (index) => start * maths.power(ratio, Math.abs(stop) < Math.abs(start) ? -index : index));
}

export function sweepPoints(range: Range, maths: Maths): Points {
  if (range.spacing === 'list') return points(range.values.length, (index) => range.values[index] as number);
  const { start, stop, spacing } = range;
  if (spacing !== 'lin')
    return geometric(start, stop, maths.power(spacing === 'dec' ? 10 : 2, 1 / range.step), 1e-9, maths);
  if (start === stop) return points(1, () => start);
  const step = Math.abs(range.step) * Math.sign(stop - start);
  return points(Math.floor((stop - start) / step + 1e-9) + 1, (index) => start + index * step);
}

/** `sweepPoints`, without a last point that ngspice's running sum overshoots. */
export function dcPoints(range: Range, maths: Maths): Points {
  const all = sweepPoints(range, maths);
  if (range.spacing !== 'lin' || all.count < 2) return all;
  const direction = Math.sign(range.stop - range.start);
  let sum = range.start;
  for (let i = 1; i < all.count; i++) sum += direction * Math.abs(range.step);
  return direction * (sum - range.stop) > 1e3 * Number.EPSILON ? { ...all, count: all.count - 1 } : all;
}

/** An AC sweep by decades `stretches` its points to end on the stop frequency; a noise sweep does not. */
export function frequencyPoints(range: Range, stretches: boolean, maths: Maths): Points {
  if (range.spacing === 'list') return sweepPoints(range, maths);
  const { start, stop, step: count, spacing } = range;
  if (start === stop || (spacing === 'lin' && count === 1)) return points(1, () => start);
  if (spacing === 'lin') return points(count, (index) => start + (index * (stop - start)) / (count - 1));
  if (spacing === 'dec' && stretches) {
    const steps = Math.max(1, Math.floor(maths.log10(stop / start) * count));
    return points(steps + 1, (index) => start * maths.power(stop / start, index / steps));
  }
  const ratio = maths.power(spacing === 'dec' ? 10 : 2, 1 / count);
  return geometric(start, stop, ratio, 1e-3 * ratio, maths);
}
