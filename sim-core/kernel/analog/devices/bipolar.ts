// The bipolar transistor, after Gummel and Poon (1970) as Getreu's "Modeling the Bipolar Transistor" gives it.
import { givenOr, inverseOrZero, larger, power } from '../arithmetic';
import { addUnknown, constantSlope, slope, Term, Unknown } from '../equations';
import { Epilayer } from '../physics/epilayer';
import { ExcessPhase } from '../physics/excess-phase';
import { Depletion, level, rise, Shockley, tangent } from '../physics/junction';
import { flickerNoise, shotNoise, thermalNoise } from '../physics/noise';
import { Lead, Port } from '../physics/port';
import { deviceKelvin, nominalKelvin, quadratic, saturationExponent, thermalVoltage } from '../physics/temperature';
import { Start, state } from '../state';
import { BipolarModel } from './bipolar-model';

@unmanaged
export class Bipolar {
  collector: Unknown;
  base: Unknown;
  emitter: Unknown;
  substrate: Unknown;
  model: BipolarModel;
  area: f64 = 1;
  m: f64 = 1;
  off: f64 = 0;
  icvbe: f64 = NaN;
  icvce: f64 = NaN;
  temp: f64 = NaN;
  dtemp: f64 = 0;

  /** The junctions, from the inner base; the part of the collector's outside it; the substrate's. */
  be: Port;
  bc: Port;
  bx: Port | null;
  body: Port | null;
  /** The current from collector to emitter, and its slopes against the two junctions. */
  transport: Port;
  transportByBe: Term;
  transportByBc: Term;
  /** With excess phase, the forward half of that current. */
  phase: ExcessPhase | null;
  delayedByBe: Term;
  delayedByBc: Term;
  /** How the collector's voltage changes the charge in transit. */
  transitByBc: Term | null;
  epilayer: Epilayer | null;
  innerBase: Unknown;
  baseTerm: Term;
  collectorLead: Lead;
  emitterLead: Lead;
  forward: Shockley;
  reverse: Shockley;
  emitterLeak: Shockley;
  collectorLeak: Shockley;
  bodyLeak: Shockley;
  emitterLayer: Depletion;
  collectorLayer: Depletion;
  outerLayer: Depletion;
  bodyLayer: Depletion;
  perBf: f64;
  perBr: f64;
  perVaf: f64;
  perVar: f64;
  perIkf: f64;
  perIkr: f64;
  leastRb: f64;
  extraRb: f64;
  collectorCurrent: f64;
  baseCurrent: f64;

  connect(): void {
    const model = this.model;
    const polarity = model.polarity;
    this.collectorLead = Lead.to(this.collector, model.rc !== 0);
    this.emitterLead = Lead.to(this.emitter, model.re !== 0);
    const emitter = this.emitterLead.inner;
    const base = model.rb !== 0 ? addUnknown(this.base) : this.base;
    const epilayer = model.rco > 0 ? Epilayer.behind(polarity, this.collectorLead.inner, base) : null;
    const collector = epilayer ? epilayer.inner : this.collectorLead.inner;
    this.epilayer = epilayer;
    this.innerBase = base;
    this.baseTerm = isNaN(model.rbm)
      ? constantSlope(this.base, base, this.base, base)
      : slope(this.base, base, this.base, base);
    this.be = Port.oriented(polarity, base, emitter);
    this.bc = Port.oriented(polarity, base, collector);
    this.transport = Port.carrying(polarity > 0 ? collector : emitter, polarity > 0 ? emitter : collector);
    this.transportByBe = this.transport.controlledBy(this.be);
    this.transportByBc = this.transport.controlledBy(this.bc);
    if (model.tf !== 0) this.transitByBc = this.be.controlledBy(this.bc);
    if (model.cjc !== 0 && model.xcjc < 1) this.bx = Port.oriented(polarity, this.base, collector);
    if (model.cjs !== 0 || model.iss !== 0) {
      const vertical = givenOr(model.subs, polarity) > 0;
      this.body = vertical
        ? Port.oriented(polarity, this.substrate, collector)
        : Port.oriented(polarity, base, this.substrate);
    }
    if (model.ptf * model.tf !== 0) {
      const phase = ExcessPhase.through(this.transport);
      this.phase = phase;
      this.delayedByBe = phase.input.controlledBy(this.be);
      this.delayedByBc = phase.input.controlledBy(this.bc);
    }
    this.forward = Shockley.create();
    this.reverse = Shockley.create();
    this.emitterLeak = Shockley.create();
    this.collectorLeak = Shockley.create();
    this.emitterLayer = Depletion.create();
    this.collectorLayer = Depletion.create();
    this.bodyLeak = Shockley.create();
    this.outerLayer = Depletion.create();
    this.bodyLayer = Depletion.create();
  }

  prepare(): void {
    const model = this.model;
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const nominal = nominalKelvin(model.tnom);
    const warming = kelvin - nominal;
    const vt = thermalVoltage(kelvin);
    const area = this.area * this.m;
    const exponent = saturationExponent(model.eg, model.xti, nominal, kelvin);
    const gainGrowth = power(kelvin / nominal, model.xtb);
    const ise = model.leakage(model.ise, model.c2);
    const isc = model.leakage(model.isc, model.c4);
    this.forward.prepare(model.is * area * Math.exp(exponent), model.nf * vt);
    this.reverse.prepare(this.forward.saturation, model.nr * vt);
    this.emitterLeak.prepare((ise * area * Math.exp(exponent / model.ne)) / gainGrowth, model.ne * vt);
    this.collectorLeak.prepare((isc * area * Math.exp(exponent / model.nc)) / gainGrowth, model.nc * vt);
    this.bodyLeak.prepare(model.iss * area * Math.exp(exponent), model.ns * vt);
    this.emitterLayer.prepareAt(model.cje * area, model.vje, model.mje, model.fc, nominal, kelvin);
    this.collectorLayer.prepareAt(
      model.cjc * area * min(model.xcjc, 1),
      model.vjc,
      model.mjc,
      model.fc,
      nominal,
      kelvin,
    );
    this.outerLayer.prepareAt(model.cjc * area * (1 - model.xcjc), model.vjc, model.mjc, model.fc, nominal, kelvin);
    this.bodyLayer.prepareAt(model.cjs * area, model.vjs, model.mjs, 0, nominal, kelvin);
    this.perBf = 1 / (model.bf * gainGrowth);
    this.perBr = 1 / (model.br * gainGrowth);
    this.perVaf = inverseOrZero(model.vaf);
    this.perVar = inverseOrZero(model.var);
    this.perIkf = inverseOrZero(model.ikf * area);
    this.perIkr = inverseOrZero(model.ikr * area);
    const rb = (model.rb * quadratic(warming, model.trb1, model.trb2)) / area;
    this.leastRb = givenOr((model.rbm * quadratic(warming, model.trm1, model.trm2)) / area, rb);
    this.extraRb = rb - this.leastRb;
    this.baseTerm.resistive = rb === 0 ? 0 : 1 / rb;
    this.collectorLead.setResistance((model.rc * quadratic(warming, model.trc1, model.trc2)) / area);
    this.emitterLead.setResistance((model.re * quadratic(warming, model.tre1, model.tre2)) / area);
    const epilayer = this.epilayer;
    if (epilayer) epilayer.prepare(model.rco / area, model.vo, model.gamma, model.qco * area, vt);
    const phase = this.phase;
    if (phase) phase.prepare((model.ptf * model.tf * Math.PI) / 180);
  }

  @inline
  drift(): f64 {
    const epilayer = this.epilayer;
    const drift = larger(larger(this.be.drift(), this.bc.drift()), epilayer ? epilayer.far.drift() : 0);
    const body = this.body;
    return body ? larger(drift, body.drift()) : drift;
  }

  load(): void {
    if (state.start === Start.Guess) this.evaluate(this.off !== 0 ? 0 : this.forward.critical, 0);
    else if (state.start === Start.Conditions) {
      const vbe = givenOr(this.model.polarity * this.icvbe, this.be.voltage);
      this.evaluate(vbe, vbe - givenOr(this.model.polarity * this.icvce, this.transport.voltage));
    } else
      this.evaluate(
        this.forward.limit(this.be.voltage, this.be.previous),
        this.reverse.limit(this.bc.voltage, this.bc.previous),
      );
    const bx = this.bx;
    if (bx) {
      const stored = this.outerLayer.charge(bx.voltage);
      bx.setTangent(bx.voltage, 0, 0, level(stored), rise(stored));
    }
    const body = this.body;
    if (body) {
      const leaks = this.bodyLeak.saturation > 0;
      const v = leaks ? this.bodyLeak.limit(body.voltage, body.previous) : body.voltage;
      const flow = leaks ? this.bodyLeak.current(v) : tangent(0, 0);
      const stored = this.bodyLayer.charge(v);
      body.setTangent(v, level(flow) + state.gmin * v, rise(flow) + state.gmin, level(stored), rise(stored));
      body.sensitivity = this.bodyLeak.sensitivity(leaks ? v : -abs(v));
    }
    const epilayer = this.epilayer;
    if (epilayer) {
      const far = this.reverse.limit(epilayer.far.voltage, epilayer.far.previous);
      epilayer.load(this.bc.at, far);
      epilayer.far.sensitivity = this.reverse.sensitivity(far);
    }
    const phase = this.phase;
    if (phase) phase.load();
  }

  evaluate(vbe: f64, vbc: f64): void {
    const model = this.model;
    const gmin = state.gmin;
    const forward = this.forward.current(vbe);
    const reverse = this.reverse.current(vbc);
    const emitterLeak = this.emitterLeak.saturation > 0 ? this.emitterLeak.current(vbe) : tangent(0, 0);
    const collectorLeak = this.collectorLeak.saturation > 0 ? this.collectorLeak.current(vbc) : tangent(0, 0);

    // The base charge qb, relative to zero bias, narrows with the Early effects and grows with injection.
    // `share` is 1 / qb; `byBe` and `byBc` are the slopes of ln qb.
    const early = larger(1e-4, 1 - vbc * this.perVaf - vbe * this.perVar);
    const injection = larger(1e-9, 1 + 4 * (level(forward) * this.perIkf + level(reverse) * this.perIkr));
    let share = early;
    let byBe = 0.0;
    let byBc = 0.0;
    if (early !== 1 || injection !== 1) {
      const root = model.nkf === 0.5 ? sqrt(injection) : power(injection, model.nkf);
      const byInjection = (4 * model.nkf * root) / (injection * (1 + root));
      share = (2 * early) / (1 + root);
      byBe = this.perVar / early + byInjection * rise(forward) * this.perIkf;
      byBc = this.perVaf / early + byInjection * rise(reverse) * this.perIkr;
    }

    const phase = this.phase;
    const prompt = phase ? tangent(0, 0) : forward;
    const transport = (level(prompt) - level(reverse)) * share;
    this.transport.setTangent(0, transport, 0, 0, 0);
    this.transport.addControl(this.transportByBe, vbe, rise(prompt) * share - transport * byBe, 0);
    this.transport.addControl(this.transportByBc, vbc, -rise(reverse) * share - transport * byBc, 0);
    if (phase) {
      const delayed = level(forward) * share;
      phase.input.setTangent(0, delayed, 0, 0, 0);
      phase.input.addControl(this.delayedByBe, vbe, rise(forward) * share - delayed * byBe, 0);
      phase.input.addControl(this.delayedByBc, vbc, -delayed * byBc, 0);
    }

    let transit = model.tf * level(forward);
    let transitByBe = model.tf * rise(forward);
    let transitByBc = 0.0;
    if (model.tf !== 0 && vbe > 0) {
      const perVtf = inverseOrZero(1.44 * model.vtf);
      const crowding = model.itf > 0 ? level(forward) / (level(forward) + model.itf * this.area * this.m) : 1;
      const slowing = model.xtf === 0 ? 0 : model.xtf * crowding * crowding * Math.exp(vbc * perVtf);
      const unslowed = transit * share;
      transit = unslowed * (1 + slowing);
      transitByBe = transitByBe * share * (1 + slowing * (3 - 2 * crowding)) - transit * byBe;
      transitByBc = unslowed * slowing * perVtf - transit * byBc;
    }

    const ibe = level(forward) * this.perBf + level(emitterLeak) + gmin * vbe;
    const gbe = rise(forward) * this.perBf + rise(emitterLeak) + gmin;
    const emitterLayer = this.emitterLayer.charge(vbe);
    this.be.setTangent(vbe, ibe, gbe, level(emitterLayer) + transit, rise(emitterLayer) + transitByBe);
    const crossTerm = this.transitByBc;
    if (crossTerm) this.be.addControl(crossTerm, vbc, 0, transitByBc);

    const ibc = level(reverse) * this.perBr + level(collectorLeak) + gmin * vbc;
    const gbc = rise(reverse) * this.perBr + rise(collectorLeak) + gmin;
    const stored = f64x2.add(this.collectorLayer.charge(vbc), f64x2.mul(f64x2.splat(model.tr), reverse));
    this.bc.setTangent(vbc, ibc, gbc, level(stored), rise(stored));

    this.be.sensitivity = this.forward.sensitivity(vbe);
    this.bc.sensitivity = this.reverse.sensitivity(vbc);
    this.baseCurrent = ibe + ibc;
    this.collectorCurrent = (level(forward) - level(reverse)) * share - ibc;
    if (this.extraRb !== 0)
      this.baseTerm.resistive =
        1 / (this.leastRb + this.extraRb * model.baseSpread(this.baseCurrent / (this.area * this.m), share));
  }

  precharge(): void {
    this.be.precharge();
    this.bc.precharge();
  }

  tune(): void {
    const phase = this.phase;
    if (phase) phase.tune();
  }

  noise(): f64 {
    const kelvin = deviceKelvin(this.temp, this.dtemp);
    const base = this.innerBase;
    const emitter = this.emitterLead.inner;
    const leads = this.collectorLead.noise(kelvin) + this.emitterLead.noise(kelvin);
    const shot =
      shotNoise(this.collectorLead.inner, emitter, this.collectorCurrent) + shotNoise(base, emitter, this.baseCurrent);
    const flicker = this.m * flickerNoise(base, emitter, this.baseCurrent / this.m, this.model.kf, this.model.af);
    return leads + thermalNoise(this.base, base, this.baseTerm.resistive, kelvin) + shot + flicker;
  }
}
