import { givenOr } from '../arithmetic';
import { constantSlope, ground, Term, Unknown } from '../equations';
import { connectBranch } from '../physics/port';
import { deviceKelvin, nominalKelvin, quadratic } from '../physics/temperature';

/** In henries per metre. */
const VACUUM_PERMEABILITY = 4e-7 * Math.PI;

@unmanaged
export class InductorModel {
  /** The inductance of a part that gives none; if it `isFactor`, also a factor on one that is given. */
  l: f64 = NaN;
  isFactor: i32;
  /** A solenoid: cross-section or diameter, length, turns and relative permeability. */
  csect: f64 = 0;
  dia: f64 = 0;
  length: f64 = 0;
  nt: f64 = 0;
  mu: f64 = 1;
  tc1: f64 = 0;
  tc2: f64 = 0;
  tnom: f64 = NaN;
}

/** A single-layer coil, with Lundin's correction for its finite length (1985). */
function solenoid(model: InductorModel, turns: f64): f64 {
  if (model.length <= 0) return 0;
  const area = model.dia > 0 ? (Math.PI * model.dia * model.dia) / 4 : model.csect;
  const stubbiness = sqrt((4 * area) / Math.PI) / model.length;
  const x = min(stubbiness, 1 / stubbiness);
  const square = x * x;
  const first = (1 + square * (0.383901 + 0.017108 * square)) / (1 + 0.258952 * square);
  const second = square * (0.093842 + square * (0.002029 - 0.000801 * square));
  const share =
    stubbiness < 1 ? first - (4 * x) / (3 * Math.PI) : (2 / Math.PI) * x * ((Math.log(4 / x) - 0.5) * first + second);
  return (share * VACUUM_PERMEABILITY * model.mu * area * turns * turns) / model.length;
}

/** Its branch equation is v - d/dt (L i) = 0. */
@unmanaged
export class Inductor {
  plus: Unknown;
  minus: Unknown;
  branch: Unknown;
  model: InductorModel;
  l: f64 = NaN;
  ic: f64 = NaN;
  nt: f64 = NaN;
  m: f64 = 1;
  scale: f64 = 1;
  tc1: f64 = NaN;
  tc2: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;
  /** Resistance per henry, for an inductor in a loop that has none. */
  loss: f64;
  term: Term;

  connect(): void {
    connectBranch(this.branch, this.plus, this.minus);
    this.term = constantSlope(ground(), this.branch, this.branch, ground());
    this.branch.heldAt = this.ic;
  }

  inductance(): f64 {
    const model = this.model;
    const warming = deviceKelvin(this.temp, this.dtemp) - nominalKelvin(model.tnom);
    const growth = quadratic(warming, givenOr(this.tc1, model.tc1), givenOr(this.tc2, model.tc2));
    const given = this.l * (model.isFactor ? givenOr(model.l, 1) : 1);
    const nominal = givenOr(given, givenOr(model.l, solenoid(model, givenOr(this.nt, model.nt))));
    return (nominal * growth * this.scale) / this.m;
  }

  prepare(): void {
    const inductance = this.inductance();
    this.term.set(this.loss * inductance, inductance);
  }
}

/** The mutual inductance of two inductors. */
@unmanaged
export class Coupling {
  first: Inductor;
  second: Inductor;
  k: f64 = 0;
  forward: Term;
  backward: Term;

  connect(): void {
    this.forward = constantSlope(ground(), this.second.branch, this.first.branch, ground());
    this.backward = constantSlope(ground(), this.first.branch, this.second.branch, ground());
  }

  prepare(): void {
    const mutual = this.k * sqrt(abs(this.first.inductance() * this.second.inductance()));
    this.forward.reactive = this.backward.reactive = mutual;
  }
}
