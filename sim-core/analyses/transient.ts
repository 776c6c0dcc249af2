import { LIMITS } from '../limits.ts';
import type { Transient } from '../spice/analyses.ts';
import { Refusal } from '../spice/problems.ts';
import { type Bench, savedHeadings, startPlot, type Work } from './bench.ts';
import { startingConditions } from './nudge.ts';
import { timeLoop } from './time-loop.ts';

export function* transient(bench: Bench, analysis: Transient): Work {
  const { circuit } = bench.engine;
  const { stop, start } = analysis;
  const longestStep = Math.min(analysis.longestStep, circuit.shortestPeriod);
  const steps = Math.ceil(stop / longestStep);
  if (!(steps <= LIMITS.points))
    throw new Refusal(`an analysis may have ${LIMITS.points} points, and this one needs at least ${steps}`);
  const recording = startPlot(
    bench,
    'tran',
    [{ name: 'time', unit: 's' }, ...savedHeadings(circuit)],
    Math.ceil((stop - start) / longestStep) + 16,
  );
  for (const { time, rows } of timeLoop(bench, analysis, yield* startingConditions(bench, analysis))) {
    recording.append(rows);
    yield time / stop;
  }
}
