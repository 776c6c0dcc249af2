import type { PartDefinition, SpiceDefinition, Stroke } from '../../schema/parts/definition.ts';
import { leftAndRight } from './pins.ts';

// Levers and wipers move, so schema/drawing/controls.ts draws them.

const control = { group: 'Switches and pots', modes: ['analog'] } as const;

/** Draws nothing, and makes the body reach as far as what moves. */
const reaching = (x: number, y: number): Stroke => ({ line: [x, y] });
const contact = (x: number, y: number): Stroke => ({ circle: [x, y, 2] });

function resistors(name: string, ports: string, ...cards: string[]): SpiceDefinition {
  const nodes = ports.split(' ').map((_, index) => `%${index + 1}`);
  const parameters = ['ra=1', 'rb=1'].slice(0, cards.length).join(' ');
  const text = [`.subckt ${name} ${ports} params: ${parameters}`, ...cards, '.ends'].join('\n');
  return { letter: 'X', template: `%D ${nodes.join(' ')} %X${name} %W`, model: { value: name, name, text } };
}

export const controls: readonly PartDefinition[] = [
  {
    ...control,
    id: 'spst-switch',
    name: 'Switch',
    description: 'An on-off switch for analog circuits, SPST',
    prefix: 'S',
    value: { kind: 'none' },
    control: 'switch',
    spice: resistors('SPST', 'a b', 'RA a b {ra}'),
    symbol: { strokes: [contact(-14, 0), contact(14, 0), reaching(0, -14), reaching(0, 5)], pins: leftAndRight(16) },
  },
  {
    ...control,
    id: 'spdt-switch',
    name: 'SPDT switch',
    description: 'A two-way changeover switch for analog circuits',
    prefix: 'S',
    value: { kind: 'none' },
    control: 'changeover',
    spice: resistors('SPDT', 'c a b', 'RA c a {ra}', 'RB c b {rb}'),
    symbol: {
      strokes: [contact(-14, 0), contact(14, -10), contact(14, 10)],
      pins: [
        { id: '1', name: 'common', at: [-30, 0], side: 'left', lead: 14 },
        { id: '2', name: 'throw A', at: [30, -10], side: 'right', lead: 14 },
        { id: '3', name: 'throw B', at: [30, 10], side: 'right', lead: 14 },
      ],
    },
  },
  {
    ...control,
    id: 'potentiometer',
    name: 'Potentiometer',
    description: 'A variable resistor with a linear track, pot',
    prefix: 'RV',
    value: { kind: 'quantity', label: 'Resistance', initial: '10k', unit: 'Ω', nonZero: true },
    control: 'wiper',
    spice: resistors('POT', 'a w b', 'RA a w {ra}', 'RB w b {rb}'),
    symbol: {
      strokes: [{ line: [-18, 0, -15, -6, -9, 6, -3, -6, 3, 6, 9, -6, 15, 6, 18, 0] }, reaching(0, -20)],
      pins: [
        { id: '1', name: 'start', at: [-30, 0], side: 'left', lead: 12 },
        { id: '2', name: 'wiper', at: [0, -30], side: 'up', lead: 10 },
        { id: '3', name: 'end', at: [30, 0], side: 'right', lead: 12 },
      ],
    },
  },
];
