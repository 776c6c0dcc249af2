import type { PinDefinition } from '../../schema/parts/definition.ts';

/** Pins 1 and 2, left and right of a body `halfWidth` each side of the origin. */
export function leftAndRight(
  halfWidth: number,
  names: readonly [string, string] = ['pin 1', 'pin 2'],
): PinDefinition[] {
  return [
    { id: '1', name: names[0], at: [-30, 0], side: 'left', lead: 30 - halfWidth },
    { id: '2', name: names[1], at: [30, 0], side: 'right', lead: 30 - halfWidth },
  ];
}

/** A source's pins, plus above and minus below. */
export function plusAndMinus(halfHeight: number): PinDefinition[] {
  return [
    { id: '1', name: 'plus', at: [0, -30], side: 'up', lead: 30 - halfHeight },
    { id: '2', name: 'minus', at: [0, 30], side: 'down', lead: 30 - halfHeight },
  ];
}
