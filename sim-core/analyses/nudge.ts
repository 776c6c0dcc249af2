// An oscillator without noise or mismatch can rest in balance for ever. Where nothing in a circuit changes by itself,
// short trial runs show whether it would keep oscillating had one node started elsewhere.
import type { Circuit, Link, Unknown } from '../circuit/circuit.ts';
import type { Transient } from '../spice/analyses.ts';
import { DeckError, Problems } from '../spice/problems.ts';
import { type Bench, savedUnknowns } from './bench.ts';
import { timeLoop } from './time-loop.ts';

const AMPLIFIERS = new Set(['Bipolar', 'JunctionFet', 'Mosfet', 'PowerMosfet', 'Switch', 'Behaviour', 'LogicGate']);
const MOST_CANDIDATES = 5;
/** A trial ends after this many times the transient's length, or this many points. */
const TRIAL_LENGTH = 4;
const TRIAL_POINTS = 4000;
/** In volts. */
const LEAST_SWING = 1e-3;
const SMALL_NUDGE = 0.1;

interface Trial {
  /** The voltage of each watched node at the start. */
  starts: number[];
  oscillates: boolean;
  /** Whether it is under way from the first points on, rather than growing out of rounding errors. */
  movesAtOnce: boolean;
}

/** Nodes that hold charge and that no source fixes. */
function storingNodes({ links, ground }: Circuit): Unknown[] {
  const grounded = links.filter(({ kind, a, b }) => kind === 'voltage' && (a === ground || b === ground));
  const fixed = new Set(grounded.flatMap(({ a, b }) => [a, b]));
  const storing = links.filter(
    ({ kind, device }) => kind === 'capacitor' || kind === 'insulator' || device.kind === 'Bipolar',
  );
  // The user's own capacitors come first, as a nudge there is easiest to understand.
  const rank = ({ kind, device: { element } }: Link): number =>
    Number(kind !== 'capacitor') + 2 * Number(element?.name !== element?.owner);
  const nodes = storing.toSorted((a, b) => rank(a) - rank(b)).flatMap(({ a, b }) => [a, b]);
  return [...new Set(nodes)].filter((node) => node.saved && !fixed.has(node)).slice(0, 2 * MOST_CANDIDATES);
}

/** Whether a waveform swings to and fro in its last two thirds, and no less in the last than in the one before. */
function keepsSwinging(values: number[]): boolean {
  const third = Math.floor(values.length / 3);
  const [earlier = 0, later = 0] = [values.slice(third, 2 * third), values.slice(2 * third)].map(
    (part) => Math.max(...part) - Math.min(...part),
  );
  const tail = values.slice(third);
  const middle = (Math.max(...tail) + Math.min(...tail)) / 2;
  const sides = tail.filter((value) => Math.abs(value - middle) > earlier / 4).map((value) => value > middle);
  return (
    later > LEAST_SWING &&
    later > 0.95 * earlier &&
    sides.filter((side, i) => i > 0 && side !== sides[i - 1]).length >= 3
  );
}

function* tryOut(
  bench: Bench,
  analysis: Transient,
  nodes: Unknown[],
  conditions: Map<Unknown, number>,
): Generator<number, Trial> {
  const saved = savedUnknowns(bench.engine.circuit);
  const columns = nodes.map((node) => saved.indexOf(node) + 1);
  const waveforms = nodes.map((): number[] => []);
  const trial = { ...analysis, start: 0, stop: TRIAL_LENGTH * analysis.stop, longestStep: analysis.stop / 100 };
  let points = 0;
  try {
    for (const { rows } of timeLoop({ ...bench, problems: new Problems() }, trial, conditions)) {
      for (let at = 0; at < rows.length && points < TRIAL_POINTS; at += saved.length + 1, points++) {
        for (const [i, column] of columns.entries()) waveforms[i]?.push(rows[at + column] as number);
      }
      if (points === TRIAL_POINTS) break;
      yield 0;
    }
  } catch (error) {
    if (!(error instanceof DeckError)) throw error;
    return { starts: [], oscillates: false, movesAtOnce: false };
  }
  const movesAtOnce = waveforms.some(([first = 0, ...later]) =>
    later.slice(0, 8).some((value) => Math.abs(value - first) > LEAST_SWING),
  );
  return { starts: waveforms.map(([first = 0]) => first), oscillates: waveforms.some(keepsSwinging), movesAtOnce };
}

/** The initial conditions to use: the deck's own, or a nudge, of which it then warns. */
export function* startingConditions(bench: Bench, analysis: Transient): Generator<number, Map<Unknown, number>> {
  const { circuit } = bench.engine;
  const { conditions, devices, isDriven } = circuit;
  const hasOwnStart = conditions.size > 0 || (analysis.fromConditions && devices.some(({ fields }) => fields.ic));
  if (!bench.options.get('nudge') || isDriven || hasOwnStart || !devices.some(({ kind }) => AMPLIFIERS.has(kind)))
    return conditions;
  const nodes = storingNodes(circuit);
  if (nodes.length === 0) return conditions;
  const { starts, oscillates, movesAtOnce } = yield* tryOut(bench, analysis, nodes, conditions);
  if (oscillates && movesAtOnce) return conditions;
  for (const [i, start] of starts.slice(0, MOST_CANDIDATES).entries()) {
    const node = nodes[i] as Unknown;
    const voltage = Number((Math.abs(start) > 2 * SMALL_NUDGE ? start / 2 : start - SMALL_NUDGE).toPrecision(2));
    const nudge = new Map([[node, voltage]]);
    if (!(yield* tryOut(bench, analysis, nodes, nudge)).oscillates) continue;
    const { file, line } = analysis.card;
    const message = `the circuit would rest in balance, so it is nudged with .ic v(${node.name})=${voltage}; .options nudge=0 turns this off`;
    bench.problems.warn(message, { file, line, nodes: [node.name] });
    return nudge;
  }
  return conditions;
}
