import type { Role } from '../../schema/sync/protocol.ts';

/** A key, encrypted so that only the holder of another key can read it. */
export interface SealedKey {
  hash: Uint8Array;
  role: Role;
  sealed: Uint8Array;
}

export interface StoredKey {
  hash: Uint8Array;
  role: Role;
  /** The lesser keys that this one opens, oldest first. */
  opens: SealedKey[];
}

export interface NewCircuit {
  id: string;
  keys: StoredKey[];
  /** The first Yjs update of the circuit's document, which has the circuit's id. */
  seed: Uint8Array;
}

/** A write is atomic, and survives a crash or a power cut once its promise resolves. */
export interface Storage {
  createCircuit(circuit: NewCircuit): Promise<void>;
  findKey(circuitId: string, hash: Uint8Array): Promise<StoredKey | undefined>;
  readUpdates(documentId: string): Promise<Uint8Array[]>;
  appendUpdates(documentId: string, updates: Uint8Array[]): Promise<void>;
  /** Replaces the updates that it hands to `fold`, and no others, by the one that `fold` returns. */
  compact(documentId: string, fold: (updates: Uint8Array[]) => Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export type UpdateStore = Pick<Storage, 'readUpdates' | 'appendUpdates' | 'compact'>;

/** For a document that lasts only as long as its room. */
export const NOT_STORED: UpdateStore = {
  readUpdates: async () => [],
  appendUpdates: async () => {},
  compact: async () => {},
};
