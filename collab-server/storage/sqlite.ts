import Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import type { Database, Maintenance, Sql, SqlValue } from './database.ts';

export const DATABASE_FILE = 'ohmroom.sqlite';
const STATEMENTS_KEPT = 500;

class Connection implements Maintenance {
  private readonly statements = new LRUCache<string, Sqlite.Statement>({ max: STATEMENTS_KEPT });

  constructor(private readonly sqlite: Sqlite.Database) {}

  async all<Row>(statement: string, ...values: SqlValue[]): Promise<Row[]> {
    return this.prepared(statement).all(...values) as Row[];
  }

  async get<Row>(statement: string, ...values: SqlValue[]): Promise<Row | undefined> {
    return (await this.all<Row>(statement, ...values))[0];
  }

  async run(statement: string, ...values: SqlValue[]): Promise<number> {
    return this.prepared(statement).run(...values).changes;
  }

  /** A transaction already has the whole database to itself. */
  async lock(table: string, id: string): Promise<boolean> {
    return (await this.get(`SELECT 1 FROM ${table} WHERE id = ?`, id)) !== undefined;
  }

  async version(): Promise<number> {
    return this.sqlite.pragma('user_version', { simple: true }) as number;
  }

  async applyMigration(script: string, version: number): Promise<void> {
    this.sqlite.exec(script);
    this.sqlite.pragma(`user_version = ${version}`);
  }

  async *stream(query: string): AsyncIterable<SqlValue[]> {
    yield* this.sqlite.prepare<[], SqlValue[]>(query).raw().iterate();
  }

  private prepared(text: string): Sqlite.Statement {
    let statement = this.statements.get(text);
    if (!statement) {
      statement = this.sqlite.prepare(text);
      this.statements.set(text, statement);
    }
    return statement;
  }
}

interface Waiting {
  work(sql: Sql): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** One connection, on which statements and transactions take turns. */
export class SqliteDatabase implements Database {
  private readonly sqlite: Sqlite.Database;
  private readonly connection: Connection;
  private readonly waiting: Waiting[] = [];
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(file: string, { readonly = false }: { readonly?: boolean } = {}) {
    this.sqlite = new Sqlite(file, { readonly });
    try {
      if (!readonly) this.sqlite.pragma('journal_mode = WAL');
      // With anything less, a power cut can undo a commit that was confirmed.
      this.sqlite.pragma('synchronous = FULL');
      this.sqlite.pragma('foreign_keys = ON');
    } catch (error) {
      this.sqlite.close();
      throw error;
    }
    this.connection = new Connection(this.sqlite);
  }

  all<Row>(statement: string, ...values: SqlValue[]): Promise<Row[]> {
    return this.inTurn(() => this.connection.all<Row>(statement, ...values));
  }

  get<Row>(statement: string, ...values: SqlValue[]): Promise<Row | undefined> {
    return this.inTurn(() => this.connection.get<Row>(statement, ...values));
  }

  run(statement: string, ...values: SqlValue[]): Promise<number> {
    return this.inTurn(() => this.connection.run(statement, ...values));
  }

  lock(table: string, id: string): Promise<boolean> {
    return this.inTurn(() => this.connection.lock(table, id));
  }

  /** Transactions asked for in one turn of the event loop share one wait for the disk. */
  transaction<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ work, resolve, reject }) === 1) setImmediate(() => this.commitWaiting());
    });
  }

  maintain<Result>(access: 'read' | 'write', work: (sql: Maintenance) => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      await this.connection.run(access === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN');
      try {
        const result = await work(this.connection);
        await this.connection.run('COMMIT');
        return result;
      } finally {
        if (this.sqlite.inTransaction) this.sqlite.exec('ROLLBACK');
      }
    });
  }

  async close(): Promise<void> {
    await this.commitWaiting();
    await this.inTurn(async () => this.sqlite.close());
  }

  private async commitWaiting(): Promise<void> {
    const group = this.waiting.splice(0);
    if (group.length === 0) return;
    const results = new Map<Waiting, unknown>();
    try {
      await this.maintain('write', async (sql) => {
        for (const each of group) {
          await sql.run('SAVEPOINT member');
          try {
            results.set(each, await each.work(sql));
          } catch (error) {
            // After some failures, such as a full disk, SQLite has already rolled back everything.
            if (!this.sqlite.inTransaction) throw error;
            await sql.run('ROLLBACK TO member');
            each.reject(error);
          }
          await sql.run('RELEASE member');
        }
      });
      for (const [{ resolve }, result] of results) resolve(result);
    } catch (error) {
      for (const { reject } of group) reject(error);
    }
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.lastTurn.then(work);
    this.lastTurn = result.catch(() => {});
    return result;
  }
}
