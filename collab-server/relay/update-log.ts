import type { RoomServices } from '../services.ts';
import { foldUpdates } from './replica.ts';

interface Entry {
  update: Uint8Array;
  onStored: (() => void)[];
}

/** Writes one document's updates in batches. A batch that fails is kept and tried again. */
export class UpdateLog {
  private readonly unstored: Entry[] = [];
  private bytes = 0;
  private timer?: NodeJS.Timeout;
  private writing: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly documentId: string,
    private storedCount: number,
    private readonly services: RoomServices,
  ) {}

  get unstoredBytes(): number {
    return this.bytes;
  }

  append(update: Uint8Array): void {
    this.unstored.push({ update, onStored: [] });
    this.bytes += update.length;
    this.flushIn(this.services.limits.batchMs);
  }

  /** Calls back, in the order of asking, once all that has been appended so far is durable. */
  whenStored(callback: () => void): void {
    const last = this.unstored.at(-1);
    if (last) last.onStored.push(callback);
    else callback();
  }

  /** Tries to store what waits, then compacts a log longer than `longest`. Never rejects: see `unstoredBytes`. */
  flush(longest: number = this.services.limits.updatesBeforeCompaction): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.writing = this.writing.then(async () => {
      if ((await this.store()) && this.storedCount > longest) await this.compact();
    });
    return this.writing;
  }

  /** Makes a last attempt to store what waits. */
  close(): Promise<void> {
    this.closed = true;
    return this.flush();
  }

  private flushIn(delayMs: number): void {
    if (!this.closed) this.timer ??= setTimeout(() => this.flush(), delayMs);
  }

  private async store(): Promise<boolean> {
    const { storage, log, limits } = this.services;
    const updates = this.unstored.map((entry) => entry.update);
    try {
      if (updates.length > 0) await storage.appendUpdates(this.documentId, updates);
    } catch (error) {
      log.error({ err: error, document: this.documentId }, 'could not store changes');
      this.flushIn(limits.storageRetryMs);
      return false;
    }
    this.storedCount += updates.length;
    for (const { update, onStored } of this.unstored.splice(0, updates.length)) {
      this.bytes -= update.length;
      for (const callback of onStored) callback();
    }
    return true;
  }

  private async compact(): Promise<void> {
    // Also after a failure, so that the next attempt waits for another full log.
    this.storedCount = 1;
    try {
      await this.services.storage.compact(this.documentId, foldUpdates);
    } catch (error) {
      this.services.log.error({ err: error, document: this.documentId }, 'could not compact changes');
    }
  }
}
