import type { Generator } from '../parts/generator.ts';

/** The share of its period that each edge of a square wave takes. */
const EDGE = 1e-3;
/** SPICE reads a pulse width of zero as "not given", so a triangle needs a flat top, however short. */
const TRIANGLE_TOP = 1e-6;

/** Twelve digits drop the noise of binary fractions, and ECMAScript fixes how they are rounded. */
export const spiceNumber = (value: number): string => String(Number(value.toPrecision(12)));

/** What follows the nodes on a generator's card. */
export function sourceText({ waveform, amplitude, frequency, offset }: Generator): string {
  const call = (name: string, ...values: number[]): string => `${name}(${values.map(spiceNumber).join(' ')})`;
  const period = 1 / frequency;
  const pulse = (edge: number): string =>
    call(
      'PULSE',
      offset - amplitude,
      offset + amplitude,
      0,
      edge * period,
      edge * period,
      (0.5 - edge) * period,
      period,
    );
  const shapes = {
    sine: call('SIN', offset, amplitude, frequency),
    square: pulse(EDGE),
    triangle: pulse(0.5 - TRIANGLE_TOP),
  };
  return `DC ${spiceNumber(offset)} AC 1 ${shapes[waveform]}`;
}
