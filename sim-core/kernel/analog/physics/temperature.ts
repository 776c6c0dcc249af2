// How silicon changes with temperature. Temperatures here are in kelvins.
import { givenOr } from '../arithmetic';
import { options } from '../state';
import { BOLTZMANN, CHARGE, ZERO_CELSIUS } from './constants';

const ROOM = 300.15;

/** A device's temperature, from its `temp` and `dtemp`. */
export function deviceKelvin(temp: f64, dtemp: f64): f64 {
  return givenOr(temp, options.temp + dtemp) + ZERO_CELSIUS;
}

/** The temperature at which a model was measured, from its `tnom`. */
export function nominalKelvin(tnom: f64): f64 {
  return givenOr(tnom, options.tnom) + ZERO_CELSIUS;
}

/** @inline */
export function thermalVoltage(kelvin: f64): f64 {
  return (BOLTZMANN / CHARGE) * kelvin;
}

/** Varshni's band gap, in volts. */
export function bandGap(kelvin: f64): f64 {
  return 1.16 - (7.02e-4 * kelvin * kelvin) / (kelvin + 1108);
}

/** A built-in potential, measured at `nominal`, at another temperature. */
export function potentialAt(potential: f64, nominal: f64, kelvin: f64): f64 {
  const ratio = kelvin / nominal;
  return ratio * (potential - bandGap(nominal)) + bandGap(kelvin) - 3 * thermalVoltage(kelvin) * Math.log(ratio);
}

/** By how much a zero-bias junction capacitance grows from `nominal` to `kelvin`. */
export function capacitanceGrowth(potential: f64, grading: f64, nominal: f64, kelvin: f64): f64 {
  const atRoom = potentialAt(potential, nominal, ROOM);
  const hot = 1 + grading * (4e-4 * (kelvin - ROOM) + 1 - potentialAt(potential, nominal, kelvin) / atRoom);
  return hot / (1 + grading * (4e-4 * (nominal - ROOM) + 1 - potential / atRoom));
}

/** The logarithm of a saturation current's growth from `nominal` to `kelvin`, for an emission coefficient of 1. */
export function saturationExponent(gap: f64, exponent: f64, nominal: f64, kelvin: f64): f64 {
  return ((kelvin / nominal - 1) * gap) / thermalVoltage(kelvin) + exponent * Math.log(kelvin / nominal);
}

/** @inline */
export function quadratic(rise: f64, linear: f64, square: f64): f64 {
  return 1 + rise * (linear + rise * square);
}
