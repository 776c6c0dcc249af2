import * as z from 'zod/mini';
import { GRID } from '../../schema/geometry/point.ts';
import { storedSignal } from '../stored.ts';

const DEFAULT_HOTKEYS: Readonly<Record<string, string>> = {
  r: 'resistor',
  c: 'capacitor',
  l: 'inductor',
  d: '1n4148',
  q: '2n2222a',
  b: 'battery',
  g: 'signal-generator',
  i: 'current-source',
  a: 'net-label',
  s: 'logic-switch',
  h: 'hex-display',
  p: 'pulser',
  t: 'scope',
  G: 'data-sequencer',
  '9': 'logic-display',
  '0': 'ground',
  '1': 'supply',
};

export const GRID_SIZES = [5, 10, 20] as const;
export const THEMES = ['system', 'light', 'dark'] as const;

const flagOr = (fallback: boolean): z.ZodMiniCatch<z.ZodMiniBoolean> => z.catch(z.boolean(), fallback);
const texts = z.catch(z.record(z.string(), z.string()), {});

const fields = z.object({
  name: z.catch(z.string(), ''),
  theme: z.catch(z.enum(THEMES), 'system'),
  /** Colours by `theme/ink`, in place of the theme's own. */
  colours: texts,
  showGrid: flagOr(true),
  snapToGrid: flagOr(true),
  gridSize: z.catch(z.literal(GRID_SIZES), GRID),
  showNodeNames: flagOr(false),
  showOperatingPoint: flagOr(false),
  quickConnect: flagOr(true),
  repeatPlacement: flagOr(false),
  wheelZooms: flagOr(false),
  firstNumber: z.catch(z.int().check(z.gte(0), z.lte(999_999)), 1),
  /** Changes to the default hotkeys, by key. An empty part id frees the key. */
  hotkeys: texts,
  recentParts: z.catch(z.array(z.string()), []),
});

export type Preferences = z.infer<typeof fields>;
export type Switch = {
  [Name in keyof Preferences]: Preferences[Name] extends boolean ? Name : never;
}[keyof Preferences];

export const DEFAULT_PREFERENCES: Preferences = fields.parse({});
export const preferences = storedSignal('preferences', z.catch(fields, DEFAULT_PREFERENCES));

export function prefer(changes: Partial<Preferences>): void {
  preferences.value = { ...preferences.peek(), ...changes };
}

/** Part ids by key. */
export function hotkeys(): Map<string, string> {
  return new Map(
    Object.entries({ ...DEFAULT_HOTKEYS, ...preferences.value.hotkeys }).filter(([, part]) => part !== ''),
  );
}

export const hotkeyOf = (part: string): string | undefined => [...hotkeys()].find(([, id]) => id === part)?.[0];

/** Gives a part this key and no other. An empty key leaves it with none. */
export function assignHotkey(part: string, key: string): void {
  const old = hotkeyOf(part);
  prefer({ hotkeys: { ...preferences.peek().hotkeys, ...(old && { [old]: '' }), ...(key && { [key]: part }) } });
}

export function notePartUsed(part: string): void {
  prefer({ recentParts: [part, ...preferences.peek().recentParts.filter((id) => id !== part)].slice(0, 6) });
}
