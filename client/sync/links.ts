export interface Link {
  id: string;
  key: string;
}

/** The key is in the fragment, which browsers send to no server. */
export const pathOf = ({ id, key }: Link): string => `/c/${id}#${key}`;

export function linkAt({ pathname, hash }: Pick<Location, 'pathname' | 'hash'>): Link | undefined {
  const id = /^\/c\/([^/]+)\/?$/.exec(pathname)?.[1];
  return id === undefined ? undefined : { id, key: hash.slice(1) };
}
