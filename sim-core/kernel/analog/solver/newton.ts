import { larger } from '../arithmetic';
import { Phase, visit } from '../device';
import { assembleMatrix, assembleOffsets, equations, toleranceOf, UNKNOWN, Unknown, unknown } from '../equations';
import { plan } from '../matrix/plan';
import { factor, solve } from '../matrix/real';
import { options, Start, state } from '../state';

/** Holds a node at its `.ic` or `.nodeset` voltage, in siemens. */
const HOLD = 1e10;
/** Drifts at which a tangent's error is a quarter of the tolerance, and a millionth of it. */
const SETTLED_IN_TIME = 0.5;
const SETTLED_AT_REST = 1e-3;
/** A device keeps its tangent below these drifts: at a predicted point, and once that has been corrected. */
const BYPASS_PREDICTED = 0.05;
const BYPASS_CORRECTED = 0.3;

@unmanaged
export class Newton {
  /** d/dt charge = rate × charge + history. Zero at DC. */
  rate: f64;
  factoredRate: f64;
  /** A conductance from every node to ground. */
  shunt: f64;
  /** A conductance from every node to its `anchors` voltage. */
  damping: f64;
  anchors: usize;
  /** Whether nodes are held at their `heldAt`. */
  holding: i32;
  /** The unknown that was furthest from converging. */
  worst: i32;
  iterations: i32;
}

export const newton = changetype<Newton>(memory.data(offsetof<Newton>(), 16));

function addAids(toMatrix: bool): void {
  const shunt = newton.shunt + (options.rshunt > 0 ? 1 / options.rshunt : 0);
  for (let i = 1; i <= equations.size; i++) {
    const node = unknown(i);
    if (node.isCurrent) continue;
    const held = newton.holding && !isNaN(node.heldAt);
    if (toMatrix) node.diagonal.resistive += shunt + newton.damping + (held ? HOLD : 0);
    if (newton.damping > 0) node.current -= newton.damping * load<f64>(newton.anchors + 8 * i);
    if (held) node.current -= HOLD * node.heldAt;
  }
}

/** Evaluates the devices and sums their terms. */
export function linearise(): void {
  const mayBypass = state.integrating && options.bypass !== 0 && state.start <= Start.Predicted;
  state.bypass = !mayBypass ? -1 : state.start === Start.Predicted ? BYPASS_PREDICTED : BYPASS_CORRECTED;
  visit(Phase.Load);
  state.start = Start.Iterate;
  if (state.stale) assembleMatrix();
  assembleOffsets();
  if (newton.shunt > 0 || newton.damping > 0 || newton.holding || options.rshunt > 0) addAids(state.stale !== 0);
}

function loadRightSide(): void {
  const rate = newton.rate;
  const places = plan.rightOf;
  let at = equations.unknowns + UNKNOWN;
  for (let i = 1, size = equations.size; i <= size; i++, at += UNKNOWN) {
    const row = changetype<Unknown>(at);
    store<f64>(places[i], -(row.current + rate * row.charge + row.history));
  }
}

/** Returns the largest change as a share of its tolerance; NaN if the solution is not finite. */
function takeSolution(): f64 {
  const reltol = options.reltol;
  const places = plan.solutionOf;
  let worst = 1.0;
  let sum = 0.0;
  let at = equations.unknowns + UNKNOWN;
  for (let i = 1, size = equations.size; i <= size; i++, at += UNKNOWN) {
    const x = changetype<Unknown>(at);
    // Adding zero turns -0 into 0.
    const value = load<f64>(places[i]) + 0;
    const change = abs(value - x.value);
    const tolerance = reltol * larger(abs(value), abs(x.value)) + toleranceOf(x);
    x.value = value;
    sum += value * value;
    if (change > worst * tolerance) {
      worst = change / tolerance;
      newton.worst = i;
    }
  }
  return worst + 0 * sum;
}

/**
 * Newton's method. It has converged when no unknown moved by more than its tolerance and every device's tangent
 * still holds within tolerance, or when the tangents hold so well that another iteration would change nothing.
 * Returns the iterations taken, or 0 if it failed.
 */
export function iterate(limit: i32): i32 {
  const settled = state.integrating ? SETTLED_IN_TIME : SETTLED_AT_REST;
  for (let iteration = 1; iteration <= limit; iteration++) {
    newton.iterations++;
    linearise();
    if (state.stale || newton.rate !== newton.factoredRate) {
      newton.factoredRate = NaN;
      if (!factor(newton.rate)) return 0;
      newton.factoredRate = newton.rate;
      state.stale = 0;
    }
    loadRightSide();
    solve();
    const change = takeSolution();
    if (isNaN(change)) return 0;
    state.drift = 0;
    visit(Phase.Drift);
    if (state.drift <= (change <= 1 ? 1 : settled)) return iteration;
  }
  return 0;
}

/** Makes the present values the ones to come back to. */
export function keepValues(): void {
  let at = equations.unknowns + UNKNOWN;
  for (const end = at + usize(equations.size) * UNKNOWN; at < end; at += UNKNOWN) {
    changetype<Unknown>(at).accepted = changetype<Unknown>(at).value;
  }
}

export function restoreValues(): void {
  for (let i = 1; i <= equations.size; i++) unknown(i).value = unknown(i).accepted;
  state.start = Start.Predicted;
}

function dampedStep(damping: f64, limit: i32): i32 {
  for (let i = 1; i <= equations.size; i++) store<f64>(newton.anchors + 8 * i, unknown(i).value);
  newton.damping = damping;
  state.stale = 1;
  const iterations = iterate(limit);
  if (iterations) return iterations;
  for (let i = 1; i <= equations.size; i++) unknown(i).value = load<f64>(newton.anchors + 8 * i);
  state.start = Start.Exact;
  return 0;
}

/**
 * Lets the circuit settle as if every node had a capacitor, in ever longer steps (pseudo-transient continuation).
 * This follows a regenerative circuit across its jump, where Newton's method alone cycles.
 */
export function relax(steps: i32): bool {
  let damping = 1.0;
  let solved = false;
  for (let step = 0; step < steps && !solved && damping < 1e9; step++) {
    const iterations = dampedStep(damping, 20);
    damping *= iterations ? (iterations <= 4 ? 0.25 : 0.7) : 6;
    if (damping < 1e-13) {
      solved = dampedStep(0, 20) > 0;
      damping = 1e-11;
    }
  }
  newton.damping = 0;
  state.stale = 1;
  return solved;
}
