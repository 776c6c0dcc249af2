import type { Engine } from '../engine/engine.ts';
import type { Maths } from '../engine/maths.ts';
import type { AnalysisOf } from '../spice/analyses.ts';
import { fail } from '../spice/problems.ts';
import { type Bench, inputSource, outputUnknowns, pointsPerSlice, rowsOf, startPlot, type Work } from './bench.ts';
import { linearise } from './operating-point.ts';
import { frequencyPoints } from './ranges.ts';
import { gainOf, solveAdjoint } from './transfer.ts';

/** Keeps the input noise finite where the gain is zero. */
const LEAST_POWER_GAIN = 1e-20;

/** The root of the integral of a power density, which follows a power of the frequency between its points. */
class Total {
  private sum = 0;
  private last: [frequency: number, density: number] | undefined;

  get value(): number {
    return Math.sqrt(this.sum);
  }

  add(f1: number, p1: number, maths: Maths): void {
    const [f0, p0] = this.last ?? [f1, p1];
    this.last = [f1, p1];
    if (!(f0 > 0 && p0 > 0 && p1 > 0 && f1 > f0)) {
      this.sum += ((p0 + p1) / 2) * Math.abs(f1 - f0);
      return;
    }
    const span = maths.ln(f1 / f0);
    const growth = maths.ln((p1 * f1) / (p0 * f0));
    this.sum += Math.abs(growth) < 1e-8 ? p0 * f0 * span : ((p1 * f1 - p0 * f0) * span) / growth;
  }
}

/** Where the kernel writes the noise powers: of all devices, and of each element and top-level subcircuit. */
function findSources({ batches }: Engine): [all: number[], byName: Map<string, number[]>] {
  const all: number[] = [];
  const byName = new Map<string, number[]>();
  for (const { devices, noise, makesNoise } of batches) {
    for (const [i, { element }] of makesNoise ? devices.entries() : []) {
      const place = noise / 8 + i;
      all.push(place);
      for (const name of new Set(element ? [element.owner, element.name] : []))
        byName.get(name)?.push(place) ?? byName.set(name, [place]);
    }
  }
  return [all, byName];
}

export function* noise(bench: Bench, { output, input, range, byPart }: AnalysisOf<'noise'>): Work {
  const { engine, maths, variation } = bench;
  const { kernel } = engine;
  const outputs = outputUnknowns(engine, output);
  const inputs = rowsOf(inputSource(engine, input));
  const points = frequencyPoints(range, false, maths);
  const [all, byName] = findSources(engine);
  const parts = byPart ? [...byName] : [];
  const powerOf = (places: number[]): number => places.reduce((sum, place) => sum + (kernel.reals[place] as number), 0);
  const unit = `${output.isCurrent ? 'A' : 'V'}/√Hz`;
  const headings = [
    { name: 'frequency', unit: 'Hz' },
    { name: 'onoise_spectrum', unit },
    { name: 'inoise_spectrum', unit: `${inputs[1].isCurrent ? 'V' : 'A'}/√Hz` },
    ...parts.map(([name]) => ({ name: `onoise_${name}`, unit })),
  ];
  const totals = { onoise_total: new Total(), inoise_total: new Total() };
  const undo = yield* linearise(bench);
  try {
    const recording = startPlot(bench, 'noise', headings, points.count);
    const slice = Math.ceil(pointsPerSlice(engine) / 4);
    for (let point = 0; point < points.count; point++) {
      const frequency = points.at(point);
      solveAdjoint(engine, frequency, outputs);
      kernel.call.measureNoise();
      const atOutput = powerOf(all);
      if (!(atOutput >= 0 && atOutput < Infinity)) fail('a noise power is negative or not finite: look at KF and AF');
      const [real, imaginary] = [gainOf(engine, inputs), gainOf(engine, inputs, 1)];
      const atInput = atOutput / Math.max(real * real + imaginary * imaginary, LEAST_POWER_GAIN);
      totals.onoise_total.add(frequency, atOutput, maths);
      totals.inoise_total.add(frequency, atInput, maths);
      const powers = [atOutput, atInput, ...parts.map(([, places]) => powerOf(places))];
      recording.append(Float64Array.from([frequency, ...powers.map(Math.sqrt)]));
      if (point % slice === 0) yield point / points.count;
    }
  } finally {
    undo();
  }
  for (const [name, { value }] of Object.entries(totals))
    bench.measurements.push({ name, value, ...(variation && { variation }) });
}
