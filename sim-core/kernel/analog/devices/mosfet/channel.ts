import { givenOr, larger, power } from '../../arithmetic';
import { CHARGE, OXIDE, SILICON } from '../../physics/constants';
import { bandGap, potentialAt, thermalVoltage } from '../../physics/temperature';
import { MosfetModel } from './model';

/** Silicon's intrinsic carrier density, per cubic centimetre. */
const INTRINSIC = 1.45e10;

/**
 * One transistor's channel at its temperature, as an n channel with vds >= 0.
 * Each level's function reads the constants and writes the results.
 */
@unmanaged
export class Channel {
  current: f64;
  byGate: f64;
  byDrain: f64;
  byBulk: f64;
  /** The gate voltage at which strong inversion starts, and the drain voltage at which it saturates. */
  von: f64;
  vdsat: f64;

  model: MosfetModel;
  length: f64;
  width: f64;
  /** Oxide capacitance per area. */
  cox: f64;
  beta: f64;
  gamma: f64;
  phi: f64;
  rootPhi: f64;
  /** The threshold without its body term. */
  vbi: f64;
  vt: f64;
  /** In m²/Vs. */
  mobility: f64;
  /** The depletion layer's width per root volt. */
  xd: f64;
  /** The narrow-width factor, static feedback, and the fast surface states' share of the subthreshold slope. */
  narrowing: f64;
  feedback: f64;
  fastStates: f64;

  prepare(model: MosfetModel, length: f64, width: f64, m: f64, nominal: f64, kelvin: f64): void {
    const polarity = model.polarity;
    const tox = givenOr(model.tox, model.level === 2 || model.level === 3 ? 1e-7 : 0);
    const cox = tox > 0 ? OXIDE / tox : 0;
    const doped = cox > 0 && model.nsub > INTRINSIC;
    const doping = model.nsub * 1e6;
    const phi = givenOr(
      model.phi,
      doped ? larger(0.1, 2 * thermalVoltage(nominal) * Math.log(model.nsub / INTRINSIC)) : 0.6,
    );
    const gamma = givenOr(model.gamma, doped ? sqrt(2 * SILICON * CHARGE * doping) / cox : 0);
    const halfGap = 0.5 * bandGap(nominal);
    const gateWork = model.tpg === 0 ? 3.2 : 3.25 + halfGap * (1 - polarity * model.tpg);
    const flatBand = gateWork - (3.25 + halfGap + 0.5 * polarity * phi) - (model.nss * 1e4 * CHARGE) / cox;
    const vto = givenOr(model.vto, doped ? flatBand + polarity * (gamma * sqrt(phi) + phi) : 0) + model.delvto;
    const slowing = power(kelvin / nominal, -1.5);
    const fromOxide = model.uo * 1e-4 * cox;
    const kp =
      model.level === 6
        ? givenOr(model.kc, cox > 0 ? 0.5 * fromOxide : 5e-5)
        : givenOr(model.kp, cox > 0 ? fromOxide : 2e-5);
    this.model = model;
    this.length = length;
    this.width = width;
    this.cox = cox;
    this.beta = (kp * slowing * m * width) / length;
    this.gamma = gamma;
    // The surface potential falls with temperature, but the equations need it above zero.
    this.phi = larger(0.01, potentialAt(phi, nominal, kelvin));
    this.rootPhi = sqrt(this.phi);
    this.vbi = polarity * (vto + halfGap - 0.5 * bandGap(kelvin)) - gamma * sqrt(phi) + 0.5 * (this.phi - phi);
    this.vt = thermalVoltage(kelvin);
    this.mobility = model.uo * 1e-4 * slowing;
    this.xd = doped ? sqrt((2 * SILICON) / (CHARGE * doping)) : 0;
    this.narrowing = (model.delta * Math.PI * SILICON) / (4 * cox * width);
    this.feedback = (model.eta * 8.15e-22) / (cox * length * length * length);
    this.fastStates = (CHARGE * model.nfs * 1e4) / cox;
    this.von = this.vbi + gamma * this.rootPhi;
  }

  @inline
  cutOff(): void {
    this.current = this.byGate = this.byDrain = this.byBulk = 0;
  }

  /** Sets the current to `scale × value`, where `slopes` is the gradient of `value`. */
  @inline
  conduct(scale: f64, value: f64, slopes: v128): void {
    this.current = scale * value;
    this.byGate = scale * f64(f32x4.extract_lane(slopes, 0));
    this.byDrain = scale * f64(f32x4.extract_lane(slopes, 1));
    this.byBulk = scale * f64(f32x4.extract_lane(slopes, 2));
  }

  /** √(phi - v), continued smoothly where the junction is forward biased. */
  @inline
  root(v: f64): f64 {
    return v <= 0 ? sqrt(this.phi - v) : this.rootPhi / (1 + (0.5 * v) / this.phi);
  }

  /** The slope of `root`, given its value. */
  @inline
  rootSlope(v: f64, root: f64): f64 {
    return v <= 0 ? -0.5 / root : (-0.5 * root * root) / (this.phi * this.rootPhi);
  }
}
