// Netlist in, numbers out.
import { acSweep } from './analyses/ac-sweep.ts';
import type { Bench, Work } from './analyses/bench.ts';
import { chipMessages, warnOfViolations } from './analyses/chips.ts';
import { dcSweep } from './analyses/dc-sweep.ts';
import { noise } from './analyses/noise.ts';
import { operatingPoint } from './analyses/operating-point.ts';
import { Collection } from './analyses/recording.ts';
import { report } from './analyses/reports.ts';
import { type Job, readTopLevel, setUp } from './analyses/set-up.ts';
import { transferFunction } from './analyses/transfer.ts';
import { transient } from './analyses/transient.ts';
import { runsOf } from './analyses/variations.ts';
import { Kernel } from './engine/kernel.ts';
import { Layout } from './engine/layout.ts';
import { Maths } from './engine/maths.ts';
import type { Measurement, Plot, PlotSink, Progress, Results, Spectrum } from './results.ts';
import type { Share } from './shares.ts';
import type { ChipMessage } from './simcode/reports.ts';
import type { Analysis } from './spice/analyses.ts';
import type { IncludeReader } from './spice/cards.ts';
import { readDeck } from './spice/deck.ts';
import { DeckError, Problems } from './spice/problems.ts';

export type { Progress } from './results.ts';
export type { IncludeReader, SourceFile } from './spice/cards.ts';

const MOST_SPARE_BYTES = 16 << 20;

export interface RunOptions {
  /** The deck's name, for messages and for finding included files. */
  file?: string;
  /** Without it, `.include` is refused. */
  include?: IncludeReader;
  /** Takes the numbers as they come. The plots of the results then need not hold them. */
  sink?: PlotSink;
  /** Does only this share of the deck's runs. */
  share?: Share;
}

export interface Simulator {
  /** A bad deck does not throw: its results list the problems. */
  run(deck: string, options?: RunOptions): Results;
  /** `run` in slices. Abandoning it cancels it, and any number may be under way at once. */
  start(deck: string, options?: RunOptions): Generator<Progress, Results>;
}

function analyse(bench: Bench, analysis: Analysis): Work {
  switch (analysis.kind) {
    case 'op':
      return operatingPoint(bench);
    case 'dc':
      return dcSweep(bench, analysis);
    case 'ac':
      return acSweep(bench, analysis);
    case 'tran':
      return transient(bench, analysis);
    case 'tf':
      return transferFunction(bench, analysis);
    case 'noise':
      return noise(bench, analysis);
  }
}

/** A chip tells the same of its power-up in every analysis, so one of them is heard. */
function hearChips(bench: Bench, analysis: Analysis, all: Analysis[], messages: ChipMessage[]): void {
  const { engine, problems, variation } = bench;
  const timed = all.find(({ kind }) => kind === 'tran');
  if (analysis.kind === 'tran' || !timed) warnOfViolations(engine, problems, variation?.label);
  if (analysis === (timed ?? all.at(-1)) && !variation?.run) messages.push(...chipMessages(engine));
  if (engine.kernel.get('State', 'restless') > 0 && !(timed && (analysis === timed || analysis.kind === 'op')))
    problems.warn(
      'the logic oscillates and has no state of rest, so this analysis sees one moment of it',
      analysis.card,
    );
}

function* runDeck(
  job: Job,
  { spectra, messages }: Required<Pick<Results, 'spectra' | 'messages'>>,
  share: Share | undefined,
): Work {
  const { problems, collection, maths } = job;
  const nominal = readTopLevel(job);
  const runs = runsOf(nominal.commands.variations, (word) => nominal.scope.number(word), maths, problems);
  for (const [index, run] of runs.entries()) {
    if (share && index % share.of !== share.index) continue;

    const ready = setUp(job, nominal, run, runs.length > 1 || run.changes.length > 0 ? index : undefined);
    if (!ready) return;
    const { bench, commands } = ready;
    const { analyses } = commands;
    if (analyses.length === 0) {
      problems.warn('the deck asks for no analysis, so its operating point is shown');
      analyses.push({ kind: 'op', card: { text: '.op', file: undefined, line: 1, words: undefined } });
    }
    const plots: Plot[] = [];
    for (const [position, analysis] of analyses.entries()) {
      try {
        for (const fraction of analyse(bench, analysis))
          yield (index + (position + fraction) / analyses.length) / runs.length;
        const plot = collection.close();
        if (plot) plots.push(plot);
      } catch (error) {
        collection.close();
        if (error instanceof DeckError && bench.variation) error.message = `${bench.variation.label}: ${error.message}`;
        problems.recover(error, analysis.card);
      }
      hearChips(bench, analysis, analyses, messages);
    }
    report(bench, ready, plots, spectra);
    // An analysis that failed in this run is no reason to skip the next.
    problems.errors = 0;
    yield (index + 1) / runs.length;
  }
}

/** What to tell the user of an error that ended a run, if it is one that a deck can cause. */
function asDeckError(error: unknown): DeckError {
  if (error instanceof DeckError) return error;
  if (error instanceof WebAssembly.RuntimeError && /unreachable/.test(error.message))
    return new DeckError('the circuit needs more memory than there is');
  if (error instanceof Error && /stack|recursion/i.test(error.message))
    return new DeckError('an expression is too long to evaluate');
  if (error instanceof RangeError && /alloc|memory/i.test(error.message))
    return new DeckError('the results need more memory than there is');
  throw error;
}

export async function loadSimulator(wasm: BufferSource | WebAssembly.Module): Promise<Simulator> {
  const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm);
  const layout = new Layout(module);
  const maths = new Maths(new Kernel(module, layout));

  /** Allocating a memory costs a full garbage collection, so a run that ended well leaves its kernels to the next. */
  let spare: Kernel[] = [];

  function* start(text: string, { file, include, sink, share }: RunOptions = {}): Generator<Progress, Results> {
    const problems = new Problems();
    const collection = new Collection(sink);
    const measurements: Measurement[] = [];
    const spectra: Spectrum[] = [];
    const messages: ChipMessage[] = [];
    const kernels = spare;
    spare = [];
    const emptyKernel = (slot: number): Kernel => {
      kernels[slot]?.reset();
      kernels[slot] ??= new Kernel(module, layout);
      return kernels[slot];
    };
    try {
      const deck = readDeck(text, file, include, problems);
      collection.title = deck.title;
      const job = { deck, layout, maths, problems, collection, measurements, emptyKernel };
      for (const fraction of runDeck(job, { spectra, messages }, share))
        yield { fraction, plots: () => collection.soFar() };
      if (kernels.every(({ reals }) => reals.byteLength <= MOST_SPARE_BYTES)) spare = kernels;
    } catch (error) {
      const { message, place } = asDeckError(error);
      problems.add('error', message, { file, ...place });
    }
    return {
      title: collection.title,
      plots: collection.plots,
      problems: problems.list,
      measurements,
      spectra,
      ...(messages.length > 0 && { messages }),
    };
  }

  function run(text: string, options?: RunOptions): Results {
    const slices = start(text, options);
    for (let slice = slices.next(); ; slice = slices.next()) if (slice.done) return slice.value;
  }

  return { run, start };
}
