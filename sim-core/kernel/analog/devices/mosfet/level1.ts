// Level 1: Shichman and Hodges (1968). Level 6: Sakurai and Newton's nth-power law (1991).
import { larger, power, smaller } from '../../arithmetic';
import { Channel } from './channel';

/** √(phi - vbs), continued along its tangent where the junction is forward biased. @inline */
function bodyRoot(channel: Channel, vbs: f64): f64 {
  return vbs <= 0 ? sqrt(channel.phi - vbs) : larger(0, channel.rootPhi - (0.5 * vbs) / channel.rootPhi);
}

/** How fast the threshold falls as vbs rises. @inline */
function bodyEffect(channel: Channel, root: f64): f64 {
  return root > 0 ? (0.5 * channel.gamma) / larger(root, channel.rootPhi) : 0;
}

export function squareLaw(channel: Channel, vgs: f64, vds: f64, vbs: f64): void {
  const root = bodyRoot(channel, vbs);
  channel.von = channel.vbi + channel.gamma * root;
  const overdrive = larger(0, vgs - channel.von);
  const v = smaller(vds, overdrive);
  const lambda = channel.model.lambda;
  const gain = channel.beta * (1 + lambda * vds);
  const shape = v * (overdrive - 0.5 * v);
  channel.vdsat = overdrive;
  channel.current = gain * shape;
  channel.byGate = gain * v;
  channel.byDrain = gain * (overdrive - v) + channel.beta * lambda * shape;
  channel.byBulk = channel.byGate * bodyEffect(channel, root);
}

export function powerLaw(channel: Channel, vgs: f64, vds: f64, vbs: f64): void {
  const model = channel.model;
  const root = bodyRoot(channel, vbs);
  channel.von = channel.vbi + channel.gamma * root - model.gamma1 * vbs - model.sigma * vds;
  const overdrive = vgs - channel.von;
  if (overdrive <= 0) {
    channel.vdsat = 0;
    channel.cutOff();
    return;
  }
  channel.vdsat = model.kv * power(overdrive, model.nv);
  const saturated = channel.beta * power(overdrive, model.nc);
  const lambda = model.lambda0 - model.lambda1 * vbs;
  const lengthened = saturated * (1 + lambda * vds);
  const ratio = smaller(1, vds / channel.vdsat);
  const share = ratio * (2 - ratio);
  const byRatio = lengthened * 2 * (1 - ratio);
  channel.current = lengthened * share;
  channel.byGate = (channel.current * model.nc - byRatio * ratio * model.nv) / overdrive;
  channel.byDrain = byRatio / channel.vdsat + saturated * lambda * share + channel.byGate * model.sigma;
  channel.byBulk =
    channel.byGate * (bodyEffect(channel, root) + model.gamma1) - saturated * model.lambda1 * vds * share;
}
