import { givenOr } from '../arithmetic';
import { constantSlope, Term, Unknown } from '../equations';
import { OXIDE } from '../physics/constants';
import { addCharge } from '../physics/port';
import { deviceKelvin, nominalKelvin, quadratic } from '../physics/temperature';
import { options } from '../state';

@unmanaged
export class CapacitorModel {
  /** The capacitance of a part that gives none; if it `isFactor`, also a factor on one that is given. */
  c: f64 = NaN;
  isFactor: i32;
  /** Per area and per length of edge. */
  cj: f64 = NaN;
  cjsw: f64 = 0;
  /** Relative permittivity and thickness of the dielectric, for a model without `cj`. */
  di: f64 = 3.9;
  thick: f64 = 0;
  defw: f64 = 10e-6;
  defl: f64 = 0;
  narrow: f64 = 0;
  short: f64 = 0;
  tc1: f64 = 0;
  tc2: f64 = 0;
  tnom: f64 = NaN;
}

@unmanaged
export class Capacitor {
  plus: Unknown;
  minus: Unknown;
  model: CapacitorModel;
  c: f64 = NaN;
  ic: f64 = NaN;
  l: f64 = NaN;
  w: f64 = NaN;
  m: f64 = 1;
  scale: f64 = 1;
  tc1: f64 = NaN;
  tc2: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;
  /** Conductance per farad, for a capacitor that alone fixes the DC voltage of a node. */
  leakage: f64;
  term: Term;

  connect(): void {
    this.term = constantSlope(this.plus, this.minus, this.plus, this.minus);
  }

  nominal(): f64 {
    const model = this.model;
    if (!isNaN(this.c)) return this.c * (model.isFactor ? givenOr(model.c, 1) : 1);
    if (!isNaN(model.c)) return model.c;
    const length = givenOr(this.l * options.scale, model.defl) - model.short;
    const width = givenOr(this.w * options.scale, model.defw) - model.narrow;
    const perArea = givenOr(model.cj, model.thick > 0 ? ((OXIDE / 3.9) * model.di) / model.thick : 0);
    return perArea * length * width + 2 * model.cjsw * (length + width);
  }

  prepare(): void {
    const model = this.model;
    const warming = deviceKelvin(this.temp, this.dtemp) - nominalKelvin(model.tnom);
    const growth = quadratic(warming, givenOr(this.tc1, model.tc1), givenOr(this.tc2, model.tc2));
    const capacitance = this.nominal() * growth * this.scale * this.m;
    this.term.set(this.leakage * capacitance, capacitance);
  }

  precharge(): void {
    if (isNaN(this.ic)) return;
    addCharge(this.plus, this.minus, this.term.reactive * (this.ic - this.plus.value + this.minus.value));
  }
}
