import { WebSocket, WebSocketServer } from 'ws';
import { CloseCode, SUBPROTOCOL } from '../../schema/sync/protocol.ts';
import { hashKey } from '../access/keys.ts';
import type { Services } from '../services.ts';
import { NOT_STORED } from '../storage/storage.ts';
import { chooseSubprotocol, type Offer } from './offer.ts';
import { Peer } from './peer.ts';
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
  private readonly peers = new Set<Peer>();
  private stopping = false;

  constructor(private readonly services: Services) {
    this.rooms = { circuit: new Rooms(services), run: new Rooms({ ...services, storage: NOT_STORED }) };
    this.sockets = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: services.limits.messageBytes,
      handleProtocols: chooseSubprotocol,
      WebSocket: RelaySocket,
    });
  }

  accept(socket: WebSocket, circuitId: string, kind: DocumentKind, offer: Offer): void {
    const peer = new Peer(socket, offer, this.services.limits, this.services.log);
    this.peers.add(peer);
    peer.closed.then(() => this.peers.delete(peer));
    this.admit(peer, circuitId, kind, offer).catch((error: unknown) => peer.refuse(error));
  }

  /** Closes every socket, then stores what waits. */
  async close(): Promise<void> {
    this.stopping = true;
    for (const peer of this.peers) peer.close(CloseCode.unavailable, STOPPING);
    const grace = setTimeout(() => {
      for (const peer of this.peers) peer.drop(STOPPING);
    }, CLOSING_GRACE_MS);
    try {
      await Promise.all([this.rooms.run.close(), this.rooms.circuit.close()]);
    } finally {
      await Promise.all([...this.peers].map((peer) => peer.closed));
      clearTimeout(grace);
    }
  }

  private async admit(peer: Peer, circuitId: string, kind: DocumentKind, offer: Offer): Promise<void> {
    if (this.stopping) throw new Refusal(CloseCode.unavailable, STOPPING);
    const key = await this.services.storage.findKey(circuitId, hashKey(offer.key));
    if (!key) throw new Refusal(CloseCode.wrongKey, 'The key does not open this circuit');
    if (!offer.speaksOurVersion) throw new Refusal(CloseCode.wrongVersion, `This server speaks ${SUBPROTOCOL}`);
    if (!peer.isOpen) return;
    await this.rooms[kind].use(circuitId, async (room) => {
      if (peer.isOpen) await room.host(peer, key.role);
    });
  }
}
