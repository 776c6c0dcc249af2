// From a deck to a bench on which one run's analyses can start.
import { buildCircuit } from '../circuit/build.ts';
import type { Build } from '../circuit/instance.ts';
import { Random } from '../circuit/random.ts';
import { Scope, type Surroundings } from '../circuit/scope.ts';
import { findTarget, optionNamed, type Target } from '../circuit/targets.ts';
import { checkTopology } from '../circuit/topology.ts';
import { Engine } from '../engine/engine.ts';
import type { Kernel } from '../engine/kernel.ts';
import type { Layout } from '../engine/layout.ts';
import type { Maths } from '../engine/maths.ts';
import type { Measurement } from '../results.ts';
import { keywordOf } from '../spice/cards.ts';
import { type Commands, readCommands } from '../spice/commands.ts';
import type { Deck } from '../spice/deck.ts';
import { defaultOptions } from '../spice/options.ts';
import { fail, type Problems } from '../spice/problems.ts';
import type { Bench } from './bench.ts';
import { Changes } from './changes.ts';
import { deriveReadings, isRead, readingsOf } from './readings.ts';
import type { Collection } from './recording.ts';
import { applyTolerances } from './tolerances.ts';
import type { Run } from './variations.ts';

/** What all runs of a deck share. */
export interface Job {
  deck: Deck;
  layout: Layout;
  maths: Maths;
  problems: Problems;
  collection: Collection;
  measurements: Measurement[];
  /** An empty kernel. The same `slot` gives the same instance again, as browsers allow only so many. */
  emptyKernel(slot: number): Kernel;
}

export interface TopLevel {
  scope: Scope;
  commands: Commands;
}

/** Reads the parameters, options and commands, with the values that a run gives them. */
export function readTopLevel({ deck, layout, maths, problems }: Job, given = new Map<string, number>()): TopLevel {
  const options = defaultOptions(layout);
  const surroundings: Surroundings = { maths, problems, options, random: undefined, usedOptions: new Set() };
  const scope = new Scope(deck.top, undefined, given, surroundings);
  const commands = readCommands(scope.commands, deck.script, options, (word) => scope.number(word), problems);
  return { scope, commands };
}

/** Changing these cannot change which nodes and terms the circuit has. */
const PLAIN_KINDS = new Set(['Source', 'Resistor', 'Capacitor', 'Inductor', 'Coupling', 'Gain']);

/** What each name in a `.dc` card stands for. Left out are those for which the circuit must be built again. */
function findSweptTargets({ scope, commands }: TopLevel, build: Build): Map<string, Target> {
  const { problems, usedOptions } = scope.surroundings;
  const targets = new Map<string, Target>();
  for (const analysis of commands.analyses) {
    try {
      for (const { target, isParameter } of analysis.kind === 'dc' ? analysis.sweeps : []) {
        if (isParameter || scope.defines(target) || usedOptions.has(optionNamed(target) ?? '')) continue;
        const found = findTarget(target, build);
        if (!found.record || PLAIN_KINDS.has(found.record.kind)) targets.set(target, found);
      }
    } catch (error) {
      problems.recover(error, analysis.card);
    }
  }
  return targets;
}

/** Returns undefined where the deck has errors. `index` is undefined in a deck with a single run. */
export function setUp(
  job: Job,
  nominal: TopLevel,
  run: Run,
  index: number | undefined,
  slot = 0,
): (TopLevel & { bench: Bench }) | undefined {
  const { problems, maths, collection, measurements } = job;
  const { draw } = run;
  const changes = new Changes(run.changes, problems);
  const top = run.changes.length > 0 || draw ? readTopLevel(job, changes.toParameters(nominal.scope)) : nominal;
  const { scope, commands } = top;
  const { options } = scope.surroundings;
  changes.toOptions(options);
  const isNominal = draw ? draw.run === 0 : index === undefined;
  const random = isNominal ? undefined : new Random(draw?.seed ?? (options.get('seed') as number), index ?? 0, maths);
  scope.surroundings.random = random;

  const reports = [...commands.measurements, ...commands.fouriers];
  const readings = readingsOf([...commands.outputs, ...reports], options.get('savecurrents') !== 0);
  const transient = commands.analyses.find((analysis) => analysis.kind === 'tran');
  const build = buildCircuit(scope, job.layout, transient, (element) => isRead(readings, element));
  const { circuit } = build;
  if (problems.errors > 0) return undefined;
  if (circuit.unknowns.length === 1) fail('the deck has no circuit');
  changes.toParts(build);
  const tolerances = commands.variations.filter((card) => keywordOf(card) === '.tol');
  const drawn =
    draw && applyTolerances(tolerances, build, (word) => scope.number(word), random, draw.distribution, problems);
  const targets = findSweptTargets(top, build);
  const neverAtRest = transient && commands.analyses.every((it) => it.kind === 'tran' && it.fromConditions);
  const mends = checkTopology(circuit, !neverAtRest, problems);
  if (problems.errors > 0) return undefined;

  const label = [...changes.labels, ...(draw ? [isNominal ? 'nominal' : `run ${draw.run}`] : [])].join(' ');
  const values = { ...Object.fromEntries(changes.values), ...drawn };
  const bench: Bench = {
    engine: new Engine(job.emptyKernel(slot), circuit, options, mends),
    maths,
    options,
    problems,
    collection,
    measurements,
    variation: index === undefined ? undefined : { run: index, label, values },
    keep: reports.length > 0,
    derive: deriveReadings(circuit, readings),
    targets,
    rebuilt: (swept) =>
      setUp(job, nominal, { draw, changes: [...swept, ...run.changes] }, index, slot + 1)?.bench ??
      fail('the sweep reaches a value at which the circuit cannot be built'),
  };
  return { ...top, bench };
}
