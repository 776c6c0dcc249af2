import { CloseCode } from '../../schema/sync/protocol.ts';
import type { PresenceEntry } from './messages.ts';
import type { Peer } from './peer.ts';
import { Refusal } from './refusal.ts';

const GONE = 'null';
const DEPARTURES_REMEMBERED = 1000;

interface Departure {
  identity: string;
  clock: number;
}

/** Who is in a room. A socket speaks for one awareness id: the first that it announces and has a right to. */
export class Presence {
  private readonly entries = new Map<Peer, PresenceEntry>();
  private readonly speakers = new Map<number, Peer>();
  /** Keeps an id for its owner between sockets, and keeps a late echo from bringing it back. */
  private readonly departures = new Map<number, Departure>();

  present(): PresenceEntry[] {
    return [...this.entries.values()].filter((entry) => entry.state !== GONE);
  }

  /** Returns whether the entry is the peer's to send, and so should be passed on. */
  announce(peer: Peer, entry: PresenceEntry): boolean {
    const current = this.entries.get(peer);
    if (current ? entry.client !== current.client || entry.clock < current.clock : !this.mayClaim(peer, entry)) {
      return false;
    }
    checkState(entry.state);
    if (!current) this.claim(peer, entry.client);
    this.entries.set(peer, entry);
    return true;
  }

  /** Returns the entry that tells the others, if the peer had been seen. */
  leave(peer: Peer): PresenceEntry | undefined {
    const entry = this.entries.get(peer);
    if (!entry) return undefined;
    this.entries.delete(peer);
    this.speakers.delete(entry.client);
    this.departures.set(entry.client, { identity: peer.identity, clock: entry.clock });
    const [oldest] = this.departures.keys();
    if (oldest !== undefined && this.departures.size > DEPARTURES_REMEMBERED) this.departures.delete(oldest);
    return { ...entry, state: GONE };
  }

  private mayClaim(peer: Peer, { client, clock, state }: PresenceEntry): boolean {
    if (state === GONE) return false;
    const speaker = this.speakers.get(client);
    // A key alone proves too little to take an id from an open socket: a whole class may share it.
    if (speaker) return peer.hasClientSecret && speaker.identity === peer.identity;
    const departure = this.departures.get(client);
    return !departure || (departure.identity === peer.identity && clock > departure.clock);
  }

  private claim(peer: Peer, client: number): void {
    const stale = this.speakers.get(client);
    if (stale) this.entries.delete(stale);
    stale?.drop('replaced by a newer socket');
    this.speakers.set(client, peer);
    this.departures.delete(client);
  }
}

function checkState(state: string): void {
  try {
    const value: unknown = JSON.parse(state);
    if (state === GONE || (value instanceof Object && !Array.isArray(value))) return;
  } catch {
    // Refused below, like any other state that is not an object.
  }
  throw new Refusal(CloseCode.malformed, 'An awareness state must be a JSON object or null');
}
