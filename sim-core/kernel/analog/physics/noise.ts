// Noise currents between two nodes, as the power per hertz that reaches the output.
import { larger, power } from '../arithmetic';
import { Unknown } from '../equations';
import { powerGain } from '../solver/small-signal';
import { state } from '../state';
import { BOLTZMANN, CHARGE } from './constants';

export function thermalNoise(from: Unknown, to: Unknown, conductance: f64, kelvin: f64): f64 {
  return 4 * BOLTZMANN * kelvin * abs(conductance) * powerGain(from, to);
}

export function shotNoise(from: Unknown, to: Unknown, current: f64): f64 {
  return 2 * CHARGE * abs(current) * powerGain(from, to);
}

export function flickerNoise(from: Unknown, to: Unknown, current: f64, kf: f64, af: f64): f64 {
  if (kf === 0) return 0;
  return ((kf * power(larger(abs(current), 1e-38), af) * 2 * Math.PI) / state.omega) * powerGain(from, to);
}
