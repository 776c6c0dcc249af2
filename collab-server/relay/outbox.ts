import { type PresenceEntry, presenceFrame, syncFrame } from './messages.ts';
import type { Peer } from './peer.ts';
import { onTheWire } from './wire.ts';

/** With more authors than this in one round, they get their own news back, which changes nothing for them. */
const MOST_AUTHORS_SPARED = 8;
const QUICK_ROUND_MS = 2;
const LONGEST_REST_MS = 30;

/**
 * Empties the outboxes in rounds. After a long round it rests, so the busier the server is, the more messages share
 * a write and the more pointer positions are overtaken before they are sent.
 */
export class Courier {
  private readonly waiting: Outbox[] = [];
  private restUntil = 0;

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
    this.restUntil = now - started < QUICK_ROUND_MS ? 0 : now + Math.min(now - started, LONGEST_REST_MS);
  };
}

interface News {
  updates: { frame: Uint8Array; from?: Peer }[];
  presence: Map<number, { entry: PresenceEntry; from?: Peer }>;
  authors: Set<Peer | undefined>;
}

/** All of the news, or what is not a peer's own. */
function framesOf({ updates, presence }: News, except?: Peer): Uint8Array[] {
  const frames: Uint8Array[] = [];
  const entries: PresenceEntry[] = [];
  for (const { frame, from } of updates) if (!except || from !== except) frames.push(frame);
  for (const { entry, from } of presence.values()) if (!except || from !== except) entries.push(entry);
  if (entries.length > 0) frames.push(presenceFrame(entries));
  return frames;
}

/** What a room has yet to tell its peers. */
export class Outbox {
  /** Made anew for each round: a cleared map's old table keeps its next one alive, until a full collection. */
  private news?: News;

  constructor(
    private readonly peers: ReadonlySet<Peer>,
    private readonly courier: Courier,
  ) {}

  addUpdate(update: Uint8Array, from?: Peer): void {
    this.newsFrom(from).updates.push({ frame: syncFrame('update', update), from });
  }

  addPresence(entry: PresenceEntry, from?: Peer): void {
    this.newsFrom(from).presence.set(entry.client, { entry, from });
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
    if (!this.news) this.courier.call(this);
    this.news ??= { updates: [], presence: new Map(), authors: new Set() };
    this.news.authors.add(author);
    return this.news;
  }
}
