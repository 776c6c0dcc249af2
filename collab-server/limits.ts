const KIB = 1024;
const MIB = 1024 * KIB;

/** docs/hosting.md lists these for operators. */
export const DEFAULT_LIMITS = {
  requestBytes: 16 * KIB,
  messageBytes: 16 * MIB,
  presenceBytes: 256 * KIB,
  /** Per socket: changes that build on others which have not arrived. */
  heldBytes: 1 * MIB,
  /** Per socket: what it has yet to read, beyond its largest message. */
  unreadBytes: 8 * MIB,
  /** Per socket: save confirmations asked for and not yet given. */
  openQuestions: 10_000,
  /** Per document: changes that wait in memory for the database. */
  unstoredBytes: 64 * MIB,
  /** A stock client drops a socket that is silent for 30 s. */
  keepAliveMs: 10_000,
  missedPings: 3,
  idleRoomMs: 30_000,
  batchMs: 20,
  storageRetryMs: 1000,
  updatesBeforeCompaction: 1000,
};

export type Limits = typeof DEFAULT_LIMITS;
