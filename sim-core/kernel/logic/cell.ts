import { addReader, Reader } from './nets';
import { Output } from './outputs';
import { block, now, reserve } from './state';

export const NEVER = Infinity;

export const cells: Cell[] = [];
const timedCells: TimedCell[] = [];
/** No alarm is due before this tick. */
export let nextAlarm = NEVER;

/** Anything but a plain gate. A new kind of part extends this, and keeps its state in the block through `reserve`. */
export abstract class Cell {
  readonly reader: Reader = addReader(0, cells.length);
  readonly outputs: Array<Output> = [];
  private readonly lastInputs: usize = reserve(4);

  /** `activeLow` marks the inputs that are inverted before the cell sees them. */
  constructor(
    readonly delay: i32,
    private readonly activeLow: i32,
  ) {
    cells.push(this);
  }

  /** Drives the outputs, given one bit for each input now and before this tick. */
  abstract evaluate(inputs: i32, before: i32): void;

  /** Called once, at tick 0. */
  start(): void {}

  update(seesEdges: bool): void {
    const inputs = this.reader.sum ^ this.activeLow;
    const before = seesEdges ? load<i32>(block + this.lastInputs) : inputs;
    store<i32>(block + this.lastInputs, inputs);
    this.evaluate(inputs, before);
  }

  drive(output: i32, pull: i32): void {
    unchecked(this.outputs[output]).drive(pull, this.delay);
  }
}

/** A cell that also acts at a tick of its own choosing, after every cell has seen that tick's inputs. */
export abstract class TimedCell extends Cell {
  private readonly alarmOffset: usize = reserve(8);

  constructor(activeLow: i32) {
    super(1, activeLow);
    timedCells.push(this);
  }

  abstract wake(): void;

  get alarm(): f64 {
    return load<f64>(block + this.alarmOffset);
  }

  set alarm(tick: f64) {
    store<f64>(block + this.alarmOffset, tick);
    nextAlarm = min(nextAlarm, tick);
  }
}

export function clearAlarms(): void {
  for (let at = 0; at < timedCells.length; at++) timedCells[at].alarm = NEVER;
}

export function deriveNextAlarm(): void {
  nextAlarm = NEVER;
  for (let at = 0; at < timedCells.length; at++) nextAlarm = min(nextAlarm, unchecked(timedCells[at]).alarm);
}

export function ringAlarms(): void {
  if (now() < nextAlarm) return;
  for (let at = 0; at < timedCells.length; at++) {
    const cell = unchecked(timedCells[at]);
    if (cell.alarm > now()) continue;
    cell.alarm = NEVER;
    cell.wake();
  }
  deriveNextAlarm();
}
