import { catalog } from '../../libraries/catalog.ts';
import { readCircuit } from '../../schema/document/circuit.ts';
import { OhmFileError, readOhm } from '../../schema/formats/ohm.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import { netlistOf } from '../../schema/netlist/netlist.ts';
import type { CircuitProblem } from '../../schema/nets/problem.ts';
import { InputError } from './input.ts';

export function readSchematic(name: string, text: string): Schematic {
  try {
    return new Schematic(readCircuit(readOhm(text)), catalog);
  } catch (error) {
    throw error instanceof OhmFileError ? new InputError(`${name}:${error.line}: ${error.message}`) : error;
  }
}

/** `file:line: what is wrong`, with the line on which the item at fault begins. */
export function describeProblem(name: string, text: string, { items, severity, message }: CircuitProblem): string {
  const position = items.length > 0 ? text.indexOf(`${JSON.stringify(items[0])}:`) : 0;
  const line = text.slice(0, Math.max(position, 0)).split('\n').length;
  return `${name}:${line}: ${severity === 'error' ? '' : 'warning: '}${message}`;
}

/** The netlist of a schematic, after printing its warnings. */
export function deckOf(name: string, text: string): string {
  const { text: deck, runnable, problems } = netlistOf(readSchematic(name, text));
  const described = (errors: boolean): string[] =>
    problems
      .filter(({ severity }) => (severity === 'error') === errors)
      .map((problem) => describeProblem(name, text, problem));
  for (const warning of described(false)) console.error(warning);
  if (runnable) return deck;
  throw new InputError(
    described(true).join('\n') || `${name}:1: no analog parts are wired together, so there is nothing to simulate`,
  );
}
