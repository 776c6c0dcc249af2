import type { PartDefinition } from '../../schema/parts/definition.ts';

export const instruments: readonly PartDefinition[] = [
  {
    id: 'multimeter',
    name: 'Multimeter',
    description: 'A voltmeter, ammeter or ohmmeter that reads on the sheet',
    group: 'Sources and supplies',
    prefix: 'M',
    value: { kind: 'meter' },
    modes: ['analog'],
    symbol: {
      strokes: [
        { line: [-36, -16, 36, -16, 36, 16, -36, 16, -36, -16] },
        { line: [-32, -12, 32, -12, 32, 4, -32, 4, -32, -12] },
        { text: '+', at: [-20, 10] },
        { text: '−', at: [20, 10] },
      ],
      pins: [
        { id: '1', name: 'plus', at: [-20, 30], side: 'down', lead: 14 },
        { id: '2', name: 'minus', at: [20, 30], side: 'down', lead: 14 },
      ],
    },
  },
];
