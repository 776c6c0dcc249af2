import type { Part } from '../document/items.ts';
import { readPoints } from '../formats/points.ts';
import { memoized } from '../memo.ts';
import { formatQuantity } from '../parts/quantity.ts';
import { CardError, oneOf, positive, quantity, type Setting, SettingsReader, spiceNumber } from '../parts/setting.ts';

export const GENERATOR_SETTINGS = {
  waveform: oneOf(
    'Waveform',
    'sine',
    'square',
    'triangle',
    'sawtooth',
    'pulse',
    'exponential',
    'AM',
    'FM',
    'piecewise linear',
  ),
  drives: oneOf('Drives', 'voltage', 'current'),
  amplitude: quantity('Peak amplitude', 'any', '1'),
  frequency: positive('Frequency', 'Hz', '1kHz'),
  offset: quantity('DC offset', 'any', '0'),
  delay: quantity('Start delay', 's', '0', 'zero'),
  damping: quantity('Damping, 1/s', '', '0'),
  low: quantity('Initial level', 'any', '0'),
  high: quantity('Pulse level', 'any', '5'),
  period: positive('Period', 's', '1ms'),
  width: positive('Pulse width', 's', '0.5ms'),
  rise: positive('Rise time', 's', '1us'),
  fall: positive('Fall time', 's', '1us'),
  riseConstant: positive('Rise time constant', 's', '0.2ms'),
  fallDelay: positive('Fall begins at', 's', '1ms'),
  fallConstant: positive('Fall time constant', 's', '0.2ms'),
  index: positive('Modulation index', '', '0.5'),
  signalFrequency: positive('Signal frequency', 'Hz', '100Hz'),
  acMagnitude: quantity('AC magnitude', 'any', '1'),
  acPhase: quantity('AC phase, degrees', '', '0'),
} satisfies Record<string, Setting>;

export type GeneratorKey = keyof typeof GENERATOR_SETTINGS;

export const INITIAL_POINTS = '0 0\n1m 1\n2m 1\n3m 0';

interface Wave {
  /** As a SPICE source writes it. */
  text: string;
  /** Its level before time starts. */
  rest: number;
  low: number;
  high: number;
  /** How long a transient should be to show it. */
  duration: number;
  /** Its shortest cycle, which sets the time step. */
  cycle: number;
  /** Absent where it does not repeat. */
  fundamental?: number;
}

export interface Generator extends Wave {
  waveform: string;
  unit: 'V' | 'A';
  /** All that follows the nodes on its card. */
  source: string;
}

type Read = (key: GeneratorKey) => number;

const CYCLES_SHOWN = 5;
/** The share of its period that a square wave's edge, or a sawtooth's fall, takes. */
const EDGE = 1e-3;
/** SPICE reads a pulse width of zero as "not given", so a peak needs a flat top, however short. */
const PEAK = 1e-6;

const call = (name: string, ...values: number[]): string => `${name}(${values.map(spiceNumber).join(' ')})`;

function swinging(read: Read, text: string, rest: number = read('offset')): Wave {
  const [offset, peak, fundamental] = [read('offset'), Math.abs(read('amplitude')), read('frequency')];
  return {
    text,
    rest,
    low: offset - peak,
    high: offset + peak,
    duration: CYCLES_SHOWN / fundamental,
    cycle: 1 / fundamental,
    fundamental,
  };
}

/** A wave of straight lines, whose rise, top and fall take these shares of its period. */
function ramps(rise: number, top: number, fall: number): (read: Read) => Wave {
  return (read) => {
    const [offset, amplitude, period] = [read('offset'), read('amplitude'), 1 / read('frequency')];
    return swinging(
      read,
      call('PULSE', offset - amplitude, offset + amplitude, 0, rise * period, fall * period, top * period, period),
    );
  };
}

function stepping(read: Read, text: string, duration: number, cycle: number): Wave {
  const levels = [read('low'), read('high')];
  return { text, rest: read('low'), low: Math.min(...levels), high: Math.max(...levels), duration, cycle };
}

function modulated(read: Read, wave: Wave): Wave {
  return { ...wave, duration: 2 / read('signalFrequency'), fundamental: read('signalFrequency') };
}

function sine(read: Read): Wave {
  const later = read('delay') || read('damping') ? [read('delay'), read('damping')] : [];
  const wave = swinging(read, call('SIN', read('offset'), read('amplitude'), read('frequency'), ...later));
  return { ...wave, duration: read('delay') + wave.duration };
}

function pulse(read: Read): Wave {
  const period = read('period');
  if (read('rise') + read('width') + read('fall') > period)
    throw new CardError('The rise, width and fall must fit in the period.');
  const text = call('PULSE', ...(['low', 'high', 'delay', 'rise', 'fall', 'width', 'period'] as const).map(read));
  return { ...stepping(read, text, read('delay') + CYCLES_SHOWN * period, period), fundamental: 1 / period };
}

function exponential(read: Read): Wave {
  if (read('fallDelay') <= read('delay')) throw new CardError('The fall must begin after the start delay.');
  // SPICE takes a delay of zero to mean one time step.
  const delay = read('delay') || PEAK * read('riseConstant');
  const text = call(
    'EXP',
    read('low'),
    read('high'),
    delay,
    read('riseConstant'),
    read('fallDelay'),
    read('fallConstant'),
  );
  const duration = read('fallDelay') + 5 * read('fallConstant');
  return stepping(read, text, duration, duration);
}

function amplitudeModulated(read: Read): Wave {
  const [amplitude, index] = [read('amplitude'), read('index')];
  const text = call('AM', amplitude * index, 1 / index, read('signalFrequency'), read('frequency'), 0);
  const peak = Math.abs(amplitude) * (1 + index);
  return modulated(read, { ...swinging(read, text, 0), low: -peak, high: peak });
}

function frequencyModulated(read: Read): Wave {
  return modulated(
    read,
    swinging(
      read,
      call('SFFM', ...(['offset', 'amplitude', 'frequency', 'index', 'signalFrequency'] as const).map(read)),
    ),
  );
}

function piecewise(_: Read, { settings }: Part): Wave {
  const points = readPoints(settings.points ?? INITIAL_POINTS);
  const levels = points.map(([, level]) => level);
  const duration = points.at(-1)?.[0] || 1;
  const text = `PWL(${points.flat().map(spiceNumber).join(' ')})`;
  return { text, rest: levels[0] ?? 0, low: Math.min(...levels), high: Math.max(...levels), duration, cycle: duration };
}

const PERIODIC: readonly GeneratorKey[] = ['amplitude', 'frequency', 'offset'];

/** Each waveform's settings, and how it is made from them. */
export const WAVEFORMS: Readonly<
  Record<string, { keys: readonly GeneratorKey[]; make: (read: Read, part: Part) => Wave }>
> = {
  sine: { keys: [...PERIODIC, 'delay', 'damping'], make: sine },
  square: { keys: PERIODIC, make: ramps(EDGE, 0.5 - EDGE, EDGE) },
  triangle: { keys: PERIODIC, make: ramps(0.5 - PEAK, PEAK, 0.5 - PEAK) },
  sawtooth: { keys: PERIODIC, make: ramps(1 - EDGE - 2 * PEAK, PEAK, EDGE) },
  pulse: { keys: ['low', 'high', 'period', 'width', 'rise', 'fall', 'delay'], make: pulse },
  exponential: { keys: ['low', 'high', 'delay', 'riseConstant', 'fallDelay', 'fallConstant'], make: exponential },
  AM: { keys: ['amplitude', 'frequency', 'index', 'signalFrequency'], make: amplitudeModulated },
  FM: { keys: [...PERIODIC, 'index', 'signalFrequency'], make: frequencyModulated },
  'piecewise linear': { keys: [], make: piecewise },
};

export const drivesCurrent = ({ settings }: Part): boolean => settings.drives === 'current';

/** Throws a `CardError` for a setting that is wrong. */
export const readGenerator = memoized((part: Part): Generator => {
  const reader = new SettingsReader<GeneratorKey>(GENERATOR_SETTINGS, part.settings);
  const waveform = reader.text('waveform');
  const { keys, make } = WAVEFORMS[waveform] ?? reader.refuse('waveform', 'there is no such waveform.');
  // A setting that this waveform does not show cannot be mended, so it must not count.
  const wave = make((key) => (keys.includes(key) ? reader.number(key) : 0), part);
  const ac = [reader.number('acMagnitude'), ...(reader.number('acPhase') ? [reader.number('acPhase')] : [])];
  const source = `DC ${spiceNumber(wave.rest)} AC ${ac.map(spiceNumber).join(' ')} ${wave.text}`;
  return { ...wave, waveform, unit: drivesCurrent(part) ? 'A' : 'V', source };
});

export function describeGenerator(part: Part): string {
  try {
    const { waveform, unit, low, high, cycle, fundamental } = readGenerator(part);
    const swings = WAVEFORMS[waveform]?.keys.includes('amplitude') && waveform !== 'AM';
    const size = swings
      ? formatQuantity((high - low) / 2, unit)
      : `${formatQuantity(low, unit)} to ${formatQuantity(high, unit)}`;
    return [size, fundamental && formatQuantity(1 / cycle, 'Hz'), waveform !== 'sine' && waveform]
      .filter(Boolean)
      .join(', ');
  } catch (error) {
    if (error instanceof CardError) return '?';
    throw error;
  }
}
