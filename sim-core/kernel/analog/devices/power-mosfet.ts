// The vertical power MOSFET (VDMOS): a square law that fades smoothly into weak inversion, and a gate-drain
// capacitance that falls as the drain rises. Its body diode is a `Diode` of its own.
import { givenOr, inverseOrZero, larger, power, smaller } from '../arithmetic';
import { addUnknown, constantSlope, ground, Term, Unknown } from '../equations';
import { drainSensitivity, gateSensitivity, limitDrain, limitGate } from '../physics/channel';
import { ZERO_CELSIUS } from '../physics/constants';
import { flickerNoise, thermalNoise } from '../physics/noise';
import { Lead, Port } from '../physics/port';
import { deviceKelvin, nominalKelvin, quadratic } from '../physics/temperature';
import { Start, state } from '../state';

@unmanaged
export class PowerMosfetModel {
  /** 1 for an n channel, -1 for a p channel. */
  polarity: f64;
  vto: f64 = 0;
  kp: f64 = 1;
  lambda: f64 = 0;
  theta: f64 = 0;
  /** Scales the drain voltage in the triode region. */
  mtriode: f64 = 1;
  /** The width and the shift of weak inversion, in volts. */
  ksubthres: f64 = 0.1;
  subshift: f64 = 0;
  rd: f64 = 0;
  rs: f64 = 0;
  rg: f64 = 0;
  rds: f64 = 0;
  /** Quasi-saturation: the drain resistance grows by up to `rq`, half of it at a drain voltage of `vq`. */
  rq: f64 = 0;
  vq: f64 = 0;
  cgs: f64 = 0;
  cgdmin: f64 = 0;
  cgdmax: f64 = 0;
  /** How abruptly the gate-drain capacitance changes, per volt. */
  a: f64 = 1;
  /** Temperature: the threshold's fall per kelvin, exponents of `kp`, `rd` and `rq`, and quadratic coefficients. */
  tcvth: f64 = 0;
  mu: f64 = -1.5;
  texp0: f64 = NaN;
  texp1: f64 = 0.3;
  trd1: f64 = 0;
  trd2: f64 = 0;
  trg1: f64 = 0;
  trg2: f64 = 0;
  trs1: f64 = 0;
  trs2: f64 = 0;
  tksubthres1: f64 = 0;
  tksubthres2: f64 = 0;
  tnom: f64 = NaN;
  kf: f64 = 0;
  af: f64 = 1;
}

@unmanaged
export class PowerMosfet {
  drain: Unknown;
  gate: Unknown;
  source: Unknown;
  /** With self-heating: the node whose voltage is the junction's temperature in °C, and whose current is heat. */
  junction: Unknown | null;
  model: PowerMosfetModel;
  m: f64 = 1;
  off: f64 = 0;
  icvds: f64 = NaN;
  icvgs: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;

  gateLead: Lead;
  sourceLead: Lead;
  /** The drain resistance, which varies. */
  driftRegion: Port;
  gs: Port;
  gd: Port;
  ds: Port;
  warmth: Port;
  heat: Port;
  channelByGate: Term;
  channelByWarmth: Term;
  driftByWarmth: Term;
  heatByGate: Term;
  heatByDrain: Term;
  heatByDrift: Term;
  heatByWarmth: Term;
  shunt: Term;
  threshold: f64;
  current: f64;
  byGate: f64;

  connect(): void {
    const model = this.model;
    const polarity = model.polarity;
    const junction = this.junction;
    const drain = model.rd > 0 || model.rq > 0 ? addUnknown(this.drain) : this.drain;
    this.gateLead = Lead.to(this.gate, model.rg !== 0);
    this.sourceLead = Lead.to(this.source, model.rs !== 0);
    this.driftRegion = Port.oriented(polarity, this.drain, drain);
    this.gs = Port.oriented(polarity, this.gateLead.inner, this.sourceLead.inner);
    this.gd = Port.oriented(polarity, this.gateLead.inner, drain);
    this.ds = Port.oriented(polarity, drain, this.sourceLead.inner);
    this.warmth = Port.sensing(junction ? junction : ground(), ground());
    this.heat = Port.carrying(ground(), this.warmth.plus);
    this.channelByGate = this.ds.controlledBy(this.gs);
    this.channelByWarmth = this.ds.controlledBy(this.warmth);
    this.driftByWarmth = this.driftRegion.controlledBy(this.warmth);
    this.heatByGate = this.heat.controlledBy(this.gs);
    this.heatByDrain = this.heat.controlledBy(this.ds);
    this.heatByDrift = this.heat.controlledBy(this.driftRegion);
    this.heatByWarmth = this.heat.controlledBy(this.warmth);
    this.shunt = constantSlope(this.drain, this.source, this.drain, this.source);
  }

  prepare(): void {
    const model = this.model;
    const warming = deviceKelvin(this.temp, this.dtemp) - nominalKelvin(model.tnom);
    this.gateLead.setResistance((model.rg * quadratic(warming, model.trg1, model.trg2)) / this.m);
    this.sourceLead.setResistance((model.rs * quadratic(warming, model.trs1, model.trs2)) / this.m);
    this.shunt.resistive = this.m * inverseOrZero(model.rds);
    this.threshold = model.polarity * model.vto - model.tcvth * warming;
  }

  @inline
  drift(): f64 {
    return larger(larger(this.gs.drift(), this.ds.drift()), larger(this.gd.drift(), this.warmth.drift()));
  }

  load(): void {
    let vgs = this.gs.voltage;
    let vds = this.ds.voltage;
    let celsius = this.warmth.voltage;
    if (state.start === Start.Guess) {
      vgs = this.off !== 0 ? 0 : this.threshold;
      vds = 0;
    } else if (state.start === Start.Conditions) {
      vgs = givenOr(this.model.polarity * this.icvgs, vgs);
      vds = givenOr(this.model.polarity * this.icvds, vds);
    } else {
      vgs = limitGate(vgs, this.gs.previous, this.threshold);
      vds = limitDrain(vds, this.ds.previous);
      celsius = larger(-250, smaller(celsius, this.warmth.previous + 50));
    }
    const kelvin = this.junction ? celsius + ZERO_CELSIUS : deviceKelvin(this.temp, this.dtemp);
    this.warmth.at = celsius;
    this.warmth.sensitivity = 10 / (state.reach * kelvin);
    this.loadChannel(vgs, vds, kelvin);
    this.loadDriftRegion(vds, kelvin);
    this.gs.setTangent(vgs, 0, 0, this.m * this.model.cgs * vgs, this.m * this.model.cgs);
    this.loadMiller(vgs - vds);
  }

  loadChannel(vgs: f64, vds: f64, kelvin: f64): void {
    const model = this.model;
    const nominal = nominalKelvin(model.tnom);
    const sign = vds < 0 ? -1.0 : 1.0;
    const gate = vds < 0 ? vgs - vds : vgs;
    this.threshold = model.polarity * model.vto - model.tcvth * (kelvin - nominal);
    const width = larger(1e-6, model.ksubthres * quadratic(kelvin - nominal, model.tksubthres1, model.tksubthres2));
    const above = (gate - this.threshold - model.subshift) / width;
    const tail = Math.exp(-abs(above));
    const overdrive = width * (larger(above, 0) + Math.log1p(tail));
    const onset = (above > 0 ? 1 : tail) / (1 + tail);
    const friction = 1 + model.theta * gate;
    const beta = (this.m * model.kp * power(kelvin / nominal, model.mu)) / friction;
    const gain = beta * (1 + model.lambda * vds);
    const v = smaller(abs(vds) * model.mtriode, overdrive);
    const shape = v * (overdrive - 0.5 * v);
    this.current = gain * shape;
    this.byGate = gain * v * onset - (this.current * model.theta) / friction;
    const byDrain =
      gain * (overdrive - v) * model.mtriode + sign * beta * model.lambda * shape + (vds < 0 ? this.byGate : 0);
    const byWarmth = (this.current * model.mu) / kelvin + gain * v * onset * model.tcvth;

    const celsius = this.warmth.at;
    this.ds.setTangent(vds, sign * this.current, byDrain, 0, 0);
    this.ds.addControl(this.channelByGate, vgs, sign * this.byGate, 0);
    this.ds.addControl(this.channelByWarmth, celsius, sign * byWarmth, 0);
    this.heat.setTangent(0, this.current * abs(vds), 0, 0, 0);
    this.heat.addControl(this.heatByGate, vgs, this.byGate * abs(vds), 0);
    this.heat.addControl(this.heatByDrain, vds, sign * this.current + byDrain * vds, 0);
    this.heat.addControl(this.heatByWarmth, celsius, byWarmth * abs(vds), 0);
    this.gs.sensitivity = gateSensitivity(gate - this.threshold);
    this.ds.sensitivity = drainSensitivity(vds);
  }

  loadDriftRegion(vds: f64, kelvin: f64): void {
    const model = this.model;
    const region = this.driftRegion;
    if (region.plus === region.minus) return;
    const nominal = nominalKelvin(model.tnom);
    const v = region.voltage;
    const growth = isNaN(model.texp0)
      ? quadratic(kelvin - nominal, model.trd1, model.trd2)
      : power(kelvin / nominal, model.texp0);
    const across = larger(0, vds + v);
    const pinched =
      model.vq !== 0 ? (model.rq * power(kelvin / nominal, model.texp1) * across) / (across + abs(model.vq)) : 0;
    const resistance = larger(1e-9, model.rd * growth + pinched);
    const conductance = this.m / resistance;
    const byWarmth =
      (-conductance * v * model.rd * (isNaN(model.texp0) ? model.trd1 : (growth * model.texp0) / kelvin)) / resistance;
    region.setTangent(v, conductance * v, conductance, 0, 0);
    region.addControl(this.driftByWarmth, this.warmth.at, byWarmth, 0);
    this.heat.current += conductance * v * v - byWarmth * v * this.warmth.at;
    this.heatByWarmth.resistive += byWarmth * v;
    this.heat.addControl(this.heatByDrift, v, 2 * conductance * v, 0);
  }

  /** The capacitance is middle + swing × tanh(a v) above zero and atan(a v) below; the charge is its integral. */
  loadMiller(vgd: f64): void {
    const model = this.model;
    const swing = (this.m * (model.cgdmax - model.cgdmin)) / (1 + Math.PI / 2);
    const middle = this.m * model.cgdmax - swing;
    const x = model.a * vgd;
    const bend = x > 0 ? Math.tanh(x) : Math.atan(x);
    const area = x > 0 ? x - Math.log1p(bend) : x * bend - 0.5 * Math.log1p(x * x);
    this.gd.setTangent(vgd, 0, 0, middle * vgd + (x === 0 ? 0 : (swing * area) / model.a), middle + swing * bend);
    this.gd.sensitivity = drainSensitivity(this.ds.at < 0 ? vgd - this.threshold : 1 + abs(vgd));
  }

  precharge(): void {
    this.gs.precharge();
    this.gd.precharge();
  }

  noise(): f64 {
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const ds = this.ds;
    const region = thermalNoise(this.driftRegion.plus, this.driftRegion.minus, this.driftRegion.conductance, kelvin);
    const flicker = this.m * flickerNoise(ds.plus, ds.minus, this.current / this.m, this.model.kf, this.model.af);
    const channel = thermalNoise(ds.plus, ds.minus, (2.0 / 3) * this.byGate, kelvin);
    return this.gateLead.noise(kelvin) + this.sourceLead.noise(kelvin) + region + channel + flicker;
  }
}
