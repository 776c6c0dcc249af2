import type { PartDefinition, Side, Stroke } from '../../schema/parts/definition.ts';

function connector(
  id: string,
  name: string,
  initial: string,
  description: string,
  side: Side,
  lead: number,
  strokes: Stroke[],
): PartDefinition {
  return {
    id,
    name,
    description: `${description}. Equal names are one net`,
    group: 'Labels and connectors',
    prefix: id === 'net-label' ? 'NET' : 'J',
    value: { kind: 'net-name', initial },
    modes: ['analog', 'logic'],
    symbol: { strokes, pins: [{ id: '1', name: 'pin', at: [0, 0], side, lead }] },
  };
}

export const connectors: readonly PartDefinition[] = [
  connector('net-label', 'Net label', 'NET', 'Names the wire that it stands on', 'down', 4, [
    { line: [0, -4, -4, -10, 4, -10, 0, -4] },
  ]),
  connector('input', 'Input connector', 'IN', 'A signal that enters the sheet', 'right', 10, [
    { line: [-10, 0, -16, -6, -28, -6, -28, 6, -16, 6, -10, 0] },
  ]),
  connector('output', 'Output connector', 'OUT', 'A signal that leaves the sheet', 'left', 10, [
    { line: [28, 0, 22, -6, 10, -6, 10, 6, 22, 6, 28, 0] },
  ]),
  connector('terminal', 'Terminal', 'DVCC', 'Ties a wire to a supply bus', 'down', 12, [{ circle: [0, -16, 4] }]),
];
