/** The Gummel-Poon model. A zero Early voltage or knee current stands for infinity. */
@unmanaged
export class BipolarModel {
  /** 1 for NPN, -1 for PNP. */
  polarity: f64;
  /** 1 where the substrate lies under the collector, -1 under the base; by default NPN is the one, PNP the other. */
  subs: f64 = NaN;
  is: f64 = 1e-16;
  /** Forward: current gain, emission coefficient, Early voltage, knee current, leakage and its emission coefficient. */
  bf: f64 = 100;
  nf: f64 = 1;
  vaf: f64 = 0;
  ikf: f64 = 0;
  ise: f64 = 0;
  ne: f64 = 1.5;
  /** The same in reverse. */
  br: f64 = 1;
  nr: f64 = 1;
  var: f64 = 0;
  ikr: f64 = 0;
  isc: f64 = 0;
  nc: f64 = 2;
  /** SPICE2's leakages, as multiples of `is`. */
  c2: f64 = 0;
  c4: f64 = 0;
  /** The exponent of high-current roll-off. */
  nkf: f64 = 0.5;
  /** Base resistance at zero bias and at high current, and the current at which it is half-way. */
  rb: f64 = 0;
  rbm: f64 = NaN;
  irb: f64 = 0;
  re: f64 = 0;
  rc: f64 = 0;
  /** Quasi-saturation: the epitaxial layer's resistance, knee voltage, doping factor and charge. */
  rco: f64 = 0;
  vo: f64 = 10;
  gamma: f64 = 1e-11;
  qco: f64 = 0;
  /** Depletion capacitance, potential and grading of the emitter, collector and substrate junctions. */
  cje: f64 = 0;
  vje: f64 = 0.75;
  mje: f64 = 0.33;
  cjc: f64 = 0;
  vjc: f64 = 0.75;
  mjc: f64 = 0.33;
  cjs: f64 = 0;
  vjs: f64 = 0.75;
  mjs: f64 = 0;
  fc: f64 = 0.5;
  /** The share of `cjc` that lies behind the base resistance. */
  xcjc: f64 = 1;
  /** The substrate junction's saturation current and emission coefficient. */
  iss: f64 = 0;
  ns: f64 = 1;
  /** Forward transit time, its growth with bias, and the excess phase in degrees at 1 / (2π tf). */
  tf: f64 = 0;
  xtf: f64 = 0;
  vtf: f64 = 0;
  itf: f64 = 0;
  ptf: f64 = 0;
  tr: f64 = 0;
  /** Temperature: energy gap, exponents of `is` and of the gains, and coefficients of the resistances. */
  eg: f64 = 1.11;
  xti: f64 = 3;
  xtb: f64 = 0;
  trb1: f64 = 0;
  trb2: f64 = 0;
  trm1: f64 = 0;
  trm2: f64 = 0;
  tre1: f64 = 0;
  tre2: f64 = 0;
  trc1: f64 = 0;
  trc2: f64 = 0;
  tnom: f64 = NaN;
  kf: f64 = 0;
  af: f64 = 1;

  /** How much of `rb - rbm` is left: `share`, or with `irb` what Hauser's current crowding leaves. */
  baseSpread(baseCurrent: f64, share: f64): f64 {
    if (this.irb <= 0) return share;
    const ratio = max(baseCurrent / this.irb, 1e-9);
    const z = (sqrt(1 + (144 / (Math.PI * Math.PI)) * ratio) - 1) / ((24 / (Math.PI * Math.PI)) * sqrt(ratio));
    const tan = Math.tan(z);
    return (3 * (tan - z)) / (z * tan * tan);
  }

  /** Old models give a multiple of `is` under the name of the current too; no real leakage is that large. */
  leakage(current: f64, multiple: f64): f64 {
    return current > 1e-4 ? current * this.is : current > 0 ? current : multiple * this.is;
  }
}
