import { larger, smaller } from '../arithmetic';
import { create } from '../memory';
import { options, state } from '../state';

/** Follows a control signal, and closes in on its threshold so that the step which crosses it is short. */
@unmanaged
export class Crossing {
  value: f64;
  time: f64;
  /** The rate of change over the last step. */
  speed: f64;
  peak: f64;

  static create(): Crossing {
    return create<Crossing>();
  }

  accept(value: f64): void {
    // A signal that rests on its threshold moves by rounding errors, which lead nowhere.
    const moves = state.time > this.time && abs(value - this.value) > 1e-9 * this.peak;
    this.speed = moves ? (value - this.value) / (state.time - this.time) : 0;
    this.peak = larger(this.peak, abs(value));
    this.value = value;
    this.time = state.time;
  }

  approach(threshold: f64): void {
    const wait = (threshold - this.value) / this.speed;
    if (!(wait >= 0)) return;
    // The crossing is close enough within a thousandth of the longest step, and within reltol of the signal.
    const enough = smaller(1e6 * state.resolution, (options.reltol * this.peak) / abs(this.speed));
    state.longestStep = smaller(state.longestStep, larger(0.9 * wait, larger(enough, 10 * state.resolution)));
  }
}

/** Makes the time loop land on `time`, if that is still to come. @inline */
export function cornerAt(time: f64): void {
  if (time > state.acceptedTime + state.resolution && time < state.corner - state.resolution) state.corner = time;
}
