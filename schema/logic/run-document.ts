import * as Y from 'yjs';
import * as z from 'zod/mini';
import type { Base, Input } from '../../sim-core/logic/replay.ts';
import { CONDITIONS } from '../../sim-core/logic/simulator.ts';
import { randomId } from '../document/id.ts';
import { compareText } from '../lists.ts';

// The short-lived document that holds a live run. docs/protocol.md describes it for other programs.

export const TOP_SPEED = 1_000_000;
const USUAL_SPEED = 20;
/** The root map of logic mode's epochs. Another kind of run names its own. */
const EPOCHS = 'epochs';

const count = z.int().check(z.gte(0));
const condition = z.object({ signal: z.string(), net: count, when: z.enum(CONDITIONS) });

const transportSchema = z.object({
  /** The run is at `tick` when the server's clock reads `at`, in milliseconds. */
  tick: count,
  at: z.number(),
  running: z.boolean(),
  /** Ticks per second. */
  speed: z.number().check(z.gt(0), z.lte(TOP_SPEED)),
  /** How far beyond `tick` a paused run goes. */
  steps: z._default(count, 0),
  join: z._default(z.enum(['and', 'or']), 'or'),
  conditions: z._default(z.array(condition), []),
});
export type Transport = z.infer<typeof transportSchema>;

export const AT_REST: Transport = transportSchema.parse({ tick: 0, at: 0, running: false, speed: USUAL_SPEED });

const headSchema = z.object({
  started: z.number(),
  /** A digest of the netlist and the engine's version. */
  netlist: z.string(),
  positions: z.catch(z.record(z.string(), count), {}),
  transport: z.catch(transportSchema, AT_REST),
  base: z.catch(
    z.optional(z.object({ tick: count, digest: count, inputsKey: count, state: z.instanceof(Uint8Array) })),
    undefined,
  ),
});

export const inputSchema = z.union([
  z.object({ tick: count, control: z.string(), value: count }),
  z.object({ tick: count, net: count, state: count }),
  z.object({ tick: count, memory: z.string(), address: count, value: count }),
]);

/** One run of one netlist, from power-up. */
export type Epoch = z.infer<typeof headSchema> & { root: string; id: string; inputs: Input[] };

/** Where the transport has taken the run by a time on the server's clock, unless a breakpoint stopped it. */
export function tickAt({ tick, at, running, speed, steps }: Transport, time: number): number {
  return tick + (running ? Math.floor((Math.max(0, time - at) * speed) / 1000) : steps);
}

function fieldsOf(doc: Y.Doc, { root, id }: Pick<Epoch, 'root' | 'id'>): Y.Map<unknown> | undefined {
  const fields = doc.getMap(root).get(id);
  return fields instanceof Y.Map ? fields : undefined;
}

function inputsOf(doc: Y.Doc, epoch: Pick<Epoch, 'root' | 'id'>): Y.Array<unknown> | undefined {
  const inputs = fieldsOf(doc, epoch)?.get('inputs');
  return inputs instanceof Y.Array ? inputs : undefined;
}

/** The epoch that started last. Reading is total: whatever is malformed is passed over. */
export function readEpoch(doc: Y.Doc, root: string = EPOCHS): Epoch | undefined {
  const heads = [...doc.getMap(root).keys()].flatMap((id) => {
    const head = headSchema.safeParse(Object.fromEntries(fieldsOf(doc, { root, id }) ?? [])).data;
    return head ? [{ ...head, root, id }] : [];
  });
  const [latest] = heads.sort((a, b) => b.started - a.started || compareText(a.id, b.id));
  if (!latest) return undefined;
  const inputs = inputsOf(doc, latest)?.toArray() ?? [];
  return { ...latest, inputs: inputs.flatMap((input) => inputSchema.safeParse(input).data ?? []) };
}

/** Starts a run from power-up, in place of every earlier one. */
export function startEpoch(
  doc: Y.Doc,
  head: Pick<Epoch, 'netlist' | 'positions' | 'transport'>,
  root: string = EPOCHS,
): void {
  const started = Math.max(head.transport.at, (readEpoch(doc, root)?.started ?? 0) + 1);
  doc.transact(() => {
    doc.getMap(root).clear();
    doc.getMap(root).set(randomId(), new Y.Map(Object.entries({ ...head, started, inputs: new Y.Array() })));
  });
}

export function setTransport(doc: Y.Doc, epoch: Epoch, transport: Transport): void {
  fieldsOf(doc, epoch)?.set('transport', transport);
}

export function addInputs(doc: Y.Doc, epoch: Epoch, inputs: readonly Input[]): void {
  inputsOf(doc, epoch)?.push([...inputs]);
}

/**
 * Replaces the history up to a base, so that the document stays small and a late joiner has little to replay. Inputs go
 * only once the base before covers them, because a peer's base may win over this one. Each control keeps its last.
 */
export function setBase(doc: Y.Doc, epoch: Epoch, { tick, digest, inputsKey, state }: Base): void {
  const covered = epoch.base?.tick ?? 0;
  const list = inputsOf(doc, epoch);
  const inputs = list?.toArray().map((input) => inputSchema.safeParse(input).data) ?? [];
  const lastOfEach = new Set(latestInputs(inputs.filter((input) => input !== undefined)).values());
  doc.transact(() => {
    fieldsOf(doc, epoch)?.set('base', { tick, digest, inputsKey, state });
    for (let at = inputs.length - 1; at >= 0; at--) {
      const input = inputs[at];
      if (!input || (input.tick <= covered && !('control' in input && lastOfEach.has(input)))) list?.delete(at);
    }
  });
}

/** Where a control stood at power-up, if the epoch says. */
export function startingPosition(epoch: Epoch | undefined, control: string): number | undefined {
  return epoch && Object.hasOwn(epoch.positions, control) ? epoch.positions[control] : undefined;
}

type ControlInput = Extract<Input, { control: string }>;

/** The last input to each control, whether or not the run has reached it. */
export function latestInputs(inputs: readonly Input[]): Map<string, ControlInput> {
  const latest = new Map<string, ControlInput>();
  for (const input of inputs) {
    if ('control' in input && input.tick >= (latest.get(input.control)?.tick ?? 0)) latest.set(input.control, input);
  }
  return latest;
}
