import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { migrate } from './sqlite-migrations.ts';
import type { NewCircuit, SealedKey, Storage, StoredKey } from './storage.ts';

export const DATABASE_FILE = 'ohmroom.sqlite';

const QUERIES = {
  addCircuit: 'INSERT INTO circuits (id) VALUES (?)',
  addKey: 'INSERT INTO keys (hash, circuit_id, role) VALUES (?, ?, ?)',
  addSealedKey: 'INSERT INTO sealed_keys (holder_hash, key_hash, sealed) VALUES (?, ?, ?)',
  addDocument: 'INSERT INTO documents (id, circuit_id) VALUES (?, ?)',
  addUpdate: 'INSERT INTO updates (document_id, data) VALUES (?, ?)',
  key: 'SELECT hash, role FROM keys WHERE circuit_id = ? AND hash = ?',
  sealedKeys: `SELECT hash, role, sealed FROM sealed_keys JOIN keys ON hash = key_hash
               WHERE holder_hash = ? ORDER BY keys.rowid`,
  updates: 'SELECT data FROM updates WHERE document_id = ? ORDER BY sequence',
  deleteUpdates: 'DELETE FROM updates WHERE document_id = ?',
};
type Statements = Record<keyof typeof QUERIES, Database.Statement>;

export class SqliteStorage implements Storage {
  private readonly database: Database.Database;
  private readonly statements: Statements;

  /** Creates the folder and the database if need be. */
  constructor(folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.database = new Database(join(folder, DATABASE_FILE));
    try {
      this.database.pragma('journal_mode = WAL');
      // With anything less, a power cut can undo a commit that was confirmed.
      this.database.pragma('synchronous = FULL');
      this.database.pragma('foreign_keys = ON');
      migrate(this.database);
      const prepared = Object.entries(QUERIES).map(([name, sql]) => [name, this.database.prepare(sql)]);
      this.statements = Object.fromEntries(prepared) as Statements;
    } catch (error) {
      this.database.close();
      throw error;
    }
  }

  async createCircuit({ id, keys, seed }: NewCircuit): Promise<void> {
    const { addCircuit, addKey, addSealedKey, addDocument, addUpdate } = this.statements;
    this.atomically(() => {
      addCircuit.run(id);
      for (const key of keys) addKey.run(key.hash, id, key.role);
      for (const key of keys) for (const lesser of key.opens) addSealedKey.run(key.hash, lesser.hash, lesser.sealed);
      addDocument.run(id, id);
      addUpdate.run(id, seed);
    });
  }

  async findKey(circuitId: string, hash: Uint8Array): Promise<StoredKey | undefined> {
    const key = this.statements.key.get(circuitId, hash) as Omit<StoredKey, 'opens'> | undefined;
    return key && { ...key, opens: this.statements.sealedKeys.all(hash) as SealedKey[] };
  }

  async readUpdates(documentId: string): Promise<Uint8Array[]> {
    return this.updatesOf(documentId);
  }

  async appendUpdates(documentId: string, updates: Uint8Array[]): Promise<void> {
    this.atomically(() => {
      for (const update of updates) this.statements.addUpdate.run(documentId, update);
    });
  }

  async compact(documentId: string, fold: (updates: Uint8Array[]) => Uint8Array): Promise<void> {
    this.atomically(() => {
      const snapshot = fold(this.updatesOf(documentId));
      this.statements.deleteUpdates.run(documentId);
      this.statements.addUpdate.run(documentId, snapshot);
    });
  }

  async close(): Promise<void> {
    this.database.close();
  }

  private updatesOf(documentId: string): Uint8Array[] {
    const rows = this.statements.updates.pluck().all(documentId) as Buffer[];
    // Yjs hands binary content on with the class that it came in, and accepts only plain arrays back.
    return rows.map((row) => new Uint8Array(row.buffer, row.byteOffset, row.byteLength));
  }

  private atomically(write: () => void): void {
    this.database.transaction(write).immediate();
  }
}
