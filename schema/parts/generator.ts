import type { Part } from '../document/items.ts';
import type { Unit } from './definition.ts';
import { formatQuantity, type Reading, readQuantity } from './quantity.ts';

export const WAVEFORMS = ['sine', 'square', 'triangle'] as const;
export type Waveform = (typeof WAVEFORMS)[number];

export interface GeneratorSetting {
  key: 'amplitude' | 'frequency' | 'offset';
  label: string;
  unit: Unit;
  initial: string;
}

export const GENERATOR_SETTINGS: readonly GeneratorSetting[] = [
  { key: 'amplitude', label: 'Peak amplitude', unit: 'V', initial: '1V' },
  { key: 'frequency', label: 'Frequency', unit: 'Hz', initial: '1kHz' },
  { key: 'offset', label: 'DC offset', unit: 'V', initial: '0V' },
];

export type Generator = { waveform: Waveform } & Record<GeneratorSetting['key'], number>;

export const settingOf = (part: Part, { key, initial }: GeneratorSetting): string => part.settings[key] ?? initial;
export const waveformOf = (part: Part): string => part.settings.waveform ?? 'sine';

export function readSetting(typed: string, setting: GeneratorSetting): Reading {
  const reading = readQuantity(typed, setting.unit);
  const stopped = setting.key === 'frequency' && 'value' in reading && reading.value <= 0;
  return stopped ? { error: 'The frequency must be above zero.' } : reading;
}

export function readGenerator(part: Part): Generator | { error: string } {
  const waveform = WAVEFORMS.find((name) => name === waveformOf(part));
  if (!waveform) return { error: `There is no “${waveformOf(part)}” waveform.` };
  const generator: Generator = { waveform, amplitude: 0, frequency: 0, offset: 0 };
  for (const setting of GENERATOR_SETTINGS) {
    const reading = readSetting(settingOf(part, setting), setting);
    if ('error' in reading) return { error: `${setting.label}: ${reading.error}` };
    generator[setting.key] = reading.value;
  }
  return generator;
}

export function describeGenerator(part: Part): string {
  const generator = readGenerator(part);
  if ('error' in generator) return '?';
  const summary = `${formatQuantity(generator.amplitude, 'V')}, ${formatQuantity(generator.frequency, 'Hz')}`;
  return generator.waveform === 'sine' ? summary : `${summary} ${generator.waveform}`;
}
