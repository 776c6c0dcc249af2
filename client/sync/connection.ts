import { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { type Access, mayEdit, type Role, type SharedKeys } from '../../schema/sync/protocol.ts';
import { fetchAccess, SyncError } from './api.ts';
import { databaseName, LocalCopy } from './local-copy.ts';
import { LINK_REFUSED, refusalFor } from './refusals.ts';
import { RelaySocket } from './relay-socket.ts';
import { recallAccess, rememberAccess } from './remembered-access.ts';

export { SyncError } from './api.ts';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

/** `connecting` lasts until the first attempt ends; later attempts show as `offline`. A viewer in sync is `saved`. */
export type ConnectionStatus = 'connecting' | 'saving' | 'saved' | 'offline' | 'refused';

export interface Connection {
  readonly doc: Y.Doc;
  readonly awareness: Awareness;
  readonly role: Role;
  readonly keys: SharedKeys;
  readonly status: ConnectionStatus;
  /** Why the status is `refused`, as a sentence for the user. */
  readonly refusal?: string;
  /** The browser is not keeping a copy, so edits made offline would not survive a reload. */
  readonly localStorageFailed: boolean;
  /** Resolves when the content is here, from IndexedDB or the server. Never rejects: watch `status` meanwhile. */
  readonly loaded: Promise<void>;
  /** Calls the listener after `status`, `refusal`, `keys` or `localStorageFailed` changes. */
  subscribe(listener: () => void): () => void;
  /** Disconnects, and destroys the document and the awareness. */
  close(): void;
}

/**
 * Rejects with a `SyncError` for a wrong link, or when the server is out of reach and the link is new here.
 * A link that was opened here before opens at once, and becomes `refused` if the server no longer knows it.
 */
export async function openCircuit(id: string, key: string): Promise<Connection> {
  const remembered = recallAccess(id, key);
  return new CircuitConnection(id, key, remembered ?? (await fetchAccess(id, key)), remembered === undefined);
}

class CircuitConnection implements Connection {
  readonly doc = new Y.Doc();
  readonly awareness = new Awareness(this.doc);
  readonly role: Role;
  readonly loaded: Promise<void>;
  keys: SharedKeys;
  refusal?: string;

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
    access: Access,
    accessIsFresh: boolean,
  ) {
    this.role = access.role;
    this.keys = access.keys;
    this.loaded = new Promise((resolve) => {
      this.markLoaded = resolve;
    });
    this.loaded.then(() => this.remember());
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
    this.localCopy.settled.then(() => {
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

  get localStorageFailed(): boolean {
    return this.localCopy.failed || this.accessForgotten;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  close(): void {
    if (this.lifetime.signal.aborted) return;
    this.lifetime.abort();
    this.listeners.clear();
    clearTimeout(this.retryTimer);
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
    const answer = await fetchAccess(this.id, this.key).catch((error: SyncError) => error);
    if (this.ended || attempt !== this.attempt) return;
    if (answer instanceof SyncError) return this.dropped(answer.kind === 'wrong-link' ? LINK_REFUSED : undefined);
    this.keys = answer.keys;
    this.loaded.then(() => this.remember());
    this.socket.connect();
    this.update();
  }

  private dropped(refusal?: string): void {
    this.everDropped = true;
    this.refusal ??= refusal;
    clearTimeout(this.retryTimer);
    if (!this.ended) {
      // The random share keeps a class from returning to a restarted server all in the same instant.
      const longest = Math.min(FIRST_RETRY_MS * 2 ** this.failures++, LONGEST_RETRY_MS);
      this.retryTimer = setTimeout(() => this.reconnect(), (longest * (1 + Math.random())) / 2);
    }
    this.update();
  }

  private remember(): void {
    this.accessForgotten = !rememberAccess(this.id, this.key, { role: this.role, keys: this.keys });
    this.update();
  }

  private update(): void {
    if (this.socket.synced || this.localCopy.hadContent) this.markLoaded();
    if (this.socket.saved) this.failures = 0;
    const summary = this.summary();
    if (summary === this.announced) return;
    this.announced = summary;
    for (const listener of [...this.listeners]) listener();
  }

  private summary(): string {
    return JSON.stringify([this.status, this.localStorageFailed, this.keys]);
  }
}
