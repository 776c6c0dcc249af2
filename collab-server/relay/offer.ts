import { CLIENT_PREFIX, KEY_PREFIX, SUBPROTOCOL } from '../../schema/sync/protocol.ts';

/** What a client says in its list of subprotocols. */
export interface Offer {
  speaksOurVersion: boolean;
  key: string;
  clientSecret?: string;
}

export function readOffer(header: string = ''): Offer {
  const offered = header.split(',').map((protocol) => protocol.trim());
  const after = (prefix: string): string | undefined =>
    offered.find((protocol) => protocol.startsWith(prefix))?.slice(prefix.length) || undefined;
  return {
    speaksOurVersion: offered.includes(SUBPROTOCOL),
    key: after(KEY_PREFIX) ?? '',
    clientSecret: after(CLIENT_PREFIX),
  };
}

/** Another version is accepted too, since only an open socket can be told why it is closed. Secrets are never echoed. */
export function chooseSubprotocol(offered: Set<string>): string | false {
  if (offered.has(SUBPROTOCOL)) return SUBPROTOCOL;
  return [...offered].find((protocol) => /^ohmroom\.\d+$/.test(protocol)) ?? false;
}
