import type { Maths } from '../engine/maths.ts';
import type { AnalysisOf } from '../spice/analyses.ts';
import { fail } from '../spice/problems.ts';
import { type Bench, inputSource, outputUnknowns, pointsPerSlice, rowsOf, startPlot, type Work } from './bench.ts';
import { linearise } from './operating-point.ts';
import { frequencyPoints } from './ranges.ts';
import { gainOf, solveAdjoint } from './transfer.ts';

/** Keeps the input noise finite where the gain is zero. */
const LEAST_POWER_GAIN = 1e-20;

/** The integral of a density that follows a power of the frequency between two points. */
function integrate(f0: number, p0: number, f1: number, p1: number, maths: Maths): number {
  if (!(f0 > 0 && p0 > 0 && p1 > 0 && f1 > f0)) return ((p0 + p1) / 2) * (f1 - f0);
  const span = maths.ln(f1 / f0);
  const growth = maths.ln((p1 * f1) / (p0 * f0));
  return Math.abs(growth) < 1e-8 ? p0 * f0 * span : ((p1 * f1 - p0 * f0) * span) / growth;
}

export function* noise(bench: Bench, { output, input, range, byPart }: AnalysisOf<'noise'>): Work {
  const { engine, maths, variation } = bench;
  const { kernel } = engine;
  const outputs = outputUnknowns(engine, output);
  const inputs = rowsOf(inputSource(engine, input));
  const points = frequencyPoints(range, false, maths);
  const undo = yield* linearise(bench);
  try {
    // Columns 0 to 2 are the frequency and the totals. A subcircuit's share is listed beside those of its parts.
    const columns = new Map<string, number>();
    const columnOf = (name: string): number =>
      columns.get(name) ?? (columns.set(name, columns.size + 3).get(name) as number);
    const sources = engine.batches
      .filter(({ makesNoise }) => makesNoise)
      .flatMap(({ devices, noise }) =>
        devices.map(({ element }, i) => ({
          at: noise / 8 + i,
          shares: byPart && element ? [...new Set([element.owner, element.name])].map(columnOf) : [],
        })),
      );
    const unit = `${output.isCurrent ? 'A' : 'V'}/√Hz`;
    const headings = [
      { name: 'frequency', unit: 'Hz' },
      { name: 'onoise_spectrum', unit },
      { name: 'inoise_spectrum', unit: `${inputs[1].isCurrent ? 'V' : 'A'}/√Hz` },
      ...[...columns.keys()].map((name) => ({ name: `onoise_${name}`, unit })),
    ];
    const recording = startPlot(bench, 'noise', headings, points.count);
    const totals = [0, 0, 0];
    let last: number[] | undefined;
    for (let point = 0; point < points.count; point++) {
      const frequency = points.at(point);
      solveAdjoint(engine, frequency, outputs);
      kernel.call.measureNoise();
      const powers: number[] = new Array(headings.length).fill(0);
      let total = 0;
      for (const { at, shares } of sources) {
        const power = kernel.reals[at] as number;
        total += power;
        for (const column of shares) powers[column] = (powers[column] as number) + power;
      }
      if (!(total >= 0 && total < Infinity))
        fail('a noise power is negative or not finite: look at KF and AF in the models');
      const [real, imaginary] = [gainOf(engine, inputs), gainOf(engine, inputs, 1)];
      powers.splice(0, 3, frequency, total, total / Math.max(real * real + imaginary * imaginary, LEAST_POWER_GAIN));
      for (const i of last ? [1, 2] : [])
        totals[i] =
          (totals[i] as number) +
          integrate(last?.[0] as number, last?.[i] as number, frequency, powers[i] as number, maths);
      last = powers;
      recording.append(Float64Array.from(powers, (power, i) => (i === 0 ? power : Math.sqrt(power))));
      if ((4 * point) % pointsPerSlice(engine) < 4) yield point / points.count;
    }
    for (const [i, name] of ['onoise_total', 'inoise_total'].entries()) {
      bench.measurements.push({ name, value: Math.sqrt(totals[i + 1] as number), ...(variation && { variation }) });
    }
  } finally {
    undo();
  }
}
