import type { PartDefinition, PinDefinition, Stroke } from '../../schema/parts/definition.ts';
import { plusAndMinus } from './pins.ts';

const source = { group: 'Sources and supplies', modes: ['analog'] } as const;
const ring: Stroke = { circle: [0, 0, 15] };
const diamond: Stroke = { line: [0, -16, 14, 0, 0, 16, -14, 0, 0, -16] };
const polarity: Stroke[] = [{ line: [-3, -6, 3, -6] }, { line: [0, -9, 0, -3] }, { line: [-3, 7, 3, 7] }];
const arrow: Stroke[] = [{ line: [0, -9, 0, 3] }, { line: [0, 9, -3, 3, 3, 3, 0, 9], filled: true }];
const control: Stroke[] = [
  { text: '+', at: [-24, -10] },
  { text: '−', at: [-24, 10] },
  { line: [-30, -20, 18, -20, 18, 20, -30, 20, -30, -20] },
];
const controlledPins: PinDefinition[] = [
  ...plusAndMinus(16),
  { id: '3', name: 'control plus', at: [-40, -10], side: 'left', lead: 10, role: 'input' },
  { id: '4', name: 'control minus', at: [-40, 10], side: 'left', lead: 10, role: 'input' },
];

export const sources: readonly PartDefinition[] = [
  {
    ...source,
    id: 'ground',
    name: 'Ground',
    description: 'The 0 V reference, GND. All grounds are one net',
    prefix: 'GND',
    modes: ['analog', 'logic'],
    power: 'ground',
    value: { kind: 'none' },
    symbol: {
      strokes: [{ line: [-10, 10, 10, 10] }, { line: [-6, 14, 6, 14] }, { line: [-2, 18, 2, 18] }],
      pins: [{ id: '1', name: 'ground', at: [0, 0], side: 'up', lead: 10 }],
    },
  },
  {
    ...source,
    id: 'supply',
    name: '+V supply',
    description: 'A DC voltage rail above ground, such as VCC',
    prefix: 'V',
    modes: ['analog', 'logic'],
    power: 'rail',
    value: { kind: 'quantity', label: 'Voltage', initial: '+5V', unit: 'V' },
    spice: { letter: 'V', template: '%D %1 0 DC %V' },
    symbol: {
      strokes: [{ line: [-5, -11, 0, -20, 5, -11, -5, -11] }],
      pins: [{ id: '1', name: 'supply', at: [0, 0], side: 'down', lead: 11 }],
    },
  },
  {
    ...source,
    id: 'signal-generator',
    name: 'Signal generator',
    description: 'An AC voltage source: sine, square or triangle',
    prefix: 'V',
    power: 'source',
    value: { kind: 'waveform' },
    spice: { letter: 'V', template: '%D %1 %2 %V' },
    symbol: {
      strokes: [
        ring,
        { curve: [-9, 0, -6, -8, -3, -8, 0, 0] },
        { curve: [0, 0, 3, 8, 6, 8, 9, 0] },
        { line: [-10, -20, -5, -20] },
        { line: [-7.5, -22.5, -7.5, -17.5] },
      ],
      pins: plusAndMinus(15),
    },
  },
  {
    ...source,
    id: 'battery',
    name: 'Battery',
    description: 'A DC voltage source',
    prefix: 'V',
    power: 'source',
    value: { kind: 'quantity', label: 'Voltage', initial: '10V', unit: 'V' },
    spice: { letter: 'V', template: '%D %1 %2 DC %V' },
    symbol: {
      strokes: [
        { line: [-12, -9, 12, -9] },
        { line: [-6, -3, 6, -3] },
        { line: [-12, 3, 12, 3] },
        { line: [-6, 9, 6, 9] },
        { line: [-11, -16, -6, -16] },
        { line: [-8.5, -18.5, -8.5, -13.5] },
      ],
      pins: plusAndMinus(9),
    },
  },
  {
    ...source,
    id: 'current-source',
    name: 'Current source',
    description: 'A steady current along its arrow',
    prefix: 'I',
    value: { kind: 'quantity', label: 'Current', initial: '1mA', unit: 'A' },
    spice: { letter: 'I', template: '%D %1 %2 DC %V' },
    symbol: { strokes: [ring, ...arrow], pins: plusAndMinus(15) },
  },
  {
    ...source,
    id: 'vcvs',
    name: 'V→V source',
    description: 'A voltage-controlled voltage source, VCVS',
    prefix: 'E',
    value: { kind: 'quantity', label: 'Gain', initial: '10', unit: '' },
    spice: { letter: 'E', template: '%D %1 %2 %3 %4 %V' },
    symbol: { strokes: [diamond, ...polarity, ...control], pins: controlledPins },
  },
  {
    ...source,
    id: 'vccs',
    name: 'V→I source',
    description: 'A voltage-controlled current source, VCCS',
    prefix: 'G',
    value: { kind: 'quantity', label: 'Transconductance', initial: '1m', unit: 'S' },
    spice: { letter: 'G', template: '%D %1 %2 %3 %4 %V' },
    symbol: { strokes: [diamond, ...arrow, ...control], pins: controlledPins },
  },
];
