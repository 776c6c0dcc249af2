import { Cell } from '../cell';
import { pullTo, RELEASED } from '../islands';
import { block, powering, reserve } from '../state';

const SELECT = 1 << 0;
const WRITE = 1 << 1;
const DATA_SHIFT = 2;
const ADDRESS_SHIFT = 10;

/** Inputs: select and write, both active low, then eight of data, then the address. Outputs: the data. */
export class Memory extends Cell {
  readonly contents: usize;

  constructor(bytes: i32, delay: i32) {
    super(delay, SELECT | WRITE);
    this.contents = reserve(bytes);
  }

  evaluate(inputs: i32, _before: i32): void {
    const mode = inputs & (SELECT | WRITE);
    const place = block + this.contents + (inputs >> ADDRESS_SHIFT);
    if (mode === (SELECT | WRITE) && !powering) store<u8>(place, inputs >> DATA_SHIFT);
    const byte = i32(load<u8>(place));
    for (let bit = 0; bit < 8; bit++) this.drive(bit, mode === SELECT ? pullTo((byte >> bit) & 1) : RELEASED);
  }
}
