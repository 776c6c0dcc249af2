// What every field-effect channel shares.
import { larger, smaller } from '../arithmetic';
import { state } from '../state';

/** Limits a step of a gate voltage: it pauses just past the threshold, and elsewhere at most triples the overdrive. */
export function limitGate(v: f64, previous: f64, threshold: f64): f64 {
  const overdrive = previous - threshold;
  if (overdrive <= 0) return smaller(v, threshold + 0.5);
  if (v > previous) return smaller(v, previous + 2 * overdrive + 2);
  return larger(v, overdrive > 3.5 ? threshold + 2 : threshold - 0.5);
}

/** Limits a step of a drain voltage: it pauses just past zero, and elsewhere at most triples. @inline */
export function limitDrain(v: f64, previous: f64): f64 {
  const sign = previous < 0 ? -1.0 : 1.0;
  const size = abs(previous);
  return sign * larger(size > 3.5 ? 2 : -0.5, smaller(sign * v, 3 * size + 2));
}

/** `Port.sensitivity` for a gate: the square law bends on the scale of its overdrive. @inline */
export function gateSensitivity(overdrive: f64): f64 {
  return 1 / (state.reach * (0.04 + 0.7 * abs(overdrive)));
}

/** `Port.sensitivity` for a drain. @inline */
export function drainSensitivity(v: f64): f64 {
  return 1 / (state.reach * (0.1 + 0.7 * abs(v)));
}
