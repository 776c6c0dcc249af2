import { TimedCell } from '../cell';
import { pullTo } from '../islands';
import { block, now, powering, reserve } from '../state';

/** Inputs: a rising and a falling clock, where it has no `ticksPerWord`. Outputs: a word, lowest bit first. */
export class Sequencer extends TimedCell {
  private readonly address: usize = reserve(4);

  constructor(
    private readonly words: usize,
    private readonly wordCount: u32,
    private readonly ticksPerWord: i32,
  ) {
    super(0b10);
  }

  start(): void {
    if (this.ticksPerWord > 0) this.alarm = this.ticksPerWord - 1;
  }

  evaluate(inputs: i32, before: i32): void {
    if (powering) this.advance(0);
    if (inputs & ~before) this.advance(1);
  }

  wake(): void {
    this.advance(1);
    this.alarm = now() + this.ticksPerWord;
  }

  private advance(by: u32): void {
    const address = (load<u32>(block + this.address) + by) % this.wordCount;
    store<u32>(block + this.address, address);
    const word = i32(load<u8>(this.words + address));
    for (let bit = 0; bit < this.outputs.length; bit++) this.drive(bit, pullTo((word >> bit) & 1));
  }
}
