import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { loadSimulator } from '../../sim-core/simulator.ts';

export const wasm = readFileSync(new URL('../../dist/kernel/analog.wasm', import.meta.url));
export const simulator = await loadSimulator(wasm);

/** kT/q at 27 °C. */
export const VT = (1.380649e-23 * 300.15) / 1.602176634e-19;

/** Runs cards, separated by new lines or `|`, under a title. */
export function attempt(cards, options?) {
  return simulator.run(`test\n${cards.replaceAll(' | ', '\n')}`, options);
}

export const messagesOf = ({ problems }, severity) =>
  problems.filter((it) => it.severity === severity).map((it) => it.message);

export function signalOf(plot, name) {
  const signal = plot.signals.find((it) => it.name === name);
  if (!signal) throw new Error(`no ${name} among ${plot.signals.map((it) => it.name)}`);
  return signal;
}

/** A signal at a place on the plot's axis. */
export function interpolate(plot, name, x) {
  const axis = plot.signals[0].real;
  const values = signalOf(plot, name).real;
  const i = Math.max(
    1,
    axis.findIndex((later) => later >= x),
  );
  return values[i - 1] + ((values[i] - values[i - 1]) * (x - axis[i - 1])) / (axis[i] - axis[i - 1]);
}

/** `attempt`, for cards that must have no error. The helpers read the first plot. */
export function simulate(cards, options?) {
  const results = attempt(cards, options);
  expect(messagesOf(results, 'error')).toEqual([]);
  const [plot] = results.plots;
  return {
    ...results,
    warnings: messagesOf(results, 'warning'),
    axis: [...plot.signals[0].real],
    values: (name) => [...signalOf(plot, name).real],
    value: (name) => signalOf(plot, name).real[0],
    at: (name, x) => interpolate(plot, name, x),
    size: (name, i = 0) => Math.hypot(signalOf(plot, name).real[i], signalOf(plot, name).imaginary[i]),
    phase: (name, i = 0) =>
      (Math.atan2(signalOf(plot, name).imaginary[i], signalOf(plot, name).real[i]) * 180) / Math.PI,
    measured: (name) => results.measurements.find((it) => it.name === name).value,
  };
}

export function expectNear(actual, expected, relative = 1e-6, absolute = 0) {
  expect(Math.abs(actual - expected), `${actual} should be near ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected) + absolute,
  );
}

/** The largest difference between a waveform and a function of the axis. */
export function worstError({ axis, values }, name, expected) {
  return values(name).reduce((worst, value, i) => Math.max(worst, Math.abs(value - expected(axis[i]))), 0);
}
