import type { Unit } from './definition.ts';
import { type Reading, readQuantity } from './quantity.ts';

/** One field of an instrument or an analysis. It is stored as typed; empty means `initial`, or else automatic. */
export type Setting = { label: string; initial?: string } & (
  | { kind: 'number'; unit: Unit | 'any'; least?: 'above zero' | 'zero' }
  | { kind: 'count'; most: number }
  | { kind: 'choice'; options: readonly string[] }
  /** The id of a part. */
  | { kind: 'part'; among: 'sources' | 'all' }
  | { kind: 'word' }
  /** `5%`, or an amount such as `10`. */
  | { kind: 'tolerance' }
);

export type Settings<Key extends string = string> = Readonly<Record<Key, Setting>>;

/** Something typed that cannot go into a netlist, with the reason in words for the user. */
export class CardError extends Error {}

export function quantity(label: string, unit: Unit | 'any', initial?: string, least?: 'above zero' | 'zero'): Setting {
  return { kind: 'number', label, unit, ...(initial !== undefined && { initial }), ...(least && { least }) };
}

export const positive = (label: string, unit: Unit, initial?: string): Setting =>
  quantity(label, unit, initial, 'above zero');
export const count = (label: string, initial: string, most: number): Setting => ({
  kind: 'count',
  label,
  initial,
  most,
});
export const oneOf = (label: string, ...options: [string, ...string[]]): Setting => ({
  kind: 'choice',
  label,
  options,
  initial: options[0],
});

/** Twelve digits drop the noise of binary fractions, and ECMAScript fixes how they are rounded. */
export const spiceNumber = (value: number): string => String(Number(value.toPrecision(12)));

const UNITS: readonly Unit[] = ['', 'V', 'A', 'Ω', 'F', 'H'];

/** How the text of a numeric setting reads; undefined for any other kind. */
export function readSetting(text: string, setting: Setting): Reading | undefined {
  if (setting.kind === 'count') {
    const fits = /^\s*\d+\s*$/.test(text) && Number(text) >= 1 && Number(text) <= setting.most;
    return fits ? { value: Number(text) } : { error: `Type a whole number from 1 to ${setting.most}.` };
  }
  if (setting.kind === 'tolerance') return readSetting(text.replace(/%\s*$/, ''), quantity('', 'any', '', 'zero'));
  if (setting.kind !== 'number') return undefined;
  const readings = (setting.unit === 'any' ? UNITS : [setting.unit]).map((unit) => readQuantity(text, unit));
  const reading = readings.find((candidate) => 'value' in candidate) ?? readings[0];
  if (!reading || 'error' in reading || !setting.least) return reading;
  if (setting.least === 'zero') return reading.value < 0 ? { error: 'It cannot be negative.' } : reading;
  return reading.value > 0 ? reading : { error: 'It must be above zero.' };
}

/** Reads stored settings, and throws a `CardError` that names the field where one is wrong. */
export class SettingsReader<Key extends string> {
  constructor(
    private readonly settings: Settings<Key>,
    private readonly stored: Readonly<Partial<Record<NoInfer<Key>, unknown>>>,
  ) {}

  text(key: Key): string {
    const [setting, stored] = [this.settings[key], this.stored[key]];
    const text = (typeof stored === 'string' && stored.trim()) || (setting.initial ?? '');
    const allowed =
      setting.kind === 'choice' ? setting.options.includes(text) : setting.kind !== 'word' || /^\w*$/.test(text);
    if (!allowed) this.refuse(key, `“${text}” is not allowed here.`);
    return text;
  }

  /** Undefined where it is left automatic. */
  optional(key: Key): number | undefined {
    const text = this.text(key);
    const reading = text === '' ? undefined : readSetting(text, this.settings[key]);
    return reading && 'error' in reading ? this.refuse(key, reading.error) : reading?.value;
  }

  number(key: Key, automatic: number = 0): number {
    return this.optional(key) ?? automatic;
  }

  /** As a `.tol` card writes it; undefined for none. */
  tolerance(key: Key): string | undefined {
    const size = this.optional(key);
    return size ? spiceNumber(size) + (this.text(key).endsWith('%') ? '%' : '') : undefined;
  }

  refuse(key: Key, reason: string): never {
    throw new CardError(`${this.settings[key].label}: ${reason}`);
  }
}
