import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Results } from './results.ts';

/** Raise it with any change that can alter a bit of any result. */
export const ENGINE_VERSION = '1';

const DIGITS = 32;

/** WebAssembly leaves the bits of a NaN to the processor, so they are made alike. */
function bytesOf(values: Float64Array): Uint8Array {
  const settled = values.includes(Number.NaN)
    ? values.map((value) => (Number.isNaN(value) ? Number.MAX_VALUE : value))
    : values;
  return new Uint8Array(settled.buffer, settled.byteOffset, settled.byteLength);
}

/** Equal for two peers exactly when they ran the same engine on the same netlist and got the same bits. */
export function digestOf(deck: string, { plots, measurements = [], spectra = [] }: Results): string {
  const shapes = plots.map(({ name, signals }) => [name, signals.map((signal) => [signal.name, signal.real.length])]);
  const hash = sha256
    .create()
    .update(utf8ToBytes(JSON.stringify([ENGINE_VERSION, deck, shapes, measurements, spectra])));
  for (const { real, imaginary } of plots.flatMap((plot) => plot.signals)) {
    hash.update(bytesOf(real));
    if (imaginary) hash.update(bytesOf(imaginary));
  }
  return bytesToHex(hash.digest()).slice(0, DIGITS);
}
