import { WebSocket, WebSocketServer } from 'ws';
import type * as Y from 'yjs';
import { CloseCode, type Role, SUBPROTOCOL } from '../../schema/sync/protocol.ts';
import { hashKey } from '../access/keys.ts';
import type { Subscription } from '../bus/bus.ts';
import { EVICTIONS, type Eviction } from '../bus/eviction.ts';
import type { Services } from '../services.ts';
import { NOT_STORED, StoredUpdates } from '../storage/update-store.ts';
import { type Guest, Guests, WRONG_KEY } from './guests.ts';
import { chooseSubprotocol, type Offer } from './offer.ts';
import { Couriers } from './outbox.ts';
import { type Arrival, Peer } from './peer.ts';
import { Refusal } from './refusal.ts';
import { Rooms } from './rooms.ts';

const MESSAGE_TOO_BIG = 1009;
const CLOSING_GRACE_MS = 1000;
const STOPPING = 'The server is stopping';

/** After ws's own code for an oversized message, a stock client would reconnect and send it again for ever. */
class RelaySocket extends WebSocket {
  override close(code?: number, reason?: string | Buffer): void {
    if (code === MESSAGE_TOO_BIG) super.close(CloseCode.tooLarge, 'The message is too large');
    else super.close(code, reason);
  }
}

/** A circuit has two documents: itself, and its live run. */
export type DocumentKind = 'circuit' | 'run';

/** Admits sockets to the rooms that their keys open. */
export class Relay {
  readonly sockets: WebSocketServer;
  private readonly rooms: Record<DocumentKind, Rooms>;
  private readonly guests: Guests;
  private readonly evictions: Subscription;
  private catchUpTimer?: NodeJS.Timeout;
  private stopping = false;

  constructor(private readonly services: Services) {
    const couriers = new Couriers();
    this.rooms = {
      circuit: new Rooms({ ...services, couriers, store: new StoredUpdates(services.database) }),
      run: new Rooms({ ...services, couriers, store: NOT_STORED }),
    };
    this.guests = new Guests(services);
    this.evictions = services.bus.subscribe<Eviction>(EVICTIONS, (eviction) => {
      this.guests.evict(eviction);
      if (!eviction.keyHash) for (const rooms of Object.values(this.rooms)) rooms.forget(eviction.circuitId);
    });
    this.sockets = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: services.limits.messageBytes,
      handleProtocols: chooseSubprotocol,
      WebSocket: RelaySocket,
    });
    if (services.bus.isShared) this.catchUpLater();
  }

  get isStopping(): boolean {
    return this.stopping;
  }

  accept(arrival: Arrival, circuitId: string, kind: DocumentKind): void {
    this.admit(arrival, circuitId, ({ peer }, role) =>
      this.rooms[kind].use(circuitId, async (room) => {
        if (peer.isOpen) await room.host(peer, role);
      }),
    );
  }

  /** Hands a socket whose key opens the circuit to `serve`, under the relay's limits and revocations. */
  admit(arrival: Arrival, circuitId: string, serve: (guest: Guest, role: Role) => Promise<void>): void {
    const { offer, address } = arrival;
    const guest = { peer: new Peer(arrival, this.services), circuitId, keyHash: hashKey(offer.key), address };
    this.roleOf(guest, offer)
      .then((role) => (guest.peer.isOpen ? serve(guest, role) : undefined))
      .catch((error: unknown) => guest.peer.refuse(error));
  }

  /** Changes a circuit as a peer would. Rejects if the change is not stored yet; it is then tried again. */
  edit(circuitId: string, change: (doc: Y.Doc) => void): Promise<void> {
    return this.rooms.circuit.use(circuitId, async (room) => {
      room.edit(change);
      let stored = false;
      room.log.whenStored(() => {
        stored = true;
      });
      await room.log.flush();
      if (!stored) throw new Error('could not store a change');
    });
  }

  /** Closes every socket, then stores what waits. */
  async close(): Promise<void> {
    this.stopping = true;
    clearTimeout(this.catchUpTimer);
    this.evictions.end();
    const peers = Array.from(this.guests.all, ({ peer }) => peer);
    for (const peer of peers) peer.close(CloseCode.unavailable, STOPPING);
    const grace = setTimeout(() => {
      for (const { peer } of this.guests.all) peer.drop(STOPPING);
    }, CLOSING_GRACE_MS);
    try {
      await Promise.all([this.rooms.run.close(), this.rooms.circuit.close()]);
    } finally {
      await Promise.all(peers.map((peer) => peer.closed));
      clearTimeout(grace);
    }
  }

  private async roleOf(guest: Guest, offer: Offer): Promise<Role> {
    if (this.stopping) throw new Refusal(CloseCode.unavailable, STOPPING);
    this.guests.add(guest);
    const key = await this.services.storage.findKey(guest.circuitId, guest.keyHash);
    if (!key) throw new Refusal(CloseCode.wrongKey, WRONG_KEY);
    if (!offer.speaksOurVersion) throw new Refusal(CloseCode.wrongVersion, `This server speaks ${SUBPROTOCOL}`);
    return key.role;
  }

  private catchUpLater(): void {
    this.catchUpTimer = setTimeout(async () => {
      try {
        await this.guests.checkKeys();
        await Promise.all([this.rooms.circuit.catchUp(), this.rooms.run.catchUp()]);
      } catch (error) {
        if (!this.stopping) this.services.log.error({ err: error }, 'could not catch up');
      }
      if (!this.stopping) this.catchUpLater();
    }, this.services.limits.catchUpMs);
  }
}
