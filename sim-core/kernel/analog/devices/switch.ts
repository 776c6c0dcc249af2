import { larger, smaller } from '../arithmetic';
import { slope, Term, Unknown } from '../equations';
import { thermalNoise } from '../physics/noise';
import { deviceKelvin } from '../physics/temperature';
import { Start, state } from '../state';

/** It closes above `vt + vh` and opens below `vt - vh`; the control may be a voltage or a current. */
@unmanaged
export class SwitchModel {
  vt: f64 = 0;
  vh: f64 = 0;
  ron: f64 = 1;
  roff: f64 = 1e12;
}

@unmanaged
export class Switch {
  plus: Unknown;
  minus: Unknown;
  controlPlus: Unknown;
  controlMinus: Unknown;
  model: SwitchModel;
  on: f64 = 0;
  m: f64 = 1;
  term: Term;
  closed: bool;
  wasClosed: bool;
  lastControl: f64;
  lastTime: f64;
  /** The control's rate of change over the last step. */
  speed: f64;

  connect(): void {
    this.term = slope(this.plus, this.minus, this.plus, this.minus);
  }

  @inline
  get control(): f64 {
    return this.controlPlus.value - this.controlMinus.value;
  }

  /** Where the control must be for the switch to leave its accepted position. */
  @inline
  get threshold(): f64 {
    return this.wasClosed ? this.model.vt - this.model.vh : this.model.vt + this.model.vh;
  }

  /** Once thrown within a step, it stays so until the control crosses the other threshold. */
  wantsClosed(): bool {
    const control = this.control;
    if (abs(control - this.model.vt) > this.model.vh) return control > this.model.vt;
    return state.integrating && state.start === Start.Iterate ? this.closed : this.wasClosed;
  }

  drift(): f64 {
    return this.wantsClosed() === this.closed ? 0 : Infinity;
  }

  load(): void {
    if (state.start === Start.Guess || state.start === Start.Conditions) this.closed = this.wasClosed = this.on !== 0;
    else this.closed = this.wantsClosed();
    this.term.resistive = this.m / (this.closed ? this.model.ron : this.model.roff);
  }

  accept(): void {
    const thrown = this.closed !== this.wasClosed;
    if (thrown && state.integrating) state.jumped = 1;
    this.speed =
      state.time > this.lastTime && !thrown ? (this.control - this.lastControl) / (state.time - this.lastTime) : 0;
    this.wasClosed = this.closed;
    this.lastControl = this.control;
    this.lastTime = state.time;
  }

  /** Closes in on the crossing, so that the step in which it throws is short. */
  lookAhead(): void {
    const wait = (this.threshold - this.lastControl) / this.speed;
    if (wait >= 0) state.longestStep = smaller(state.longestStep, larger(0.9 * wait, 1e6 * state.resolution));
  }

  noise(): f64 {
    return thermalNoise(this.plus, this.minus, this.term.resistive, deviceKelvin(NaN, 0));
  }
}
