// The slopes of a quantity against a transistor's three voltages, side by side in one SIMD value.
// Single precision is ample for slopes; the quantities themselves keep double precision.

/** @inline */
export function gradient(byGate: f64, byDrain: f64, byBulk: f64): v128 {
  return f32x4(f32(byGate), f32(byDrain), f32(byBulk), 0);
}

/** @inline */
export function flat(): v128 {
  return f32x4.splat(0);
}

/** @inline */
export function times(factor: f64, a: v128): v128 {
  return f32x4.mul(f32x4.splat(f32(factor)), a);
}

/** @inline */
export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

/** @inline */
export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/** The chain rule for a function of two quantities. @inline */
export function mix(byA: f64, a: v128, byB: f64, b: v128): v128 {
  return f32x4.add(times(byA, a), times(byB, b));
}
