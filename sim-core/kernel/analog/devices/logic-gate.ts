// LTspice's idealised gates, Schmitt triggers and flip-flops. In time they only act on accepted points.
import { givenOr, larger, smaller } from '../arithmetic';
import { constantSlope, offset, Term, Unknown } from '../equations';
import { Vector, vector } from '../memory';
import { Crossing, cornerAt } from '../physics/crossing';
import { Start, state } from '../state';

/** The inputs of `SetReset` are S and R; those of `Delay` are D, the clock, preset and clear. */
export enum Logic {
  And,
  Or,
  Xor,
  Schmitt,
  SetReset,
  Delay,
}

@unmanaged
export class LogicGate {
  logic: Logic;
  inputs: Vector<Unknown>;
  inputCount: i32;
  /** What the inputs are measured from. */
  reference: Unknown;
  output: Unknown;
  complement: Unknown;
  common: Unknown;
  vhigh: f64 = 1;
  vlow: f64 = 0;
  /** The threshold of a gate; that of a Schmitt trigger, and half its hysteresis. */
  ref: f64 = NaN;
  vt: f64 = NaN;
  vh: f64 = 0;
  td: f64 = 0;
  trise: f64 = 0;
  tfall: f64 = NaN;
  rout: f64 = 1;
  cout: f64 = 0;
  tau: f64 = 0;
  ic: f64 = 0;
  m: f64 = 1;

  crossings: Vector<Crossing>;
  outputLoad: Term;
  complementLoad: Term;
  outputDrive: Term;
  complementDrive: Term;
  high: bool;
  wasHigh: bool;
  clockWasHigh: bool;
  /** The output, from 0 to 1, leaves `edgeFrom` at `edgeStart` and arrives at `edgeEnd`. */
  edgeFrom: f64;
  edgeStart: f64;
  edgeEnd: f64;

  connect(): void {
    this.outputLoad = constantSlope(this.output, this.common, this.output, this.common);
    this.complementLoad = constantSlope(this.complement, this.common, this.complement, this.common);
    this.outputDrive = offset(this.common, this.output);
    this.complementDrive = offset(this.common, this.complement);
    this.crossings = vector<Crossing>(this.inputCount);
    for (let i = 0; i < this.inputCount; i++) this.crossings[i] = Crossing.create();
  }

  prepare(): void {
    const conductance = this.m / this.rout;
    this.outputLoad.set(conductance, this.m * this.cout + this.tau * conductance);
    this.complementLoad.set(conductance, this.outputLoad.reactive);
  }

  threshold(): f64 {
    const middle = givenOr(this.ref, 0.5 * (this.vhigh + this.vlow));
    return this.logic === Logic.Schmitt ? givenOr(this.vt, middle) + (this.wasHigh ? -this.vh : this.vh) : middle;
  }

  isHigh(input: i32): bool {
    return this.inputs[input].value - this.reference.value > this.threshold();
  }

  decide(): bool {
    if (this.logic === Logic.SetReset) return !this.isHigh(1) && (this.isHigh(0) || this.wasHigh);
    if (this.logic === Logic.Delay) {
      const clocked = state.integrating !== 0 && this.isHigh(1) && !this.clockWasHigh;
      return !this.isHigh(3) && (this.isHigh(2) || (clocked ? this.isHigh(0) : this.wasHigh));
    }
    let count = 0;
    for (let i = 0; i < this.inputCount; i++) count += i32(this.isHigh(i));
    return this.logic === Logic.And ? count === this.inputCount : this.logic === Logic.Xor ? count === 1 : count > 0;
  }

  levelAt(time: f64): f64 {
    if (time >= this.edgeEnd) return f64(this.high);
    const share = larger(0, (time - this.edgeStart) / (this.edgeEnd - this.edgeStart));
    return this.edgeFrom + share * (f64(this.high) - this.edgeFrom);
  }

  driveTo(level: f64): void {
    const swing = (this.vhigh - this.vlow) * level;
    this.outputDrive.resistive = (this.vlow + swing) * this.outputLoad.resistive;
    this.complementDrive.resistive = (this.vhigh - swing) * this.outputLoad.resistive;
  }

  /** Whether the output follows the inputs at once: at rest, and while the start of a transient is found. */
  @inline
  get isPrompt(): bool {
    return !state.integrating || state.time === 0;
  }

  drive(): void {
    if (!this.isPrompt) this.driveTo(this.levelAt(state.time));
  }

  drift(): f64 {
    return this.isPrompt && this.decide() !== this.high ? Infinity : 0;
  }

  load(): void {
    if (!this.isPrompt) return;
    const afresh = state.start === Start.Guess || state.start === Start.Conditions;
    if (afresh) this.wasHigh = this.ic > 0.5;
    this.clockWasHigh = true;
    this.high = afresh ? this.wasHigh : this.decide();
    this.edgeStart = this.edgeEnd = 0;
    this.driveTo(f64(this.high));
  }

  accept(): void {
    const high = this.decide();
    if (high !== this.high && !this.isPrompt) {
      const duration = larger(high ? this.trise : givenOr(this.tfall, this.trise), 1e5 * state.resolution);
      this.edgeFrom = this.levelAt(state.time);
      this.edgeStart = state.time + this.td;
      this.edgeEnd = this.edgeStart + duration * larger(1e-3, smaller(1, abs(f64(high) - this.edgeFrom)));
      this.high = high;
      state.jumped = 1;
    }
    this.wasHigh = this.high;
    this.clockWasHigh = this.logic === Logic.Delay && this.isHigh(1);
    for (let i = 0; i < this.inputCount; i++) this.crossings[i].accept(this.inputs[i].value - this.reference.value);
  }

  lookAhead(): void {
    cornerAt(this.edgeStart);
    cornerAt(this.edgeEnd);
    for (let i = 0; i < this.inputCount; i++) this.crossings[i].approach(this.threshold());
  }
}
