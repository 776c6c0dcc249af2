import { mayEdit, type Role } from '../../schema/sync/protocol.ts';
import type { Limits } from '../limits.ts';
import type { RoomServices } from '../services.ts';
import { clockFrame, type Message, type PresenceEntry, presenceFrame, readMessage, syncFrame } from './messages.ts';
import type { Peer } from './peer.ts';
import { Presence } from './presence.ts';
import { Replica } from './replica.ts';
import { UpdateLog } from './update-log.ts';
import { type Writable, Writer } from './writer.ts';

/** One document in memory, and the peers who have it open. */
export class Room implements Writable {
  private readonly peers = new Set<Peer>();
  private readonly presence = new Presence();

  static async load(documentId: string, services: RoomServices): Promise<Room> {
    const updates = await services.storage.readUpdates(documentId);
    return new Room(new Replica(updates), new UpdateLog(documentId, updates.length, services), services.limits);
  }

  private constructor(
    readonly replica: Replica,
    readonly log: UpdateLog,
    private readonly limits: Limits,
  ) {}

  /** Serves the peer until its socket closes. */
  async host(peer: Peer, role: Role): Promise<void> {
    const writer = mayEdit(role) ? new Writer(peer, this, this.limits) : undefined;
    this.peers.add(peer);
    // Asked before anything is answered, so a stock client has sent its changes by the time it reports `sync`.
    writer?.requestChanges();
    peer.send(presenceFrame(this.presence.present()));
    peer.listen((frame) => this.handle(readMessage(frame), peer, writer));
    await peer.closed;
    this.peers.delete(peer);
    const farewell = this.presence.leave(peer);
    if (farewell) this.broadcast(presenceFrame([farewell]), peer);
  }

  publish(update: Uint8Array, from: Peer): void {
    this.log.append(update);
    this.broadcast(syncFrame('update', update), from);
  }

  private handle(message: Message, peer: Peer, writer?: Writer): void {
    switch (message.kind) {
      case 'step1':
        peer.send(syncFrame('step2', this.replica.changesSince(message.stateVector)));
        break;
      case 'step2':
      case 'update':
        writer?.write(message.update, message.kind);
        break;
      case 'saved':
        writer?.confirmWhenStored(message.number);
        break;
      case 'clock':
        peer.send(clockFrame(message.number));
        break;
      case 'presence':
        for (const entry of message.entries) this.announce(entry, peer);
        break;
      case 'queryPresence':
        peer.send(presenceFrame(this.presence.present()));
        break;
    }
  }

  private announce(entry: PresenceEntry, peer: Peer): void {
    if (Buffer.byteLength(entry.state) > this.limits.presenceBytes) return;
    if (this.presence.announce(peer, entry)) this.broadcast(presenceFrame([entry]), peer);
  }

  private broadcast(frame: Uint8Array, from: Peer): void {
    for (const peer of this.peers) if (peer !== from) peer.send(frame);
  }
}
