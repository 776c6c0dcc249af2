import { larger, smaller } from '../arithmetic';
import { offset, Term, Unknown } from '../equations';
import { Vector } from '../memory';
import { cornerAt } from '../physics/crossing';
import { options, state } from '../state';

/** The order of each shape's numbers is in its function below. */
export enum Shape {
  Constant,
  Pulse,
  Sine,
  Exponential,
  Piecewise,
  FrequencyModulated,
  AmplitudeModulated,
}

const TURN = 2 * Math.PI;
const DEGREE = Math.PI / 180;
/** However long a step the deck allows, an oscillation gets this many points in each period. */
const POINTS_PER_PERIOD = 16.0;

/** initial, pulsed, delay, rise, fall, width, period, number of pulses or 0 */
function pulse(p: Vector<f64>, time: f64): f64 {
  let t = time - p[2];
  if (t > p[6]) {
    // The end of a period still belongs to it, in case the pulse is cut short there.
    const cycles = floor(larger(0, t - state.resolution) / p[6]);
    if (p[7] > 0 && cycles >= p[7]) return p[0];
    t -= cycles * p[6];
  }
  if (t <= 0 || t >= p[3] + p[5] + p[4]) return p[0];
  if (t < p[3]) return p[0] + ((p[1] - p[0]) * t) / p[3];
  return t <= p[3] + p[5] ? p[1] : p[1] + ((p[0] - p[1]) * (t - p[3] - p[5])) / p[4];
}

function pulseCorner(p: Vector<f64>, after: f64): f64 {
  if (after < p[2]) return p[2];
  const cycles = floor((after - p[2]) / p[6]);
  if (p[7] > 0 && cycles >= p[7]) return Infinity;
  const start = p[2] + cycles * p[6];
  let corner = start + p[3];
  if (corner <= after) corner += p[5];
  if (corner <= after) corner += p[4];
  return corner <= after ? start + p[6] : smaller(corner, start + p[6]);
}

/** offset, amplitude, frequency, delay, damping, phase, number of cycles or 0 */
function sine(p: Vector<f64>, time: f64): f64 {
  let t = larger(0, time - p[3]);
  if (p[6] > 0) t = smaller(t, p[6] / p[2]);
  return p[0] + p[1] * Math.sin(TURN * p[2] * t + DEGREE * p[5]) * (p[4] === 0 ? 1 : Math.exp(-p[4] * t));
}

/** initial, pulsed, rise delay, rise time constant, fall delay, fall time constant */
function exponential(p: Vector<f64>, time: f64): f64 {
  const risen = time > p[2] ? 1 - Math.exp((p[2] - time) / p[3]) : 0;
  const fallen = time > p[4] ? 1 - Math.exp((p[4] - time) / p[5]) : 0;
  return p[0] + (p[1] - p[0]) * (risen - fallen);
}

/** offset, amplitude, carrier frequency, modulation index, signal frequency, carrier phase, signal phase */
function frequencyModulated(p: Vector<f64>, time: f64): f64 {
  return (
    p[0] + p[1] * Math.sin(TURN * p[2] * time + DEGREE * p[5] + p[3] * Math.sin(TURN * p[4] * time + DEGREE * p[6]))
  );
}

/** amplitude, offset of the envelope, signal frequency, carrier frequency, delay, carrier phase, signal phase */
function amplitudeModulated(p: Vector<f64>, time: f64): f64 {
  const t = time - p[4];
  if (t <= 0) return 0;
  return p[0] * (p[1] + Math.sin(TURN * p[2] * t + DEGREE * p[6])) * Math.sin(TURN * p[3] * t + DEGREE * p[5]);
}

/** An independent flow from one row to another: a current between nodes, or from ground the voltage of a `Branch`. */
@unmanaged
export class Source {
  from: Unknown;
  to: Unknown;
  shape: Shape;
  numbers: Vector<f64>;
  count: i32;
  /** The value outside a transient; without one it is the waveform's at time 0. */
  dc: f64 = NaN;
  m: f64 = 1;
  term: Term;

  connect(): void {
    this.term = offset(this.from, this.to);
  }

  /** Piecewise numbers are: delay, the time from which it repeats or -1, then pairs of time and value. */
  repeatedTime(time: f64): f64 {
    const p = this.numbers;
    const t = time - p[0];
    const end = p[this.count - 2];
    return p[1] < 0 || t <= end ? t : t - (end - p[1]) * ceil((t - end) / (end - p[1]));
  }

  /** The index of the first pair later than `t`, or `count`. */
  pairAfter(t: f64): i32 {
    let low = 1;
    let high = this.count >> 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.numbers[2 * middle] > t) high = middle;
      else low = middle + 1;
    }
    return 2 * low;
  }

  piecewise(time: f64): f64 {
    const p = this.numbers;
    // As for a pulse, the end of a period still belongs to it.
    const repeats = p[1] >= 0 && time - p[0] > p[this.count - 2];
    const t = repeats ? this.repeatedTime(time - state.resolution) + state.resolution : time - p[0];
    const i = this.pairAfter(t);
    if (i === 2) return p[3];
    if (i === this.count) return p[i - 1];
    return p[i - 1] + ((p[i + 1] - p[i - 1]) * (t - p[i - 2])) / (p[i] - p[i - 2]);
  }

  valueAt(time: f64): f64 {
    switch (this.shape) {
      case Shape.Pulse:
        return pulse(this.numbers, time);
      case Shape.Sine:
        return sine(this.numbers, time);
      case Shape.Exponential:
        return exponential(this.numbers, time);
      case Shape.Piecewise:
        return this.piecewise(time);
      case Shape.FrequencyModulated:
        return frequencyModulated(this.numbers, time);
      case Shape.AmplitudeModulated:
        return amplitudeModulated(this.numbers, time);
      default:
        return isNaN(this.dc) ? 0 : this.dc;
    }
  }

  drive(): void {
    const value = state.timed || isNaN(this.dc) ? this.valueAt(state.time) : this.dc;
    const ramp = state.timed && state.time < options.ramptime ? state.time / options.ramptime : 1;
    this.term.resistive = value * this.m * state.sourceScale * ramp;
  }

  lookAhead(): void {
    const p = this.numbers;
    const now = state.acceptedTime + state.resolution;
    cornerAt(options.ramptime);
    if (this.shape === Shape.Pulse) cornerAt(pulseCorner(p, now));
    else if (this.shape === Shape.Piecewise) {
      const t = this.repeatedTime(now);
      const i = this.pairAfter(t);
      if (i < this.count) cornerAt(t === now - p[0] ? p[0] + p[i] : now - t + p[i]);
    } else if (this.shape === Shape.Sine) {
      const end = p[6] > 0 ? p[3] + p[6] / p[2] : Infinity;
      cornerAt(p[3]);
      cornerAt(end);
      if (now > p[3] && now < end && p[1] !== 0) resolve(p[2]);
    } else if (this.shape === Shape.Exponential) {
      cornerAt(p[2]);
      cornerAt(p[4]);
    } else if (this.shape === Shape.FrequencyModulated) resolve(abs(p[2]) + abs(p[3] * p[4]));
    else if (this.shape === Shape.AmplitudeModulated) {
      cornerAt(p[4]);
      resolve(abs(p[2]) + abs(p[3]));
    }
  }
}

function resolve(frequency: f64): void {
  state.longestStep = smaller(state.longestStep, 1 / (POINTS_PER_PERIOD * abs(frequency)));
}
