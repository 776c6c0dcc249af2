import * as Y from 'yjs';
import { CloseCode, mayEdit, type Role } from '../../schema/sync/protocol.ts';
import type { Services } from '../services.ts';
import { NOT_STORED, type Stretch, type UpdateStore } from '../storage/update-store.ts';
import { clockFrame, type Message, type PresenceEntry, presenceFrame, readMessage, syncFrame } from './messages.ts';
import { type Couriers, Outbox } from './outbox.ts';
import type { Peer } from './peer.ts';
import { Presence } from './presence.ts';
import { docFrom, NOTHING_HELD, Replica } from './replica.ts';
import { type News, type Sibling, Siblings } from './siblings.ts';
import { type LogOwner, UpdateLog } from './update-log.ts';
import { type Writable, Writer } from './writer.ts';

export interface RoomServices extends Services {
  store: UpdateStore;
  couriers: Couriers;
}

/** One document in memory, and the peers who have it open. */
export class Room implements Writable, LogOwner, Sibling {
  readonly replica: Replica;
  readonly log: UpdateLog;
  isDeleted = false;
  private readonly peers = new Set<Peer>();
  private readonly presence = new Presence();
  private readonly outbox: Outbox;
  private readonly siblings?: Siblings;
  private readonly isStored: boolean;
  private heldFromSiblings = NOTHING_HELD;

  static async load(documentId: string, services: RoomServices): Promise<Room> {
    const room = new Room(documentId, await services.store.read(documentId, 0), services);
    if (room.siblings) {
      await room.siblings.greet();
      // For what was stored between the reading and the listening.
      const ends = await services.store.ends([documentId]).catch(() => undefined);
      await room.log.catchUp(ends?.get(documentId) ?? 0);
    }
    return room;
  }

  private constructor(
    private readonly documentId: string,
    loaded: Stretch,
    private readonly services: RoomServices,
  ) {
    const { store, bus, couriers } = services;
    this.isStored = store !== NOT_STORED;
    this.replica = new Replica([...loaded.updates]);
    this.log = new UpdateLog(documentId, loaded, store, this, services);
    this.outbox = new Outbox(this.peers, couriers);
    if (bus.isShared) this.siblings = new Siblings(bus, `${this.isStored ? 'circuit' : 'run'}:${documentId}`, this);
  }

  /** Serves the peer until its socket closes. */
  async host(peer: Peer, role: Role): Promise<void> {
    const writer = mayEdit(role) ? new Writer(peer, this, this.services.limits) : undefined;
    this.peers.add(peer);
    // Asked before anything is answered, so a stock client has sent its changes by the time it reports `sync`.
    writer?.requestChanges();
    peer.send(presenceFrame(this.presence.present()));
    peer.listen((frame) => this.handle(readMessage(frame), peer, writer));
    await peer.closed;
    this.peers.delete(peer);
    const farewell = this.presence.leave(peer);
    if (!farewell) return;
    this.outbox.addPresence(farewell);
    this.siblings?.tell({ sightings: [{ entry: farewell, identity: peer.identity, left: true }] });
  }

  /** Makes a change of the server's own. */
  edit(change: (doc: Y.Doc) => void): void {
    const copy = docFrom([this.snapshot()]);
    change(copy);
    const { news } = this.replica.apply(Y.encodeStateAsUpdate(copy, this.replica.stateVector()), NOTHING_HELD);
    if (news) this.publish(news);
  }

  publish(update: Uint8Array, from?: Peer): void {
    this.outbox.addUpdate(update, from);
    if (!this.isStored) {
      this.siblings?.tell({ update });
      return;
    }
    const author = from && this.presence.stateOf(from);
    this.log.append(update);
    this.log.whenStored(() => {
      for (const hook of this.services.hooks.edited) hook(this.documentId, author);
    });
  }

  snapshot(): Uint8Array {
    return this.replica.snapshot();
  }

  adopt(updates: Uint8Array[]): void {
    for (const update of updates) {
      const { news, held } = this.replica.apply(update, this.heldFromSiblings);
      this.heldFromSiblings = held;
      if (news) this.outbox.addUpdate(news);
    }
  }

  stored(stretch: Stretch): void {
    this.siblings?.tell({ stored: stretch });
  }

  deleted(): void {
    this.isDeleted = true;
    for (const peer of this.peers) peer.close(CloseCode.wrongKey, 'The circuit has been deleted');
  }

  hear({ stored, update, sightings = [] }: News): void {
    if (stored) this.log.follow(stored);
    if (update) this.adopt([update]);
    for (const sighting of sightings) {
      const entry = this.presence.hear(sighting);
      if (entry) this.outbox.addPresence(entry);
    }
  }

  everything(): News {
    return { sightings: this.presence.sightings(), update: this.isStored ? undefined : this.snapshot() };
  }

  expirePresence(): void {
    for (const farewell of this.presence.expire()) this.outbox.addPresence(farewell);
  }

  /** Makes a last attempt to store what waits. */
  async close(): Promise<void> {
    await this.log.close();
    this.siblings?.close();
  }

  private handle(message: Message, peer: Peer, writer?: Writer): void {
    switch (message.kind) {
      case 'step1':
        this.answer(peer, syncFrame('step2', this.replica.changesSince(message.stateVector)));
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
        this.answer(peer, presenceFrame(this.presence.present()));
        break;
    }
  }

  private answer(peer: Peer, frame: Uint8Array): void {
    peer.charge(frame.length);
    peer.send(frame);
  }

  private announce(entry: PresenceEntry, peer: Peer): void {
    if (Buffer.byteLength(entry.state) > this.services.limits.presenceBytes) return;
    if (!this.presence.announce(peer, entry)) return;
    this.outbox.addPresence(entry, peer);
    this.siblings?.tell({ sightings: [{ entry, identity: peer.identity }] });
  }
}
