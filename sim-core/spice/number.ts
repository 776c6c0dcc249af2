// 4.7k   4k7   4R7   1e-3   10uF   2.2µ   1MEG   27°C
const NUMBER = /^([+-]?)(\d+\.?\d*|\.\d+)(?:[ed]([+-]?\d+))?(meg|mil|[tgkmunpfµμr])?(\d*)[a-z°ωΩ_/]*$/i;

/** The power of ten that each scale factor stands for. */
export const EXPONENTS: Readonly<Record<string, number>> = {
  t: 12,
  g: 9,
  meg: 6,
  k: 3,
  r: 0,
  m: -3,
  u: -6,
  µ: -6,
  μ: -6,
  n: -9,
  p: -12,
  f: -15,
};
const METRES_PER_MIL = 25.4e-6;

/** Reads a number as SPICE writes it. Letters after the scale factor are a unit, and are ignored. */
export function parseSpiceNumber(text: string): number | undefined {
  const match = text.length < 400 ? NUMBER.exec(text.trim()) : null;
  if (!match) return undefined;
  const scale = match[4]?.toLowerCase();
  const fraction = match[5];
  if (fraction && (!scale || match[3] || match[2]?.includes('.'))) return undefined;
  const exponent = Number(match[3] ?? 0) + (scale ? (EXPONENTS[scale] ?? 0) : 0);
  const value = Number(`${match[1]}${match[2]}${fraction ? `.${fraction}` : ''}e${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return scale === 'mil' ? value * METRES_PER_MIL : value;
}
