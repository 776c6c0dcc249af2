import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { destination, type Logger, pino } from 'pino';
import { Bus } from '../bus/bus.ts';
import { sharded } from '../bus/shards.ts';
import { readLimits } from '../limits.ts';
import { seedFor } from '../seed.ts';
import { type Address, listen } from '../server.ts';
import { openDatabase, type Place } from '../storage/open.ts';
import { checkUrl, failedTo, nameOfPlace, reporting } from './server-errors.ts';

export interface ServeFlags extends Place {
  host: string;
  port: string;
  redis?: string;
  trustProxy: string;
  creationSecret?: string;
  metricsHost: string;
  metricsPort?: string;
  logLevel: string;
  limits?: string[];
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** Serves until SIGTERM or SIGINT. */
export function serve(flags: ServeFlags): Promise<void> {
  return reporting('serve', () => serveUntilStopped(flags));
}

async function serveUntilStopped(flags: ServeFlags): Promise<void> {
  // Left alone on a large computer, the heap grows to four times what is live before it is collected.
  setFlagsFromString('--heap-growing-percent=150');
  const address = readAddress('--', flags.host, flags.port);
  const metricsAddress =
    flags.metricsPort === undefined ? undefined : readAddress('--metrics-', flags.metricsHost, flags.metricsPort);
  const settings = {
    ...address,
    proxies: readNumber('--trust-proxy', flags.trustProxy, 9),
    creationSecret: readSecret(flags.creationSecret),
    limits: readLimits(flags.limits ?? []),
    log: openLog(flags.logLevel),
    seed: seedFor,
    clientFolder: fileURLToPath(import.meta.resolve('#dist/client')),
  };
  const redis = flags.redis?.split(/,\s*(?=rediss?:)/);
  for (const url of redis ?? []) checkUrl('--redis', url, 'redis', 'rediss');
  if (flags.redis && !flags.database) throw new Error('--redis needs --database: servers cannot share SQLite');
  const unusable = failedTo(`keep data in ${nameOfPlace(flags)}`);
  const bus = await openBus(redis, settings.log);
  const database = await openDatabase(flags).catch((error: unknown) => {
    bus.close();
    return unusable(error);
  });
  try {
    const server = await listen({ ...settings, database, bus }).catch(failedToListen(address));
    try {
      const metrics =
        metricsAddress && (await server.serveMetrics(metricsAddress).catch(failedToListen(metricsAddress)));
      // The listeners stay, because under npm one Ctrl+C arrives twice and must not cut the last write short.
      const stopped = new Promise((stop) => process.on('SIGTERM', stop).on('SIGINT', stop));
      settings.log.info({ url: server.url, metrics }, 'started');
      console.log(`Ohmroom is running at ${server.url}`);
      settings.log.info({ signal: await stopped }, 'stopping');
    } finally {
      await server.close();
    }
  } finally {
    bus.close();
    await database.close();
  }
}

const failedToListen = ({ host, port }: Address): ((error: unknown) => never) => failedTo(`listen on ${host}:${port}`);

function readNumber(flag: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
  throw new Error(`${flag} needs a whole number from 0 to ${most}, not "${text}"`);
}

function readAddress(prefix: string, host: string, port: string): Address {
  // Node takes an empty host to mean every interface.
  if (host === '') throw new Error(`${prefix}host needs a name or an address`);
  return { host, port: readNumber(`${prefix}port`, port, 65535) };
}

/** An empty secret is more likely a variable that was never set than a wish to let everyone in. */
function readSecret(secret?: string): string | undefined {
  if (secret === undefined || /^[!-~]([ -~]*[!-~])?$/.test(secret)) return secret;
  throw new Error('--creation-secret needs printable ASCII characters, with no space at either end');
}

function openLog(level: string): Logger {
  if (!LOG_LEVELS.includes(level)) throw new Error(`--log-level needs one of ${LOG_LEVELS.join(', ')}, not "${level}"`);
  const stream = destination({ dest: process.stderr.fd, sync: true, maxLength: 1 << 20 });
  // A full disk must not stop the server just because its log is there too.
  stream.on('error', () => {});
  // Drivers attach the statement's values to their errors, and those are people's circuits.
  const err = ({ message, code, stack }: NodeJS.ErrnoException): object => ({ message, code, stack });
  return pino({ level, serializers: { err } }, stream);
}

async function openBus(redis: string[] | undefined, log: Logger): Promise<Bus> {
  if (redis === undefined) return new Bus();
  const { RedisLink } = await import('../bus/redis.ts');
  return new Bus((events) => sharded(redis.map((url) => new RedisLink(url, events, log))));
}
