import { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { FORMAT_VERSION } from '../../schema/document/format-version.ts';
import { mayEdit, type Role, type SharedKeys } from '../../schema/sync/protocol.ts';
import type { PinnedVersion } from '../../schema/sync/sharing.ts';
import { fetchAccess, SyncError } from './api.ts';
import { registerCircuit } from './creating.ts';
import type { Link } from './links.ts';
import { databaseName, LocalCopy } from './local-copy.ts';
import { ENDINGS, LINK_REFUSED, NEWER_FORMAT, type Refusal, refusalFor } from './refusals.ts';
import { RelaySocket } from './relay-socket.ts';
import { accessFor, type FoundAccess, type KnownAccess, rememberAccess } from './remembered-access.ts';

export { SyncError } from './api.ts';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
const STALLED_AFTER_MS = 8000;

/** `connecting` lasts until the first attempt ends; later attempts show as `offline`. A viewer in sync is `saved`. */
export type ConnectionStatus = 'connecting' | 'saving' | 'saved' | 'offline' | 'refused';

export interface Connection {
  readonly doc: Y.Doc;
  readonly awareness: Awareness;
  readonly role: Role;
  readonly keys: SharedKeys;
  readonly status: ConnectionStatus;
  /** Why the status is `refused`, as a sentence for the user. */
  readonly refusal?: string | undefined;
  readonly refused?: Refusal['of'] | undefined;
  /** Why a server that can be reached is not taking the circuit for now. */
  readonly obstacle?: string | undefined;
  /** The server has left a change unconfirmed for far longer than storing takes. */
  readonly stalled: boolean;
  readonly pinned?: PinnedVersion | undefined;
  /** It never connects. */
  readonly detached?: boolean;
  /** The browser is not keeping a copy, so edits made offline would not survive a reload. */
  readonly localStorageFailed: boolean;
  /** Resolves when the content is here, from IndexedDB or the server. Never rejects: watch `status` meanwhile. */
  readonly loaded: Promise<void>;
  /** Calls the listener after any of the fields above changes. */
  subscribe(listener: () => void): () => void;
  /** Resolves, once every change so far has been written to this browser's storage, with whether that worked. */
  keptHere(): Promise<boolean>;
  /** Forgets the link, and deletes this browser's copy with any changes that the server lacks. */
  discardLocalCopy(): Promise<void>;
  /** Disconnects, and destroys the document and the awareness. */
  close(): void;
}

/**
 * Rejects with a `SyncError` for a wrong link, or when the server is out of reach and the link is new here.
 * A link that was opened here before opens at once, and becomes `refused` if the server no longer knows it.
 */
export async function openCircuit(
  id: string,
  key: string,
  found: Promise<FoundAccess> = accessFor({ id, key }),
): Promise<Connection> {
  const { access, isFresh } = await found;
  return new CircuitConnection(id, key, access, isFresh);
}

/** A circuit that the server has yet to hear of. The link's key becomes the owner's. */
export function beginCircuit({ id, key }: Link, seed: Uint8Array): Connection {
  return new CircuitConnection(id, key, { role: 'owner', keys: {}, begunHere: true }, false, seed);
}

/** Resolves when everything is saved, or is not going to be soon. */
export function untilSettled(connection: Connection): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (connection.status === 'connecting' || (connection.status === 'saving' && !connection.stalled)) return;
      stop();
      resolve();
    };
    const stop = connection.subscribe(check);
    check();
  });
}

class CircuitConnection implements Connection {
  readonly doc = new Y.Doc();
  readonly awareness = new Awareness(this.doc);
  readonly role: Role;
  readonly loaded: Promise<void>;
  keys: SharedKeys;
  readonly pinned: PinnedVersion | undefined;
  obstacle: string | undefined;
  stalled = false;

  private ending: Refusal | undefined;
  private begunHere: boolean;
  private discarded = false;
  private stallWatch?: { confirmed: number; timer: ReturnType<typeof setTimeout> };
  private readonly localCopy: LocalCopy;
  private readonly socket: RelaySocket;
  private readonly listeners = new Set<() => void>();
  private readonly lifetime = new AbortController();
  private markLoaded: () => void = () => {};
  private announced: string;
  private accessForgotten = false;
  private everDropped = false;
  /** Attempts since the last one that got as far as `saved`. */
  private failures = 0;
  private retryTimer?: ReturnType<typeof setTimeout>;
  /** Numbers the attempts, so that one overtaken while it awaits the server does nothing. */
  private attempt = 0;

  constructor(
    private readonly id: string,
    private readonly key: string,
    access: KnownAccess,
    accessIsFresh: boolean,
    seed?: Uint8Array,
  ) {
    if (seed) Y.applyUpdate(this.doc, seed);
    this.pinned = access.pinned;
    this.begunHere = access.begunHere === true;
    this.role = access.role;
    this.keys = access.keys;
    this.loaded = new Promise((resolve) => {
      this.markLoaded = resolve;
    });
    this.loaded.then(() => this.remember());
    if (seed) this.markLoaded();
    this.localCopy = new LocalCopy(databaseName(id, this.role), this.doc, () => this.update());
    this.socket = new RelaySocket({
      id,
      key,
      doc: this.doc,
      awareness: this.awareness,
      writes: mayEdit(this.role),
      onChange: () => this.update(),
      onClose: (code) => this.dropped(code === undefined ? undefined : refusalFor(code)),
    });
    this.announced = this.summary();
    this.doc.getMap('meta').observe(() => this.checkFormat());
    // A viewer who is new here has nothing to send, and so no reason to wait for the stored copy.
    const mayConnect = accessIsFresh && !mayEdit(this.role) ? Promise.resolve() : this.localCopy.settled;
    mayConnect.then(() => {
      if (this.ended) return;
      if (accessIsFresh) this.socket.connect();
      else this.reconnect();
      this.followNetwork();
    });
  }

  get status(): ConnectionStatus {
    if (this.refusal) return 'refused';
    if (this.socket.synced) return this.socket.saved ? 'saved' : 'saving';
    return this.everDropped ? 'offline' : 'connecting';
  }

  get refusal(): string | undefined {
    return this.ending?.text;
  }

  get refused(): Refusal['of'] | undefined {
    return this.ending?.of;
  }

  get localStorageFailed(): boolean {
    return this.localCopy.failed || this.accessForgotten;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async keptHere(): Promise<boolean> {
    await this.localCopy.written();
    return !this.localStorageFailed;
  }

  async discardLocalCopy(): Promise<void> {
    this.discarded = true;
    rememberAccess(this.id, this.key, undefined);
    await this.localCopy.discard();
  }

  close(): void {
    if (this.lifetime.signal.aborted) return;
    this.lifetime.abort();
    this.listeners.clear();
    clearTimeout(this.retryTimer);
    clearTimeout(this.stallWatch?.timer);
    this.socket.destroy();
    this.localCopy.close();
    this.doc.destroy();
  }

  private get ended(): boolean {
    return this.lifetime.signal.aborted || this.refusal !== undefined;
  }

  /** Attempts go on while the browser calls itself offline, because the server may be on this computer. */
  private followNetwork(): void {
    const { signal } = this.lifetime;
    addEventListener('offline', () => this.socket.disconnect(), { signal });
    addEventListener('online', () => this.reconnect(), { signal });
  }

  /** Asks over HTTP first: that refreshes the keys, and fails at once where a socket would hang. */
  private async reconnect(): Promise<void> {
    if (this.ended || this.socket.synced) return;
    clearTimeout(this.retryTimer);
    const attempt = ++this.attempt;
    const { id, key } = this;
    const asking = this.begunHere ? registerCircuit({ id, key }) : fetchAccess(id, key);
    const answer = await asking.catch((error: SyncError) => error);
    if (this.ended || attempt !== this.attempt) return;
    this.obstacle = answer instanceof SyncError && answer.kind !== 'offline' ? answer.message : undefined;
    if (answer instanceof SyncError) {
      const refusal = answer.ending ? ENDINGS[answer.ending] : LINK_REFUSED;
      return this.dropped(answer.kind === 'wrong-link' ? refusal : undefined);
    }
    this.keys = answer.keys;
    this.loaded.then(() => this.remember());
    this.socket.connect();
    this.update();
  }

  /** This release could not tell what its edits would do to a newer format. */
  private checkFormat(): void {
    const version = this.doc.getMap('meta').get('formatVersion');
    if (this.ended || typeof version !== 'number' || version <= FORMAT_VERSION) return;
    this.dropped(NEWER_FORMAT);
    this.socket.disconnect();
  }

  private dropped(refusal?: Refusal): void {
    this.everDropped = true;
    this.ending ??= refusal;
    clearTimeout(this.retryTimer);
    if (!this.ended) {
      // The random share keeps a class from returning to a restarted server all in the same instant.
      const longest = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS);
      this.retryTimer = setTimeout(() => this.reconnect(), (longest * (1 + Math.random())) / 2);
    }
    this.update();
  }

  private remember(): void {
    if (this.discarded) return;
    const { role, keys, pinned, begunHere } = this;
    this.accessForgotten = !rememberAccess(this.id, this.key, { role, keys, pinned, ...(begunHere && { begunHere }) });
    this.update();
  }

  private update(): void {
    if (this.socket.synced || this.localCopy.hadContent) this.markLoaded();
    if (this.socket.saved) this.failures = 0;
    if (this.socket.saved && this.begunHere) {
      this.begunHere = false;
      this.remember();
    }
    this.watchForStall();
    const summary = this.summary();
    if (summary === this.announced) return;
    this.announced = summary;
    for (const listener of [...this.listeners]) listener();
  }

  private watchForStall(): void {
    const confirmed = this.status === 'saving' && !this.ended ? this.socket.confirmed : undefined;
    if (confirmed === this.stallWatch?.confirmed) return;
    clearTimeout(this.stallWatch?.timer);
    this.stalled = false;
    const stall = (): void => {
      this.stalled = true;
      this.update();
    };
    this.stallWatch = confirmed === undefined ? undefined : { confirmed, timer: setTimeout(stall, STALLED_AFTER_MS) };
  }

  private summary(): string {
    return JSON.stringify([this.status, this.localStorageFailed, this.keys, this.stalled, this.obstacle]);
  }
}
