import { Cell } from '../cell';
import { pullTo } from '../islands';
import { block, powering, reserve } from '../state';

const DATA = 0b11;
const CLOCK = 1 << 2;
const PRESET = 1 << 3;
const CLEAR = 1 << 4;
const DIRECT = PRESET | CLEAR;

/** Inputs: two of data, clock, preset, clear. Outputs: Q and, if it has one, its complement. */
export class FlipFlop extends Cell {
  private readonly stored: usize = reserve(1);

  /** `table` holds the next Q at bit `Q << 2 | data`. A transparent one is a latch. */
  constructor(
    private readonly table: i32,
    private readonly transparent: bool,
    delay: i32,
    activeLow: i32,
  ) {
    super(delay, activeLow);
  }

  evaluate(inputs: i32, before: i32): void {
    let q = powering ? 0 : i32(load<u8>(block + this.stored)) & 1;
    if (inputs & DIRECT) {
      q = inputs & PRESET ? 1 : 0;
    } else if (this.transparent) {
      if (inputs & CLOCK) q = this.next(q, inputs);
    } else if (!(before & DIRECT) && !powering) {
      // Most calls end here. Data that changes with the edge has missed it.
      if (!(inputs & ~before & CLOCK) || this.next(q, before) === q) return;
      q ^= 1;
    }
    store<u8>(block + this.stored, q);
    this.drive(0, pullTo(q));
    // Preset and clear together raise both outputs, as in a 7474.
    if (this.outputs.length > 1) this.drive(1, pullTo(inputs & CLEAR ? 1 : q ^ 1));
  }

  private next(q: i32, inputs: i32): i32 {
    return (this.table >> ((q << 2) | (inputs & DATA))) & 1;
  }
}
