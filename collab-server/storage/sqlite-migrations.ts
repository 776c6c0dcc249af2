import type { Database } from 'better-sqlite3';

/** Step n takes `user_version` from n - 1 to n. A released step never changes. */
const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE circuits (
    id TEXT PRIMARY KEY,
    created_at INTEGER NOT NULL DEFAULT (unixepoch())
  ) STRICT;

  CREATE TABLE keys (
    hash BLOB PRIMARY KEY,
    circuit_id TEXT NOT NULL REFERENCES circuits ON DELETE CASCADE,
    role TEXT NOT NULL,
    created_at INTEGER NOT NULL DEFAULT (unixepoch())
  ) STRICT;
  CREATE INDEX keys_by_circuit ON keys (circuit_id);

  CREATE TABLE sealed_keys (
    holder_hash BLOB NOT NULL REFERENCES keys ON DELETE CASCADE,
    key_hash BLOB NOT NULL REFERENCES keys ON DELETE CASCADE,
    sealed BLOB NOT NULL,
    PRIMARY KEY (holder_hash, key_hash)
  ) STRICT;
  CREATE INDEX sealed_keys_by_key ON sealed_keys (key_hash);

  CREATE TABLE documents (
    id TEXT PRIMARY KEY,
    circuit_id TEXT NOT NULL REFERENCES circuits ON DELETE CASCADE
  ) STRICT;
  CREATE INDEX documents_by_circuit ON documents (circuit_id);

  CREATE TABLE updates (
    sequence INTEGER PRIMARY KEY AUTOINCREMENT,
    document_id TEXT NOT NULL REFERENCES documents ON DELETE CASCADE,
    data BLOB NOT NULL
  ) STRICT;
  CREATE INDEX updates_by_document ON updates (document_id, sequence);
  `,
];

export function migrate(database: Database): void {
  database
    .transaction(() => {
      const version = database.pragma('user_version', { simple: true }) as number;
      if (version > MIGRATIONS.length) {
        throw new Error(
          `the database is from a newer Ohmroom (version ${version}; this one reads up to ${MIGRATIONS.length})`,
        );
      }
      for (const step of MIGRATIONS.slice(version)) database.exec(step);
      database.pragma(`user_version = ${MIGRATIONS.length}`);
    })
    .immediate();
}
