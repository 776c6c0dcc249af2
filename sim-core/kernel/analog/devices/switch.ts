import { slope, Term, Unknown } from '../equations';
import { Crossing } from '../physics/crossing';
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
  crossing: Crossing;

  connect(): void {
    this.term = slope(this.plus, this.minus, this.plus, this.minus);
    this.crossing = Crossing.create();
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
    // Without hysteresis, coming to rest on the threshold counts as crossing it.
    const last = this.crossing.value;
    if (this.model.vh === 0 && abs(last - control) > 0) return last < control;
    return state.integrating && state.start === Start.Iterate ? this.closed : this.wasClosed;
  }

  drift(): f64 {
    return this.wantsClosed() === this.closed ? 0 : Infinity;
  }

  load(): void {
    if (state.start === Start.Guess || state.start === Start.Conditions) {
      this.closed = this.wasClosed = this.on !== 0;
      this.crossing.value = NaN;
    } else this.closed = this.wantsClosed();
    this.term.resistive = this.m / (this.closed ? this.model.ron : this.model.roff);
  }

  accept(): void {
    if (this.closed !== this.wasClosed && state.integrating) state.jumped = 1;
    this.wasClosed = this.closed;
    this.crossing.accept(this.control);
  }

  lookAhead(): void {
    this.crossing.approach(this.threshold);
  }

  noise(): f64 {
    return thermalNoise(this.plus, this.minus, this.term.resistive, deviceKelvin(NaN, 0));
  }
}
