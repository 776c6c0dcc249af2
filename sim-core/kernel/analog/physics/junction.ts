// What every pn junction shares: Shockley's law, the depletion charge, and the limiting of Newton's steps.
import { larger, power, smaller } from '../arithmetic';
import { create } from '../memory';
import { options, state } from '../state';
import { capacitanceGrowth, potentialAt } from './temperature';

/** A value and its slope, as a pair: functions return both without touching memory. @inline */
export function tangent(value: f64, slope: f64): v128 {
  return f64x2(value, slope);
}

/** @inline */
export function level(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

/** @inline */
export function rise(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

/** Beyond this the exponential goes on as a straight line, so that it stays finite. */
const LARGEST_EXPONENT = 230.0;

/** The current of an ideal junction. */
@unmanaged
export class Shockley {
  saturation: f64;
  /** The emission coefficient times the thermal voltage, and its reciprocal. */
  voltage: f64;
  perVolt: f64;
  /** Where the curve bends most sharply. */
  critical: f64;
  /** Below this the current is less than abstol. */
  onset: f64;

  static create(): Shockley {
    return create<Shockley>();
  }

  prepare(saturation: f64, voltage: f64): void {
    this.saturation = saturation;
    this.voltage = voltage;
    this.perVolt = 1 / voltage;
    this.critical = voltage * Math.log(voltage / (Math.SQRT2 * larger(saturation, 1e-60)));
    this.onset = voltage * Math.log(larger(1, options.abstol / larger(saturation, 1e-60)));
  }

  /** In reverse the exponential gives way to a cubic with the same value and slope. */
  @inline
  current(v: f64): v128 {
    const x = v * this.perVolt;
    if (x < -3) {
      const inverse = 1 / x;
      const cube = inverse * inverse * inverse * (27 / (Math.E * Math.E * Math.E)) * this.saturation;
      return tangent(-this.saturation - cube, 3 * cube * inverse * this.perVolt);
    }
    const grown = this.saturation * Math.exp(smaller(x, LARGEST_EXPONENT));
    return tangent(grown * (1 + larger(0, x - LARGEST_EXPONENT)) - this.saturation, grown * this.perVolt);
  }

  /** Shortens a forward step to the voltage that gives the current which the last tangent promised. */
  @inline
  limit(v: f64, previous: f64): f64 {
    if (v <= this.critical || v - previous <= 2 * this.voltage) return v;
    const from = larger(previous, 0);
    return from + this.voltage * Math.log(1 + larger(0, v - from) * this.perVolt);
  }

  /** See `Port.sensitivity`. Below the onset only the capacitance bends, and gently. */
  @inline
  sensitivity(v: f64): f64 {
    return 1 / (state.reach * (1.4 * this.voltage + larger(0, this.onset - v)));
  }
}

/** The charge of a depletion layer. Above `fc` of its potential, the capacitance goes on as a straight line. */
@unmanaged
export class Depletion {
  zeroBias: f64;
  perVolt: f64;
  grading: f64;
  /** The charge that it would hold at its built-in potential. */
  full: f64;
  knee: f64;
  kneeCharge: f64;
  kneeCapacitance: f64;
  kneeSlope: f64;

  static create(): Depletion {
    return create<Depletion>();
  }

  prepare(zeroBias: f64, potential: f64, grading: f64, fc: f64): void {
    const m = abs(grading - 1) < 1e-6 ? 1 - 1e-6 : grading;
    const left = 1 - min(fc, 0.95);
    this.zeroBias = zeroBias;
    this.perVolt = 1 / potential;
    this.grading = m;
    this.full = (zeroBias * potential) / (1 - m);
    this.knee = (1 - left) * potential;
    this.kneeCapacitance = zeroBias * power(left, -m);
    this.kneeCharge = this.full * (1 - power(left, 1 - m));
    this.kneeSlope = (this.kneeCapacitance * m) / (left * potential);
  }

  /** `prepare`, for values that were measured at the temperature `nominal`. */
  prepareAt(zeroBias: f64, potential: f64, grading: f64, fc: f64, nominal: f64, kelvin: f64): void {
    const growth = capacitanceGrowth(potential, grading, nominal, kelvin);
    this.prepare(zeroBias * growth, larger(0.01, potentialAt(potential, nominal, kelvin)), grading, fc);
  }

  @inline
  charge(v: f64): v128 {
    if (this.zeroBias === 0) return tangent(0, 0);
    if (v >= this.knee) {
      const beyond = v - this.knee;
      const capacitance = this.kneeCapacitance + this.kneeSlope * beyond;
      return tangent(this.kneeCharge + 0.5 * beyond * (this.kneeCapacitance + capacitance), capacitance);
    }
    const width = 1 - v * this.perVolt;
    const share = this.grading === 0.5 ? 1 / sqrt(width) : power(width, -this.grading);
    return tangent(this.full * (1 - width * share), this.zeroBias * share);
  }
}
