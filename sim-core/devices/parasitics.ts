// Resistors, capacitors and inductors that are part of another element.
import type { Unknown } from '../circuit/circuit.ts';
import type { ElementReader } from './element.ts';
import { CAPACITOR, INDUCTOR, RESISTOR } from './passive-card.ts';

export function addResistor(
  reader: ElementReader,
  plus: Unknown,
  minus: Unknown,
  r: number,
  m = reader.instance.multiplier,
): void {
  const model = reader.model(RESISTOR.family);
  reader.link('conductor', plus, minus, reader.add('Resistor', { plus, minus, r, m, model }));
}

export function addCapacitor(
  reader: ElementReader,
  plus: Unknown,
  minus: Unknown,
  c: number,
  m = reader.instance.multiplier,
): void {
  const model = reader.model(CAPACITOR.family);
  reader.link('capacitor', plus, minus, reader.add('Capacitor', { plus, minus, c, m, model }));
}

/** Adds LTspice's parasitics around an element. Returns the node at which the element proper starts. */
export function addParasitics(
  reader: ElementReader,
  plus: Unknown,
  minus: Unknown,
  { rser, lser, rpar, cpar }: Record<string, number>,
  m = reader.instance.multiplier,
): Unknown {
  if (rpar) addResistor(reader, plus, minus, rpar, m);
  if (cpar) addCapacitor(reader, plus, minus, cpar, m);
  const middle = rser ? reader.hidden() : plus;
  if (rser) addResistor(reader, plus, middle, rser, m);
  if (!lser) return middle;
  const inner = reader.hidden();
  const fields = {
    plus: middle,
    minus: inner,
    branch: reader.hidden(true),
    l: lser,
    m,
    model: reader.model(INDUCTOR.family),
  };
  reader.link('inductor', middle, inner, reader.add('Inductor', fields));
  return inner;
}
