// What is computed from finished plots. One that cannot be made is a warning, as the plots themselves are sound.
import type { Plot, Spectrum } from '../results.ts';
import type { Card } from '../spice/cards.ts';
import { DeckError } from '../spice/problems.ts';
import type { Bench } from './bench.ts';
import { fourier } from './fourier.ts';
import { measure, nameOfMeasurement } from './measure.ts';
import type { TopLevel } from './set-up.ts';

export function report(
  { problems, measurements, variation }: Bench,
  { commands, scope }: TopLevel,
  plots: Plot[],
  spectra: Spectrum[],
): void {
  const run = variation && { variation };
  const attempt = (card: Card, what: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof DeckError)) throw error;
      problems.warn(`${what}: ${error.message}`, card);
    }
  };
  for (const card of commands.fouriers)
    attempt(card, '.four', () =>
      spectra.push(...fourier(card, plots, scope).map((spectrum) => ({ ...spectrum, ...run }))),
    );
  const known = new Map<string, number>();
  for (const card of commands.measurements) {
    attempt(card, '.meas', () => {
      const name = nameOfMeasurement(card);
      known.delete(name);
      attempt(card, `measurement ${name}`, () => known.set(name, measure(card, plots, scope, known)));
      measurements.push({ name, ...(known.has(name) && { value: known.get(name) }), ...run });
    });
  }
}
