import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type * as Y from 'yjs';
import type { Base, ControlInput } from '../../sim-core/live/turns.ts';
import type { Id } from '../document/id.ts';
import { OwnMoves } from '../logic/own-moves.ts';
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
  TOP_SPEED,
  type Transport,
  tickAt,
} from '../logic/run-document.ts';
import type { LiveCircuit } from './circuit.ts';
import { speedsFor } from './speeds.ts';

const ROOT = 'analog-epochs';
/** How long the author of an edit has to start its epoch, before anyone else does. */
export const EPOCH_WAIT_MS = 1500;
/** Two editors whose circuits stay different must not take the run from each other for ever. */
const EPOCHS_PER_NETLIST = 3;

export interface SharedRunOptions {
  doc: Y.Doc;
  /** The server's clock, in milliseconds. */
  clock: () => number;
  /** Names the kernel's build: only the same one can load a base. */
  engine: string;
  /** Where the circuit's document says that a control stands. */
  storedPosition: (id: Id) => number;
}

/** A live analog run as the run document has it. It simulates nothing. */
export class SharedRun {
  /** The room's epoch, while it is of this peer's circuit. */
  epoch: Epoch | undefined;
  circuit: LiveCircuit | undefined;
  private readonly ownMoves: OwnMoves;
  private latestEpoch: Epoch | undefined;
  private latest: ReturnType<typeof latestInputs> = new Map();
  private fingerprint = '';
  private strandedAt: number | undefined;
  private epochsLeft = EPOCHS_PER_NETLIST;
  /** Simulated seconds per second, if someone has set it to other than the usual. */
  private chosenSpeed: number | undefined;

  constructor(readonly options: SharedRunOptions) {
    this.ownMoves = new OwnMoves(options.clock);
    options.doc.on('update', this.read);
    this.read();
  }

  /** Simulated seconds per second. */
  get speed(): number {
    const { epoch, circuit } = this;
    return epoch && circuit
      ? Number((epoch.transport.speed * circuit.quantum).toPrecision(6))
      : (circuit?.usualSpeed ?? 1);
  }

  get running(): boolean {
    return this.latestEpoch?.transport.running ?? true;
  }

  /** The tick at which the run should be now. */
  get target(): number {
    return this.epoch ? tickAt(this.epoch.transport, this.options.clock()) : 0;
  }

  /** Whether there has been no epoch of this circuit for so long that this peer may start one. */
  get stranded(): boolean {
    const waited = this.options.clock() - (this.strandedAt ?? Infinity);
    return Boolean(this.circuit && !this.epoch && this.epochsLeft > 0 && (!this.latestEpoch || waited > EPOCH_WAIT_MS));
  }

  get startingPositions(): number[] {
    return this.circuit?.controls.map(({ id }) => this.startOf(id)) ?? [];
  }

  get inputs(): ControlInput[] {
    const indexes = new Map(this.circuit?.controls.map(({ id }, index) => [id, index]));
    return (this.epoch?.inputs ?? []).flatMap((input) =>
      'control' in input ? [{ tick: input.tick, control: indexes.get(input.control) ?? -1, value: input.value }] : [],
    );
  }

  /** Where a control stands, or is about to. */
  positionOf(id: Id): number {
    return this.latest.get(id)?.value ?? this.startOf(id);
  }

  /** Returns whether it is electrically another circuit, which needs another epoch. */
  setCircuit(circuit: LiveCircuit | undefined): boolean {
    const text = JSON.stringify([this.options.engine, circuit]);
    const fingerprint = bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16);
    if (fingerprint === this.fingerprint) return false;
    this.circuit = circuit;
    this.fingerprint = fingerprint;
    this.epochsLeft = EPOCHS_PER_NETLIST;
    this.strandedAt = undefined;
    this.read();
    return true;
  }

  /** Starts a new epoch from power-up, with the controls where they stand. */
  restart(running: boolean = this.running, positionOf = (id: Id): number => this.positionOf(id)): void {
    const { circuit, options } = this;
    if (!circuit) return;
    if (!this.epoch) this.epochsLeft--;
    const positions = Object.fromEntries(circuit.controls.map(({ id }) => [id, positionOf(id)]));
    const speed = this.tickRate(
      speedsFor(circuit.quantum).find((each) => each === this.chosenSpeed) ?? circuit.usualSpeed,
    );
    const transport = { ...AT_REST, at: options.clock(), running, speed };
    startEpoch(options.doc, { netlist: this.fingerprint, positions, transport }, ROOT);
  }

  /** Pauses, resumes or changes speed, from the tick that the user sees. */
  steer(tick: number, { running = this.running, speed = this.speed }: { running?: boolean; speed?: number }): void {
    const transport: Transport = { ...AT_REST, tick, at: this.options.clock(), running, speed: this.tickRate(speed) };
    if (this.epoch) setTransport(this.options.doc, this.epoch, transport);
  }

  /** Moves a control in the tick after the one that the user sees, and never before an earlier move of it. */
  move(present: number, control: Id, value: number): void {
    const tick = Math.max(present + 1, this.latest.get(control)?.tick ?? 0);
    this.ownMoves.note({ control, value }, this.epoch);
    if (this.epoch) addInputs(this.options.doc, this.epoch, [{ tick, control, value }]);
  }

  /** Makes again the moves that the epoch was started without. */
  repeatMissedMoves(): void {
    const missed = this.epoch ? this.ownMoves.takeMissed(this.epoch) : [];
    for (const { control, value } of missed) this.move(0, control, value);
  }

  setBase(base: Base): void {
    if (this.epoch && base.tick > (this.epoch.base?.tick ?? 0)) setBase(this.options.doc, this.epoch, base);
  }

  close(): void {
    this.options.doc.off('update', this.read);
  }

  private tickRate(speed: number): number {
    return Math.min(TOP_SPEED, speed / (this.circuit?.quantum ?? 1));
  }

  private startOf(id: Id): number {
    return startingPosition(this.latestEpoch, id) ?? this.options.storedPosition(id);
  }

  private readonly read = (): void => {
    this.latestEpoch = readEpoch(this.options.doc, ROOT);
    this.epoch = this.latestEpoch?.netlist === this.fingerprint ? this.latestEpoch : undefined;
    this.latest = latestInputs(this.latestEpoch?.inputs ?? []);
    this.strandedAt = this.epoch ? undefined : (this.strandedAt ?? this.options.clock());
    if (this.epoch) this.chosenSpeed = this.speed === this.circuit?.usualSpeed ? undefined : this.speed;
  };
}
