import type { PartDefinition, Stroke, SymbolDefinition } from '../../schema/parts/definition.ts';
import { logicParts } from './logic-part.ts';
import { bitPins, box, boxSymbol, inRow, pin } from './logic-symbols.ts';
import { leftAndRight } from './pins.ts';

const control = logicParts('Logic switches and keys', 'S');

const contacts = (blade: Stroke[]): SymbolDefinition => ({
  strokes: [{ circle: [-11, 0, 2] }, { circle: [11, 0, 2] }, ...blade],
  pins: leftAndRight(13),
});
const plunger = (y: number): Stroke[] => [
  { line: [-12, y, 12, y] },
  { line: [0, y, 0, y - 8] },
  { line: [-4, y - 8, 4, y - 8] },
];

export const logicInputs: readonly PartDefinition[] = [
  control(
    'logic-switch',
    'Logic switch',
    'An input that a click flips between 0 and 1',
    { kind: 'switch', face: [0, 0] },
    {
      strokes: [
        { arc: [-8, 0, 9, 90, 270] },
        { arc: [8, 0, 9, -90, 90] },
        { line: [-8, -9, 8, -9] },
        { line: [-8, 9, 8, 9] },
        { circle: [-8, 0, 6] },
      ],
      pins: [pin('output', '1', 'output', 30, 0, 'right', 13)],
    },
  ),
  control(
    'push-button',
    'Push button',
    'A normally open contact, closed while it is held',
    { kind: 'contact', action: 'push-to-make', face: [0, 0] },
    contacts(plunger(-7)),
  ),
  control(
    'push-button-closed',
    'NC push button',
    'A normally closed contact, open while it is held',
    { kind: 'contact', action: 'push-to-break', face: [0, 0] },
    contacts(plunger(3)),
  ),
  control(
    'toggle-switch',
    'Toggle switch',
    'An SPST contact that a click opens or closes',
    { kind: 'contact', action: 'toggle', face: [0, 0] },
    contacts([{ line: [-9, -1, 10, -10] }]),
  ),
  control(
    'hex-key',
    'Hex key',
    'Four outputs that hold one hex digit; a click counts up',
    { kind: 'hex-key', face: [-6, 5] },
    boxSymbol(
      [-22, -18, 22, 28],
      {
        right: inRow(
          -10,
          bitPins('D', 'output', 4, 'output').map((bit, row) => ({ ...bit, caption: String(8 >> row) })),
        ),
      },
      [box(-18, -9, 6, 19)],
    ),
  ),
  control(
    'ascii-key',
    'ASCII key',
    'A keyboard: seven outputs hold the last character typed, and a strobe pulses',
    { kind: 'ascii-key', face: [-12, 5] },
    boxSymbol(
      [-32, -38, 32, 48],
      { right: inRow(-30, [...bitPins('D', 'output', 7, 'output'), { id: 'STB', name: 'strobe', role: 'output' }]) },
      [box(-26, -9, 2, 19)],
    ),
  ),
];
