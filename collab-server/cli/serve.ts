import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { destination, pino } from 'pino';
import { DEFAULT_LIMITS } from '../limits.ts';
import { seedFor } from '../seed.ts';
import { listen } from '../server.ts';
import { SqliteStorage } from '../storage/sqlite.ts';
import type { Storage } from '../storage/storage.ts';

export interface ServeFlags {
  host: string;
  port: string;
  data: string;
}

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'the port is in use; choose another with --port',
  EADDRNOTAVAIL: 'this computer has no such address',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name could not be looked up',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  SQLITE_CANTOPEN: 'the database cannot be opened for writing there',
};

/** Serves until SIGTERM or SIGINT. */
export async function serve(flags: ServeFlags): Promise<void> {
  try {
    await serveUntilStopped(flags);
  } catch (error) {
    console.error(`ohmroom serve: ${causeOf(error)}`);
    process.exitCode = 1;
  }
}

async function serveUntilStopped(flags: ServeFlags): Promise<void> {
  const port = readPort(flags.port);
  // Node takes an empty host to mean every interface.
  if (flags.host === '') throw new Error('--host needs a name or an address');
  const storage = openStorage(resolve(flags.data));
  try {
    const server = await listen({
      host: flags.host,
      port,
      storage,
      seed: seedFor,
      clientFolder: fileURLToPath(import.meta.resolve('#dist/client')),
      log: pino(destination({ dest: process.stderr.fd, sync: true })),
      limits: DEFAULT_LIMITS,
    }).catch((error: unknown) => {
      throw new Error(`cannot listen on ${flags.host}:${port}: ${causeOf(error)}`);
    });
    // The listeners stay, because under npm one Ctrl+C arrives twice and must not cut the last write short.
    const stopped = new Promise((stop) => process.on('SIGTERM', stop).on('SIGINT', stop));
    console.log(`Ohmroom is running at ${server.url}`);
    await stopped;
    await server.close();
  } finally {
    await storage.close();
  }
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port needs a whole number from 0 to 65535, not "${text}"`);
}

function openStorage(folder: string): Storage {
  try {
    return new SqliteStorage(folder);
  } catch (error) {
    throw new Error(`cannot keep data in ${folder}: ${causeOf(error)}`);
  }
}

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}
