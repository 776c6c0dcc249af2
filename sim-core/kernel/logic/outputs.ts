import { Drive, disturb, Junction, junctionOf, resolveIslands } from './islands';
import { block, powering, reserve } from './state';

/** A cell's output pin. Its delay is inertial: a change that is taken back before it is due never shows. */
export class Output {
  private readonly offset: usize = reserve(offsetof<Drive>());
  listed: bool = false;

  constructor(readonly junction: Junction) {
    junction.drives.push(this.offset);
  }

  get state(): Drive {
    return changetype<Drive>(block + this.offset);
  }

  get changing(): bool {
    return this.state.next !== this.state.pull;
  }

  drive(pull: i32, delay: i32): void {
    if (i32(this.state.next) !== pull) this.force(pull, delay);
  }

  /** As `drive`, and also moves a change that is already on its way. */
  force(pull: i32, delay: i32): void {
    this.state.next = u8(pull);
    this.state.ticksLeft = this.changing ? u8(delay) : 0;
    if (!this.listed) waiting.push(this);
    this.listed = true;
  }
}

export const outputs: Output[] = [];
const waiting: Output[] = [];

export function addOutput(net: i32): Output {
  const output = new Output(junctionOf(net));
  outputs.push(output);
  return output;
}

export function hasWaitingOutputs(): bool {
  return waiting.length > 0;
}

/** Counts one tick off each change on its way, and makes those that are due. */
export function advanceOutputs(): void {
  let kept = 0;
  for (let at = 0; at < waiting.length; at++) {
    const output = unchecked(waiting[at]);
    const state = output.state;
    if (output.changing && !powering && --state.ticksLeft > 0) {
      waiting[kept++] = output;
      continue;
    }
    state.pull = state.next;
    state.ticksLeft = 0;
    output.listed = false;
    disturb(output.junction);
  }
  waiting.length = kept;
  resolveIslands();
}

export function deriveOutputs(): void {
  waiting.length = 0;
  for (let at = 0; at < outputs.length; at++) {
    outputs[at].listed = outputs[at].changing;
    if (outputs[at].listed) waiting.push(outputs[at]);
  }
}
