export type Id = string;

const DIGITS = '0123456789abcdefghjkmnpqrstvwxyz';

/** Sixty random bits, so peers that cannot hear each other still never pick the same id. */
export function randomId(): Id {
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => DIGITS[byte % 32]).join('');
}
