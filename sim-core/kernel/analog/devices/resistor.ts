import { givenOr, power } from '../arithmetic';
import { constantSlope, Term, Unknown } from '../equations';
import { flickerNoise, thermalNoise } from '../physics/noise';
import { deviceKelvin, nominalKelvin, quadratic } from '../physics/temperature';
import { options, state } from '../state';

@unmanaged
export class ResistorModel {
  /** The resistance of a part that gives none; if it `isFactor`, also a factor on one that is given. */
  r: f64 = NaN;
  isFactor: i32;
  /** Sheet resistance, in ohms per square. */
  rsh: f64 = 0;
  defw: f64 = 10e-6;
  l: f64 = 10e-6;
  /** What side etching takes off the width and the length. */
  narrow: f64 = 0;
  short: f64 = 0;
  tc1: f64 = 0;
  tc2: f64 = 0;
  /** Exponential temperature coefficient, in percent per kelvin. */
  tce: f64 = NaN;
  tnom: f64 = NaN;
  kf: f64 = 0;
  af: f64 = 1;
}

@unmanaged
export class Resistor {
  plus: Unknown;
  minus: Unknown;
  model: ResistorModel;
  r: f64 = NaN;
  /** The resistance in small-signal analyses. */
  ac: f64 = NaN;
  l: f64 = NaN;
  w: f64 = NaN;
  m: f64 = 1;
  scale: f64 = 1;
  tc1: f64 = NaN;
  tc2: f64 = NaN;
  tce: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;
  noisy: f64 = 1;
  term: Term;

  connect(): void {
    this.term = constantSlope(this.plus, this.minus, this.plus, this.minus);
  }

  nominal(): f64 {
    const model = this.model;
    if (state.smallSignal && !isNaN(this.ac)) return this.ac;
    if (!isNaN(this.r)) return this.r * (model.isFactor ? givenOr(model.r, 1) : 1);
    if (model.rsh === 0) return model.r;
    const length = givenOr(this.l * options.scale, model.l) - 2 * model.short;
    return (model.rsh * length) / (givenOr(this.w * options.scale, model.defw) - 2 * model.narrow);
  }

  prepare(): void {
    const model = this.model;
    const warming = deviceKelvin(this.temp, this.dtemp) - nominalKelvin(model.tnom);
    const tce = givenOr(this.tce, model.tce);
    const growth = isNaN(tce)
      ? quadratic(warming, givenOr(this.tc1, model.tc1), givenOr(this.tc2, model.tc2))
      : power(1.01, tce * warming);
    const resistance = this.nominal() * growth * this.scale;
    this.term.resistive = this.m / (resistance === 0 ? 1e-3 : resistance);
  }

  noise(): f64 {
    if (this.noisy === 0) return 0;
    const conductance = this.term.resistive;
    const current = (conductance * (this.plus.value - this.minus.value)) / this.m;
    const thermal = thermalNoise(this.plus, this.minus, conductance, deviceKelvin(this.temp, this.dtemp));
    return thermal + this.m * flickerNoise(this.plus, this.minus, current, this.model.kf, this.model.af);
  }
}
