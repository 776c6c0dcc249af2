import type { PartDefinition } from './definition.ts';

/** Stands in for a part that the catalog lacks. Its wires stay where they were drawn, and keep their nets. */
export const PLACEHOLDER: PartDefinition = {
  id: 'placeholder',
  name: 'Unknown part',
  description: 'A part that this library does not have',
  group: '',
  prefix: 'U',
  value: { kind: 'text', initial: '' },
  modes: [],
  symbol: {
    strokes: [{ line: [-15, -15, 15, -15, 15, 15, -15, 15, -15, -15] }, { text: '?', at: [0, 0] }],
    pins: [],
  },
};
