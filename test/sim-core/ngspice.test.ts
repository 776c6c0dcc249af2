// The expected values were recorded from ngspice 39 by record-ngspice.mjs.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { interpolate, messagesOf, signalOf, simulator } from './simulate.ts';

const folder = new URL('decks/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');
const numbersOf = (text) => text.split(' / ').map((part) => part.split(' ').map(Number));

/** Each point within half a percent of itself in a spectrum, and of the signal's largest value elsewhere. */
function compare(plot, recorded, name) {
  const [real, imaginary] = numbersOf(recorded[name]);
  const signal = plot.kind === 'tf' ? plot.signals.find((it) => it.name.includes(name)) : signalOf(plot, name);
  const ours =
    plot.kind === 'tran' ? numbersOf(recorded.time)[0].map((time) => interpolate(plot, name, time)) : signal.real;
  const sizes = real.map((value, i) => Math.hypot(value, imaginary?.[i] ?? 0));
  const peak = Math.max(...sizes);
  const share = plot.kind === 'tran' ? 0.02 : 0.005;
  expect(ours.length).toBe(real.length);
  for (const [i, value] of real.entries()) {
    const error = Math.hypot(ours[i] - value, imaginary ? signal.imaginary[i] - imaginary[i] : 0);
    const allowed = plot.kind === 'ac' || plot.kind === 'noise' ? share * sizes[i] + 1e-7 * peak : share * peak + 1e-11;
    expect(error, `${plot.kind} ${name}, point ${i}: ${ours[i]} for ${value}`).toBeLessThanOrEqual(allowed);
  }
}

test.each(readdirSync(folder).filter((name) => name.endsWith('.cir')))('%s agrees with ngspice', (name) => {
  const results = simulator.run(read(name));
  expect(messagesOf(results, 'error')).toEqual([]);
  expect(messagesOf(results, 'warning')).toEqual([]);
  const recordings = JSON.parse(read(name.replace('.cir', '.json')));
  expect(results.plots.map((plot) => plot.kind)).toEqual(recordings.map((recording) => recording.kind));
  for (const [i, { signals }] of recordings.entries())
    for (const signal in signals) compare(results.plots[i], signals, signal);
});
