import type { PartLogic } from '../../schema/logic/part-logic.ts';
import type { PartDefinition } from '../../schema/parts/definition.ts';
import { logicParts } from './logic-part.ts';
import { type BoxPin, type BoxSides, boxSymbol } from './logic-symbols.ts';

type Storage = Extract<PartLogic, { kind: 'flip-flop' }>;

const OUTPUTS: BoxSides['right'] = [
  [-20, { id: 'Q', name: 'output Q', role: 'output' }],
  [20, { id: 'QN', name: 'output not Q', role: 'output', caption: 'Q', activeLow: true }],
];

const dataPins = (type: Storage['type']): [number, BoxPin][] =>
  [...type.toUpperCase()].map((id, row) => [40 * row - 20, { id, name: `input ${id}`, role: 'input' }]);

function storage(id: string, name: string, description: string, logic: Storage, sides: BoxSides): PartDefinition {
  const symbol = boxSymbol([-22, -32, 22, 32], { ...sides, right: OUTPUTS });
  return logicParts('Flip-flops and latches', 'U')(id, name, description, logic, symbol);
}

function flipFlop(type: Storage['type'], trigger: 'rising' | 'falling'): PartDefinition {
  const falling = trigger === 'falling';
  const clock: BoxPin = { id: 'CLK', name: 'clock', role: 'input', caption: '', clock: true, activeLow: falling };
  const direct = (id: string, name: string): BoxPin => ({
    id,
    name,
    role: 'optional',
    activeLow: true,
    caption: id.slice(0, 2),
  });
  return storage(
    `${type}-flip-flop${falling ? '-falling' : ''}`,
    `${type.toUpperCase()} flip-flop${falling ? ', falling edge' : ''}`,
    `Clocked on the ${trigger} edge, with active-low preset and clear that may be left open`,
    { kind: 'flip-flop', type, trigger },
    { left: [...dataPins(type), [0, clock]], up: [[0, direct('PRE', 'preset')]], down: [[0, direct('CLR', 'clear')]] },
  );
}

function latch(id: string, name: string, description: string, type: Storage['type'], gated: boolean): PartDefinition {
  const enable: [number, BoxPin][] = gated ? [[0, { id: 'CLK', name: 'enable', role: 'input', caption: 'EN' }]] : [];
  return storage(
    id,
    name,
    description,
    { kind: 'flip-flop', type, trigger: 'high' },
    { left: [...dataPins(type), ...enable] },
  );
}

export const flipFlops: readonly PartDefinition[] = [
  ...(['d', 'jk', 't', 'sr'] as const).flatMap((type) => [flipFlop(type, 'rising'), flipFlop(type, 'falling')]),
  latch('d-latch', 'D latch', 'Follows D while enable is high, then holds', 'd', true),
  latch('sr-latch', 'SR latch', 'A high S sets it and a high R resets it; with both it holds', 'sr', false),
  latch('gated-sr-latch', 'Gated SR latch', 'An SR latch that listens while enable is high', 'sr', true),
];
