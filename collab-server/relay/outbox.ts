import { encodeEntry, frameOfEntries, type PresenceEntry, syncFrame } from './messages.ts';
import type { Peer } from './peer.ts';
import { onTheWire } from './wire.ts';

/** With more authors than this in one round, they get their own news back, which changes nothing for them. */
const MOST_AUTHORS_SPARED = 8;
const LONGEST_REST_MS = 30;
const QUICK_ROUND_MS = 2;

/**
 * Empties outboxes in rounds, and rests in between. So the busier the server is, the more messages share a write and
 * the more pointer positions are overtaken before they are sent.
 */
class Courier {
  private readonly waiting: Outbox[] = [];
  private restUntil = 0;

  constructor(private readonly restAfter: (roundMs: number) => number) {}

  call(outbox: Outbox): void {
    if (this.waiting.length === 0) {
      const rest = this.restUntil - performance.now();
      if (rest > 0) setTimeout(this.round, rest);
      else setImmediate(this.round);
    }
    this.waiting.push(outbox);
  }

  private readonly round = (): void => {
    const started = performance.now();
    for (const outbox of this.waiting.splice(0)) outbox.empty();
    const now = performance.now();
    this.restUntil = now + Math.min(this.restAfter(now - started), LONGEST_REST_MS);
  };
}

/** Edits go as soon as may be. Pointers alone can wait, and are kept to a third of the server's time while they can be. */
export class Couriers {
  readonly ofUpdates = new Courier((roundMs) => (roundMs < QUICK_ROUND_MS ? 0 : roundMs));
  readonly ofPresence = new Courier((roundMs) => 2 * roundMs);
}

interface News {
  updates: { frame: Uint8Array; from?: Peer }[];
  presence: Map<number, { entry: Uint8Array; from?: Peer }>;
  authors: Set<Peer | undefined>;
}

/** All of the news, or what is not a peer's own. */
function framesOf({ updates, presence }: News, except?: Peer): Uint8Array[] {
  const frames: Uint8Array[] = [];
  const entries: Uint8Array[] = [];
  for (const { frame, from } of updates) if (!except || from !== except) frames.push(frame);
  for (const { entry, from } of presence.values()) if (!except || from !== except) entries.push(entry);
  if (entries.length > 0) frames.push(frameOfEntries(entries));
  return frames;
}

/** What a room has yet to tell its peers. */
export class Outbox {
  /** Made anew for each round: a cleared map's old table keeps its next one alive, until a full collection. */
  private news?: News;

  constructor(
    private readonly peers: ReadonlySet<Peer>,
    private readonly couriers: Couriers,
  ) {}

  addUpdate(update: Uint8Array, from?: Peer): void {
    const { updates } = this.newsFrom(from);
    if (updates.push({ frame: syncFrame('update', update), from }) === 1) this.couriers.ofUpdates.call(this);
  }

  addPresence(entry: PresenceEntry, from?: Peer): void {
    if (!this.news) this.couriers.ofPresence.call(this);
    this.newsFrom(from).presence.set(entry.client, { entry: encodeEntry(entry), from });
  }

  empty(): void {
    const { news } = this;
    this.news = undefined;
    if (!news) return;
    const sparesAuthors = news.authors.size <= MOST_AUTHORS_SPARED;
    let everything: Buffer | undefined;
    for (const peer of this.peers) {
      if (sparesAuthors && news.authors.has(peer)) {
        const frames = framesOf(news, peer);
        if (frames.length > 0) peer.write(onTheWire(frames));
      } else {
        everything ??= onTheWire(framesOf(news));
        peer.write(everything);
      }
    }
  }

  private newsFrom(author?: Peer): News {
    this.news ??= { updates: [], presence: new Map(), authors: new Set() };
    this.news.authors.add(author);
    return this.news;
  }
}
