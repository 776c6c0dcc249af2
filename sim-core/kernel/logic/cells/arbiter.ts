import { TimedCell } from '../cell';
import { pullTo } from '../islands';
import { mark, netCount, stateOf } from '../nets';
import { now } from '../state';
import { Gate } from './gate';

const SWEEPS = 16;

/** Trial levels by net, shared by all arbiters. */
let trial: usize = 0;
const arbiters: Arbiter[] = [];

/** For a disturbance that comes through no loop's inputs. */
export function alertArbiters(): void {
  for (let at = 0; at < arbiters.length; at++) mark(arbiters[at].reader);
}

/**
 * Breaks ties in one feedback loop of gates; its inputs are those that enter the loop. Equal delays would keep a latch
 * ringing for ever once both its sides are let go together. If the loop is still moving when a signal has had time to
 * pass through every gate, its gates are tried one after another, and a resting state found that way is taken.
 */
export class Arbiter extends TimedCell {
  readonly gates: Array<Gate> = [];

  constructor(private readonly patience: i32) {
    super(0);
    arbiters.push(this);
    if (!trial) trial = heap.alloc(netCount);
  }

  evaluate(_inputs: i32, _before: i32): void {
    this.alarm = now() + this.patience;
  }

  wake(): void {
    const gates = this.gates;
    if (!gates.some((gate: Gate): bool => gate.outputs[0].changing)) return;
    for (let at = 0; at < gates.length; at++) {
      const nets = gates[at].inputNets;
      for (let each = 0; each < nets.length; each++) store<u8>(trial + nets[each], stateOf(nets[each]) & 1);
    }
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      if (this.sweep()) continue;
      for (let at = 0; at < gates.length; at++) {
        const output = gates[at].outputs[0];
        output.force(pullTo(load<u8>(trial + output.junction.net)), 1);
      }
      return;
    }
  }

  /** Returns whether any gate changed. */
  private sweep(): bool {
    let changed = false;
    for (let at = 0; at < this.gates.length; at++) {
      const gate = this.gates[at];
      let high = 0;
      for (let each = 0; each < gate.inputNets.length; each++) high += load<u8>(trial + gate.inputNets[each]);
      const level = u8((gate.truth >> high) & 1);
      const place = trial + gate.outputs[0].junction.net;
      if (load<u8>(place) !== level) changed = true;
      store<u8>(place, level);
    }
    return changed;
  }
}
