// The trapezoidal rule reverses what should die away once a step is over twice a time constant. This tells that
// apart from flows which really reverse.
import { larger } from '../arithmetic';
import { anyDeviceHas, Phase } from '../device';
import { equations, Term, Unknown } from '../equations';
import { plan } from '../matrix/plan';
import { solve } from '../matrix/real';
import { create, List, Vector, vector } from '../memory';
import { options, state } from '../state';
import { integrator } from './integration';
import { newton } from './newton';

/** On a smooth curve a flow lies within this share of the slope of the parabola through the last three charges. */
const ROUGH = 0.15;
/** A jump in a flow is looked into from this share of its peak: if it changes the sign, and if not. */
const VISIBLE_REVERSAL = 0.01;
const VISIBLE_JUMP = 0.25;

export enum Verdict {
  Calm,
  /** A flow has changed sign at each of the last steps. */
  Ringing,
  /** This step carried a flow past the value at which it should have come to rest. */
  Overshot,
}

/** Indexed like `integrator.rows`. */
@unmanaged
class Watch {
  peakCharges: Vector<f64>;
  peakFlows: Vector<f64>;
  /** The last point at which a flow changed sign, and the first of that unbroken series. */
  lastReversals: Vector<i32>;
  firstReversals: Vector<i32>;
  suspects: List<i32>;
  responses: Vector<f64>;
  isNonlinear: bool;
}

const watch = changetype<Watch>(memory.data(offsetof<Watch>(), 16));

export function startWatching(): void {
  const count = integrator.rows.length;
  watch.peakCharges = vector<f64>(count);
  watch.peakFlows = vector<f64>(count);
  watch.lastReversals = vector<i32>(count);
  watch.firstReversals = vector<i32>(count);
  watch.responses = vector<f64>(count);
  watch.isNonlinear = anyDeviceHas(Phase.Load);
  watch.suspects = create<List<i32>>();
}

/** Whether a row's charge is mostly that of a capacitor or inductor, rather than a transistor's own. @inline */
function belongsToPart(row: Unknown): bool {
  const fixed = changetype<Term>(changetype<usize>(row.diagonal) - equations.entries + equations.constants);
  return row.isCurrent !== 0 || fixed.reactive > 0.8 * row.diagonal.reactive;
}

/** The least charge that matters in a row. @inline */
function noticeable(row: i32): f64 {
  return options.reltol * larger(watch.peakCharges[row], options.chgtol);
}

/** Only a nonlinear device makes a flow jump between the corners of the sources. @inline */
function jumpsVisibly(row: i32, step: f64): bool {
  const flow = integrator.flows[0][row];
  const last = integrator.flows[1][row];
  const rounding = options.abstol + (1e-12 * watch.peakCharges[row]) / step;
  const visible = (flow * last < 0 ? VISIBLE_REVERSAL : VISIBLE_JUMP) * watch.peakFlows[row];
  return watch.isNonlinear && abs(flow - last) > visible + rounding;
}

/** Feeds the flows into the circuit. What is slower than the step stores them; what is faster passes them on. */
function anySuspectOvershot(step: f64): bool {
  const flows = integrator.flows[0];
  const responses = watch.responses;
  memory.fill(plan.right, 0, plan.solution - plan.right);
  for (let i = 0; i < integrator.rows.length; i++) {
    store<f64>(plan.rightOf[integrator.rows[i].index], flows[i]);
    responses[i] = 0;
  }
  solve();
  const entries = integrator.capacitances;
  for (let i = 0; i < entries.length; i += 3) {
    const moved = load<f64>(plan.solutionOf[changetype<Unknown>(entries[i + 1]).index]);
    responses[i32(entries[i + 2] >> 3)] += newton.rate * changetype<Term>(entries[i]).reactive * moved;
  }
  for (let i = 0; i < watch.suspects.length; i++) {
    const row = watch.suspects[i];
    const stored = abs(responses[row]);
    if (stored < 0.5 * abs(flows[row]) && (jumpsVisibly(row, step) || 0.5 * step * stored > noticeable(row)))
      return true;
  }
  return false;
}

/** Judges a trapezoidal step, after `truncationError`. */
export function judgeRinging(step: f64): Verdict {
  const flows = integrator.flows[0];
  const lastFlows = integrator.flows[1];
  const lastCharges = integrator.charges[1];
  const peakCharges = watch.peakCharges;
  const peakFlows = watch.peakFlows;
  const times = integrator.times;
  const charges = integrator.charges[0];
  const olderCharges = integrator.charges[2];
  const lead = step / (times[0] - times[2]);
  const byLatest = (1 + lead) / step;
  const byEarlier = lead / (times[1] - times[2]);
  let verdict = Verdict.Calm;
  watch.suspects.length = 0;
  for (let i = 0, count = integrator.rows.length; i < count; i++) {
    peakCharges[i] = larger(peakCharges[i], abs(lastCharges[i]));
    peakFlows[i] = larger(peakFlows[i], abs(lastFlows[i]));
    const flow = abs(flows[i]);
    // Most rows are idle, and the signs of their flows are noise that a processor cannot predict.
    const jump = abs(flows[i] - lastFlows[i]);
    if (larger(step * jump - noticeable(i), jump - VISIBLE_REVERSAL * peakFlows[i]) <= 0) continue;
    const reverses = flows[i] * lastFlows[i] < 0 && step * flow > noticeable(i);
    const slope = byLatest * (charges[i] - lastCharges[i]) - byEarlier * (lastCharges[i] - olderCharges[i]);
    const isRough = abs(flows[i] - slope) > ROUGH * flow;
    if (!reverses && !isRough) continue;
    const isPart = belongsToPart(integrator.rows[i]);
    if (isPart && isRough && (reverses || jumpsVisibly(i, step))) watch.suspects.push(i);
    if (!reverses) continue;
    if (watch.lastReversals[i] < state.points - 1) watch.firstReversals[i] = state.points;
    watch.lastReversals[i] = state.points;
    // A transistor's own flows often reverse for a step or two while it switches, and mostly settle by themselves.
    if (state.points - watch.firstReversals[i] >= (isPart ? 1 : 3)) verdict = Verdict.Ringing;
  }
  return watch.suspects.length && anySuspectOvershot(step) ? Verdict.Overshot : verdict;
}
