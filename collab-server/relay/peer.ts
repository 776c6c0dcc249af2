import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import { CloseCode } from '../../schema/sync/protocol.ts';
import type { Limits } from '../limits.ts';
import { presenceFrame } from './messages.ts';
import type { Offer } from './offer.ts';
import { Refusal } from './refusal.ts';

/** Browsers do not show pings to scripts, so a quiet room also sends this, which changes nothing. */
const HEARTBEAT = presenceFrame([]);

/** One socket: its flow control, its keep-alive and its end. */
export class Peer {
  /** The same for the sockets of one client, or of all clients that share a key and send no secret. */
  readonly identity: string;
  readonly hasClientSecret: boolean;
  readonly closed: Promise<void>;
  private handle?: (frame: Uint8Array) => void;
  private readonly early: Uint8Array[] = [];
  private largestSent = 0;
  private missedPings = 0;

  /** Reads nothing until `listen`, so that the key can be checked first. */
  constructor(
    private readonly socket: WebSocket,
    { key, clientSecret }: Offer,
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {
    this.identity = `${key} ${clientSecret ?? ''}`;
    this.hasClientSecret = clientSecret !== undefined;
    socket.pause();
    socket.on('message', (data: Buffer, isBinary) => {
      this.missedPings = 0;
      // Copied out of Node's shared pool, so that a false length cannot reach into someone else's data.
      if (isBinary) this.receive(new Uint8Array(data));
      else this.refuse(new Refusal(CloseCode.malformed, 'Messages must be binary'));
    });
    socket.on('pong', () => {
      this.missedPings = 0;
    });
    socket.on('error', (error) => log.info({ reason: error.message }, 'socket failed'));
    const keepAlive = setInterval(() => this.keepAlive(), limits.keepAliveMs);
    this.closed = new Promise((resolve) => socket.once('close', () => resolve(clearInterval(keepAlive))));
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  listen(handle: (frame: Uint8Array) => void): void {
    this.handle = handle;
    for (const frame of this.early.splice(0)) this.receive(frame);
    this.socket.resume();
  }

  send(frame: Uint8Array): void {
    if (!this.isOpen) return;
    if (this.socket.bufferedAmount > this.limits.unreadBytes + this.largestSent) {
      this.drop('reads too slowly');
      return;
    }
    this.largestSent = Math.max(this.largestSent, frame.length);
    this.socket.send(frame);
  }

  /** Closes with a `Refusal`'s code. Any other error is the server's fault, and worth another try. */
  refuse(error: unknown): void {
    if (error instanceof Refusal) {
      this.log.info({ code: error.code, reason: error.message }, 'socket refused');
      this.close(error.code, error.message);
    } else {
      this.log.error({ err: error }, 'could not serve a socket');
      this.close(CloseCode.unavailable, 'The server failed; try again');
    }
  }

  /** Nothing that arrives after this is handled. */
  close(code: CloseCode, reason: string): void {
    this.handle = (): void => {};
    this.socket.close(code, reason);
    this.socket.resume();
  }

  /** Ends a socket that would not read a closing frame. */
  drop(reason: string): void {
    this.log.info({ reason }, 'socket dropped');
    this.handle = (): void => {};
    this.socket.terminate();
  }

  private receive(frame: Uint8Array): void {
    try {
      if (this.handle) this.handle(frame);
      else this.early.push(frame);
    } catch (error) {
      this.refuse(error);
    }
  }

  private keepAlive(): void {
    if (this.missedPings++ >= this.limits.missedPings) {
      this.drop('answers no pings');
    } else if (this.isOpen) {
      this.socket.ping();
      this.send(HEARTBEAT);
    }
  }
}
