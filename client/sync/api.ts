import { type Access, type CreatedCircuit, isToken } from '../../schema/sync/protocol.ts';

const PATIENCE_MS = 10_000;

/** `offline`: no usable answer came. `rejected`: the server understood the request and declined it. */
export type SyncErrorKind = 'wrong-link' | 'offline' | 'rejected';

/** A failure whose message is written for the user. */
export class SyncError extends Error {
  override readonly name = 'SyncError';

  constructor(
    readonly kind: SyncErrorKind,
    message: string,
  ) {
    super(message);
  }
}

export const WRONG_LINK = 'This link does not open a circuit. Check that all of it was copied, or ask for a new one.';

export async function createCircuit(example?: string): Promise<CreatedCircuit> {
  return request(
    '/api/circuits',
    { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ example }) },
    'The server cannot be reached, and a new circuit needs it. Check your connection and try again.',
  );
}

export async function fetchAccess(id: string, key: string): Promise<Access> {
  if (!isToken(id) || !isToken(key)) throw new SyncError('wrong-link', WRONG_LINK);
  return request(
    `/api/circuits/${id}/access`,
    { headers: { authorization: `Bearer ${key}` } },
    'The server cannot be reached, and this link has not been opened in this browser before.',
  );
}

async function request<Answer>(path: string, init: RequestInit, whenOffline: string): Promise<Answer> {
  let response: Response;
  let body: { error?: unknown } | null;
  try {
    response = await fetch(path, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
    // The server answers only in JSON, so anything else is from a proxy or a captive portal.
    body = await response.json();
  } catch {
    throw new SyncError('offline', whenOffline);
  }
  if (response.ok) return body as Answer;
  if (typeof body?.error !== 'string') throw new SyncError('offline', whenOffline);
  throw response.status === 401 ? new SyncError('wrong-link', WRONG_LINK) : new SyncError('rejected', body.error);
}
