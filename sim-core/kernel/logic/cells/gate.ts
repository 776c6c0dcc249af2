import { Cell } from '../cell';
import { pullTo, RELEASED } from '../islands';

/** A gate with a longer delay, an open collector, a shared net or a place in a feedback loop. */
export class Gate extends Cell {
  readonly inputNets: Array<i32> = [];

  constructor(
    readonly truth: u32,
    delay: i32,
    private readonly openCollector: bool,
  ) {
    super(delay, 0);
  }

  evaluate(highInputs: i32, _before: i32): void {
    const level = i32(this.truth >> highInputs) & 1;
    this.drive(0, level && this.openCollector ? RELEASED : pullTo(level));
  }
}

/** Inputs: data, enable. */
export class TristateBuffer extends Cell {
  evaluate(inputs: i32, _before: i32): void {
    this.drive(0, inputs & 2 ? pullTo(inputs & 1) : RELEASED);
  }
}
