import type { Part } from '../document/items.ts';
import type { SpiceDefinition } from '../parts/definition.ts';
import { oneOf, positive, type Setting, SettingsReader, spiceNumber } from '../parts/setting.ts';

export const METER_SETTINGS = {
  measures: oneOf('Measures', 'volts', 'amps', 'ohms'),
  reading: oneOf('Reading', 'DC', 'average', 'RMS'),
  inputResistance: positive('Input resistance', 'Ω', '1G'),
  shunt: positive('Shunt resistance', 'Ω', '1m'),
  testCurrent: positive('Test current', 'A', '1mA'),
} satisfies Record<string, Setting>;

export type MeterKey = keyof typeof METER_SETTINGS;

/** Across an ohmmeter, so that open leads have an answer. A reading near it is shown as open. */
export const OHMMETER_LEAK = 1e12;

const RANGES = {
  volts: { unit: 'V', key: 'inputResistance', spice: { letter: 'R', template: '%D %1 %2 %V' } },
  amps: { unit: 'A', key: 'shunt', spice: { letter: 'R', template: '%D %1 %2 %V' } },
  ohms: { unit: 'Ω', key: 'testCurrent', spice: { letter: 'I', template: '%D %2 %1 %V' } },
} as const;

export function rangeOf({ settings: { measures } }: Part): { unit: string; key: MeterKey; spice: SpiceDefinition } {
  return RANGES[measures === 'amps' || measures === 'ohms' ? measures : 'volts'];
}

export const meterKeys = (part: Part): MeterKey[] => [
  'measures',
  ...(rangeOf(part).unit === 'Ω' ? [] : ['reading' as const]),
  rangeOf(part).key,
];

/** Its resistance or its test current. Throws a `CardError` where that is wrong. */
export const meterValue = (part: Part): number =>
  new SettingsReader<MeterKey>(METER_SETTINGS, part.settings).number(rangeOf(part).key);

export const meterReading = (part: Part): string =>
  rangeOf(part).unit === 'Ω' ? 'DC' : (part.settings.reading ?? 'DC');

export function describeMeter(part: Part): string {
  const { unit } = rangeOf(part);
  return unit === 'Ω'
    ? 'Ohms'
    : `${meterReading(part).replace('average', 'Average')} ${unit === 'V' ? 'volts' : 'amps'}`;
}

export function leakCard(element: string, nodes: readonly string[]): string {
  return `R${element}_leak ${nodes.join(' ')} ${spiceNumber(OHMMETER_LEAK)}`;
}
