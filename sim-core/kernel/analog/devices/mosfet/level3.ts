// Level 3: the semi-empirical model of Vladimirescu and Liu, "The Simulation of MOS Integrated Circuits Using SPICE2"
// (1980). A name that starts with `d` is the gradient of the quantity that the rest names.
import { larger } from '../../arithmetic';
import { flat, gradient, minus, mix, plus, times } from '../../physics/gradient';
import { level, rise, tangent } from '../../physics/junction';
import { options } from '../../state';
import { Channel } from './channel';

/** The share of the bulk charge that the gate controls (Dang, 1979), and its slope against `root`. @inline */
function shortChannelShare(channel: Channel, root: f64): v128 {
  const xj = channel.model.xj;
  if (xj === 0 || channel.xd === 0) return tangent(1, 0);
  const perRoot = channel.xd / xj;
  const plane = perRoot * root;
  const lateral = channel.model.ld / xj;
  const corner = 0.0631353 + plane * (0.8013292 - 0.01110777 * plane) + lateral;
  const cornerSlope = 0.8013292 - 0.02221554 * plane;
  const inverse = 1 / (1 + plane);
  const sine = plane * inverse;
  const cosine = sqrt(1 - sine * sine);
  const scale = xj / channel.length;
  const slope = cornerSlope * cosine - (corner * sine * inverse * inverse) / cosine;
  return tangent(1 - scale * (corner * cosine - lateral), -scale * slope * perRoot);
}

export function semiEmpirical(channel: Channel, vgs: f64, vds: f64, vbs: f64): void {
  const model = channel.model;
  const dVgs = gradient(1, 0, 0);
  const dVds = gradient(0, 1, 0);
  const dVbs = gradient(0, 0, 1);
  const root = channel.root(vbs);
  const perRoot = 1 / root;
  const rootSlope = channel.rootSlope(vbs, root);
  const share = shortChannelShare(channel, root);
  const gamma = channel.gamma * level(share);
  const gammaSlope = channel.gamma * rise(share);
  const narrowing = 2 * channel.narrowing;
  const bulk = root * (gamma + narrowing * root);
  const bulkSlope = (gamma + root * (gammaSlope + 2 * narrowing)) * rootSlope;
  const threshold = channel.vbi - channel.feedback * vds + bulk;
  const dThreshold = gradient(0, -channel.feedback, bulkSlope);
  const ratioSlope = (gammaSlope - gamma * perRoot) * perRoot * rootSlope;

  // Below von the current is that at von, falling by e for each `swing`.
  let swing = 0.0;
  let dSwing = flat();
  if (model.nfs !== 0) {
    swing = channel.vt * (1 + channel.fastStates + 0.5 * (gamma * perRoot + narrowing));
    dSwing = times(0.5 * channel.vt * ratioSlope, dVbs);
  }
  const von = threshold + swing;
  channel.von = von;
  const weak = vgs <= von;
  if (weak && vgs - von <= -60 * swing) {
    channel.vdsat = 0;
    channel.cutOff();
    return;
  }
  const drive = weak ? swing : vgs - threshold;
  const dDrive = weak ? dSwing : minus(dVgs, dThreshold);
  const body = 1 + 0.25 * gamma * perRoot + narrowing;
  const dBody = times(0.25 * ratioSlope, dVbs);
  const friction = 1 + model.theta * drive;
  const dFriction = times(model.theta, dDrive);

  let vdsat = drive / body;
  let dVdsat = times(1 / body, minus(dDrive, times(vdsat, dBody)));
  // The drain voltage at which carriers would reach their top speed is `friction / haste`.
  const haste = model.vmax > 0 ? channel.mobility / (channel.length * model.vmax) : 0;
  if (haste > 0) {
    const critical = friction / haste;
    const both = sqrt(vdsat * vdsat + critical * critical);
    dVdsat = mix(1 - vdsat / both, dVdsat, (1 - critical / both) / haste, dFriction);
    vdsat += critical - both;
  }
  channel.vdsat = vdsat;

  const saturated = vds > vdsat;
  const v = saturated ? vdsat : vds;
  const dV = saturated ? dVdsat : dVds;
  const shape = (drive - 0.5 * body * v) * v;
  const dShape = plus(mix(v, dDrive, drive - body * v, dV), times(-0.5 * v * v, dBody));
  const drag = friction + haste * v;
  const dDrag = plus(dFriction, times(haste, dV));
  const perDrag = 1 / drag;
  let scale = channel.beta * perDrag;
  let dLogScale = times(-perDrag, dDrag);

  // The drain's depletion layer takes `lost` off the length.
  const spread = model.kappa * channel.xd * channel.xd;
  let lost = 0.0;
  let dLost = flat();
  if (spread > 0 && saturated && haste > 0) {
    // The field at the pinch-off point, from the slope that the current has there.
    const field =
      ((options.badmos3 !== 0 ? 1 : model.kappa) * drag * friction) /
      (haste * haste * larger(v, 1e-12) * channel.length);
    const half = 0.5 * field * channel.xd * channel.xd;
    const dLogHalf = plus(mix(perDrag, dDrag, 1 / friction, dFriction), times(-1 / larger(v, 1e-12), dV));
    const both = sqrt(half * half + spread * (vds - vdsat));
    lost = both - half;
    dLost = mix((-half * lost) / both, dLogHalf, (0.5 * spread) / both, minus(dVds, dVdsat));
  } else if (spread > 0 && saturated) {
    const taken = options.badmos3 !== 0 ? 1 : 0.875;
    lost = sqrt(spread * (vds - taken * vdsat));
    dLost = times((0.5 * spread) / lost, minus(dVds, times(taken, dVdsat)));
  } else if (spread > 0 && haste === 0 && options.badmos3 === 0 && vds > 0) {
    const ratio = vds / vdsat;
    lost = sqrt(0.125 * spread * vdsat) * ratio * ratio * ratio * ratio;
    dLost = mix((4 * lost) / vds, dVds, (-3.5 * lost) / vdsat, dVdsat);
  }
  if (lost > 0) {
    const length = channel.length;
    const punched = lost > 0.5 * length;
    const perLeft = punched ? (4 * lost) / (length * length) : 1 / (length - lost);
    scale *= length * perLeft;
    dLogScale = plus(dLogScale, times(punched ? 1 / lost : perLeft, dLost));
  }

  if (weak) {
    const exponent = (vgs - von) / swing;
    scale *= Math.exp(exponent);
    dLogScale = plus(dLogScale, mix(1 / swing, minus(dVgs, dThreshold), -(exponent + 1) / swing, dSwing));
  }
  channel.conduct(scale, shape, plus(dShape, times(shape, dLogScale)));
}
