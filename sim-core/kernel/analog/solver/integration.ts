// Integrates each equation's charge by the trapezoidal rule or by Gear's formulas, and estimates the error.
import { larger } from '../arithmetic';
import { entry, equations, TERM, Term, Unknown, unknown } from '../equations';
import { create, List, Vector, vector } from '../memory';
import { options } from '../state';
import { newton } from './newton';

export const MAX_ORDER = 6;
const DEPTH = MAX_ORDER + 2;
/** The error constants of Gear's formulas, by order, and of the trapezoidal rule. */
const GEAR_ERROR = changetype<Vector<f64>>(
  memory.data<f64>([0, 0.5, 0.2222222, 0.1363636, 0.096, 0.0729927, 0.058309]),
);
const TRAPEZOIDAL_ERROR = 1.0 / 12;

@unmanaged
export class Integrator {
  /** The equations that can hold charge. */
  rows: List<Unknown>;
  /** For each entry of C: its term, its unknown, and its row's byte offset in `charges`. */
  capacitances: List<usize>;
  /** Newest first; 0 is the point being solved. */
  times: Vector<f64>;
  charges: Vector<Vector<f64>>;
  /** d/dt charge at the point being solved and at the one before. */
  flows: Vector<Vector<f64>>;
  weights: Vector<f64>;
  order: i32;
  trapezoidal: i32;
}

export const integrator = changetype<Integrator>(memory.data(offsetof<Integrator>(), 16));

/** Finds the entries of C that are, or may become, other than zero. */
function findCapacitances(): void {
  const count = equations.rows.length;
  const varying = vector<u8>(count);
  for (let sign = 0; sign < 2; sign++) {
    const routes = sign ? equations.slopes.added : equations.slopes.subtracted;
    for (let i = 0; i < routes.length; i += 2) varying[i32((routes[i] - equations.entries) / TERM)] = 1;
  }
  const places = vector<i32>(equations.size + 1);
  integrator.rows = create<List<Unknown>>();
  integrator.capacitances = create<List<usize>>();
  for (let i = 0; i < count; i++) {
    if (!varying[i] && entry(i).reactive === 0) continue;
    const row = equations.rows[i];
    if (!places[row]) {
      integrator.rows.push(unknown(row));
      places[row] = integrator.rows.length;
    }
    integrator.capacitances.push(changetype<usize>(entry(i)));
    integrator.capacitances.push(changetype<usize>(unknown(equations.columns[i])));
    integrator.capacitances.push(8 * (places[row] - 1));
  }
}

/** Starts from rest at the present values, as if they had stood for several steps of `spacing`. */
export function startIntegration(spacing: f64): void {
  findCapacitances();
  const count = integrator.rows.length;
  integrator.times = vector<f64>(DEPTH);
  integrator.weights = vector<f64>(DEPTH);

  integrator.charges = vector<Vector<f64>>(DEPTH);
  integrator.flows = vector<Vector<f64>>(2);

  for (let age = 0; age < 2; age++) integrator.flows[age] = vector<f64>(count);
  for (let age = 0; age < DEPTH; age++) integrator.charges[age] = vector<f64>(count);
  measureCharges();
  restartHistory(0, spacing);
}

/** Forgets the past: the charges just measured have stood until `time`. */
export function restartHistory(time: f64, spacing: f64): void {
  for (let age = 1; age < DEPTH; age++) {
    integrator.times[age] = time + f64(1 - age) * spacing;
    memory.copy(
      changetype<usize>(integrator.charges[age]),
      changetype<usize>(integrator.charges[0]),
      8 * integrator.rows.length,
    );
  }
}

/** Sets up d/dt charge = rate × charge + history for a step to `time`. */
export function beginStep(time: f64, step: f64): void {
  const rows = integrator.rows.items;
  const count = integrator.rows.length;
  const times = integrator.times;
  const last = integrator.charges[1];
  const order = integrator.order;
  times[0] = time;
  if (order === 1 || integrator.trapezoidal) {
    const rate = f64(order) / step;
    const carried = f64(order - 1);
    const flows = integrator.flows[1];
    newton.rate = rate;
    for (let i = 0; i < count; i++) rows[i].history = -rate * last[i] - carried * flows[i];
    return;
  }
  // Gear: the slope, at the new point, of the polynomial through the newest charges.
  newton.rate = 0;
  for (let i = 0; i < count; i++) rows[i].history = 0;
  for (let age = 1; age <= order; age++) {
    let weight = 1 / (times[age] - time);
    newton.rate -= weight;
    for (let other = 1; other <= order; other++) {
      if (other !== age) weight *= (time - times[other]) / (times[age] - times[other]);
    }
    const charges = integrator.charges[age];
    for (let i = 0; i < count; i++) rows[i].history += weight * charges[i];
  }
}

export function measureCharges(): void {
  const rows = integrator.rows.items;
  const charges = integrator.charges[0];
  for (let i = 0, count = integrator.rows.length; i < count; i++) charges[i] = rows[i].charge;
  let at = changetype<usize>(integrator.capacitances.items);
  for (const end = at + 4 * integrator.capacitances.length; at < end; at += 12) {
    const sum = changetype<usize>(charges) + load<usize>(at, 8);
    store<f64>(sum, load<f64>(sum) + load<Term>(at).reactive * load<Unknown>(at, 4).value);
  }
}

/** Weights that give the divided difference of the newest `count` points. */
function weighDifference(count: i32): void {
  const times = integrator.times;
  for (let age = 0; age < count; age++) {
    let product = 1.0;
    for (let other = 0; other < count; other++)
      if (other !== age) product *= (times[age] - times[other]) / (times[0] - times[1]);
    integrator.weights[age] = 1 / product;
  }
}

/** The largest local truncation error as a share of what SPICE's tolerances allow. It grows as step^order. */
export function truncationError(step: f64, order: i32): f64 {
  const trapezoidal = integrator.trapezoidal && order === 2;
  weighDifference(order + 2);
  const rows = integrator.rows.items;
  const weights = integrator.weights;
  const now = integrator.charges[0];
  const last = integrator.charges[1];
  const older = integrator.charges[2];
  const flows = integrator.flows[0];
  const lastFlows = integrator.flows[1];

  const rate = newton.rate;
  const reltol = options.reltol;
  const chgtol = options.chgtol;
  const floor = options.abstol * step;
  let worst = 0.0;

  for (let i = 0, count = integrator.rows.length; i < count; i++) {
    const flow = rate * now[i] + rows[i].history;
    flows[i] = flow;
    let difference = weights[0] * now[i] + weights[1] * last[i] + weights[2] * older[i];
    for (let age = 3; age < order + 2; age++) difference += weights[age] * integrator.charges[age][i];
    const moved = step * larger(abs(flow), abs(lastFlows[i]));
    const tolerance = larger(floor + reltol * moved, reltol * larger(larger(abs(now[i]), abs(last[i])), chgtol));
    const error = abs(difference);

    if (error > worst * tolerance) worst = error / tolerance;
  }
  return (worst * (trapezoidal ? TRAPEZOIDAL_ERROR : GEAR_ERROR[order])) / options.trtol;
}

/** Makes the point just solved the newest of the past. */
export function finishStep(): void {
  const recycled = integrator.charges[DEPTH - 1];
  for (let age = DEPTH - 1; age > 0; age--) {
    integrator.times[age] = integrator.times[age - 1];
    integrator.charges[age] = integrator.charges[age - 1];
  }
  integrator.charges[0] = recycled;
  const flows = integrator.flows[1];
  integrator.flows[1] = integrator.flows[0];
  integrator.flows[0] = flows;
}
