const KIB = 1024;
const MIB = 1024 * KIB;

/** Each holds for one server. docs/hosting.md lists them for operators, who can change them by name. */
export const DEFAULT_LIMITS = {
  requestBytes: 16 * KIB,
  messageBytes: 16 * MIB,
  documentBytes: 64 * MIB,
  presenceBytes: 256 * KIB,
  /** Per socket. */
  messagesPerSecond: 2000,
  messageBurst: 120_000,
  connections: 20_000,
  connectionsPerAddress: 5000,
  connectionsPerCircuit: 5000,
  /** Per address, and all of them may come at once. */
  creationsPerHour: 3000,
  attemptsPerExercise: 2000,
  /** An exercise's design, or a question about a logic run with all its inputs. */
  exerciseBytes: 1 * MIB,
  /** For each simulation that the server does: an exam's readings, and any attempt's checks. */
  simulationMs: 10_000,
  simulationBytes: 256 * MIB,
  simulationWorkers: 4,
  linksPerCircuit: 100,
  /** Per circuit. */
  namedVersions: 200,
  automaticVersions: 200,
  /** An automatic version is kept once editing has paused this long, or has gone on this long without a pause. */
  versionPauseMs: 120_000,
  versionEveryMs: 600_000,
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
  batchMs: 50,
  storageRetryMs: 1000,
  updatesBeforeCompaction: 1000,
  /** How often a server in a cluster asks the database for changes and revocations that it did not hear of. */
  catchUpMs: 2000,
};

export type Limits = typeof DEFAULT_LIMITS;

/** Reads `name=number` pairs, separated by commas or given one by one. */
export function readLimits(settings: readonly string[]): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const setting of settings.flatMap((list) => list.split(/[,\s]+/)).filter(Boolean)) {
    const [name = '', value = ''] = setting.split(/=(.*)/);
    if (!Object.hasOwn(limits, name)) {
      throw new Error(`there is no limit called "${name}"; choose from ${Object.keys(limits).join(', ')}`);
    }
    if (!/^[1-9]\d*$/.test(value)) throw new Error(`the limit ${name} needs a whole number above 0, not "${value}"`);
    if (name.endsWith('Ms') && Number(value) >= 2 ** 31) throw new Error(`the limit ${name} can be 24 days at most`);
    limits[name as keyof Limits] = Number(value);
  }
  return limits;
}
