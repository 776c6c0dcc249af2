// .probe i(r1) p(q1) z(v1) alli: currents of pins, the power that an element takes, and the impedance that it sees.
import type { Circuit, Element, Metered, Unknown } from '../circuit/circuit.ts';
import type { Plot, Signal } from '../results.ts';
import type { Card } from '../spice/cards.ts';

export interface Readings {
  /** Whether every top-level element is read. */
  all: boolean;
  elements: Set<string>;
  impedances: Set<string>;
}

const READING = /\b(i[a-z]{0,2}|p|w|z)\s*\(\s*([^\s,():]+)|@([^\s[]+)\[(?:i|p)\w?\]/g;

/** Finds what the cards that name signals ask for. */
export function readingsOf(cards: Card[], all: boolean): Readings {
  const readings: Readings = { all, elements: new Set(), impedances: new Set() };
  for (const { text } of cards) {
    readings.all ||= /^\.probe\b.*\b(alli|allp)\b/.test(text);
    for (const [, letter, name, device] of text.matchAll(READING)) {
      const element = (name ?? device) as string;
      const hasOwnCurrent = /^[vleh]/.test(element) && letter?.[0] === 'i';
      if (!hasOwnCurrent) readings.elements.add(element);
      if (letter === 'z') readings.impedances.add(element);
    }
  }
  return readings;
}

export function isRead({ all, elements }: Readings, { name, owner }: Element): boolean {
  return (all && name === owner) || (elements.size > 0 && elements.has(name));
}

type Column = (unknown: Unknown, part?: 'real' | 'imaginary') => Float64Array;

function power({ element, pins }: Metered, column: Column): Signal {
  const real = new Float64Array(column(pins[0]?.current as Unknown).length);
  for (const { node, current, sign } of pins) {
    const [v, i] = [column(node), column(current)];
    for (let at = 0; at < real.length; at++)
      real[at] = (real[at] as number) + sign * (v[at] as number) * (i[at] as number);
  }
  return { name: `p(${element.name})`, unit: 'W', real };
}

/** A source sees the circuit; any other element is itself the impedance. */
function impedance({ element, pins: [plus, minus] }: Metered, column: Column, complex: boolean): Signal[] {
  if (!plus || minus?.current !== plus.current) return [];
  const sign = /^[vi]/.test(element.name) ? -1 : 1;
  const [a, b] = (['real', 'imaginary'] as const).map((part) =>
    column(plus.node, part).map((v, at) => sign * (v - (column(minus.node, part)[at] as number))),
  ) as [Float64Array, Float64Array];
  const [c, d] = [column(plus.current), column(plus.current, 'imaginary')];
  const divide = (x: Float64Array, y: Float64Array, turn: number): Float64Array =>
    x.map((value, at) => {
      const [real, imaginary] = [c[at] as number, d[at] as number];
      return (
        (value * real + turn * (y[at] as number) * imaginary) /
        (real * real + imaginary * imaginary || Number.MIN_VALUE)
      );
    });
  return [
    { name: `z(${element.name})`, unit: 'Ω', real: divide(a, b, 1), ...(complex && { imaginary: divide(b, a, -1) }) },
  ];
}

export function deriveReadings({ metered }: Circuit, readings: Readings): ((plot: Plot) => Signal[]) | undefined {
  const read = metered.filter(({ element, pins }) => pins.length > 0 && isRead(readings, element));
  if (read.length === 0) return undefined;
  return ({ signals, kind }) => {
    const byName = new Map(signals.map((signal) => [signal.name, signal]));
    const zeros = new Float64Array(signals[0]?.real.length ?? 0);
    const column: Column = (unknown, part = 'real') => byName.get(unknown.signal)?.[part] ?? zeros;
    const impedances = read
      .filter(({ element }) => readings.impedances.has(element.name))
      .flatMap((it) => impedance(it, column, kind === 'ac'));
    return kind === 'ac' ? impedances : [...read.map((it) => power(it, column)), ...impedances];
  };
}
