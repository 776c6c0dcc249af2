/** MOSFET levels 1, 2, 3 and 6. Parameters that are NaN follow from the process where they can. */
@unmanaged
export class MosfetModel {
  /** 1 for an n channel, -1 for a p channel. */
  polarity: f64;
  level: f64 = 1;
  /** Threshold, transconductance coefficient, body effect, surface potential, channel-length modulation. */
  vto: f64 = NaN;
  kp: f64 = NaN;
  gamma: f64 = NaN;
  phi: f64 = NaN;
  lambda: f64 = 0;
  /** The process: oxide thickness (m), doping (cm⁻³), slow and fast surface states (cm⁻²), gate type. */
  tox: f64 = NaN;
  nsub: f64 = 0;
  nss: f64 = 0;
  nfs: f64 = 0;
  tpg: f64 = 1;
  /** Junction depth, and lateral diffusion into the length and the width. */
  xj: f64 = 0;
  ld: f64 = 0;
  wd: f64 = 0;
  /** What processing adds to the drawn length and width, and to the threshold. */
  xl: f64 = 0;
  xw: f64 = 0;
  delvto: f64 = 0;
  /** Mobility (cm²/Vs), its fall with the gate's field (level 2: V/cm and an exponent; level 3), and top speed (m/s). */
  uo: f64 = 600;
  ucrit: f64 = 1e4;
  uexp: f64 = 0;
  theta: f64 = 0;
  vmax: f64 = 0;
  /** Channel charge coefficient, narrow-width effect, static feedback and saturation field factor. */
  neff: f64 = 1;
  delta: f64 = 0;
  eta: f64 = 0;
  kappa: f64 = 0.2;
  /** Level 6: saturation voltage and current as powers of the overdrive, and their bias terms. */
  kv: f64 = 2;
  nv: f64 = 0.5;
  kc: f64 = NaN;
  nc: f64 = 1;
  gamma1: f64 = 0;
  sigma: f64 = 0;
  lambda0: f64 = 0;
  lambda1: f64 = 0;
  /** Drain and source resistance, or the sheet resistance that gives them. */
  rd: f64 = NaN;
  rs: f64 = NaN;
  rsh: f64 = 0;
  /** PSpice's gate, bulk and drain-to-source resistances. */
  rg: f64 = 0;
  rb: f64 = 0;
  rds: f64 = 0;
  /** The bulk junctions: saturation current, the same per area, emission coefficient and transit time. */
  is: f64 = 1e-14;
  js: f64 = 0;
  n: f64 = 1;
  tt: f64 = 0;
  /** Their capacitance: whole, or per area and per length of edge. */
  cbd: f64 = NaN;
  cbs: f64 = NaN;
  cj: f64 = 0;
  mj: f64 = 0.5;
  cjsw: f64 = 0;
  mjsw: f64 = NaN;
  pb: f64 = 0.8;
  fc: f64 = 0.5;
  /** Gate overlap capacitances, per metre. */
  cgso: f64 = 0;
  cgdo: f64 = 0;
  cgbo: f64 = 0;
  /** The size of a transistor that gives none. */
  l: f64 = NaN;
  w: f64 = NaN;
  tnom: f64 = NaN;
  kf: f64 = 0;
  af: f64 = 1;
}
