import * as decoding from 'lib0/decoding';
import type { Awareness } from 'y-protocols/awareness';
import { WebsocketProvider } from 'y-websocket';
import type * as Y from 'yjs';
import { CLIENT_PREFIX, KEY_PREFIX, MessageType, SUBPROTOCOL, SYNC_PATH } from '../../schema/sync/protocol.ts';
import { askRelay } from './ask-relay.ts';

export interface RelaySocketOptions {
  id: string;
  key: string;
  doc: Y.Doc;
  awareness: Awareness;
  writes: boolean;
  /** `synced` or `saved` may have changed. */
  onChange: () => void;
  /** The socket closed; the code is missing where this side closed it. Nothing reconnects until `connect`. */
  onClose: (code?: number) => void;
}

/** The stock y-websocket provider, plus save confirmations, less its own reconnecting and awareness echo. */
export class RelaySocket {
  /** The last revision that the server has stored. */
  confirmed = 0;
  private readonly provider: WebsocketProvider;
  /** Rises with every update that did not come from the server, and with every new socket. */
  private revision = 0;
  private asked = 0;

  constructor(private readonly options: RelaySocketOptions) {
    const { id, key, doc, awareness } = options;
    const secret = crypto.getRandomValues(new Uint32Array(4)).join('-');
    this.provider = new WebsocketProvider(location.origin.replace(/^http/, 'ws') + SYNC_PATH, id, doc, {
      awareness,
      protocols: [SUBPROTOCOL, KEY_PREFIX + key, CLIENT_PREFIX + secret],
      connect: false,
      disableBc: true,
    });
    this.provider.messageHandlers[MessageType.saved] = (_reply, decoder): void => {
      this.confirmed = decoding.readVarUint(decoder);
      this.progress();
    };
    this.provider.on('sync', (synced) => (synced ? this.afterSync() : options.onChange()));
    this.provider.on('connection-close', (event) => this.afterClose(event?.code));
    // Added after the provider's own listener, so an update is always sent before the question about it.
    doc.on('update', (_update: Uint8Array, origin: unknown) => {
      if (origin === this.provider) return;
      this.revision++;
      this.progress();
    });
    this.sendOnlyOwnAwareness();
  }

  get synced(): boolean {
    return this.provider.synced;
  }

  get saved(): boolean {
    return this.synced && (!this.options.writes || this.confirmed === this.revision);
  }

  connect(): void {
    const { awareness } = this.options;
    // Peers ignore a state whose clock they have seen, so coming back takes a new one.
    awareness.setLocalState(awareness.getLocalState());
    this.provider.connect();
  }

  disconnect(): void {
    this.provider.disconnect();
  }

  destroy(): void {
    this.provider.destroy();
  }

  private sendOnlyOwnAwareness(): void {
    const { awareness } = this.options;
    const send = this.provider._awarenessUpdateHandler;
    awareness.off('update', send);
    awareness.on('update', (changes: unknown, origin: unknown) => {
      if (origin === 'local') send(changes, origin);
    });
  }

  private afterSync(): void {
    const { store } = this.options.doc;
    if (store.pendingStructs || store.pendingDs) {
      // The stored copy has a gap that the server cannot fill. What lies beyond it can never be shown,
      // and the server confirms nothing on a socket that offered it.
      store.pendingStructs = store.pendingDs = null;
      this.disconnect();
      return;
    }
    this.asked = this.confirmed;
    this.revision++;
    this.progress();
  }

  private afterClose(code?: number): void {
    const { awareness, onClose } = this.options;
    this.provider.shouldConnect = false;
    // Remembered clocks would hide the peers who have not moved by the time we are back.
    for (const client of awareness.meta.keys()) if (client !== awareness.clientID) awareness.meta.delete(client);
    onClose(code);
  }

  /** Keeps one question in flight for as long as anything is unconfirmed. */
  private progress(): void {
    const isDue = this.synced && !this.saved && this.asked === this.confirmed;
    if (isDue && askRelay(this.provider, MessageType.saved, this.revision)) this.asked = this.revision;
    this.options.onChange();
  }
}
