import { smaller } from '../arithmetic';
import { addUnknown, Term, Unknown } from '../equations';
import { create } from '../memory';
import { Port } from './port';

/**
 * The lightly doped part of a collector, whose resistance falls as the base injects carriers into it:
 * quasi-saturation, after Kull et al. (1985).
 */
@unmanaged
export class Epilayer {
  /** The node on the base's side. */
  inner: Unknown;
  /** From the base to the two ends of the layer, and the current through it. */
  near: Port;
  far: Port;
  through: Port;
  byNear: Term;
  byFar: Term;
  resistance: f64;
  /** The voltage at which carriers reach their top speed, the doping factor, and the scale of the charge. */
  knee: f64;
  doping: f64;
  charge: f64;
  vt: f64;

  static behind(polarity: f64, collector: Unknown, base: Unknown): Epilayer {
    const layer = create<Epilayer>();
    layer.inner = addUnknown(collector);
    layer.near = Port.oriented(polarity, base, layer.inner);
    layer.far = Port.oriented(polarity, base, collector);
    layer.through = polarity > 0 ? Port.carrying(collector, layer.inner) : Port.carrying(layer.inner, collector);
    layer.byNear = layer.through.controlledBy(layer.near);
    layer.byFar = layer.through.controlledBy(layer.far);
    return layer;
  }

  prepare(resistance: f64, knee: f64, doping: f64, charge: f64, vt: f64): void {
    this.resistance = resistance;
    this.knee = knee;
    this.doping = doping;
    this.charge = charge;
    this.vt = vt;
  }

  /** Loads the charge at one end, and returns the level of injection there: 1 for none. */
  loadEnd(port: Port, v: f64): f64 {
    const injected = this.doping * Math.exp(smaller(v / this.vt, 200));
    const level = sqrt(1 + injected);
    port.setTangent(v, 0, 0, this.charge * (level - 1), (0.5 * this.charge * injected) / (level * this.vt));
    return level;
  }

  load(near: f64, far: f64): void {
    const atNear = this.loadEnd(this.near, near);
    const atFar = this.loadEnd(this.far, far);
    const across = near - far;
    const drive = across + this.vt * (atNear - atFar - Math.log((1 + atNear) / (1 + atFar)));
    const conductance = this.knee / (this.resistance * (this.knee + abs(across)));
    const current = conductance * drive;
    const slowing = (Math.sign(across) * current) / (this.knee + abs(across));
    this.through.setTangent(0, current, 0, 0, 0);
    this.through.addControl(this.byNear, near, 0.5 * conductance * (1 + atNear) - slowing, 0);
    this.through.addControl(this.byFar, far, slowing - 0.5 * conductance * (1 + atFar), 0);
  }
}
