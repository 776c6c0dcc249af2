import type { PartLogic } from '../../schema/logic/part-logic.ts';
import type { PartDefinition, SymbolDefinition } from '../../schema/parts/definition.ts';

type Maker = (
  id: string,
  name: string,
  description: string,
  logic: PartLogic,
  symbol: SymbolDefinition,
) => PartDefinition;

/** Makes a group's parts, which simulate in logic mode only and have no value. */
export function logicParts(group: string, prefix: string): Maker {
  return (id, name, description, logic, symbol) => ({
    id,
    name,
    description,
    group,
    prefix,
    value: { kind: 'none' },
    modes: ['logic'],
    logic,
    symbol,
  });
}
