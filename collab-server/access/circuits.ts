import { randomBytes } from 'node:crypto';
import { type Access, type CreatedCircuit, ROLES, type SharedKeys } from '../../schema/sync/protocol.ts';
import type { Storage, StoredKey } from '../storage/storage.ts';
import { hashKey, newKey, seal, unseal } from './keys.ts';

/** Stores a circuit with one key per role. Each key opens those of the roles below it. */
export async function createCircuit(storage: Storage, seed: Uint8Array): Promise<CreatedCircuit> {
  const id = randomBytes(8).toString('hex');
  const keys = { owner: newKey(), edit: newKey(), view: newKey() };
  const stored = ROLES.map(
    (role, rank): StoredKey => ({
      role,
      hash: hashKey(keys[role]),
      opens: ROLES.slice(rank + 1).map((lesser) => ({
        role: lesser,
        hash: hashKey(keys[lesser]),
        sealed: seal(keys[lesser], keys[role]),
      })),
    }),
  );
  await storage.createCircuit({ id, keys: stored, seed });
  return { id, keys };
}

/** What a key may do and hand on; undefined alike for a wrong key and for a circuit that does not exist. */
export async function findAccess(storage: Storage, circuitId: string, key: string): Promise<Access | undefined> {
  const stored = await storage.findKey(circuitId, hashKey(key));
  if (!stored) return undefined;
  const keys: SharedKeys = stored.role === 'owner' ? {} : { [stored.role]: key };
  for (const { role, sealed } of stored.opens) if (role !== 'owner') keys[role] = unseal(sealed, key);
  return { role: stored.role, keys };
}
