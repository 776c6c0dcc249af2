import { type Access, ROLES } from '../../schema/sync/protocol.ts';

// One entry per link: a view link stays a view link in a browser that also knows the owner's.
function entryName(id: string, key: string): string {
  return `ohmroom.access.${id}.${key}`;
}

/** What the server last said of a link in this browser. */
export function recallAccess(id: string, key: string): Access | undefined {
  try {
    const { role, keys } = JSON.parse(localStorage.getItem(entryName(id, key)) ?? '{}') as Access;
    return ROLES.includes(role) ? { role, keys: { ...keys } } : undefined;
  } catch {
    return undefined;
  }
}

/** Returns false where the browser refuses to keep it. */
export function rememberAccess(id: string, key: string, access: Access): boolean {
  try {
    localStorage.setItem(entryName(id, key), JSON.stringify(access));
    return true;
  } catch {
    return false;
  }
}
