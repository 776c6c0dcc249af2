import type { LogicKernel } from './kernel.ts';

/** One net over a span of ticks: its state at the start, and each change after that. */
export interface Waveform {
  initial: number;
  ticks: number[];
  states: number[];
}

/** The latest changes of every net. It is a ring, so memory is bounded and the oldest are forgotten. */
export class Journal {
  /** The index of the oldest change that is kept, and the tick and digest from which the record is whole. */
  private floor = { index: 0, tick: 0, digest: 0 };
  private views?: { buffer: ArrayBufferLike; ticks: Float64Array; changes: Uint32Array; digests: Uint32Array };

  constructor(
    private readonly kernel: LogicKernel,
    readonly capacity: number,
    private readonly present: () => Uint8Array,
  ) {
    kernel.openJournal(capacity);
  }

  /** How many changes there have been, forgotten ones included. */
  get length(): number {
    return this.kernel.journalLength();
  }

  /** The earliest tick whose states are known. */
  get firstTick(): number {
    return this.raiseFloor().tick;
  }

  /** Forgets what came after a restored state. Without its `length`, that state starts a new record. */
  cut(length: number | undefined): void {
    const { kernel } = this;
    if (length === undefined || kernel.now() < this.firstTick) {
      this.floor = { index: length ?? this.length, tick: kernel.now(), digest: kernel.digest() >>> 0 };
    }
    kernel.cutJournal(length ?? this.length);
  }

  /** The digest of all history up to the end of a tick, if that tick is in the record. */
  digestAt(tick: number): number | undefined {
    if (tick < this.firstTick || tick > this.kernel.now()) return undefined;
    const index = this.indexAfter(tick);
    return index === this.floor.index ? this.floor.digest : this.ring.digests[(index - 1) % this.capacity];
  }

  /** Every net's state at the end of a tick, or of the nearest one in the record. */
  statesAt(tick: number): Uint8Array {
    const states = this.present().slice();
    const { changes } = this.ring;
    const first = this.indexAfter(tick);
    let slot = this.length % this.capacity;
    for (let left = this.length - first; left > 0; left--) {
      slot = (slot - 1) & (this.capacity - 1);
      const change = changes[slot] as number;
      states[change >>> 4] = (change >>> 2) & 3;
    }
    return states;
  }

  /** Visits the changes after tick `from`, up to the end of tick `to`. */
  replay(from: number, to: number, visit: (tick: number, net: number, state: number) => void): void {
    const { ticks, changes } = this.ring;
    const first = this.indexAfter(from);
    let slot = first % this.capacity;
    for (let left = this.indexAfter(to) - first; left > 0; left--) {
      const change = changes[slot] as number;
      visit(ticks[slot] as number, change >>> 4, change & 3);
      slot = (slot + 1) & (this.capacity - 1);
    }
  }

  waveforms(nets: readonly number[], from: number, to: number): Waveform[] {
    const states = this.statesAt(from);
    const byNet = new Array<Waveform | undefined>(states.length);
    for (const net of nets) byNet[net] = { initial: states[net] ?? 0, ticks: [], states: [] };
    this.replay(from, to, (tick, net, state) => {
      byNet[net]?.ticks.push(tick);
      byNet[net]?.states.push(state);
    });
    return nets.map((net) => byNet[net] as Waveform);
  }

  private get ring(): NonNullable<Journal['views']> {
    const { kernel, capacity } = this;
    const { buffer } = kernel.memory;
    if (this.views?.buffer !== buffer) {
      this.views = {
        buffer,
        ticks: new Float64Array(buffer, kernel.journalTicks.value, capacity),
        changes: new Uint32Array(buffer, kernel.journalChanges.value, capacity),
        digests: new Uint32Array(buffer, kernel.journalDigests.value, capacity),
      };
    }
    return this.views;
  }

  /** The oldest tick in a full ring may have lost some of its changes, so the record starts after it. */
  private raiseFloor(): Journal['floor'] {
    const { capacity, length } = this;
    let index = length - capacity;
    if (index <= this.floor.index) return this.floor;
    const { ticks, digests } = this.ring;
    const tick = ticks[index % capacity] as number;
    while (index < length && ticks[index % capacity] === tick) index++;
    this.floor = { index, tick, digest: digests[(index - 1) % capacity] as number };
    return this.floor;
  }

  private indexAfter(tick: number): number {
    const { ticks } = this.ring;
    let low = this.raiseFloor().index;
    let high = this.length;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if ((ticks[middle % this.capacity] as number) <= tick) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
