import { type Access, ROLES } from '../../schema/sync/protocol.ts';
import { fetchAccess } from './api.ts';
import type { Link } from './links.ts';

export interface KnownAccess extends Access {
  /** The circuit was begun in this browser, and the server has yet to confirm that it has it. */
  begunHere?: true;
}

export interface FoundAccess {
  access: KnownAccess;
  /** The server has just given it. */
  isFresh: boolean;
}

// One entry per link: a view link stays a view link in a browser that also knows the owner's.
function entryName(id: string, key: string): string {
  return `ohmroom.access.${id}.${key}`;
}

/** What the server last said of a link in this browser. */
export function recallAccess(id: string, key: string): KnownAccess | undefined {
  try {
    const access = JSON.parse(localStorage.getItem(entryName(id, key)) ?? '{}') as KnownAccess;
    return ROLES.includes(access.role) ? { ...access, keys: { ...access.keys } } : undefined;
  } catch {
    return undefined;
  }
}

/** Asks the server only about a link that is new here. */
export async function accessFor({ id, key }: Link): Promise<FoundAccess> {
  const remembered = recallAccess(id, key);
  return { access: remembered ?? (await fetchAccess(id, key)), isFresh: !remembered };
}

/** With no access, forgets the link. Returns false where the browser refuses. */
export function rememberAccess(id: string, key: string, access: KnownAccess | undefined): boolean {
  try {
    if (access) localStorage.setItem(entryName(id, key), JSON.stringify(access));
    else localStorage.removeItem(entryName(id, key));
    return true;
  } catch {
    return false;
  }
}
