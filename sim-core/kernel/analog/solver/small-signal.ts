// The circuit linearised at its operating point, at one frequency or many.
import { Phase, visit } from '../device';
import { assembleMatrix, Unknown } from '../equations';
import { clearComplex, complexAt, factorComplex, solveComplex, solveTransposed } from '../matrix/complex';
import { plan } from '../matrix/plan';
import { List, Vector } from '../memory';
import { state } from '../state';
import { newton } from './newton';
import { recorder } from './recorder';

const excitedRows = changetype<List<Unknown>>(memory.data(offsetof<List<Unknown>>(), 16));
const excitations = changetype<List<f64>>(memory.data(offsetof<List<f64>>(), 16));

/** Adds a phasor to the right-hand side of a row: a current into a node, or a voltage in a branch. */
export function excite(row: Unknown, real: f64, imaginary: f64): void {
  if (!row.index) return;
  excitedRows.push(row);
  excitations.push(real);
  excitations.push(imaginary);
}

export function clearExcitations(): void {
  excitedRows.length = excitations.length = 0;
}

/** @inline */
function add(at: usize, real: f64, imaginary: f64): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2.splat(real)));
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.splat(imaginary)), 16);
}

/** Returns how many of the two frequencies were factored. */
function factorAt(first: f64, second: f64): i32 {
  state.omega = 2 * Math.PI * first;
  newton.factoredRate = NaN;
  if (!state.dispersive) return factorComplex(state.omega, 2 * Math.PI * second);
  visit(Phase.Tune);
  assembleMatrix();
  return min(1, factorComplex(state.omega, state.omega));
}

function recordPhasors(first: f64, second: f64, rows: i32): void {
  const saved = recorder.saved;
  const count = recorder.count;
  const places = plan.solutionOf;
  const base = complexAt(0);
  const width = usize(count + 1) << 4;
  let at = recorder.next;
  v128.store(at, f64x2(first, 0));
  v128.store(at + width, f64x2(second, 0));
  for (let i = 0; i < count; i++) {
    const from = base + (places[saved[i].index] << 2);
    const real = v128.load(from);
    const imaginary = v128.load(from, 16);
    at += 16;
    v128.store(at, v128.shuffle<f64>(real, imaginary, 0, 2));
    v128.store(at + width, v128.shuffle<f64>(real, imaginary, 1, 3));
  }
  recorder.next += width * rows;
}

function respondAt(first: f64, second: f64, wanted: i32): i32 {
  const solved = min(wanted, factorAt(first, second));
  if (!solved) return 0;
  clearComplex();
  for (let i = 0; i < excitedRows.length; i++) {
    add(complexAt(plan.rightOf[excitedRows[i].index]), excitations[2 * i], excitations[2 * i + 1]);
  }
  solveComplex();
  recordPhasors(first, second, solved);
  return solved;
}

/** Records the response at each frequency, and needs room for one row more. Returns how many were solved. */
export function respond(frequencies: Vector<f64>, count: i32): i32 {
  let done = 0;
  while (done < count) {
    const solved = respondAt(frequencies[done], frequencies[min(done + 1, count - 1)], count - done);
    if (!solved) break;
    done += solved;
  }
  return done;
}

/** Finds the gain from every row to the output `plus - minus`, by the adjoint method. */
export function solveAdjoint(frequency: f64, plus: Unknown, minus: Unknown): bool {
  if (!factorAt(frequency, frequency)) return false;
  clearComplex();
  if (plus.index) add(complexAt(plan.solutionOf[plus.index]), 1, 0);
  if (minus.index) add(complexAt(plan.solutionOf[minus.index]), -1, 0);
  solveTransposed();
  return true;
}

/** After `solveAdjoint`: the real part of the gain from a row, or with `imaginary` 1 the imaginary part. */
export function gainFrom(row: Unknown, imaginary: i32): f64 {
  return row.index ? load<f64>(complexAt(plan.rightOf[row.index]) + 16 * imaginary) : 0;
}

/** After `solveAdjoint`: the power gain from a current between two nodes. */
export function powerGain(from: Unknown, to: Unknown): f64 {
  const real = gainFrom(from, 0) - gainFrom(to, 0);
  const imaginary = gainFrom(from, 1) - gainFrom(to, 1);
  return real * real + imaginary * imaginary;
}
