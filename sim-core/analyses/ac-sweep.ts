import type { AnalysisOf } from '../spice/analyses.ts';
import { attachRecorder, type Bench, pointsPerSlice, rowsOf, savedHeadings, startPlot, type Work } from './bench.ts';
import { linearise } from './operating-point.ts';
import { frequencyPoints } from './ranges.ts';

export function* acSweep(bench: Bench, { range, card }: AnalysisOf<'ac'>): Work {
  const { engine, maths } = bench;
  const { kernel, circuit } = engine;
  const points = frequencyPoints(range, true, maths);
  if (!circuit.excitations.some(({ magnitude }) => magnitude !== 0))
    bench.problems.warn('no source has an AC value, so the whole response is zero', card);
  const undo = yield* linearise(bench);
  try {
    kernel.call.clearExcitations();
    for (const { source, magnitude, phase } of circuit.excitations) {
      const size = magnitude * ((source.fields.m as number | undefined) ?? 1);
      const real = size * maths.cos((phase * Math.PI) / 180);
      const imaginary = size * maths.sin((phase * Math.PI) / 180);
      const [from, to] = rowsOf(source);
      kernel.call.excite(engine.addressOf(from), -real, -imaginary);
      kernel.call.excite(engine.addressOf(to), real, imaginary);
    }
    const recording = startPlot(
      bench,
      'ac',
      [{ name: 'frequency', unit: 'Hz' }, ...savedHeadings(circuit)],
      points.count,
    );
    const take = attachRecorder(engine, true);
    const slice = pointsPerSlice(engine);
    const frequencies = kernel.call.allocate(8 * slice);
    for (let first = 0; first < points.count; first += slice) {
      const count = Math.min(slice, points.count - first);
      const { reals } = kernel;
      for (let i = 0; i < count; i++) reals[frequencies / 8 + i] = points.at(first + i);
      const solved = kernel.call.respond(frequencies, count);
      recording.append(take());
      if (solved < count)
        throw engine.failure(`there is no response at ${points.at(first + solved)} Hz`, 'add some resistance');
      yield (first + count) / points.count;
    }
  } finally {
    undo();
  }
}
