import { SEGMENT_LINES } from '../../schema/logic/segments.ts';
import type { PartDefinition, Stroke } from '../../schema/parts/definition.ts';
import { logicParts } from './logic-part.ts';
import { type BoxPin, bitPins, box, boxSymbol, inRow, pin } from './logic-symbols.ts';
import { leftAndRight } from './pins.ts';

const display = logicParts('Logic displays', 'L');

const segmentPins = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dp'].map(
  (id): BoxPin => ({ id, name: `segment ${id}`, role: id === 'dp' ? 'optional' : undefined }),
);

const EIGHT: Stroke[] = SEGMENT_LINES.map(([, line]) => ({ line: line.map((coordinate) => coordinate + 5) }));

function sevenSegment(common: 'anode' | 'cathode'): PartDefinition {
  const shared: BoxPin = {
    id: 'COM',
    name: `common ${common}`,
    role: undefined,
    caption: common === 'anode' ? '+' : '−',
  };
  return display(
    `seven-segment-${common}`,
    `7-segment, common ${common}`,
    `A seven-segment LED digit whose segments light when ${common === 'anode' ? 'low' : 'high'}`,
    { kind: 'seven-segment', common, face: [5, 5] },
    boxSymbol(
      [-32, -38, 32, 48],
      {
        left: inRow(-30, segmentPins),
        [common === 'anode' ? 'up' : 'down']: [[0, shared]],
      },
      EIGHT,
    ),
  );
}

const ray = (x: number): Stroke[] => [{ line: [x, -10, x + 5, -16] }, { line: [x + 2, -15.5, x + 5, -16, x + 5, -13] }];

export const logicDisplays: readonly PartDefinition[] = [
  display(
    'logic-display',
    'Logic display',
    'A lamp that shows an output as 0 or 1',
    { kind: 'display', face: [0, 0] },
    { strokes: [{ circle: [0, 0, 9] }], pins: [pin('input', '1', 'input', -20, 0, 'left', 11)] },
  ),
  display(
    'hex-display',
    'Hex display',
    'Shows four inputs as one hex digit',
    { kind: 'hex-display', face: [5, 5] },
    boxSymbol([-22, -18, 22, 28], {
      left: inRow(
        -10,
        bitPins('D', 'input', 4, 'input').map((bit, row) => ({ ...bit, caption: String(8 >> row) })),
      ),
    }),
  ),
  sevenSegment('anode'),
  sevenSegment('cathode'),
  display(
    'ascii-display',
    'ASCII display',
    'Shows the last 16 characters, taking one as its strobe rises',
    { kind: 'ascii-display', face: [10, 5] },
    boxSymbol(
      [-72, -38, 76, 48],
      {
        left: inRow(-30, [
          ...bitPins('D', 'input', 7, 'input'),
          { id: 'STB', name: 'strobe', role: 'input', clock: true },
        ]),
      },
      [box(-50, -7, 70, 17)],
    ),
  ),
  {
    ...display(
      'led',
      'LED',
      'A red light-emitting diode',
      { kind: 'led', face: [0, 0] },
      {
        strokes: [{ line: [-7, -8, 7, 0, -7, 8, -7, -8] }, { line: [7, -8, 7, 8] }, ...ray(-3), ...ray(3)],
        pins: leftAndRight(7, ['anode', 'cathode']),
      },
    ),
    prefix: 'D',
    modes: ['analog', 'logic'],
    value: { kind: 'model', initial: 'RED' },
    // About 2 V at 20 mA.
    spice: {
      letter: 'D',
      template: '%D %1 %2 %M',
      model: { value: 'RED', name: 'DRED', text: '.model DRED D(IS=1e-20 N=1.75 RS=4)' },
    },
  },
];
