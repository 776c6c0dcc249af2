import type { Problem } from '../../sim-core/results.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import type { Schematic } from '../layout/schematic.ts';
import { sortedByKey } from '../lists.ts';
import { memoized } from '../memo.ts';
import { railsOn, wiringProblems } from '../nets/checks.ts';
import { UniqueNames } from '../nets/names.ts';
import { GROUND_NODE, isConnected, type Nets, netOfPin, netsOf } from '../nets/nets.ts';
import { type CircuitProblem, NOWHERE, type Place, placeOfNet, placeOfPart } from '../nets/problem.ts';
import { marksNet } from '../parts/definition.ts';
import { readGenerator } from '../parts/generator.ts';
import { PLACEHOLDER } from '../parts/placeholder.ts';
import { readPartValue } from '../parts/value.ts';
import { analysisCards } from './analyses.ts';
import { CardError, cardOf, elementName, templateOf } from './card.ts';

export interface Netlist {
  text: string;
  /** False while there is an error, or nothing to simulate. */
  runnable: boolean;
  /** Everything wrong with the circuit that can be known without running it. */
  problems: readonly CircuitProblem[];
  /** The part behind each line of the text, from line 1. */
  partOnLine: ReadonlyMap<number, PlacedPart>;
  partOfElement: ReadonlyMap<string, PlacedPart>;
}

/** The title stays out of the netlist, so that renaming a circuit does not simulate it again. */
const TITLE = '* Ohmroom circuit';

/** Several supplies of one voltage on one net are one source. */
function isSpareRail(placed: PlacedPart, nets: Nets): boolean {
  const net = placed.definition.power === 'rail' && placed.pins[0] && netOfPin(nets, placed, placed.pins[0]);
  return Boolean(net && railsOn(net)[0] !== placed);
}

export const netlistOf = memoized((schematic: Schematic): Netlist => {
  const nets = netsOf(schematic);
  const problems: CircuitProblem[] = [];
  const attempt = <Result>(place: Place, subject: string, work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CardError)) throw error;
      problems.push({ ...place, severity: 'error', message: subject + error.message });
      return undefined;
    }
  };

  const lines = [TITLE];
  const partOnLine = new Map<number, PlacedPart>();
  const partOfElement = new Map<string, PlacedPart>();
  const models = new Map<string, string>();
  const elements = new UniqueNames();
  const frequencies: number[] = [];
  const wired: PlacedPart[] = [];
  let grounded = false;

  for (const placed of schematic.parts.values()) {
    const { name, part, definition, pins } = placed;
    const warn = (message: string): number => problems.push({ ...placeOfPart(placed), severity: 'warning', message });
    if (marksNet(definition) || definition === PLACEHOLDER || part.spice === '') continue;
    if (templateOf(placed) === '') {
      warn(`${name} cannot be simulated in analog mode, and is left out.`);
      continue;
    }
    const reading = readPartValue(part, definition);
    if (reading && 'warning' in reading) warn(`${name}: ${reading.warning}`);
    const nodes = pins.map((pin) => netOfPin(nets, placed, pin)?.node ?? '');
    const element = elements.take(elementName(placed));
    const card = attempt(placeOfPart(placed), `${name}: `, () => cardOf(placed, element, nodes, schematic.catalog));
    // A part that has just been put down must not disturb the circuit beside it.
    if (!pins.some((pin) => isConnected(nets, placed, pin)) || isSpareRail(placed, nets)) continue;
    wired.push(placed);
    grounded ||= nodes.includes(GROUND_NODE);
    if (!card) continue;
    partOnLine.set(lines.push(card.text), placed);
    partOfElement.set(element.toLowerCase(), placed);
    for (const model of card.models) models.set(model.name, model.text);
    const generator = definition.value.kind === 'waveform' ? readGenerator(part) : undefined;
    if (generator && 'frequency' in generator) frequencies.push(generator.frequency);
  }

  const source = wired.find(({ definition }) => definition.power) ?? wired[0];
  if (source && !grounded) {
    const message = 'The circuit has no ground. Add one and wire it in: voltages are measured from it.';
    problems.push({ ...placeOfPart(source), severity: 'error', message });
  }
  const analyses = attempt(NOWHERE, '', () => analysisCards(schematic.circuit.analyses, frequencies)) ?? [];
  const all = [...problems, ...wiringProblems(schematic)];
  return {
    text: [...lines, ...sortedByKey(models).map(([, text]) => text), ...analyses, '.end', ''].join('\n'),
    runnable: source !== undefined && all.every(({ severity }) => severity !== 'error'),
    problems: all,
    partOnLine,
    partOfElement,
  };
});

/** Puts what the simulator says of a schematic's netlist beside the net or part that it names. */
export function locateProblem(schematic: Schematic, problem: Problem): CircuitProblem {
  const { partOfElement, partOnLine } = netlistOf(schematic);
  const nodes = problem.nodes?.filter((node) => node !== GROUND_NODE) ?? [];
  const net = netsOf(schematic).all.find(({ node }) => nodes.includes(node.toLowerCase()));
  const part =
    problem.elements?.map((element) => partOfElement.get(element)).find(Boolean) ?? partOnLine.get(problem.line ?? 0);
  const place = net ? placeOfNet(net) : part ? placeOfPart(part) : NOWHERE;
  return { ...place, severity: problem.severity, message: problem.message };
}
