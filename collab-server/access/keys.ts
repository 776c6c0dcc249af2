import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';

const KEY_BYTES = 18;
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function newKey(): string {
  return randomBytes(KEY_BYTES).toString('base64url');
}

/** A key is too random to guess, so a fast hash will do. One purpose's result tells nothing of the other's. */
function derive(key: string, purpose: 'ohmroom lookup' | 'ohmroom seal'): Buffer {
  return createHmac('sha256', purpose).update(key).digest();
}

export function hashKey(key: string): Uint8Array {
  return derive(key, 'ohmroom lookup');
}

/** Encrypts `key` for whoever knows `holder`, as nonce, ciphertext and tag. */
export function seal(key: string, holder: string): Uint8Array {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, derive(holder, 'ohmroom seal'), nonce);
  return Buffer.concat([nonce, cipher.update(key), cipher.final(), cipher.getAuthTag()]);
}

export function unseal(sealed: Uint8Array, holder: string): string {
  const decipher = createDecipheriv(CIPHER, derive(holder, 'ohmroom seal'), sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
}
