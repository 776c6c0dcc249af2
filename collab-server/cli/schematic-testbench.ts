import { logicCircuitOf } from '../../schema/logic/circuit.ts';
import { logicProblems } from '../../schema/logic/problems.ts';
import { testbenchOf } from '../../schema/logic/testbench.ts';
import type { Testbench } from '../../sim-core/logic/netlist.ts';
import { InputError } from './input.ts';
import { describeProblem, readSchematic } from './schematic-file.ts';

/** A schematic's logic netlist, after printing its warnings. */
export function schematicTestbench(name: string, text: string): Testbench {
  const circuit = logicCircuitOf(readSchematic(name, text));
  const problems = logicProblems(circuit);
  const described = (errors: boolean): string[] =>
    problems
      .filter(({ severity }) => (severity === 'error') === errors)
      .map((problem) => describeProblem(name, text, problem));
  for (const warning of described(false)) console.error(warning);
  if (described(true).length > 0) throw new InputError(described(true).join('\n'));
  return testbenchOf(circuit);
}
