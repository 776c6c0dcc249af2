import type { PartDefinition, PinDefinition, Stroke, SymbolDefinition } from '../../schema/parts/definition.ts';

const andBody: Stroke[] = [{ line: [0, -16, -18, -16, -18, 16, 0, 16] }, { arc: [0, 0, 16, -90, 90] }];
const orBody: Stroke[] = [
  { curve: [-20, -16, -13, -7, -13, 7, -20, 16] },
  { curve: [-20, -16, -2, -17, 10, -11, 16, 0] },
  { curve: [-20, 16, -2, 17, 10, 11, 16, 0] },
];
const xorBody: Stroke[] = [...orBody, { curve: [-25, -16, -18, -7, -18, 7, -25, 16] }];
const bubble: Stroke = { circle: [19.5, 0, 3.5] };

const output = (inverts: boolean): PinDefinition => ({
  id: 'Y',
  name: 'output',
  at: [40, 0],
  side: 'right',
  lead: inverts ? 17 : 24,
  role: 'output',
});
const input = (id: string, y: number, lead: number): PinDefinition => ({
  id,
  name: `input ${id}`,
  at: [-40, y],
  side: 'left',
  lead,
  role: 'input',
});

function twoInputs(body: Stroke[], lead: number, inverts: boolean): SymbolDefinition {
  return {
    strokes: inverts ? [...body, bubble] : body,
    pins: [input('A', -10, lead), input('B', 10, lead), output(inverts)],
  };
}

const inverter: SymbolDefinition = {
  strokes: [{ line: [-12, -14, 16, 0, -12, 14, -12, -14] }, bubble],
  pins: [input('A', 0, 28), output(true)],
};

function chip(name: string, description: string, symbol: SymbolDefinition, pinout: string): PartDefinition {
  return {
    id: name.toLowerCase(),
    name,
    description,
    group: 'Logic gates',
    prefix: 'U',
    value: { kind: 'text', initial: name },
    modes: ['logic'],
    package: 'DIP14',
    buses: 'DVCC=14; DGND=7',
    gates: pinout.split(', ').map((gate) => gate.split(' ')),
    symbol,
  };
}

const QUAD_PINOUT = '1 2 3, 4 5 6, 9 10 8, 12 13 11';

export const gates: readonly PartDefinition[] = [
  chip('74LS00', 'Quad 2-input NAND gate', twoInputs(andBody, 22, true), QUAD_PINOUT),
  chip('74LS02', 'Quad 2-input NOR gate', twoInputs(orBody, 23.5, true), '2 3 1, 5 6 4, 8 9 10, 11 12 13'),
  chip('74LS04', 'Hex inverter, NOT gate', inverter, '1 2, 3 4, 5 6, 9 8, 11 10, 13 12'),
  chip('74LS08', 'Quad 2-input AND gate', twoInputs(andBody, 22, false), QUAD_PINOUT),
  chip('74LS32', 'Quad 2-input OR gate', twoInputs(orBody, 23.5, false), QUAD_PINOUT),
  chip('74LS86', 'Quad 2-input XOR gate', twoInputs(xorBody, 18.5, false), QUAD_PINOUT),
];
