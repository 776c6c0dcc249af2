// WebAssembly's own min and max order NaNs and zeros, which makes them several times slower than these.

/** @inline */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** @inline */
export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** A parameter's value, or `fallback` where the deck did not give it. @inline */
export function givenOr(value: f64, fallback: f64): f64 {
  return isNaN(value) ? fallback : value;
}

/** The reciprocal of a parameter for which zero means infinity. @inline */
export function inverseOrZero(value: f64): f64 {
  return value > 0 ? 1 / value : 0;
}

/** `base` to a power, for a positive base. @inline */
export function power(base: f64, exponent: f64): f64 {
  return Math.exp(exponent * Math.log(base));
}
