import type { PartLogic } from '../../schema/logic/part-logic.ts';
import type { PartDefinition, PinDefinition, Stroke, SymbolDefinition } from '../../schema/parts/definition.ts';
import { logicParts } from './logic-part.ts';
import { bubble, pin, range } from './logic-symbols.ts';

type GateLogic = Extract<PartLogic, { kind: 'gate' }>;

const HALF_HEIGHT = 16;
const orBody: Stroke[] = [
  { curve: [-20, -16, -13, -7, -13, 7, -20, 16] },
  { curve: [-20, -16, -2, -17, 10, -11, 16, 0] },
  { curve: [-20, 16, -2, 17, 10, 11, 16, 0] },
];
/** Each body, with where its back is: at the corners, one grid step from the middle, and in the middle. */
const BODIES: Record<GateLogic['function'], { strokes: Stroke[]; back: readonly [number, number, number] }> = {
  and: {
    strokes: [{ line: [0, -16, -18, -16, -18, 16, 0, 16] }, { arc: [0, 0, 16, -90, 90] }],
    back: [-18, -18, -18],
  },
  or: { strokes: orBody, back: [-20, -16.5, -14.75] },
  xor: { strokes: [...orBody, { curve: [-25, -16, -18, -7, -18, 7, -25, 16] }], back: [-25, -21.5, -19.75] },
};
const triangle: Stroke = { line: [-12, -14, 16, 0, -12, 14, -12, -14] };
/** The mark of IEEE 91 for an open collector. */
const openCollectorMark: Stroke[] = [{ line: [-3, -4, 0, -1, -3, 2, -6, -1, -3, -4] }, { line: [-6, 3.5, 0, 3.5] }];

const input = (id: string, y: number, back: number): PinDefinition =>
  pin('input', id, `input ${id}`, -40, y, 'left', 40 + back);

function withOutput(strokes: Stroke[], inputs: PinDefinition[], inverts: boolean, shared: boolean): SymbolDefinition {
  return {
    strokes: inverts ? [...strokes, bubble(19.5, 0)] : strokes,
    pins: [...inputs, pin(shared ? 'shared' : 'output', 'Y', 'output', 40, 0, 'right', inverts ? 17 : 24)],
  };
}

function gateSymbol({ function: name, inverts, openCollector = false }: GateLogic, count: number): SymbolDefinition {
  const mark = openCollector ? openCollectorMark : [];
  if (count === 1) return withOutput([triangle, ...mark], [input('A', 0, -12)], inverts, openCollector);
  const { strokes, back } = BODIES[name];
  const half = Math.floor(count / 2);
  const rows = range(2 * half + 1)
    .map((row) => 10 * (row - half))
    .filter((y) => y !== 0 || count % 2 === 1);
  const inputs = rows.map((y, row) => input('ABCDEFGH'.charAt(row), y, back[y === 0 ? 2 : Math.abs(y) === 10 ? 1 : 0]));
  const wings: Stroke[] =
    half > 1 ? [-1, 1].map((way) => ({ line: [back[0], way * HALF_HEIGHT, back[0], way * (10 * half + 4)] })) : [];
  return withOutput([...strokes, ...wings, ...mark], inputs, inverts, openCollector);
}

const gate = (name: GateLogic['function'], inverts: boolean): GateLogic => ({ kind: 'gate', function: name, inverts });
const AND = gate('and', false);
const NAND = gate('and', true);
const FUNCTIONS = {
  AND,
  NAND,
  OR: gate('or', false),
  NOR: gate('or', true),
  XOR: gate('xor', false),
  XNOR: gate('xor', true),
};

const plain = logicParts('Logic gates', 'U');
const wide = logicParts('Wide logic gates', 'U');

function anyGate(id: string, name: string, description: string, logic: GateLogic, count: number): PartDefinition {
  return (count > 4 ? wide : plain)(id, name, description, logic, gateSymbol(logic, count));
}

function tristate(id: string, name: string, inverts: boolean, enabledLow: boolean): PartDefinition {
  const enable = pin('input', 'E', 'enable', 0, -30, 'up', enabledLow ? 14.5 : 22);
  const strokes = enabledLow ? [triangle, bubble(0, -12)] : [triangle];
  const symbol = withOutput(strokes, [input('A', 0, -12), enable], inverts, true);
  const description = `A three-state driver: its output floats while enable is ${enabledLow ? 'high' : 'low'}`;
  return plain(id, name, description, { kind: 'tristate', inverts, enabledLow }, symbol);
}

function chip(name: string, description: string, logic: GateLogic, pinout: string): PartDefinition {
  const pinNumbers = pinout.split(', ').map((each) => each.split(' '));
  return {
    ...anyGate(name.toLowerCase(), name, description, logic, (pinNumbers[0]?.length ?? 0) - 1),
    value: { kind: 'text', initial: name },
    package: 'DIP14',
    buses: 'DVCC=14; DGND=7',
    gates: pinNumbers,
  };
}

const ofWidth = (count: number): PartDefinition[] =>
  Object.entries(FUNCTIONS).map(([name, logic]) =>
    anyGate(
      `${name.toLowerCase()}-${count}`,
      `${count}-input ${name}`,
      `A logic gate: ${name} of ${count} inputs`,
      logic,
      count,
    ),
  );

const QUAD_PINOUT = '1 2 3, 4 5 6, 9 10 8, 12 13 11';
const HEX_PINOUT = '1 2, 3 4, 5 6, 9 8, 11 10, 13 12';

export const gates: readonly PartDefinition[] = [
  anyGate('inverter', 'Inverter', 'A NOT gate', NAND, 1),
  ...[2, 3, 4].flatMap(ofWidth),
  anyGate('buffer', 'Buffer', 'A gate that repeats its input after its delay', AND, 1),
  tristate('tristate-buffer', 'Tri-state buffer', false, false),
  tristate('tristate-buffer-low', 'Tri-state buffer, low enable', false, true),
  tristate('tristate-inverter', 'Tri-state inverter', true, false),
  chip('74LS00', 'Quad 2-input NAND gate', NAND, QUAD_PINOUT),
  chip('74LS02', 'Quad 2-input NOR gate', FUNCTIONS.NOR, '2 3 1, 5 6 4, 8 9 10, 11 12 13'),
  chip('74LS03', 'Quad 2-input NAND gate, open collector', { ...NAND, openCollector: true }, QUAD_PINOUT),
  chip('74LS04', 'Hex inverter, NOT gate', NAND, HEX_PINOUT),
  chip('74LS05', 'Hex inverter, open collector', { ...NAND, openCollector: true }, HEX_PINOUT),
  chip('74LS08', 'Quad 2-input AND gate', AND, QUAD_PINOUT),
  chip('74LS32', 'Quad 2-input OR gate', FUNCTIONS.OR, QUAD_PINOUT),
  chip('74LS86', 'Quad 2-input XOR gate', FUNCTIONS.XOR, QUAD_PINOUT),
  ...[5, 6, 7, 8].flatMap(ofWidth),
];
