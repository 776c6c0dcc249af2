// A transmission line by the method of characteristics (Branin, 1967): at each end, v - Z i is the wave v + Z i
// that left the other end one delay ago. In time, half of its losses are lumped at each end; a long lossy line is a
// chain of these. In small-signal analyses the losses are distributed exactly.
import { larger, smaller } from '../arithmetic';
import { constantSlope, ground, offset, slope, Term, Unknown } from '../equations';
import { create, List } from '../memory';
import { options, state } from '../state';

/** The history holds triples: a time, and the wave that left each end. */
const SAMPLE = 3;

/** One end's equation:  v - Z i - share × (the other end's wave now) - (the rest, from the past) = 0. */
@unmanaged
class End {
  plus: Unknown;
  minus: Unknown;
  current: Unknown;
  byOwnCurrent: Term;
  byOtherVoltage: Term;
  byOtherCurrent: Term;
  past: Term;

  static at(plus: Unknown, minus: Unknown, current: Unknown): End {
    const end = create<End>();
    end.plus = plus;
    end.minus = minus;
    end.current = current;
    constantSlope(plus, minus, current, ground()).resistive = 1;
    constantSlope(current, ground(), plus, minus).resistive = 1;
    end.byOwnCurrent = slope(ground(), current, current, ground());
    end.past = offset(ground(), current);
    return end;
  }

  face(other: End): void {
    this.byOtherVoltage = slope(ground(), this.current, other.plus, other.minus);
    this.byOtherCurrent = slope(ground(), this.current, other.current, ground());
  }

  wave(impedance: f64): f64 {
    return this.plus.value - this.minus.value + impedance * this.current.value;
  }
}

@unmanaged
export class Line {
  plus1: Unknown;
  minus1: Unknown;
  plus2: Unknown;
  minus2: Unknown;
  current1: Unknown;
  current2: Unknown;
  z0: f64 = NaN;
  td: f64 = NaN;
  /** The series resistance of its whole length. */
  resistance: f64;
  /** With UIC: each end's voltage and current before time 0. */
  v1: f64 = 0;
  i1: f64 = 0;
  v2: f64 = 0;
  i2: f64 = 0;

  near: End;
  far: End;
  history: List<f64>;
  /** The newest sample that is at least one delay old. */
  cursor: i32;
  share: f64;
  /** The largest wave so far. */
  peak: f64;

  connect(): void {
    this.near = End.at(this.plus1, this.minus1, this.current1);
    this.far = End.at(this.plus2, this.minus2, this.current2);
    this.near.face(this.far);
    this.far.face(this.near);
    this.history = create<List<f64>>();
    state.dispersive = 1;
  }

  /** `share` is 1 at rest, and above 0 where a step is longer than the delay. */
  drive(): void {
    const history = this.history;
    let share = 1.0;
    let fromNear = 0.0;
    let fromFar = 0.0;
    if (state.integrating && history.length) {
      const then = state.time - this.td;
      let i = this.cursor;
      while (i + SAMPLE < history.length && history[i + SAMPLE] <= then) i += SAMPLE;
      const known = i + SAMPLE < history.length;
      const weight =
        then <= history[i] ? 0 : (then - history[i]) / ((known ? history[i + SAMPLE] : state.time) - history[i]);
      share = known ? 0 : weight;
      fromNear = (1 - weight) * history[i + 1] + (known ? weight * history[i + SAMPLE + 1] : 0);
      fromFar = (1 - weight) * history[i + 2] + (known ? weight * history[i + SAMPLE + 2] : 0);
    }
    this.near.past.resistive = fromFar;
    this.far.past.resistive = fromNear;
    if (share !== this.share) state.stale = 1;
    this.share = share;
    const half = 0.5 * this.resistance;
    this.setTerms(f64x2(this.z0 + half, 0), f64x2(share, 0), f64x2(share * (this.z0 - half), 0));
  }

  setTerms(own: v128, otherVoltage: v128, otherCurrent: v128): void {
    for (let side = 0; side < 2; side++) {
      const end = side ? this.far : this.near;
      v128.store(changetype<usize>(end.byOwnCurrent), own);
      v128.store(changetype<usize>(end.byOtherVoltage), otherVoltage);
      v128.store(changetype<usize>(end.byOtherCurrent), otherCurrent);
    }
  }

  remember(time: f64, near: f64, far: f64): void {
    this.history.push(time);
    this.history.push(near);
    this.history.push(far);
    this.peak = larger(this.peak, larger(abs(near), abs(far)));
  }

  precharge(): void {
    this.history.length = this.cursor = 0;
    this.remember(-1e-6 * this.td, this.v1 + this.z0 * this.i1, this.v2 + this.z0 * this.i2);
  }

  accept(): void {
    const history = this.history;
    if (!state.integrating) {
      history.length = this.cursor = 0;
      return;
    }
    const impedance = this.z0 - 0.5 * this.resistance;
    this.remember(state.time, this.near.wave(impedance), this.far.wave(impedance));
    const then = state.time + state.resolution - this.td;
    while (this.cursor + SAMPLE < history.length && history[this.cursor + SAMPLE] <= then) this.cursor += SAMPLE;
    if (2 * this.cursor > history.length && this.cursor > 300) {
      history.length -= this.cursor;
      memory.copy(
        changetype<usize>(history.items),
        changetype<usize>(history.items) + 8 * this.cursor,
        8 * history.length,
      );
      this.cursor = 0;
    }
  }

  /** How far sample `middle` lies from the straight line between two others. */
  bend(first: i32, middle: i32, last: i32): f64 {
    const h = this.history;
    const weight = (h[middle] - h[first]) / (h[last] - h[first]);
    const near = h[first + 1] + weight * (h[last + 1] - h[first + 1]) - h[middle + 1];
    return larger(abs(near), abs(h[first + 2] + weight * (h[last + 2] - h[first + 2]) - h[middle + 2]));
  }

  /** Ends the step where an arriving wave turns, so that no edge is blurred. */
  lookAhead(): void {
    const history = this.history;
    const first = this.cursor;
    const now = state.acceptedTime;
    const tolerance = options.reltol * this.peak + options.vntol;
    if (history[first] + this.td > now + state.resolution)
      state.longestStep = smaller(state.longestStep, history[first] + this.td - now);
    for (let i = first + SAMPLE; i + SAMPLE < history.length; i += SAMPLE) {
      const wait = history[i] + this.td - now;
      if (wait >= state.longestStep) return;
      const middle = first + SAMPLE * (((i - first) / SAMPLE + 1) >> 1);
      if (larger(this.bend(first, i, i + SAMPLE), this.bend(first, middle, i + SAMPLE)) > tolerance) {
        state.longestStep = larger(wait, 1e-3 * this.td);
        return;
      }
    }
  }

  tune(): void {
    const omega = state.omega;
    if (omega === 0) return;
    // With k = √(1 - jR / ωL), the impedance is z0 k and the propagation is exp(-jω td k).
    const loss = this.resistance / (omega * this.z0 * this.td);
    const real = sqrt(0.5 * (Math.hypot(1, loss) + 1));
    const imaginary = (-0.5 * loss) / real;
    const size = Math.exp(omega * this.td * imaginary);
    const cos = size * Math.cos(omega * this.td * real);
    const sin = -size * Math.sin(omega * this.td * real);
    const through = f64x2(this.z0 * (real * cos - imaginary * sin), (this.z0 * (real * sin + imaginary * cos)) / omega);
    this.setTerms(f64x2(this.z0 * real, (this.z0 * imaginary) / omega), f64x2(cos, sin / omega), through);
  }
}
