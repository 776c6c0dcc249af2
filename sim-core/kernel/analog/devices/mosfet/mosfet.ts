// What the MOSFET levels share: leads, bulk junctions, and Meyer's gate capacitances (1971).
import { givenOr, inverseOrZero, larger, smaller } from '../../arithmetic';
import { constantSlope, Term, Unknown } from '../../equations';
import { create } from '../../memory';
import { drainSensitivity, gateSensitivity, limitDrain, limitGate } from '../../physics/channel';
import { GateCapacitor } from '../../physics/gate-capacitor';
import { Depletion, level, rise, Shockley, tangent } from '../../physics/junction';
import { flickerNoise, thermalNoise } from '../../physics/noise';
import { Lead, Port } from '../../physics/port';
import { bandGap, deviceKelvin, nominalKelvin, thermalVoltage } from '../../physics/temperature';
import { options, Start, state } from '../../state';
import { Channel } from './channel';
import { powerLaw, squareLaw } from './level1';
import { bulkCharge } from './level2';
import { semiEmpirical } from './level3';
import { MosfetModel } from './model';

/** The junction between the bulk and the drain or source. */
@unmanaged
class Diffusion {
  port: Port;
  leak: Shockley;
  bottom: Depletion;
  side: Depletion;
  transitTime: f64;

  static oriented(polarity: f64, bulk: Unknown, diffused: Unknown): Diffusion {
    const diffusion = create<Diffusion>();
    diffusion.port = Port.oriented(polarity, bulk, diffused);
    diffusion.leak = Shockley.create();
    diffusion.bottom = Depletion.create();
    diffusion.side = Depletion.create();
    return diffusion;
  }

  prepare(model: MosfetModel, saturation: f64, bottom: f64, perimeter: f64, kelvin: f64): void {
    const nominal = nominalKelvin(model.tnom);
    const vt = thermalVoltage(kelvin);
    const grading = givenOr(model.mjsw, model.level === 2 || model.level === 3 ? 0.33 : 0.5);
    this.leak.prepare(
      saturation * Math.exp(bandGap(nominal) / thermalVoltage(nominal) - bandGap(kelvin) / vt),
      model.n * vt,
    );
    // Layers that are graded alike add up to one.
    const side = model.cjsw * perimeter;
    const alike = grading === model.mj;
    this.bottom.prepareAt(alike ? bottom + side : bottom, model.pb, model.mj, model.fc, nominal, kelvin);
    this.side.prepareAt(alike ? 0 : side, model.pb, grading, model.fc, nominal, kelvin);
    this.transitTime = model.tt;
  }

  load(v: f64): void {
    const port = this.port;
    if (state.bypass >= 0 && abs(v - port.at) * port.sensitivity <= state.bypass) return;
    const flow = this.leak.saturation > 0 ? this.leak.current(v) : tangent(0, 0);
    const depleted = f64x2.add(this.bottom.charge(v), this.side.charge(v));
    const stored = f64x2.add(depleted, f64x2.mul(f64x2.splat(this.transitTime), flow));
    port.setTangent(v, level(flow) + state.gmin * v, rise(flow) + state.gmin, level(stored), rise(stored));
    port.sensitivity = this.leak.sensitivity(v);
  }
}

@unmanaged
export class Mosfet {
  drain: Unknown;
  gate: Unknown;
  source: Unknown;
  bulk: Unknown;
  model: MosfetModel;
  l: f64 = NaN;
  w: f64 = NaN;
  /** Areas, perimeters and numbers of squares of the drain and source diffusions. */
  ad: f64 = NaN;
  as: f64 = NaN;
  pd: f64 = 0;
  ps: f64 = 0;
  nrd: f64 = 1;
  nrs: f64 = 1;
  m: f64 = 1;
  off: f64 = 0;
  icvds: f64 = NaN;
  icvgs: f64 = NaN;
  icvbs: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;

  gs: Port;
  ds: Port;
  bs: Diffusion;
  bd: Diffusion;
  channel: Channel;
  byGate: Term;
  byBulk: Term;
  cgs: GateCapacitor;
  cgd: GateCapacitor;
  cgb: GateCapacitor;
  oxide: f64;
  sourceOverlap: f64;
  drainOverlap: f64;
  bulkOverlap: f64;
  drainLead: Lead;
  sourceLead: Lead;
  gateLead: Lead;
  bulkLead: Lead;
  shunt: Term | null;

  connect(): void {
    const model = this.model;
    const polarity = model.polarity;
    this.drainLead = Lead.to(this.drain, givenOr(model.rd, model.rsh * this.nrd) !== 0);
    this.sourceLead = Lead.to(this.source, givenOr(model.rs, model.rsh * this.nrs) !== 0);
    this.gateLead = Lead.to(this.gate, model.rg !== 0);
    this.bulkLead = Lead.to(this.bulk, model.rb !== 0);
    const drain = this.drainLead.inner;
    const source = this.sourceLead.inner;
    const gate = this.gateLead.inner;
    const bulk = this.bulkLead.inner;
    if (model.rds > 0) this.shunt = constantSlope(drain, source, drain, source);
    this.ds = Port.oriented(polarity, drain, source);
    this.cgs = GateCapacitor.across(Port.oriented(polarity, gate, source));
    this.cgd = GateCapacitor.across(Port.oriented(polarity, gate, drain));
    this.cgb = GateCapacitor.across(Port.oriented(polarity, gate, bulk));
    this.gs = this.cgs.port;
    this.bs = Diffusion.oriented(polarity, bulk, source);
    this.bd = Diffusion.oriented(polarity, bulk, drain);
    this.byGate = this.ds.controlledBy(this.gs);
    this.byBulk = this.ds.controlledBy(this.bs.port);
    this.channel = create<Channel>();
  }

  prepare(): void {
    const model = this.model;
    const m = this.m;
    const scale = options.scale;
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const length = givenOr(this.l * scale, givenOr(model.l, options.defl)) + model.xl - 2 * model.ld;
    const width = givenOr(this.w * scale, givenOr(model.w, options.defw)) + model.xw - 2 * model.wd;
    const ad = givenOr(this.ad * scale * scale, options.defad);
    const sourceArea = givenOr(this.as * scale * scale, options.defas);
    const byArea = model.js > 0 && ad > 0 && sourceArea > 0;
    this.channel.prepare(model, length, width, m, nominalKelvin(model.tnom), kelvin);
    this.bd.prepare(
      model,
      m * (byArea ? model.js * ad : model.is),
      m * givenOr(model.cbd, model.cj * ad),
      m * this.pd * scale,
      kelvin,
    );
    this.bs.prepare(
      model,
      m * (byArea ? model.js * sourceArea : model.is),
      m * givenOr(model.cbs, model.cj * sourceArea),
      m * this.ps * scale,
      kelvin,
    );
    this.oxide = m * this.channel.cox * length * width;
    this.sourceOverlap = m * model.cgso * width;
    this.drainOverlap = m * model.cgdo * width;
    this.bulkOverlap = m * model.cgbo * length;
    this.drainLead.setResistance(givenOr(model.rd, model.rsh * this.nrd) / m);
    this.sourceLead.setResistance(givenOr(model.rs, model.rsh * this.nrs) / m);
    this.gateLead.setResistance(model.rg / m);
    this.bulkLead.setResistance(model.rb / m);
    const shunt = this.shunt;
    if (shunt) shunt.resistive = m * inverseOrZero(model.rds);
  }

  @inline
  drift(): f64 {
    return larger(larger(this.gs.drift(), this.ds.drift()), larger(this.bs.port.drift(), this.bd.port.drift()));
  }

  load(): void {
    let vgs = this.gs.voltage;
    let vds = this.ds.voltage;
    let vbs = this.bs.port.voltage;
    if (state.start === Start.Guess) {
      vds = 0;
      vgs = this.off !== 0 ? 0 : this.channel.vbi + this.channel.gamma * this.channel.rootPhi;
      vbs = this.off !== 0 ? 0 : -1;
    } else if (state.start === Start.Conditions) {
      vds = givenOr(this.model.polarity * this.icvds, vds);
      vgs = givenOr(this.model.polarity * this.icvgs, vgs);
      vbs = givenOr(this.model.polarity * this.icvbs, vbs);
    } else {
      const lastVgs = this.gs.previous;
      const lastVds = this.ds.previous;
      const lastVbs = this.bs.port.previous;
      if (larger(abs(vgs - lastVgs), abs(vds - lastVds)) > 0.4) {
        // The gate is limited against the end that was the source, and keeps its voltage to the other end.
        const vgd = vgs - vds;
        if (lastVds >= 0) {
          vgs = limitGate(vgs, lastVgs, this.channel.von);
          vds = limitDrain(vgs - vgd, lastVds);
        } else {
          const limited = limitGate(vgd, lastVgs - lastVds, this.channel.von);
          vds = limitDrain(vgs - limited, lastVds);
          vgs = limited + vds;
        }
      }
      if (vds >= 0) vbs = this.bs.leak.limit(vbs, lastVbs);
      else vbs = this.bd.leak.limit(this.bd.port.voltage, lastVbs - lastVds) + vds;
    }
    this.evaluate(vgs, vds, vbs);
  }

  evaluate(vgs: f64, vds: f64, vbs: f64): void {
    const channel = this.channel;
    const reversed = vds < 0;
    const gate = reversed ? vgs - vds : vgs;
    const bulk = reversed ? vbs - vds : vbs;
    const kind = this.model.level;
    if (kind === 1) squareLaw(channel, gate, abs(vds), bulk);
    else if (kind === 2) bulkCharge(channel, gate, abs(vds), bulk);
    else if (kind === 3) semiEmpirical(channel, gate, abs(vds), bulk);
    else powerLaw(channel, gate, abs(vds), bulk);

    const sign = reversed ? -1.0 : 1.0;
    const conductance = reversed ? channel.byDrain + channel.byGate + channel.byBulk : channel.byDrain;
    const ds = this.ds;
    ds.setTangent(vds, sign * channel.current, conductance, 0, 0);
    ds.addControl(this.byGate, vgs, sign * channel.byGate, 0);
    ds.addControl(this.byBulk, vbs, sign * channel.byBulk, 0);
    this.bs.load(vbs);
    this.bd.load(vbs - vds);
    const overdrive = gate - channel.von;
    this.gs.at = vgs;
    this.gs.sensitivity = gateSensitivity(overdrive);
    ds.sensitivity =
      overdrive < -0.3 ? this.gs.sensitivity : larger(drainSensitivity(vds), reversed ? this.gs.sensitivity : 0);
    this.loadGate(overdrive, abs(vds), reversed);
  }

  /** Shares the oxide's capacitance between the bulk and the two ends of the channel. */
  @inline
  loadGate(overdrive: f64, vds: f64, reversed: bool): void {
    const depletion = smaller(1, larger(0, -overdrive / this.channel.phi));
    let toSource = (2.0 / 3) * this.oxide * larger(0, 1 - 2 * depletion);
    let toDrain = 0.0;
    const vdsat = larger(this.channel.vdsat, 0.025);
    if (vds < vdsat) {
      const near = vdsat / (2 * vdsat - vds);
      toDrain = toSource * (1 - near * near);
      toSource *= near * (2 - near);
    }
    this.cgs.set(this.sourceOverlap + (reversed ? toDrain : toSource));
    this.cgd.set(this.drainOverlap + (reversed ? toSource : toDrain));
    this.cgb.set(this.bulkOverlap + this.oxide * depletion);
  }

  precharge(): void {
    this.cgd.port.at = this.gs.at - this.ds.at;
    this.cgb.port.at = this.gs.at - this.bs.port.at;
    this.gs.precharge();
    this.cgd.port.precharge();
    this.cgb.port.precharge();
    this.bs.port.precharge();
    this.bd.port.precharge();
  }

  noise(): f64 {
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const channel = this.channel;
    const drain = this.drainLead.inner;
    const source = this.sourceLead.inner;
    const cox = channel.cox > 0 ? channel.cox : 3.453e-4;
    const kf = this.model.kf / (channel.width * channel.length * cox * cox);
    const flicker = this.m * flickerNoise(drain, source, channel.current / this.m, kf, this.model.af);
    const leads = this.drainLead.noise(kelvin) + this.sourceLead.noise(kelvin) + this.gateLead.noise(kelvin);
    return leads + thermalNoise(drain, source, (2.0 / 3) * channel.byGate, kelvin) + flicker;
  }
}
