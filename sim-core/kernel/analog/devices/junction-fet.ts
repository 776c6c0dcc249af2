// The JFET (Shichman and Hodges, with Parker and Skellern's doping tail) and the MESFET (Statz et al., 1987).
import { givenOr, larger, power, smaller } from '../arithmetic';
import { Term, Unknown } from '../equations';
import { drainSensitivity, gateSensitivity, limitGate } from '../physics/channel';
import { GateCapacitor } from '../physics/gate-capacitor';
import { Depletion, level, rise, Shockley } from '../physics/junction';
import { flickerNoise, thermalNoise } from '../physics/noise';
import { Lead, Port } from '../physics/port';
import { deviceKelvin, nominalKelvin, saturationExponent, thermalVoltage } from '../physics/temperature';
import { Start, state } from '../state';

@unmanaged
export class JunctionFetModel {
  /** 1 for an n channel, -1 for a p channel. */
  polarity: f64;
  isMesfet: i32;
  /** Pinch-off voltage, transconductance coefficient and channel-length modulation. */
  vto: f64 = -2;
  beta: f64 = NaN;
  lambda: f64 = 0;
  /** The doping tail. */
  b: f64 = NaN;
  /** A MESFET saturates at a drain voltage of 3 / alpha. */
  alpha: f64 = 2;
  rd: f64 = 0;
  rs: f64 = 0;
  /** The gate junctions. */
  is: f64 = 1e-14;
  n: f64 = 1;
  cgs: f64 = 0;
  cgd: f64 = 0;
  pb: f64 = 1;
  m: f64 = 0.5;
  fc: f64 = 0.5;
  /** Temperature: of `vto` falling and rising, of `beta` as an exponent and in percent per kelvin, and of `is`. */
  tcv: f64 = 0;
  vtotc: f64 = 0;
  bex: f64 = 0;
  betatce: f64 = 0;
  eg: f64 = 1.11;
  xti: f64 = 0;
  tnom: f64 = NaN;
  kf: f64 = 0;
  af: f64 = 1;
}

@unmanaged
export class JunctionFet {
  drain: Unknown;
  gate: Unknown;
  source: Unknown;
  model: JunctionFetModel;
  area: f64 = 1;
  m: f64 = 1;
  off: f64 = 0;
  icvds: f64 = NaN;
  icvgs: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;

  drainLead: Lead;
  sourceLead: Lead;
  gs: Port;
  gd: Port;
  channel: Port;
  channelByGate: Term;
  leak: Shockley;
  sourceLayer: Depletion;
  drainLayer: Depletion;
  /** A MESFET has these in place of the depletion layers. */
  cgs: GateCapacitor;
  cgd: GateCapacitor;
  threshold: f64;
  beta: f64;
  /** The channel current and its slopes, from whichever end is the source. */
  current: f64;
  byGate: f64;
  byDrain: f64;

  connect(): void {
    const polarity = this.model.polarity;
    this.drainLead = Lead.to(this.drain, this.model.rd !== 0);
    this.sourceLead = Lead.to(this.source, this.model.rs !== 0);
    this.gs = Port.oriented(polarity, this.gate, this.sourceLead.inner);
    this.gd = Port.oriented(polarity, this.gate, this.drainLead.inner);
    this.channel = Port.oriented(polarity, this.drainLead.inner, this.sourceLead.inner);
    this.channelByGate = this.channel.controlledBy(this.gs);
    this.leak = Shockley.create();
    this.sourceLayer = Depletion.create();
    this.drainLayer = Depletion.create();
    if (!this.model.isMesfet) return;
    this.cgs = GateCapacitor.across(Port.oriented(polarity, this.gate, this.sourceLead.inner));
    this.cgd = GateCapacitor.across(Port.oriented(polarity, this.gate, this.drainLead.inner));
  }

  prepare(): void {
    const model = this.model;
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const nominal = nominalKelvin(model.tnom);
    const warming = kelvin - nominal;
    const area = this.area * this.m;
    const growth = Math.exp(saturationExponent(model.eg, model.xti, nominal, kelvin) / model.n);
    this.leak.prepare(model.is * area * growth, model.n * thermalVoltage(kelvin));
    const layered = model.isMesfet ? 0 : area;
    this.sourceLayer.prepareAt(model.cgs * layered, model.pb, model.m, model.fc, nominal, kelvin);
    this.drainLayer.prepareAt(model.cgd * layered, model.pb, model.m, model.fc, nominal, kelvin);
    this.drainLead.setResistance(model.rd / area);
    this.sourceLead.setResistance(model.rs / area);
    this.threshold = model.vto + (model.vtotc - model.tcv) * warming;
    const betaGrowth = power(kelvin / nominal, model.bex) * power(1.01, model.betatce * warming);
    this.beta = givenOr(model.beta, model.isMesfet ? 2.5e-3 : 1e-4) * area * betaGrowth;
  }

  @inline
  drift(): f64 {
    return larger(larger(this.gs.drift(), this.gd.drift()), this.channel.drift());
  }

  squareLaw(overdrive: f64, vds: f64): void {
    const b = givenOr(this.model.b, 1);
    const tail = (1 - b) / (this.model.pb - this.threshold);
    const v = smaller(vds, overdrive);
    // The current is F(overdrive) - F(overdrive - v), where F(x) = x² (b + tail x).
    const end = overdrive - v;
    this.current = overdrive * overdrive * (b + tail * overdrive) - end * end * (b + tail * end);
    this.byDrain = end * (2 * b + 3 * tail * end);
    this.byGate = overdrive * (2 * b + 3 * tail * overdrive) - this.byDrain;
  }

  statz(overdrive: f64, vds: f64): void {
    const b = givenOr(this.model.b, 0.3);
    const soft = 1 / (1 + b * overdrive);
    const saturated = overdrive * overdrive * soft;
    const left = larger(0, 1 - (this.model.alpha * vds) / 3);
    const share = 1 - left * left * left;
    this.current = saturated * share;
    this.byGate = overdrive * soft * (1 + soft) * share;
    this.byDrain = saturated * this.model.alpha * left * left;
  }

  conduct(overdrive: f64, vds: f64): void {
    if (overdrive <= 0) this.current = this.byGate = this.byDrain = 0;
    else if (this.model.isMesfet) this.statz(overdrive, vds);
    else this.squareLaw(overdrive, vds);
    const gain = this.beta * (1 + this.model.lambda * vds);
    this.byDrain = gain * this.byDrain + this.beta * this.model.lambda * this.current;
    this.byGate *= gain;
    this.current *= gain;
  }

  limited(port: Port): f64 {
    if (state.start === Start.Guess) return this.off !== 0 ? 0 : -1;
    const previous = port.previous;
    return limitGate(this.leak.limit(port.voltage, previous), previous, this.threshold);
  }

  loadJunction(port: Port, layer: Depletion, v: f64): void {
    const flow = this.leak.current(v);
    const stored = layer.charge(v);
    port.setTangent(v, level(flow) + state.gmin * v, rise(flow) + state.gmin, level(stored), rise(stored));
    port.sensitivity = larger(this.leak.sensitivity(v), gateSensitivity(v - this.threshold));
  }

  load(): void {
    let vgs = this.limited(this.gs);
    let vgd = this.limited(this.gd);
    if (state.start === Start.Conditions) {
      vgs = givenOr(this.model.polarity * this.icvgs, vgs);
      vgd = vgs - givenOr(this.model.polarity * this.icvds, this.channel.voltage);
    }
    const vds = vgs - vgd;
    this.loadJunction(this.gs, this.sourceLayer, vgs);
    this.loadJunction(this.gd, this.drainLayer, vgd);
    this.conduct(larger(vgs, vgd) - this.threshold, abs(vds));
    if (vds >= 0) this.channel.setTangent(vds, this.current, this.byDrain, 0, 0);
    else this.channel.setTangent(vds, -this.current, this.byDrain + this.byGate, 0, 0);
    this.channel.addControl(this.channelByGate, vgs, vds >= 0 ? this.byGate : -this.byGate, 0);
    this.channel.sensitivity = drainSensitivity(vds);
    if (this.model.isMesfet) this.loadStatzGate(vgs, vgd);
  }

  /** The end that acts as the source has the depletion capacitance, which vanishes at pinch-off. */
  loadStatzGate(vgs: f64, vgd: f64): void {
    const model = this.model;
    const spread = Math.hypot(vgs - vgd, 1 / model.alpha);
    const overdrive = 0.5 * (vgs + vgd + spread) - this.threshold;
    const rounded = Math.hypot(overdrive, 0.2);
    const v = smaller(0.5, this.threshold + 0.5 * (overdrive + rounded));
    const depleted = (model.cgs * 0.5 * (1 + overdrive / rounded)) / sqrt(larger(0.01, 1 - v / model.pb));
    const forward = 0.5 * (1 + (vgs - vgd) / spread);
    const area = this.area * this.m;
    this.cgs.set(area * (depleted * forward + model.cgd * (1 - forward)));
    this.cgd.set(area * (depleted * (1 - forward) + model.cgd * forward));
  }

  precharge(): void {
    this.gs.precharge();
    this.gd.precharge();
  }

  noise(): f64 {
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const drain = this.drainLead.inner;
    const source = this.sourceLead.inner;
    const flicker = this.m * flickerNoise(drain, source, this.current / this.m, this.model.kf, this.model.af);
    const channel = thermalNoise(drain, source, (2.0 / 3) * this.byGate, kelvin);
    return this.drainLead.noise(kelvin) + this.sourceLead.noise(kelvin) + channel + flicker;
  }
}
