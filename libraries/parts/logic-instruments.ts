import type { PartDefinition } from '../../schema/parts/definition.ts';
import { logicParts } from './logic-part.ts';
import { type BoxPin, bitPins, boxSymbol, caption, inRow, pin } from './logic-symbols.ts';

const instrument = logicParts('Logic instruments and memory', 'U');

const RISING: BoxPin = { id: 'CP1', name: 'rising trigger', role: 'optional', caption: '', clock: true };
const FALLING: BoxPin = {
  id: 'CP2',
  name: 'falling trigger',
  role: 'optional',
  caption: '',
  clock: true,
  activeLow: true,
};
const SELECT: BoxPin = { id: 'CS', name: 'chip select', role: 'input', activeLow: true };
const WRITE: BoxPin = { id: 'WE', name: 'write enable', role: 'input', activeLow: true };

export const logicInstruments: readonly PartDefinition[] = [
  instrument(
    'pulser',
    'Pulser',
    'A clock, or a retriggerable one-shot',
    { kind: 'pulser' },
    boxSymbol(
      [-24, -20, 24, 20],
      {
        left: [
          [-10, RISING],
          [10, FALLING],
        ],
        right: [
          [-10, { id: 'Q', name: 'output', role: 'output' }],
          [10, { id: 'QN', name: 'inverted output', role: 'output', caption: 'Q', activeLow: true }],
        ],
      },
      [{ line: [-12, 4, -7, 4, -7, -4, -1, -4, -1, 4, 5, 4, 5, -4, 10, -4] }],
    ),
  ),
  {
    ...instrument(
      'scope',
      'Scope probe',
      'Shows a net in the timing diagram. Names such as Q0 to Q3 also make a bus',
      { kind: 'scope' },
      {
        strokes: [
          { line: [0, -10, -9, -16, -9, -27, 9, -27, 9, -16, 0, -10] },
          { line: [-6, -18, -2, -18, -2, -24, 2, -24, 2, -18, 6, -18] },
        ],
        pins: [pin('input', '1', 'input', 0, 0, 'down', 10)],
      },
    ),
    prefix: 'TP',
    value: { kind: 'text', initial: '' },
  },
  instrument(
    'data-sequencer',
    'Data sequencer',
    'A word generator: plays up to 32,767 bytes, by its own clock or another',
    { kind: 'sequencer' },
    boxSymbol(
      [-24, -38, 24, 48],
      {
        left: [
          [30, RISING],
          [40, FALLING],
        ],
        right: inRow(-30, bitPins('D', 'output', 8, 'output')),
      },
      [caption('SEQ', -8, -5, 9)],
    ),
  ),
  instrument(
    'prom-32x8',
    'PROM, 32 × 8',
    'Read-only memory, ROM, whose contents are saved with the circuit',
    { kind: 'memory', addressBits: 5, writable: false },
    boxSymbol(
      [-34, -38, 34, 48],
      {
        left: [...inRow(-30, bitPins('A', 'address', 5, 'input')), [40, SELECT]],
        right: inRow(-30, bitPins('D', 'data', 8, 'shared')),
      },
      [caption('PROM', 0, 0, 9), caption('32 × 8', 0, 11)],
    ),
  ),
  instrument(
    'ram-1kx8',
    'RAM, 1K × 8',
    'Static read and write memory, cleared at power-up',
    { kind: 'memory', addressBits: 10, writable: true },
    boxSymbol(
      [-34, -58, 34, 58],
      {
        left: inRow(-50, bitPins('A', 'address', 10, 'input')),
        right: [...inRow(-50, bitPins('D', 'data', 8, 'shared')), [40, SELECT], [50, WRITE]],
      },
      [caption('RAM', 0, -5, 9), caption('1K × 8', 0, 6)],
    ),
  ),
];
