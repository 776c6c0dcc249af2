import type { RoomServices } from '../services.ts';
import { Room } from './room.ts';

interface Slot {
  room: Promise<Room>;
  users: number;
  idleTimer?: NodeJS.Timeout;
}

/** Loads each document once, and unloads it when it has been idle for a while and is wholly stored. */
export class Rooms {
  private readonly slots = new Map<string, Slot>();

  constructor(private readonly services: RoomServices) {}

  /** Keeps the room loaded for as long as `visit` runs. */
  async use(documentId: string, visit: (room: Room) => Promise<void>): Promise<void> {
    const slot = this.slots.get(documentId) ?? this.load(documentId);
    clearTimeout(slot.idleTimer);
    slot.users++;
    try {
      await visit(await slot.room);
    } finally {
      slot.users--;
      this.unloadLater(documentId, slot);
    }
  }

  /** Stores what waits, and rejects if some of it could not be. */
  async close(): Promise<void> {
    const slots = [...this.slots.values()];
    this.slots.clear();
    let failures = 0;
    for (const slot of slots) {
      clearTimeout(slot.idleTimer);
      const room = await slot.room.catch(() => undefined);
      await room?.log.close();
      if (room?.log.unstoredBytes) failures++;
    }
    if (failures > 0) throw new Error(`could not store the latest changes to ${failures} circuit(s)`);
  }

  private load(documentId: string): Slot {
    const slot = { room: Room.load(documentId, this.services), users: 0 };
    slot.room.catch(() => this.slots.delete(documentId));
    this.slots.set(documentId, slot);
    return slot;
  }

  private isIdle(documentId: string, slot: Slot): boolean {
    return slot.users === 0 && this.slots.get(documentId) === slot;
  }

  private unloadLater(documentId: string, slot: Slot): void {
    if (!this.isIdle(documentId, slot)) return;
    clearTimeout(slot.idleTimer);
    slot.idleTimer = setTimeout(async () => {
      const { log } = await slot.room;
      await log.flush(1);
      if (log.unstoredBytes > 0) this.unloadLater(documentId, slot);
      else if (this.isIdle(documentId, slot)) this.slots.delete(documentId);
    }, this.services.limits.idleRoomMs);
  }
}
