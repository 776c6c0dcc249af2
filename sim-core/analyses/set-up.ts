// From a deck to a bench on which one run's analyses can start.
import { Circuit, type Element, placeOf } from '../circuit/circuit.ts';
import { expand } from '../circuit/expand.ts';
import type { Build } from '../circuit/instance.ts';
import { Random } from '../circuit/random.ts';
import { Scope, type Surroundings } from '../circuit/scope.ts';
import { findTarget, nominalOf, optionNamed, type Target } from '../circuit/targets.ts';
import { checkTopology } from '../circuit/topology.ts';
import { Engine } from '../engine/engine.ts';
import type { Kernel } from '../engine/kernel.ts';
import type { Layout } from '../engine/layout.ts';
import type { Maths } from '../engine/maths.ts';
import type { Measurement, Variation } from '../results.ts';
import { keywordOf } from '../spice/cards.ts';
import { type Commands, readCommands } from '../spice/commands.ts';
import type { Deck } from '../spice/deck.ts';
import { defaultOptions, setOption } from '../spice/options.ts';
import { DeckError, fail, type Problems, quote } from '../spice/problems.ts';
import { wordsOf } from '../spice/words.ts';
import type { Bench } from './bench.ts';
import { deriveReadings, isRead, type Readings, readingsOf } from './readings.ts';
import type { Collection } from './recording.ts';
import { applyTolerances } from './tolerances.ts';
import type { Change, Run } from './variations.ts';

/** What all runs of a deck share. */
export interface Job {
  deck: Deck;
  layout: Layout;
  maths: Maths;
  problems: Problems;
  collection: Collection;
  measurements: Measurement[];
  createKernel(): Kernel;
}

export interface TopLevel {
  scope: Scope;
  commands: Commands;
}

/** Reads the parameters, options and commands, with the values that a run gives them. */
export function readTopLevel({ deck, layout, maths, problems }: Job, given = new Map<string, number>()): TopLevel {
  const options = defaultOptions(layout);
  const surroundings: Surroundings = { maths, problems, options, random: undefined };
  const scope = new Scope(deck.top, undefined, given, surroundings);
  return {
    scope,
    commands: readCommands(scope.commands, deck.script, options, (word) => scope.number(word), problems),
  };
}

/** ngspice saves the ammeter that it adds where an expression reads the current of anything but a V, E or H source. */
function addAmmeterAliases({ circuit, references }: Build): void {
  const read = [...references.keys()].filter(
    ({ isCurrent, name, element }) => isCurrent && name === element?.owner && !/^[veh]/.test(name),
  );
  for (const [index, current] of read.entries()) {
    const node = circuit.nodes.get(wordsOf((current.element as Element).card)[1] as string);
    circuit.aliases.set(`i(v_${current.name})`, current);
    if (node?.saved) circuit.aliases.set(`v(${node.name}_vmeas_${index})`, node);
  }
}

function buildCircuit({ layout, problems }: Job, { scope, commands }: TopLevel, readings: Readings): Build {
  const build: Build = {
    circuit: new Circuit(),
    layout,
    globals: new Set(),
    transient: commands.analyses.find((analysis) => analysis.kind === 'tran'),
    isMetered: (element) => isRead(readings, element),
    modelCards: new Map(),
    models: new Map(),
    blankModels: new Map(),
    references: new Map(),
    elements: new Map(),
    afterwards: [],
  };
  expand(scope, build);
  if (problems.errors > 0) return build;
  const missing = [...build.references].filter(([unknown]) => !unknown.element && unknown.index !== 0);
  // An expression may read the current of any element, which then needs an ammeter.
  const meterable = missing.filter(
    ([{ name, isCurrent }]) => isCurrent && build.elements.has(name) && !readings.elements.has(name),
  );
  if (meterable.length > 0) {
    return buildCircuit(
      { layout, problems } as Job,
      { scope, commands },
      { ...readings, elements: new Set([...readings.elements, ...meterable.map(([{ name }]) => name)]) },
    );
  }
  for (const [{ name, isCurrent }, element] of missing) {
    problems.error(
      `${element.name}: there is no ${isCurrent ? 'two-pin element' : 'node'} ${quote(name)}`,
      placeOf(element),
    );
  }
  addAmmeterAliases(build);
  return build;
}

const shown = (value: number): number => Number(value.toPrecision(12));

/** Applies each change that `apply` takes on, and notes the value that it comes to. */
function applyChanges(
  changes: Change[],
  values: Map<string, number>,
  problems: Problems,
  apply: (change: Change) => number | undefined,
): void {
  for (const change of changes) {
    try {
      const value = values.has(change.target) ? undefined : apply(change);
      if (value !== undefined) values.set(change.target, value);
    } catch (error) {
      problems.recover(error, change.card);
    }
  }
}

/** Returns undefined where the deck has errors. `index` is undefined in a deck with a single run. */
export function setUp(
  job: Job,
  nominal: TopLevel,
  run: Run,
  index: number | undefined,
): (TopLevel & { bench: Bench }) | undefined {
  const { problems, maths } = job;
  const values = new Map<string, number>();
  applyChanges(run.changes, values, problems, ({ target, isParameter, value, relative }) =>
    isParameter || nominal.scope.defines(target) ? value + (relative ? nominal.scope.number(target) : 0) : undefined,
  );
  const top = run.changes.length > 0 || run.draw ? readTopLevel(job, new Map(values)) : nominal;
  const { scope, commands } = top;
  const { options } = scope.surroundings;
  applyChanges(run.changes, values, problems, ({ target, value, relative }) => {
    const name = optionNamed(target);
    if (name)
      setOption(
        options,
        name,
        value + (relative ? 1 : 0) * (options.get(name) ?? fail(`there is no option ${quote(name)}`)),
      );
    return name ? options.get(name) : undefined;
  });
  const random = new Random(run.draw?.seed ?? (options.get('seed') as number), index ?? 0, maths);
  const isNominal = run.draw ? run.draw.run === 0 : index === undefined;
  scope.surroundings.random = isNominal ? undefined : random;

  const readings = readingsOf(
    [...commands.outputs, ...commands.measurements, ...commands.fouriers],
    options.get('savecurrents') !== 0,
  );
  const build = buildCircuit(job, top, readings);
  const { circuit } = build;
  if (problems.errors > 0) return undefined;
  if (circuit.unknowns.length === 1) fail('the deck has no circuit');
  applyChanges(run.changes, values, problems, ({ target, value, relative }) => {
    const { record, field } = findTarget(target, build);
    return (
      record &&
      Object.assign(record.fields, { [field]: value + (relative ? nominalOf(record, field, build) : 0) })[field]
    );
  });
  const tolerances = commands.variations.filter((card) => keywordOf(card) === '.tol');
  const drawn = run.draw
    ? applyTolerances(
        tolerances,
        build,
        (word) => scope.number(word),
        scope.surroundings.random,
        run.draw.distribution,
        problems,
      )
    : {};

  const targets = new Map<string, Target | undefined>();
  for (const analysis of commands.analyses) {
    try {
      for (const { target, isParameter } of analysis.kind === 'dc' ? analysis.sweeps : []) {
        targets.set(
          target,
          isParameter || (scope.defines(target) && !circuit.principals.has(target))
            ? undefined
            : findTarget(target, build),
        );
      }
    } catch (error) {
      problems.recover(error, analysis.card);
    }
  }
  const atRest =
    commands.analyses.length === 0 ||
    commands.analyses.some((analysis) => analysis.kind !== 'tran' || !analysis.fromConditions);
  const mends = checkTopology(circuit, atRest, problems);
  if (problems.errors > 0) return undefined;

  const labels = [
    ...run.changes.map(({ target }) => `${target}=${shown(values.get(target) as number)}`),
    ...(run.draw ? [isNominal ? 'nominal' : `run ${run.draw.run}`] : []),
  ];
  const variation: Variation | undefined =
    index === undefined
      ? undefined
      : { run: index, label: labels.join(' '), values: { ...Object.fromEntries(values), ...drawn } };
  const bench: Bench = {
    engine: new Engine(job.createKernel(), circuit, options, mends),
    maths,
    options,
    problems,
    collection: job.collection,
    measurements: job.measurements,
    variation,
    keep: commands.measurements.length + commands.fouriers.length > 0,
    derive: deriveReadings(circuit, readings),
    target: (name) => targets.get(name),
    rebuilt(swept) {
      const card = commands.analyses[0]?.card as Change['card'];
      const changes = [
        ...[...swept].map(([target, value]) => ({
          target,
          isParameter: !targets.get(target),
          value,
          relative: false,
          card,
        })),
        ...run.changes,
      ];
      const again = setUp(job, nominal, { ...run, changes }, index);
      if (!again) throw new DeckError('the sweep reaches a value at which the circuit cannot be built');
      return again.bench;
    },
  };
  return { ...top, bench };
}
