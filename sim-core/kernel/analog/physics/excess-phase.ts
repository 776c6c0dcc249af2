import { addUnknown, constantSlope, ground, slope, Term, Unknown } from '../equations';
import { create } from '../memory';
import { state } from '../state';
import { Port } from './port';

/**
 * Delays a current on its way through a port: exactly in small-signal analyses, and in time by a second-order
 * Bessel filter (Weil and McNamee, 1978). Two unknowns y and z obey  y + T z + T/3 d/dt (T z) = input,  z = dy/dt.
 */
@unmanaged
export class ExcessPhase {
  /** What flows through this port is the input. */
  input: Port;
  own: Term;
  filter: Term;
  derivative: Term;
  delay: f64;

  static through(output: Port): ExcessPhase {
    const phase = create<ExcessPhase>();
    const delayed = current();
    const change = current();
    phase.input = Port.carrying(ground(), delayed);
    phase.own = slope(delayed, ground(), delayed, ground());
    phase.filter = slope(delayed, ground(), change, ground());
    phase.derivative = constantSlope(ground(), change, delayed, ground());
    constantSlope(change, ground(), change, ground()).resistive = 1;
    constantSlope(output.plus, output.minus, delayed, ground()).resistive = 1;
    state.dispersive = 1;
    return phase;
  }

  prepare(delay: f64): void {
    this.delay = this.derivative.reactive = delay;
  }

  load(): void {
    this.own.set(1, 0);
    this.filter.set(1, this.delay / 3);
  }

  tune(): void {
    const angle = state.omega * this.delay;
    this.own.set(Math.cos(angle), angle === 0 ? 0 : Math.sin(angle) / state.omega);
    this.filter.set(0, 0);
  }
}

function current(): Unknown {
  const added = addUnknown(ground());
  added.isCurrent = 1;
  return added;
}
