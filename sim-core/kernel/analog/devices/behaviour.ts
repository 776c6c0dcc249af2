// A flow given by an expression. Its slopes are exact: they come from running the expression backwards.
import { larger } from '../arithmetic';
import { ground, offset, slope, Term, Unknown } from '../equations';
import { create, List, Vector, vector } from '../memory';
import { Operation, operate, slopes } from '../operations';
import { Crossing } from '../physics/crossing';
import { options, Start, state } from '../state';

/** An instruction is four numbers: the operation and three operands. Its result has the instruction's index. */
const WIDTH = 4;
/** A step may raise an exponential's argument by this much before it is shortened, as for a junction. */
const FREE_EXPONENT_STEP = 2.0;

/** Like `Gain`, it is a current between nodes, or from ground the voltage of a `Branch`. */
@unmanaged
export class Behaviour {
  from: Unknown;
  to: Unknown;
  /** Whether the expression is a charge rather than a current. */
  stores: i32;
  code: Vector<i32>;
  length: i32;
  /** Constants, and the pairs of each table. */
  numbers: Vector<f64>;
  inputs: Vector<Unknown>;
  inputCount: i32;
  m: f64 = 1;

  values: Vector<f64>;
  byFirst: Vector<f64>;
  bySecond: Vector<f64>;
  adjoints: Vector<f64>;
  /** By instruction: the argument at which an exponential's tangent was last taken. */
  exponents: Vector<f64>;
  terms: Vector<Term>;
  constant: Term;
  /** The instructions that compare, and how near each is to flipping. */
  comparisons: List<i32>;
  crossings: List<Crossing>;

  connect(): void {
    this.values = vector<f64>(this.length);
    this.byFirst = vector<f64>(this.length);
    this.bySecond = vector<f64>(this.length);
    this.adjoints = vector<f64>(this.length);
    this.exponents = vector<f64>(this.length);
    this.terms = vector<Term>(this.inputCount);
    for (let i = 0; i < this.inputCount; i++) this.terms[i] = slope(this.from, this.to, this.inputs[i], ground());
    this.constant = offset(this.from, this.to);
    this.comparisons = create<List<i32>>();
    this.crossings = create<List<Crossing>>();
    for (let i = 0; i < this.length; i++) {
      if (this.code[WIDTH * i] === Operation.Frequency) state.dispersive = 1;
      if (this.code[WIDTH * i] !== Operation.Less && this.code[WIDTH * i] !== Operation.LessOrEqual) continue;
      this.comparisons.push(i);
      this.crossings.push(Crossing.create());
    }
  }

  accept(): void {
    for (let i = 0; i < this.comparisons.length; i++) {
      const at = WIDTH * this.comparisons[i];
      this.crossings[i].accept(this.values[this.code[at + 1]] - this.values[this.code[at + 2]]);
    }
  }

  tune(): void {
    state.start = Start.Exact;
    this.load();
  }

  lookAhead(): void {
    for (let i = 0; i < this.crossings.length; i++) this.crossings[i].approach(0);
  }

  /** Interpolates in `count` pairs from `start`, and holds the end values outside them. */
  lookUp(x: f64, start: i32, count: i32): f64 {
    const p = this.numbers;
    const last = start + 2 * (count - 1);
    slopes.a = 0;
    if (x < p[start]) return p[start + 1];
    if (x >= p[last]) return p[last + 1];
    let low = 0;
    for (let high = count - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (p[start + 2 * middle] > x) high = middle;
      else low = middle;
    }
    const at = start + 2 * low;
    slopes.a = (p[at + 3] - p[at + 1]) / (p[at + 2] - p[at]);
    return p[at + 1] + slopes.a * (x - p[at]);
  }

  /** The tangent of the exponential at a point no further up than Newton's method can safely go. */
  limitedExponential(i: i32, x: f64): f64 {
    const from = larger(this.exponents[i], 0);
    const at = x > from + FREE_EXPONENT_STEP && state.start !== Start.Exact ? from + Math.log(1 + x - from) : x;
    this.exponents[i] = at;
    const value = operate(Operation.Exp, at, 0);
    return value + slopes.a * (x - at);
  }

  evaluate(limited: bool): f64 {
    const code = this.code;
    const values = this.values;
    for (let i = 0; i < this.length; i++) {
      const operation = code[WIDTH * i];
      const a = code[WIDTH * i + 1];
      const b = code[WIDTH * i + 2];
      if (operation === Operation.Constant) values[i] = this.numbers[a];
      else if (operation === Operation.Input) values[i] = this.inputs[a].value;
      else if (operation === Operation.Time) values[i] = state.time;
      else if (operation === Operation.Frequency) values[i] = state.smallSignal ? state.omega / (2 * Math.PI) : 0;
      else if (operation === Operation.Choose) values[i] = values[values[a] !== 0 ? b : code[WIDTH * i + 3]];
      else {
        if (operation === Operation.Table) values[i] = this.lookUp(values[a], b, code[WIDTH * i + 3]);
        else if (operation === Operation.Exp && limited) values[i] = this.limitedExponential(i, values[a]);
        else values[i] = operate(operation, values[a], values[b]);
        this.byFirst[i] = slopes.a;
        this.bySecond[i] = slopes.b;
      }
    }
    return values[this.length - 1] * this.m;
  }

  @inline
  part(term: Term): f64 {
    return this.stores ? term.reactive : term.resistive;
  }

  @inline
  setPart(term: Term, value: f64): void {
    if (this.stores) term.reactive = value;
    else term.resistive = value;
  }

  drift(): f64 {
    let promised = this.part(this.constant);
    let size = abs(promised);
    for (let i = 0; i < this.inputCount; i++) {
      const part = this.part(this.terms[i]) * this.inputs[i].value;
      promised += part;
      size += abs(part);
    }
    const actual = this.evaluate(false);
    const floor = this.stores ? options.reltol * options.chgtol : this.to.isCurrent ? options.vntol : options.abstol;
    return sqrt(larger(0, abs(actual - promised) - 1e-14 * size) / (options.reltol * abs(actual) + floor));
  }

  load(): void {
    const code = this.code;
    const adjoints = this.adjoints;
    let constant = this.evaluate(true);
    for (let i = 0; i < this.length; i++) adjoints[i] = 0;
    adjoints[this.length - 1] = this.m;
    for (let i = this.length - 1; i >= 0; i--) {
      const operation = code[WIDTH * i];
      const a = code[WIDTH * i + 1];
      const b = code[WIDTH * i + 2];
      const adjoint = adjoints[i];
      if (operation === Operation.Input) {
        this.setPart(this.terms[a], adjoint);
        constant -= adjoint * this.inputs[a].value;
      } else if (adjoint === 0 || operation < Operation.Choose) continue;
      else if (operation === Operation.Choose) adjoints[this.values[a] !== 0 ? b : code[WIDTH * i + 3]] += adjoint;
      else {
        adjoints[a] += adjoint * this.byFirst[i];
        if (operation !== Operation.Table) adjoints[b] += adjoint * this.bySecond[i];
      }
    }
    this.setPart(this.constant, constant);
  }
}
