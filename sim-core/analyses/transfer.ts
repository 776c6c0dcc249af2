// The small-signal gain at DC, and the resistances at its input and output.
import type { Unknown } from '../circuit/circuit.ts';
import type { Engine } from '../engine/engine.ts';
import type { AnalysisOf } from '../spice/analyses.ts';
import { type Bench, inputSource, outputUnknowns, rowsOf, startPlot, type Work } from './bench.ts';
import { linearise, refuseRunaway } from './operating-point.ts';

/** What ngspice reports for an open circuit, in ohms. */
const OPEN = 1e20;

export function solveAdjoint(engine: Engine, frequency: number, [plus, minus]: [Unknown, Unknown]): void {
  if (engine.kernel.call.solveAdjoint(frequency, engine.addressOf(plus), engine.addressOf(minus))) return;
  throw engine.failure(`there is no response at ${frequency} Hz`, 'add some resistance');
}

/** After `solveAdjoint`: the real or imaginary gain from a unit that flows from one row to another. */
export function gainOf(engine: Engine, [from, to]: [Unknown, Unknown], imaginary = 0): number {
  const { gainFrom } = engine.kernel.call;
  return gainFrom(engine.addressOf(to), imaginary) - gainFrom(engine.addressOf(from), imaginary);
}

/** The resistance seen between two nodes, or by the source of a branch. */
function resistanceAt(engine: Engine, [plus, minus]: [Unknown, Unknown]): number {
  solveAdjoint(engine, 0, [plus, minus]);
  const response = gainOf(engine, [minus, plus]);
  if (!plus.isCurrent) return response;
  return Math.abs(response) < 1 / OPEN ? OPEN : -1 / response;
}

export function* transferFunction(bench: Bench, { output, input }: AnalysisOf<'tf'>): Work {
  const { engine } = bench;
  const outputs = outputUnknowns(engine, output);
  const [from, to] = rowsOf(inputSource(engine, input));
  const undo = yield* linearise(bench);
  try {
    refuseRunaway(engine);
    solveAdjoint(engine, 0, outputs);
    const values = [gainOf(engine, [from, to]), resistanceAt(engine, [to, from]), resistanceAt(engine, outputs)];
    const headings = [
      { name: 'transfer_function', unit: output.isCurrent === !to.isCurrent ? '' : output.isCurrent ? 'S' : 'Ω' },
      { name: `${input}#input_impedance`, unit: 'Ω' },
      { name: `output_impedance_at_${output.isCurrent ? 'i' : 'v'}(${output.names.join(',')})`, unit: 'Ω' },
    ];
    startPlot(bench, 'tf', headings, 1).append(Float64Array.from(values));
  } finally {
    undo();
  }
}
