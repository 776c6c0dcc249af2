// What an analysis works with.
import type { Circuit, KernelRecord, Unknown } from '../circuit/circuit.ts';
import type { Target } from '../circuit/targets.ts';
import type { Engine } from '../engine/engine.ts';
import type { Maths } from '../engine/maths.ts';
import type { Measurement, Plot, PlotKind, Signal, Variation } from '../results.ts';
import type { Output } from '../spice/analyses.ts';
import { fail, type Problems, quote } from '../spice/problems.ts';
import { type Collection, type Heading, Recording } from './recording.ts';
import type { Change } from './variations.ts';

export interface Bench {
  engine: Engine;
  maths: Maths;
  options: Map<string, number>;
  problems: Problems;
  collection: Collection;
  measurements: Measurement[];
  variation: Variation | undefined;
  /** Whether measurements need the numbers of plots that go to a sink. */
  keep: boolean;
  /** Powers and impedances, from the saved signals. */
  derive: ((plot: Plot) => Signal[]) | undefined;
  /** What the names in `.dc` cards stand for, where the kernel can vary them. */
  targets: Map<string, Target>;
  /** The same circuit, built again with other values. It takes the place of the one that was rebuilt before. */
  rebuilt(changes: Change[]): Bench;
}

/** An analysis yields, between slices of work, how far it has come from 0 to 1. */
export type Work = Generator<number, void>;

const PLOT_NAMES: Record<PlotKind, string> = {
  op: 'Operating Point',
  dc: 'DC transfer characteristic',
  ac: 'AC Analysis',
  tran: 'Transient Analysis',
  tf: 'Transfer Function',
  noise: 'Noise Spectral Density Curves',
};
/** A slice solves about this many unknowns and devices. */
const SLICE = 60_000;

export function pointsPerSlice(engine: Engine): number {
  return 2 * Math.ceil(SLICE / 2 / Math.max(engine.size, 10));
}

export function startPlot(
  bench: Bench,
  kind: PlotKind,
  headings: Heading[],
  expected: number,
  extra?: Partial<Plot>,
): Recording {
  const { collection, variation, keep } = bench;
  const derive = kind === 'tf' || kind === 'noise' ? undefined : bench.derive;
  const plot = { kind, name: PLOT_NAMES[kind], ...extra, ...(variation && { variation }) };
  return new Recording(collection, plot, headings, { complex: kind === 'ac', expected, keep, derive });
}

/** The columns of a plot: voltages, then currents, then aliases. */
export function savedUnknowns({ unknowns, aliases }: Circuit): Unknown[] {
  const saved = unknowns.filter((unknown) => unknown.saved);
  return [
    ...saved.filter(({ isCurrent }) => !isCurrent),
    ...saved.filter(({ isCurrent }) => isCurrent),
    ...aliases.values(),
  ];
}

export function savedHeadings(circuit: Circuit): Heading[] {
  const saved = savedUnknowns(circuit);
  const aliases = [...circuit.aliases.keys()];
  return saved.map(({ signal, isCurrent }, i) => ({
    name: aliases[i + aliases.length - saved.length] ?? signal,
    unit: isCurrent ? 'A' : 'V',
  }));
}

/** Gives the kernel room to record a slice of rows. The function returned hands over what it has recorded since. */
export function attachRecorder(engine: Engine, complex: boolean, rows = pointsPerSlice(engine)): () => Float64Array {
  const { kernel } = engine;
  const saved = savedUnknowns(engine.circuit);
  const start = kernel.call.allocate((rows + 2) * (saved.length + 1) * (complex ? 16 : 8));
  kernel.set('Recorder', 'saved', kernel.store(Int32Array.from(saved, (unknown) => engine.addressOf(unknown))));
  kernel.set('Recorder', 'count', saved.length);
  kernel.set('Recorder', 'next', start);
  return () => {
    const end = kernel.get('Recorder', 'next');
    kernel.set('Recorder', 'next', start);
    return kernel.reals.subarray(start / 8, end / 8);
  };
}

export function outputUnknowns(
  { circuit }: Engine,
  { isCurrent, names: [first = '', second = '0'] }: Output,
): [Unknown, Unknown] {
  const node = (name: string): Unknown =>
    circuit.nodes.get(name === 'gnd' ? '0' : name) ?? fail(`there is no node ${quote(name)}`);
  if (!isCurrent) return [node(first), node(second)];
  return [circuit.currents.get(first) ?? fail(`there is no voltage source ${quote(first)}`), circuit.ground];
}

/** The rows that an independent source drives: its value flows from the first to the second. */
export function rowsOf({ fields }: KernelRecord): [from: Unknown, to: Unknown] {
  return [fields.from as Unknown, fields.to as Unknown];
}

export function inputSource({ circuit }: Engine, name: string): KernelRecord {
  const device = circuit.principals.get(name)?.device;
  return device?.kind === 'Source' ? device : fail(`there is no independent source ${quote(name)}`);
}
