import { givenOr, larger, power } from '../arithmetic';
import { Unknown } from '../equations';
import { Depletion, level, rise, Shockley, tangent } from '../physics/junction';
import { flickerNoise, shotNoise } from '../physics/noise';
import { Lead, Port } from '../physics/port';
import {
  deviceKelvin,
  nominalKelvin,
  potentialAt,
  quadratic,
  saturationExponent,
  thermalVoltage,
} from '../physics/temperature';
import { Start, state } from '../state';

@unmanaged
export class DiodeModel {
  /** Saturation currents of the bottom and, per unit of `pj`, the side wall; their emission coefficients. */
  is: f64 = 1e-14;
  jsw: f64 = 0;
  n: f64 = 1;
  ns: f64 = NaN;
  rs: f64 = 0;
  /** Knee currents of high injection, forward and reverse. */
  ikf: f64 = 0;
  ikr: f64 = 0;
  /** Recombination current and its emission coefficient. */
  isr: f64 = 0;
  nr: f64 = 2;
  /** Breakdown: `ibv` flows at the reverse voltage `bv`. */
  bv: f64 = NaN;
  ibv: f64 = 1e-3;
  nbv: f64 = NaN;
  /** Transit time. */
  tt: f64 = 0;
  /** Depletion capacitance, potential, grading and knee: of the bottom, then of the side wall. */
  cjo: f64 = 0;
  vj: f64 = 1;
  m: f64 = 0.5;
  fc: f64 = 0.5;
  cjsw: f64 = 0;
  php: f64 = 1;
  mjsw: f64 = 0.33;
  fcs: f64 = 0.5;
  /** Temperature: energy gap, exponent of `is`, and coefficients of `rs`, `bv`, `tt`, `m` and `ikf`. */
  eg: f64 = 1.11;
  xti: f64 = 3;
  trs1: f64 = 0;
  trs2: f64 = 0;
  tcv: f64 = 0;
  tbv1: f64 = 0;
  tbv2: f64 = 0;
  ttt1: f64 = 0;
  ttt2: f64 = 0;
  tm1: f64 = 0;
  tm2: f64 = 0;
  tikf: f64 = 0;
  tnom: f64 = NaN;
  kf: f64 = 0;
  af: f64 = 1;
  area: f64 = 1;
  pj: f64 = 0;
}

@unmanaged
export class Diode {
  anode: Unknown;
  cathode: Unknown;
  model: DiodeModel;
  area: f64 = NaN;
  pj: f64 = NaN;
  m: f64 = 1;
  off: f64 = 0;
  ic: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;

  lead: Lead;
  junction: Port;
  diffusion: Shockley;
  sideDiffusion: Shockley;
  recombination: Shockley;
  avalanche: Shockley;
  bottom: Depletion;
  side: Depletion;
  /** The reverse voltage at which the breakdown current equals the saturation current. */
  breakdown: f64;
  forwardKnee: f64;
  reverseKnee: f64;
  transitTime: f64;
  potential: f64;
  current: f64;

  connect(): void {
    this.lead = Lead.to(this.anode, this.model.rs !== 0);
    this.junction = Port.between(this.lead.inner, this.cathode);
    this.diffusion = Shockley.create();
    this.sideDiffusion = Shockley.create();
    this.recombination = Shockley.create();
    this.avalanche = Shockley.create();
    this.bottom = Depletion.create();
    this.side = Depletion.create();
  }

  prepare(): void {
    const model = this.model;
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const nominal = nominalKelvin(model.tnom);
    const warming = kelvin - nominal;
    const vt = thermalVoltage(kelvin);
    const area = givenOr(this.area, model.area) * this.m;
    const perimeter = givenOr(this.pj, model.pj) * this.m;
    const exponent = saturationExponent(model.eg, model.xti, nominal, kelvin);
    const ns = givenOr(model.ns, model.n);
    this.diffusion.prepare(larger(model.is, 1e-28) * area * Math.exp(exponent / model.n), model.n * vt);
    this.sideDiffusion.prepare(model.jsw * perimeter * Math.exp(exponent / ns), ns * vt);
    this.recombination.prepare(model.isr * area * Math.exp(exponent / model.nr), model.nr * vt);
    this.avalanche.prepare(this.diffusion.saturation + this.sideDiffusion.saturation, givenOr(model.nbv, model.n) * vt);
    const grading = model.m * quadratic(warming, model.tm1, model.tm2);
    this.bottom.prepareAt(model.cjo * area, model.vj, grading, model.fc, nominal, kelvin);
    this.side.prepareAt(model.cjsw * perimeter, model.php, model.mjsw, model.fcs, nominal, kelvin);
    this.lead.setResistance((model.rs * quadratic(warming, model.trs1, model.trs2)) / area);
    this.forwardKnee = model.ikf * area * (1 + model.tikf * warming);
    this.reverseKnee = model.ikr * area;
    this.transitTime = model.tt * quadratic(warming, model.ttt1, model.ttt2);
    this.potential = potentialAt(model.vj, nominal, kelvin);
    const bv = abs(model.bv) * quadratic(warming, model.tbv1, model.tbv2) - model.tcv * warming;
    this.breakdown = isNaN(bv) ? Infinity : this.matchBreakdown(bv, model.ibv * this.m, vt);
  }

  matchBreakdown(bv: f64, current: f64, vt: f64): f64 {
    const ratio = current / this.diffusion.saturation;
    if (ratio < bv / vt) return bv;
    let breakdown = bv;
    for (let i = 0; i < 25; i++)
      breakdown = bv - this.avalanche.voltage * Math.log(ratio + 1 - (i ? breakdown / vt : 0));
    return breakdown;
  }

  @inline
  drift(): f64 {
    return this.junction.drift();
  }

  limitedVoltage(): f64 {
    const v = this.junction.voltage;
    if (state.start === Start.Guess) return this.off !== 0 ? 0 : this.diffusion.critical;
    if (state.start === Start.Conditions) return givenOr(this.ic, v);
    const previous = this.junction.previous;
    if (v < 0 && v < -this.breakdown)
      return -this.breakdown - this.avalanche.limit(-this.breakdown - v, -this.breakdown - previous);
    return this.diffusion.limit(v, previous);
  }

  /** Recombination in the depletion layer, in proportion to its width. */
  recombinationCurrent(v: f64): v128 {
    const ideal = this.recombination.current(v);
    const left = 1 - v / this.potential;
    const square = left * left + 0.005;
    const width = power(square, 0.5 * this.bottom.grading);
    const widening = (-this.bottom.grading * left) / (square * this.potential);
    return tangent(level(ideal) * width, width * (rise(ideal) + level(ideal) * widening));
  }

  currentAt(v: f64): v128 {
    const forward = v >= -3 * this.diffusion.voltage;
    let flow: v128;
    if (!forward && v < -this.breakdown) {
      const reverse = this.avalanche.current(-this.breakdown - v);
      flow = tangent(-level(reverse) - this.avalanche.saturation, rise(reverse));
    } else {
      flow = this.diffusion.current(v);
      if (this.sideDiffusion.saturation > 0) flow = f64x2.add(flow, this.sideDiffusion.current(v));
      if (forward && this.recombination.saturation > 0) flow = f64x2.add(flow, this.recombinationCurrent(v));
    }
    const knee = forward ? this.forwardKnee : -this.reverseKnee;
    if (knee === 0 || level(flow) / knee <= 0) return flow;
    const root = sqrt(level(flow) / knee);
    return tangent(level(flow) / (1 + root), (rise(flow) * (1 + 0.5 * root)) / ((1 + root) * (1 + root)));
  }

  load(): void {
    const v = this.limitedVoltage();
    const flow = this.currentAt(v);
    const stored = f64x2.add(this.bottom.charge(v), this.side.charge(v));
    const current = level(flow) + state.gmin * v;
    const conductance = rise(flow) + state.gmin;
    const transit = this.transitTime;
    this.current = current;
    this.junction.setTangent(
      v,
      current,
      conductance,
      level(stored) + transit * current,
      rise(stored) + transit * conductance,
    );
    this.junction.sensitivity = larger(this.diffusion.sensitivity(v), this.avalanche.sensitivity(-this.breakdown - v));
  }

  precharge(): void {
    this.junction.precharge();
  }

  noise(): f64 {
    const anode = this.lead.inner;
    const flicker = this.m * flickerNoise(anode, this.cathode, this.current / this.m, this.model.kf, this.model.af);
    return (
      this.lead.noise(deviceKelvin(this.temp, this.dtemp)) + shotNoise(anode, this.cathode, this.current) + flicker
    );
  }
}
