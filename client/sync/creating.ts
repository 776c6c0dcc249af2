import * as z from 'zod/mini';
import { type Access, CREATION_SECRET_HEADER, type CreatedCircuit } from '../../schema/sync/protocol.ts';
import { storedSignal } from '../stored.ts';
import { OUT_OF_REACH, request, SyncError } from './api.ts';
import type { Link } from './links.ts';

const creationSecret = storedSignal('creation-secret', z.catch(z.string(), ''));
let secretDeclined = false;

export async function createCircuit(example?: string): Promise<CreatedCircuit> {
  secretDeclined = false;
  const headers = { 'content-type': 'application/json' };
  return creating('/api/circuits', { method: 'POST', headers, body: JSON.stringify({ example }) });
}

/** Tells the server of a circuit that was begun in this browser. Doing so again is harmless. */
export function registerCircuit({ id, key }: Link): Promise<Access> {
  return creating(`/api/circuits/${id}`, { method: 'PUT', headers: { authorization: `Bearer ${key}` } });
}

/** Asks the user for the server's creation secret where it has one, until they give the right one or decline. */
export async function creating<Answer>(path: string, init: RequestInit): Promise<Answer> {
  // Only ASCII can go in a header.
  const secret = creationSecret.value.replace(/[^ -~]/g, '?');
  const headers = { ...init.headers, ...(secret && { [CREATION_SECRET_HEADER]: secret }) };
  try {
    return await request(path, { ...init, headers }, OUT_OF_REACH);
  } catch (error) {
    if (!(error instanceof SyncError) || error.kind !== 'needs-secret' || secretDeclined) throw error;
    const typed = prompt(error.message)?.trim();
    secretDeclined = !typed;
    if (!typed) throw error;
    creationSecret.value = typed;
    return creating(path, init);
  }
}
