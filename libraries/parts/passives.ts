import type { PartDefinition } from '../../schema/parts/definition.ts';
import { leftAndRight } from './pins.ts';

const passive = { group: 'Passives', modes: ['analog'] } as const;
const template = '%D %1 %2 %V';

export const passives: readonly PartDefinition[] = [
  {
    ...passive,
    id: 'resistor',
    name: 'Resistor',
    description: 'A fixed resistance',
    prefix: 'R',
    package: 'AXIAL0.4',
    value: { kind: 'quantity', label: 'Resistance', initial: '1k', unit: 'Ω', nonZero: true },
    spice: { letter: 'R', template },
    modes: ['analog', 'logic'],
    logic: { kind: 'resistor' },
    symbol: {
      strokes: [{ line: [-18, 0, -15, -6, -9, 6, -3, -6, 3, 6, 9, -6, 15, 6, 18, 0] }],
      pins: leftAndRight(18),
    },
  },
  {
    ...passive,
    id: 'capacitor',
    name: 'Capacitor',
    description: 'A ceramic or film capacitor',
    prefix: 'C',
    package: 'RAD0.2',
    value: { kind: 'quantity', label: 'Capacitance', initial: '1uF', unit: 'F' },
    spice: { letter: 'C', template },
    symbol: { strokes: [{ line: [-3.5, -10, -3.5, 10] }, { line: [3.5, -10, 3.5, 10] }], pins: leftAndRight(3.5) },
  },
  {
    ...passive,
    id: 'polar-capacitor',
    name: 'Polarised capacitor',
    description: 'An electrolytic capacitor',
    prefix: 'C',
    package: 'RB.2/.4',
    value: { kind: 'quantity', label: 'Capacitance', initial: '10uF', unit: 'F' },
    spice: { letter: 'C', template },
    symbol: {
      strokes: [
        { line: [-3, -10, -3, 10] },
        { arc: [20, 0, 17, 144, 216] },
        { line: [-12, -7, -7, -7] },
        { line: [-9.5, -9.5, -9.5, -4.5] },
      ],
      pins: leftAndRight(3, ['plus', 'minus']),
    },
  },
  {
    ...passive,
    id: 'inductor',
    name: 'Inductor',
    description: 'An ideal coil',
    prefix: 'L',
    package: 'AXIAL0.4',
    value: { kind: 'quantity', label: 'Inductance', initial: '1mH', unit: 'H' },
    spice: { letter: 'L', template },
    symbol: {
      strokes: [
        { arc: [-15, 0, 5, 180, 360] },
        { arc: [-5, 0, 5, 180, 360] },
        { arc: [5, 0, 5, 180, 360] },
        { arc: [15, 0, 5, 180, 360] },
      ],
      pins: leftAndRight(20),
    },
  },
];
