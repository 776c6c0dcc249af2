import { constantSlope, Term, Unknown } from '../equations';
import { connectBranch } from '../physics/port';

/**
 * A flow from one row to another in proportion to `plus - minus`. Between nodes it is a controlled current;
 * from ground into a `Branch` it is a controlled voltage.
 */
@unmanaged
export class Gain {
  from: Unknown;
  to: Unknown;
  plus: Unknown;
  minus: Unknown;
  gain: f64 = 0;
  /** The same for a charge. */
  storage: f64;
  m: f64 = 1;
  term: Term;

  connect(): void {
    this.term = constantSlope(this.from, this.to, this.plus, this.minus);
  }

  prepare(): void {
    this.term.set(this.gain * this.m, this.storage * this.m);
  }
}

/** A short circuit whose current is an unknown. What flows from ground into its row becomes its voltage. */
@unmanaged
export class Branch {
  plus: Unknown;
  minus: Unknown;
  branch: Unknown;

  connect(): void {
    connectBranch(this.branch, this.plus, this.minus);
  }
}
