import type { Analyses } from '../document/settings.ts';
import type { Unit } from '../parts/definition.ts';
import { readQuantity } from '../parts/quantity.ts';
import { CardError } from './card.ts';
import { spiceNumber } from './source.ts';

const CYCLES_SHOWN = 5;
const STEPS_PER_CYCLE = 200;
const MOST_AUTOMATIC_STEPS = 200_000;
const POINTS_PER_DECADE = 20;

function positive(typed: string, unit: Unit, what: string): number | undefined {
  if (typed.trim() === '') return undefined;
  const reading = readQuantity(typed, unit);
  if ('error' in reading) throw new CardError(`${what}: ${reading.error}`);
  if (reading.value <= 0) throw new CardError(`${what} must be above zero.`);
  return reading.value;
}

function transientCard({ transient }: Analyses, frequencies: readonly number[]): string[] {
  if (!transient.enabled) return [];
  const slowest = frequencies.length > 0 ? Math.min(...frequencies) : undefined;
  const stop = positive(transient.stop, 's', 'The stop time') ?? (slowest && CYCLES_SHOWN / slowest);
  if (!stop) return [];
  const cycles = Math.max(CYCLES_SHOWN, stop * Math.max(0, ...frequencies));
  const step =
    positive(transient.step, 's', 'The time step') ?? stop / Math.min(cycles * STEPS_PER_CYCLE, MOST_AUTOMATIC_STEPS);
  return [`.tran ${spiceNumber(step)} ${spiceNumber(stop)}`];
}

function acCard({ ac }: Analyses, frequencies: readonly number[]): string[] {
  if (!ac.enabled || frequencies.length === 0) return [];
  const start = positive(ac.start, 'Hz', 'The start frequency') ?? 1;
  const stop = positive(ac.stop, 'Hz', 'The stop frequency') ?? Math.max(1e6, 1000 * start);
  if (stop <= start) throw new CardError('The stop frequency must be above the start frequency.');
  return [`.ac dec ${POINTS_PER_DECADE} ${spiceNumber(start)} ${spiceNumber(stop)}`];
}

/** The operating point always; with nothing typed, five cycles of the slowest generator too. */
export function analysisCards(analyses: Analyses, frequencies: readonly number[]): string[] {
  return ['.op', ...transientCard(analyses, frequencies), ...acCard(analyses, frequencies)];
}
