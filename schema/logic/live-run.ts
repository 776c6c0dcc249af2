import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type * as Y from 'yjs';
import { type Input, Replay } from '../../sim-core/logic/replay.ts';
import { LOGIC_ENGINE_VERSION } from '../../sim-core/logic/simulator.ts';
import type { Id } from '../document/id.ts';
import { memoized } from '../memo.ts';
import type { LogicCircuit } from './circuit.ts';
import { OwnMoves } from './own-moves.ts';
import type { Replayer } from './replayer.ts';
import {
  AT_REST,
  addInputs,
  type Epoch,
  latestInputs,
  readEpoch,
  setBase,
  setTransport,
  startEpoch,
  startingPosition,
  type Transport,
  tickAt,
} from './run-document.ts';
import { netOfSignal } from './signals.ts';

export const RUN_LIMITS = {
  checkpointMs: 250,
  /** A new base is due after this many ticks and changes together, or this many inputs. */
  workPerBase: 2_000_000,
  inputsPerBase: 500,
  baseIntervalMs: 10_000,
  /** How long the author of an edit has to start its epoch, before any other editor does. */
  epochWaitMs: 1500,
  /** A run that stays this far behind its clock, for this long, is slowed to what can be done. */
  lagMs: 2000,
  journalSize: 1 << 20,
};

/** Two editors whose circuits stay different must not take the run from each other for ever. */
const EPOCHS_PER_NETLIST = 3;

export interface LiveRunOptions {
  doc: Y.Doc;
  module: WebAssembly.Module;
  /** The server's clock, in milliseconds. */
  clock: () => number;
  writes: boolean;
  limits?: typeof RUN_LIMITS;
  /** Works out an epoch's history, in place of the kernel. */
  replayOf?: ((circuit: LogicCircuit, positions: Record<Id, number>) => Replayer) | undefined;
}

type Unstamped<Each> = Each extends Input ? Omit<Each, 'tick'> & { after?: number } : never;

export const fingerprintOf = memoized(({ netlist }: LogicCircuit): string =>
  bytesToHex(sha256(utf8ToBytes(JSON.stringify([LOGIC_ENGINE_VERSION, netlist])))).slice(0, 16),
);

/** One peer's part in a shared run: it follows the run document, and writes what its user does there. */
export class LiveRun {
  replay!: Replayer;
  /** The shared epoch, while it is of this peer's netlist. */
  epoch: Epoch | undefined;
  /** The furthest tick that any other peer is known to have reached. */
  peersTick = 0;
  private readonly limits: typeof RUN_LIMITS;
  private readonly ownMoves: OwnMoves;
  private shared: Epoch | undefined;
  private latest: ReturnType<typeof latestInputs> = new Map();
  /** Which netlist and epoch `replay` is for. */
  private simulated = '';
  private furthest = 0;
  private epochsLeft = EPOCHS_PER_NETLIST;
  private epochDue = Infinity;
  private checkpointDue = 0;
  private lastBase = { time: 0, changes: 0 };
  private laggingSince: number | undefined;

  constructor(
    private readonly options: LiveRunOptions,
    public circuit: LogicCircuit,
  ) {
    this.limits = options.limits ?? RUN_LIMITS;
    this.ownMoves = new OwnMoves(options.clock);
    options.doc.on('update', this.read);
    this.read();
    if (!this.shared) this.epochDue = 0;
  }

  get transport(): Transport {
    return this.shared?.transport ?? { ...AT_REST, running: true };
  }

  get running(): boolean {
    return this.transport.running && this.replay.stoppedAt === undefined;
  }

  /** The tick that the user sees as now. A rewind that is being replayed does not move it. */
  get present(): number {
    return Math.max(this.replay.baseTick, this.replay.stoppedAt ?? Math.min(this.target, this.furthest));
  }

  /** How far behind the transport this peer is, in milliseconds. */
  get lag(): number {
    return this.running ? Math.max(0, ((this.target - this.replay.tick - 1) * 1000) / this.transport.speed) : 0;
  }

  /** Where a control stands, or is about to. */
  positionOf(id: Id): number {
    return this.latest.get(id)?.value ?? startingPosition(this.shared, id) ?? this.circuit.positions[id] ?? 0;
  }

  /** An edit that leaves the netlist as it was leaves the run alone. Any other needs a new epoch. */
  setCircuit(circuit: LogicCircuit, editedHere: boolean): void {
    const same = fingerprintOf(circuit) === fingerprintOf(this.circuit);
    const { running } = this;
    this.circuit = circuit;
    if (same) return;
    this.epochsLeft = EPOCHS_PER_NETLIST;
    this.epochDue = Infinity;
    if (editedHere && this.options.writes) this.restart(running);
    else this.read();
  }

  /** Simulates toward the present until `outOfTime`. Returns whether it got there. */
  pump(outOfTime: () => boolean): boolean {
    const time = this.options.clock();
    if (!this.epoch && this.options.writes && time >= this.epochDue && this.epochsLeft-- > 0) this.reset();
    const missed = this.epoch ? this.ownMoves.takeMissed(this.epoch) : [];
    if (missed.length > 0) this.send(...missed);
    const { target, replay } = this;
    let arrived = replay.advance(target);
    while (!arrived && !outOfTime()) arrived = replay.advance(target);
    this.furthest = Math.max(this.furthest, replay.tick);
    if (time >= this.checkpointDue) {
      this.checkpointDue = time + this.limits.checkpointMs;
      replay.checkpoint();
    }
    if (this.epoch && this.options.writes) {
      this.keepPace(time);
      if (arrived) this.keepSmall(this.epoch, time);
    }
    return arrived;
  }

  /** Powers up again, with the switches where they are. */
  reset(): void {
    this.restart(this.running);
  }

  /** Changes the transport from the present tick on. */
  steer(change: Partial<Pick<Transport, 'running' | 'speed' | 'steps' | 'join' | 'conditions'>>): void {
    if (!this.epoch) this.reset();
    if (!this.epoch || !this.options.writes) return;
    const anchor = { tick: this.present, at: this.options.clock(), running: this.running, steps: 0 };
    setTransport(this.options.doc, this.epoch, { ...this.transport, ...anchor, ...change });
  }

  step(ticks: number): void {
    // A step that this peer has yet to simulate still counts.
    const owed = this.transport.running || this.replay.stoppedAt !== undefined ? 0 : this.target - this.present;
    this.steer({ running: false, steps: ticks + Math.max(0, owed) });
  }

  /** Stamps inputs with the next tick, each put off by its `after`. */
  send(...inputs: Unstamped<Input>[]): void {
    if (!this.epoch) this.reset();
    if (!this.epoch || !this.options.writes) return;
    const next = this.present + 1;
    for (const input of inputs) if ('control' in input) this.ownMoves.note(input, this.epoch);
    addInputs(
      this.options.doc,
      this.epoch,
      inputs.map(({ after = 0, ...input }) => ({ ...input, tick: next + after })),
    );
  }

  /** How many ticks to put off an input so that it comes `gap` ticks after the last one to the same control. */
  queueFor(control: Id, gap: number): number {
    return Math.max(0, (this.latest.get(control)?.tick ?? -Infinity) + gap - this.present - 1);
  }

  close(): void {
    this.options.doc.off('update', this.read);
  }

  private get target(): number {
    return this.epoch ? tickAt(this.transport, this.options.clock()) : 0;
  }

  private restart(running: boolean): void {
    if (!this.options.writes) return;
    const { circuit } = this;
    const conditions = this.transport.conditions.flatMap((condition) => {
      const net = netOfSignal(circuit, condition.signal);
      return net === undefined ? [] : [{ ...condition, net }];
    });
    const transport = { ...this.transport, tick: 0, at: this.options.clock(), steps: 0, running, conditions };
    startEpoch(this.options.doc, { netlist: fingerprintOf(circuit), positions: this.positions(), transport });
  }

  private positions(): Record<Id, number> {
    return Object.fromEntries(Object.keys(this.circuit.positions).map((id) => [id, this.positionOf(id)]));
  }

  private newReplay(): Replayer {
    const positions = this.epoch?.positions ?? this.positions();
    if (this.options.replayOf) return this.options.replayOf(this.circuit, positions);
    return new Replay(this.options.module, this.circuit.netlist, { positions, journalSize: this.limits.journalSize });
  }

  private readonly read = (): void => {
    this.shared = readEpoch(this.options.doc);
    this.latest = latestInputs(this.shared?.inputs ?? []);
    this.epoch = this.shared?.netlist === fingerprintOf(this.circuit) ? this.shared : undefined;
    const simulated = `${fingerprintOf(this.circuit)} ${this.epoch?.id}`;
    if (simulated !== this.simulated) {
      this.simulated = simulated;
      this.replay = this.newReplay();
      this.furthest = this.peersTick = this.lastBase.changes = 0;
    }
    if (!this.epoch) {
      this.epochDue = Math.min(this.epochDue, this.options.clock() + this.limits.epochWaitMs);
      return;
    }
    this.epochDue = Infinity;
    const { base, inputs, transport } = this.epoch;
    const { tick: from, join, conditions } = transport;
    const mayPause = conditions.length > 0 || this.replay.simulator.mayPrompt;
    this.replay.follow({ base, inputs, breakpoint: mayPause ? { from, join, conditions } : undefined });
  };

  /** Where nobody can keep up, the peer that is furthest on sets the clock back to itself. */
  private keepPace(time: number): void {
    const lagging = this.lag > this.limits.lagMs && this.replay.tick >= Math.max(this.peersTick, this.furthest);
    this.laggingSince = lagging ? (this.laggingSince ?? time) : undefined;
    if (time - (this.laggingSince ?? time) > this.limits.lagMs) this.steer({});
  }

  private keepSmall(epoch: Epoch, time: number): void {
    const { replay, limits, lastBase } = this;
    const base = time - lastBase.time >= limits.baseIntervalMs ? replay.nextBase : undefined;
    if (!base) return;
    const changes = base.journalLength ?? 0;
    const work = base.tick - replay.baseTick + changes - lastBase.changes;
    const inputs = epoch.inputs.filter(({ tick }) => tick > replay.baseTick && tick <= base.tick).length;
    if (work < limits.workPerBase && inputs < limits.inputsPerBase) return;
    this.lastBase = { time, changes };
    setBase(this.options.doc, epoch, base);
  }
}
