import { signal } from '@preact/signals-core';
import * as decoding from 'lib0/decoding';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { KEY_PREFIX, MessageType, RUN_SUFFIX, SUBPROTOCOL, SYNC_PATH } from '../../schema/sync/protocol.ts';
import { askRelay } from './ask-relay.ts';
import type { Connection } from './connection.ts';
import type { Link } from './links.ts';
import { refusalFor } from './refusals.ts';

const CLOCK_INTERVAL_MS = 15_000;
const CLOCK_READINGS_KEPT = 8;
/** How long to wait for the server before running without it. */
const PATIENCE_MS = 4000;

/** A circuit's run document, and the server's clock. Nothing of it is kept in the browser. */
export class RunConnection {
  readonly doc = new Y.Doc();
  /** Resolves once the run and the clock are known, or the server proves to be out of reach. */
  readonly ready: Promise<void>;
  /** Why the server turned this socket away. What also ends the circuit's socket is explained there. */
  readonly refusal = signal<string | undefined>(undefined);
  private readonly provider: WebsocketProvider;
  private readonly timer = setInterval(() => this.askTime(), CLOCK_INTERVAL_MS);
  private readings: { roundTrip: number; offset: number }[] = [];
  private offset = 0;

  private readonly stopWatching: () => void;

  constructor({ id, key }: Link, circuit: Connection) {
    this.provider = new WebsocketProvider(
      location.origin.replace(/^http/, 'ws') + SYNC_PATH,
      id + RUN_SUFFIX,
      this.doc,
      {
        protocols: [SUBPROTOCOL, KEY_PREFIX + key],
        disableBc: true,
        connect: !circuit.detached,
      },
    );
    this.provider.awareness.setLocalState(null);
    // The provider asks for the run just after this event, so the time is asked after it, and answered after it.
    this.provider.on('status', () => queueMicrotask(() => this.askTime()));
    this.provider.on('sync', (synced) => {
      if (synced) this.refusal.value = undefined;
    });
    this.provider.on('closed', ({ code }) => {
      const refusal = refusalFor(code);
      if (refusal?.of === 'connection') this.refusal.value = refusal.text;
    });
    // A circuit that was begun offline is refused until the server has heard of it.
    this.stopWatching = circuit.subscribe(() => {
      if (circuit.status === 'saved' && !this.provider.shouldConnect) this.provider.connect();
    });
    this.ready = new Promise((resolve) => {
      setTimeout(resolve, circuit.detached ? 0 : PATIENCE_MS);
      this.provider.on('connection-close', () => resolve());
      this.provider.messageHandlers[MessageType.clock] = (_reply, decoder): void => {
        this.noteTime(decoding.readVarUint(decoder), decoding.readVarUint(decoder));
        resolve();
      };
    });
  }

  /** The server's clock in milliseconds, as nearly as it is known. */
  readonly clock = (): number => Date.now() + this.offset;

  close(): void {
    this.stopWatching();
    clearInterval(this.timer);
    this.provider.destroy();
    this.doc.destroy();
  }

  private askTime(): void {
    askRelay(this.provider, MessageType.clock, Date.now());
  }

  /** The quickest exchange has the least error: at most half its round trip. */
  private noteTime(asked: number, serverTime: number): void {
    const roundTrip = Date.now() - asked;
    const offset = serverTime - (asked + roundTrip / 2);
    // A reading that this one rules out was taken before one of the two clocks was set.
    const possible = this.readings.filter(
      (old) => Math.abs(old.offset - offset) <= (old.roundTrip + roundTrip) / 2 + 1,
    );
    const isFirst = this.readings.length === 0;
    this.readings = [...possible, { roundTrip, offset }].slice(-CLOCK_READINGS_KEPT);
    this.offset = this.readings.reduce((best, each) => (each.roundTrip < best.roundTrip ? each : best)).offset;
    // The first exchange competes with the page's loading.
    if (isFirst) setTimeout(() => this.askTime(), 1000);
  }
}
