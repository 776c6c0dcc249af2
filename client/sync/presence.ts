import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Awareness } from 'y-protocols/awareness';
import * as z from 'zod/mini';
import { COLLECTIONS, point } from '../../schema/document/items.ts';
import type { Editor } from '../editor/editor.ts';
import { prefer, preferences } from '../editor/preferences.ts';

export const PEER_COLOURS = 8;
export const LONGEST_NAME = 32;
const SEND_INTERVAL_MS = 40;
/** The whole state goes out at each pointer move, so a huge selection or gesture is cut short. */
const MOST_ITEMS_SENT = 200;
const NAME_STEMS = ['Volt', 'Ampere', 'Farad', 'Henry', 'Watt', 'Hertz', 'Joule', 'Coulomb', 'Tesla', 'Weber'];

const step = z.object({
  action: z.enum(['add', 'update', 'remove']),
  root: z.enum(COLLECTIONS),
  id: z.string(),
  fields: z._default(z.looseObject({}), {}),
});
const result = z.object({ engine: z.string(), netlist: z.string(), digest: z.string() });

/** What a peer says of itself. Any of it may be missing or wrong. */
const peerState = z.object({
  name: z.catch(z.string().check(z.minLength(1), z.maxLength(LONGEST_NAME)), 'Guest'),
  viewer: z.catch(z.boolean(), false),
  pointer: z.catch(z.nullable(point), null),
  selection: z.catch(z.array(z.string()).check(z.maxLength(MOST_ITEMS_SENT)), []),
  gesture: z.catch(z.array(step).check(z.maxLength(MOST_ITEMS_SENT)), []),
  result: z.catch(z.nullable(result), null),
});

export type ResultClaim = z.infer<typeof result>;
export type Peer = z.infer<typeof peerState> & { id: number; colour: number };

export function ownName(): string {
  if (preferences.peek().name.trim() === '')
    prefer({ name: `Guest ${NAME_STEMS[Math.floor(Math.random() * NAME_STEMS.length)]}` });
  return preferences.value.name.trim().slice(0, LONGEST_NAME);
}

/** Each peer's favourite colour, or the next free one. Everyone works it out alike, in id order. */
function coloursOf(ids: readonly number[]): Map<number, number> {
  const colours = new Map<number, number>();
  for (const id of ids.toSorted((a, b) => a - b)) {
    const taken = new Set([...colours.values()].slice(-(PEER_COLOURS - 1)));
    let colour = id % PEER_COLOURS;
    while (taken.has(colour)) colour = (colour + 1) % PEER_COLOURS;
    colours.set(id, colour);
  }
  return colours;
}

/** Who else is here and what they are doing, and the same about oneself for them. */
export class Presence {
  private readonly states = signal<ReadonlyMap<number, z.infer<typeof peerState>>>(new Map());
  private readonly colours = computed(() => coloursOf([this.awareness.clientID, ...this.states.value.keys()]));
  readonly peers: ReadonlySignal<readonly Peer[]> = computed(() =>
    Array.from(this.states.value, ([id, state]) => ({ ...state, id, colour: this.colours.value.get(id) ?? 0 })),
  );
  readonly ownColour = computed(() => this.colours.value.get(this.awareness.clientID) ?? 0);
  private readonly stopSending: () => void;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private unsent: object | undefined;

  constructor(
    private readonly awareness: Awareness,
    editor: Editor,
    claim: ReadonlySignal<ResultClaim | null>,
  ) {
    awareness.on('change', this.receive);
    this.receive({ added: [...awareness.getStates().keys()], updated: [], removed: [] });
    ownName();
    this.stopSending = effect(() => {
      const here = editor.pointing.value !== 'away';
      const change = editor.feedback.value.change ?? [];
      this.send({
        name: ownName(),
        viewer: editor.readOnly,
        pointer: here ? editor.pointer.value.at.map(Math.round) : null,
        selection: [...editor.selection.value].slice(0, MOST_ITEMS_SENT),
        gesture: here ? change.slice(0, MOST_ITEMS_SENT) : [],
        result: claim.value,
      });
    });
  }

  close(): void {
    this.stopSending();
    clearTimeout(this.timer);
    this.awareness.off('change', this.receive);
  }

  private readonly receive = ({ added, updated, removed }: Record<'added' | 'updated' | 'removed', number[]>): void => {
    const ids = [...added, ...updated, ...removed].filter((id) => id !== this.awareness.clientID);
    if (ids.length === 0) return;
    const states = new Map(this.states.peek());
    for (const id of ids) {
      const state = peerState.safeParse(this.awareness.getStates().get(id)).data;
      if (state) states.set(id, state);
      else states.delete(id);
    }
    this.states.value = states;
  };

  /** Sends at once, then at most once an interval, and always the latest. */
  private send(state: object | undefined): void {
    this.unsent = state;
    if (this.timer !== undefined || !state) return;
    this.unsent = undefined;
    const next = { ...this.awareness.getLocalState(), ...state };
    if (JSON.stringify(next) !== JSON.stringify(this.awareness.getLocalState())) this.awareness.setLocalState(next);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.send(this.unsent);
    }, SEND_INTERVAL_MS);
  }
}
