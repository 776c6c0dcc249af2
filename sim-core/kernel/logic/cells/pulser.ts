import { TimedCell } from '../cell';
import { pullTo } from '../islands';
import { block, now, powering, reserve } from '../state';

/** Inputs: a rising and a falling trigger, which only a one-shot has. Outputs: Q and its complement. */
export class Pulser extends TimedCell {
  private readonly active: usize = reserve(1);

  /** With no `lowTicks` it is a one-shot. */
  constructor(
    private readonly highTicks: i32,
    private readonly lowTicks: i32,
  ) {
    super(0b10);
  }

  start(): void {
    // Outputs follow a tick after the alarm.
    if (this.lowTicks > 0) this.alarm = this.lowTicks - 1;
  }

  evaluate(inputs: i32, before: i32): void {
    if (powering) this.show(0);
    if (inputs & ~before) this.begin(1, this.highTicks);
  }

  wake(): void {
    if (this.lowTicks === 0) this.show(0);
    else if (load<u8>(block + this.active)) this.begin(0, this.lowTicks);
    else this.begin(1, this.highTicks);
  }

  private begin(level: i32, ticks: i32): void {
    this.show(level);
    this.alarm = now() + ticks;
  }

  private show(level: i32): void {
    store<u8>(block + this.active, level);
    this.drive(0, pullTo(level));
    this.drive(1, pullTo(level ^ 1));
  }
}
