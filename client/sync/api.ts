import { type Access, isToken } from '../../schema/sync/protocol.ts';
import type { Ending } from '../../schema/sync/sharing.ts';
import type { Link } from './links.ts';
import { ENDINGS } from './refusals.ts';

const PATIENCE_MS = 10_000;

/** `offline`: no usable answer came. `rejected`: the server understood the request and declined it. */
export type SyncErrorKind = 'wrong-link' | 'offline' | 'rejected' | 'needs-secret';

/** A failure whose message is written for the user. */
export class SyncError extends Error {
  override readonly name = 'SyncError';

  constructor(
    readonly kind: SyncErrorKind,
    message: string,
    readonly ending?: Ending,
  ) {
    super(message);
  }
}

export const WRONG_LINK = 'This link does not open a circuit. Check that all of it was copied, or ask for a new one.';
export const OUT_OF_REACH = 'The server cannot be reached. Check your connection and try again.';

export function fetchAccess(id: string, key: string): Promise<Access> {
  const whenOffline = 'The server cannot be reached, and this link has not been opened in this browser before.';
  return askAbout({ id, key }, 'GET', '/access', undefined, whenOffline);
}

/** Calls one of a circuit's routes with a link's key. */
export async function askAbout<Answer>(
  { id, key }: Link,
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE',
  path: string = '',
  body?: object,
  whenOffline: string = OUT_OF_REACH,
): Promise<Answer> {
  if (!isToken(id) || !isToken(key)) throw new SyncError('wrong-link', WRONG_LINK);
  const headers = { authorization: `Bearer ${key}`, ...(body && { 'content-type': 'application/json' }) };
  return request(`/api/circuits/${id}${path}`, { method, headers, body: body && JSON.stringify(body) }, whenOffline);
}

export async function request<Answer>(path: string, init: RequestInit, whenOffline: string): Promise<Answer> {
  let response: Response;
  let body: { error?: unknown; ended?: unknown; needs?: unknown } | null;
  try {
    response = await fetch(path, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
    // The server answers only in JSON, so anything else is from a proxy or a captive portal.
    body = await response.json();
  } catch {
    throw new SyncError('offline', whenOffline);
  }
  if (response.ok) return body as Answer;
  if (typeof body?.error !== 'string') throw new SyncError('offline', whenOffline);
  if (body.needs === 'creation-secret') throw new SyncError('needs-secret', body.error);
  if (response.status !== 401) throw new SyncError('rejected', body.error);
  const ending = body.ended === 'revoked' || body.ended === 'deleted' ? body.ended : undefined;
  throw new SyncError('wrong-link', ending ? ENDINGS[ending].text : WRONG_LINK, ending);
}
