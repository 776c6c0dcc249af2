// Level 2: the bulk-charge model of Vladimirescu and Liu, "The Simulation of MOS Integrated Circuits Using SPICE2"
// (1980). A name that starts with `d` is the gradient of the quantity that the rest names.
import { larger, power } from '../../arithmetic';
import { SILICON } from '../../physics/constants';
import { flat, gradient, minus, mix, plus, times } from '../../physics/gradient';
import { Channel } from './channel';

/**
 * Baum and Beneking's saturation voltage: where the current equals the charge at the drain end moving at top speed.
 * `drive` is the overdrive without the body term, `travel` is vmax L / mobility, and `depth` is phi - vbs.
 */
function velocityLimit(drive: f64, body: f64, depth: f64, cube: f64, travel: f64, pinchOff: f64): f64 {
  const rootDepth = sqrt(depth);
  const bend = 1 + (0.5 * body) / rootDepth;
  const charge = (drive - body * rootDepth) / bend;
  let v = charge + travel - sqrt(charge * charge + travel * travel);
  for (let i = 0; i < 12; i++) {
    const root = sqrt(larger(1e-9, v + depth));
    const atDrain = drive - v - body * root;
    const excess = (drive - 0.5 * v) * v - (2.0 / 3) * body * (root * root * root - cube) - travel * atDrain;
    const step = excess / (atDrain + travel * (1 + (0.5 * body) / root));
    v -= step;
    if (abs(step) < 1e-4 * abs(v)) break;
  }
  return v > 0 && v < pinchOff ? v : pinchOff;
}

export function bulkCharge(channel: Channel, vgs: f64, vds: f64, vbs: f64): void {
  const model = channel.model;
  const dVgs = gradient(1, 0, 0);
  const dVds = gradient(0, 1, 0);
  const dVbs = gradient(0, 0, 1);
  const depth = channel.phi - vbs;
  const sourceRoot = channel.root(vbs);
  const sourceRootSlope = channel.rootSlope(vbs, sourceRoot);
  const drainRoot = channel.root(vbs - vds);
  const drainRootSlope = channel.rootSlope(vbs - vds, drainRoot);

  // Source and drain take over some of a short channel's bulk charge (Yau); a narrow one has more.
  let gamma = channel.gamma;
  let gammaByDrain = 0.0;
  let gammaByBulk = 0.0;
  if (model.xj > 0 && channel.xd > 0) {
    const spread = (2 * channel.xd) / model.xj;
    const atSource = sqrt(1 + spread * sourceRoot);
    const atDrain = sqrt(1 + spread * drainRoot);
    const scale = (0.5 * gamma) / channel.length;
    gammaByDrain = (scale * channel.xd * drainRootSlope) / atDrain;
    gammaByBulk = (-scale * channel.xd * sourceRootSlope) / atSource - gammaByDrain;
    gamma -= scale * model.xj * (atSource + atDrain - 2);
  }
  const dGamma = gradient(0, gammaByDrain, gammaByBulk);
  const eta = 1 + channel.narrowing;
  const vbin = channel.vbi + channel.narrowing * depth;
  const dVbin = times(-channel.narrowing, dVbs);
  let von = vbin + gamma * sourceRoot;
  let dVon = plus(dVbin, mix(sourceRoot, dGamma, gamma * sourceRootSlope, dVbs));

  // Below von the current is that at von, falling by e for each `swing`.
  let swing = 0.0;
  let dSwing = flat();
  if (model.nfs !== 0) {
    swing = channel.vt * (eta + channel.fastStates - gamma * sourceRootSlope - gammaByBulk * sourceRoot);
    const curvature = ((vbs <= 0 ? -1 : 2) * sourceRootSlope * sourceRootSlope) / sourceRoot;
    dSwing = mix(-channel.vt * sourceRootSlope, dGamma, -channel.vt * gamma * curvature, dVbs);
    von += swing;
    dVon = plus(dVon, dSwing);
  }
  channel.von = von;
  const weak = vgs <= von;
  if (weak && vgs - von <= -60 * swing) {
    channel.vdsat = 0;
    channel.cutOff();
    return;
  }
  const drive = (weak ? von : vgs) - vbin;
  const dDrive = minus(weak ? dVon : dVgs, dVbin);

  // `slowing` multiplies the mobility; `dSlowing` is the gradient of its logarithm.
  let slowing = 1.0;
  let dSlowing = flat();
  const criticalDrive = (model.ucrit * 100 * SILICON) / channel.cox;
  if (model.uexp !== 0 && vgs - von > criticalDrive) {
    slowing = power(criticalDrive / (vgs - von), model.uexp);
    dSlowing = times(-model.uexp / (vgs - von), minus(dVgs, dVon));
  }

  const perEta = 1 / eta;
  const body = larger(0, gamma * perEta);
  const sourceCube = sourceRoot * sourceRoot * sourceRoot;
  const dSourceCube = times(3 * sourceRoot * sourceRoot * sourceRootSlope, dVbs);
  const reach = drive * perEta + depth;
  let vdsat = 0.0;
  let dVdsat = flat();
  if (reach > 0) {
    const half = sqrt(0.25 * body * body + reach);
    const pinchRoot = half - 0.5 * body;
    vdsat = larger(0, pinchRoot * pinchRoot - depth);
    const dReach = minus(times(perEta, dDrive), dVbs);
    dVdsat = plus(mix(pinchRoot / half, dReach, (-pinchRoot * pinchRoot * perEta) / half, dGamma), dVbs);
  }
  // The top speed falls with temperature as the mobility does, so their ratio is the nominal one.
  const mobility = model.uo * 1e-4 * slowing;
  if (model.vmax > 0 && vdsat > 0 && depth > 0) {
    const travel = (model.vmax * channel.length) / mobility;
    const limit = velocityLimit(drive * perEta, body, depth, sourceCube, travel, vdsat);
    if (limit < vdsat) {
      const root = sqrt(limit + depth);
      const atDrain = drive * perEta - limit - body * root;
      const byVdsat = atDrain + travel * (1 + (0.5 * body) / root);
      const byBody = travel * root - (2.0 / 3) * (root * root * root - sourceCube);
      const dBulk = mix(body * (root - (0.5 * travel) / root), dVbs, (2.0 / 3) * body, dSourceCube);
      const dOthers = plus(
        mix((limit - travel) * perEta, dDrive, byBody * perEta, dGamma),
        times(travel * atDrain, dSlowing),
      );
      vdsat = limit;
      dVdsat = times(-1 / byVdsat, plus(dBulk, dOthers));
    }
  }
  channel.vdsat = vdsat;

  // `left` is the share of the length that the drain's depletion layer leaves.
  let left = 1 - model.lambda * vds;
  let dLeft = times(-model.lambda, dVds);
  if (model.lambda <= 0 && channel.xd > 0) {
    const beyond = vds - vdsat;
    const dBeyond = minus(dVds, dVdsat);
    if (model.vmax <= 0) {
      const smooth = sqrt(1 + (beyond * beyond) / 16);
      const lost = (channel.xd / channel.length) * sqrt(0.25 * beyond + smooth);
      left = 1 - lost;
      dLeft = times(-lost / (8 * smooth), dBeyond);
    } else if (beyond > 0) {
      const xd = channel.xd / sqrt(model.neff);
      const field = (0.5 * model.vmax * xd) / mobility;
      const root = sqrt(field * field + beyond);
      const scale = xd / channel.length;
      left = 1 - scale * (root - field);
      dLeft = mix((-0.5 * scale) / root, dBeyond, scale * field * (field / root - 1), dSlowing);
    }
  }
  const punchThrough = (channel.xd > 0 ? channel.xd * sqrt(model.pb) : 0.25e-6) / channel.length;
  if (left < punchThrough) {
    const share = 1 / (2 - left / punchThrough);
    left = punchThrough * share;
    dLeft = times(share * share, dLeft);
  }

  const saturated = vds > vdsat;
  const v = saturated ? vdsat : vds;
  const dV = saturated ? dVdsat : dVds;
  const endRoot = saturated ? channel.root(vbs - v) : drainRoot;
  const endRootSlope = saturated ? channel.rootSlope(vbs - v, endRoot) : drainRootSlope;
  const bulk = endRoot * endRoot * endRoot - sourceCube;
  const dBulk = minus(times(3 * endRoot * endRoot * endRootSlope, minus(dVbs, dV)), dSourceCube);
  const shape = (drive - 0.5 * eta * v) * v - (2.0 / 3) * gamma * bulk;
  const dShape = plus(mix(v, dDrive, drive - eta * v, dV), mix((-2.0 / 3) * gamma, dBulk, (-2.0 / 3) * bulk, dGamma));
  const perLeft = 1 / left;
  let scale = channel.beta * slowing * perLeft;
  let dLogScale = minus(dSlowing, times(perLeft, dLeft));
  if (weak) {
    const exponent = (vgs - von) / swing;
    scale *= Math.exp(exponent);
    dLogScale = plus(dLogScale, mix(1 / swing, minus(dVgs, dVon), -exponent / swing, dSwing));
  }
  channel.conduct(scale, shape, plus(dShape, times(shape, dLogScale)));
}
