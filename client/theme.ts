import { computed, signal } from '@preact/signals-core';
import type { Ink } from '../schema/drawing/shapes.ts';
import { preferences } from './editor/preferences.ts';

export type Palette = (ink: Ink) => string;

export const CUSTOM_INKS: readonly (readonly [Ink, string])[] = [
  ['paper', 'Background'],
  ['grid', 'Grid'],
  ['symbol', 'Symbols'],
  ['wire', 'Wires'],
  ['bus', 'Buses'],
  ['label', 'Labels'],
  ['selection', 'Selection'],
];

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', ({ matches }) => {
  systemIsDark.value = matches;
});

export const isDark = computed(() =>
  preferences.value.theme === 'system' ? systemIsDark.value : preferences.value.theme === 'dark',
);
export const colourKey = (ink: Ink): string => `${isDark.value ? 'dark' : 'light'}/${ink}`;

/** The theme's colours for a canvas, which cannot use CSS variables. It is replaced whenever they change. */
export const palette = signal<Palette>(() => 'gray');

const customColours = computed(() =>
  CUSTOM_INKS.map(([ink]) => preferences.value.colours[colourKey(ink)] ?? '').join(),
);
const look = computed(() => ({ dark: isDark.value, colours: customColours.value.split(',') }));

export function followTheme(): void {
  const root = document.documentElement;
  look.subscribe(({ dark, colours }) => {
    root.classList.toggle('wa-dark', dark);
    for (const [index, [ink]] of CUSTOM_INKS.entries()) root.style.setProperty(`--ink-${ink}`, colours[index] || null);
    const known = new Map<Ink, string>();
    palette.value = (ink) => {
      const colour = known.get(ink) ?? getComputedStyle(root).getPropertyValue(`--ink-${ink}`).trim();
      known.set(ink, colour);
      return colour;
    };
  });
}
