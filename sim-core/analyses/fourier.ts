// .four 1k [harmonics [periods]] v(out) i(v1): the harmonics of the last periods of a transient.
import type { Scope } from '../circuit/scope.ts';
import type { Maths } from '../engine/maths.ts';
import type { Harmonic, Plot, Spectrum } from '../results.ts';
import type { Card } from '../spice/cards.ts';
import { type Expression, ExpressionReader } from '../spice/expression.ts';
import { fail } from '../spice/problems.ts';
import { Traces, windowOf } from './traces.ts';

const MOST_HARMONICS = 1000;

/** Integrates the straight lines between the points exactly, so that uneven steps need no resampling. */
function harmonicAt(frequency: number, times: Float64Array, values: Float64Array, maths: Maths): Harmonic {
  const omega = 2 * Math.PI * frequency;
  const start = times[0] as number;
  let cosines = 0;
  let sines = 0;
  for (let i = 1; i < times.length; i++) {
    const step = (times[i] as number) - (times[i - 1] as number);
    const half = (omega * step) / 2;
    const short = half < 1e-3;
    const even =
      (((values[i] as number) + (values[i - 1] as number)) / 2) *
      (short ? 1 - (half * half) / 6 : maths.sin(half) / half);
    const odd =
      (((values[i] as number) - (values[i - 1] as number)) / 2) *
      (short ? half / 3 : (maths.sin(half) - half * maths.cos(half)) / (half * half));
    const angle = omega * ((times[i] as number) - start) - half;
    cosines += step * (even * maths.cos(angle) - odd * maths.sin(angle));
    sines += step * (even * maths.sin(angle) + odd * maths.cos(angle));
  }
  const span = (times.at(-1) as number) - start;
  if (frequency === 0) return { frequency, magnitude: cosines / span, phase: 0 };
  return {
    frequency,
    magnitude: (2 * Math.sqrt(cosines * cosines + sines * sines)) / span,
    phase: maths.phase(sines, cosines),
  };
}

export function fourier(card: Card, plots: Plot[], scope: Scope): Spectrum[] {
  const traces = new Traces(
    plots.find(({ kind }) => kind === 'tran') ?? fail('it needs a transient analysis'),
    scope,
    new Map(),
  );
  const reader = new ExpressionReader(card.text.replace(/^\S+/, ''));
  const fundamental = scope.evaluate(reader.operand());
  const counts: number[] = [];
  while (/\d/.test(reader.peek())) counts.push(scope.evaluate(reader.operand()));
  const [harmonics = scope.option('nfreqs') - 1, periods = 1] = counts;
  if (!(fundamental > 0 && periods > 0)) fail('its frequency and number of periods must be above zero');
  if (!(harmonics >= 1 && harmonics <= MOST_HARMONICS)) fail(`it can find from 1 to ${MOST_HARMONICS} harmonics`);
  const { axis } = traces;
  const end = axis.at(-1) as number;
  const start = end - periods / fundamental;
  if (start < (axis[0] as number) - 1e-9 * end)
    fail(`the transient is shorter than ${periods > 1 ? `${periods} periods` : 'a period'} of ${fundamental} Hz`);

  const signals: [string, Expression][] = [];
  for (let rest = reader.rest; rest !== ''; reader.skip(','), rest = reader.rest) {
    const expression = reader.operand();
    signals.push([rest.slice(0, rest.length - reader.rest.length).trim(), expression]);
  }
  if (signals.length === 0) fail('it names no signal');
  return signals.map(([signal, expression]) => {
    const [times, values] = windowOf(axis, traces.of(expression), start, end);
    const found = Array.from({ length: Math.floor(harmonics) + 1 }, (_, n) =>
      harmonicAt(n * fundamental, times, values, scope.maths),
    );
    const distortion = Math.sqrt(found.slice(2).reduce((sum, { magnitude }) => sum + magnitude * magnitude, 0));
    return {
      signal,
      harmonics: found,
      thd: distortion === 0 ? 0 : (100 * distortion) / (found[1]?.magnitude as number),
    };
  });
}
