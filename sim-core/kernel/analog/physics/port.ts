import { addUnknown, constantSlope, ground, offset, slope, Term, Unknown } from '../equations';
import { create } from '../memory';
import { Start, state } from '../state';
import { thermalNoise } from './noise';

/** Two nodes with a nonlinear current and charge between them. Its first four fields are its two `Term`s. */
@unmanaged
export class Port {
  conductance: f64;
  capacitance: f64;
  current: f64;
  charge: f64;
  plus: Unknown;
  minus: Unknown;
  /** The voltage at which the tangent was taken. */
  at: f64;
  /** The reciprocal of how far from `at` the tangent holds. */
  sensitivity: f64;

  /** A port whose voltage is watched, but through which nothing flows. */
  static sensing(plus: Unknown, minus: Unknown): Port {
    const port = create<Port>();
    port.plus = plus;
    port.minus = minus;
    return port;
  }

  /** A port whose flow depends only on other ports. */
  static carrying(plus: Unknown, minus: Unknown): Port {
    const port = Port.sensing(plus, minus);
    offset(plus, minus, changetype<Term>(changetype<usize>(port) + offsetof<Port>('current')));
    return port;
  }

  static between(plus: Unknown, minus: Unknown): Port {
    const port = Port.carrying(plus, minus);
    slope(plus, minus, plus, minus, changetype<Term>(port));
    return port;
  }

  /** `between`, turned round for a p-type device, so that one set of equations serves both types. */
  static oriented(polarity: f64, plus: Unknown, minus: Unknown): Port {
    return polarity > 0 ? Port.between(plus, minus) : Port.between(minus, plus);
  }

  /** A term for how this port's flow varies with another port's voltage. */
  controlledBy(control: Port): Term {
    return slope(this.plus, this.minus, control.plus, control.minus);
  }

  @inline
  get voltage(): f64 {
    return this.plus.value - this.minus.value;
  }

  @inline
  get acceptedVoltage(): f64 {
    return this.plus.accepted - this.minus.accepted;
  }

  /** The voltage against which a step is limited. */
  @inline
  get previous(): f64 {
    return state.start === Start.Iterate
      ? this.at
      : state.start === Start.Predicted
        ? this.acceptedVoltage
        : this.voltage;
  }

  @inline
  drift(): f64 {
    return abs(this.voltage - this.at) * this.sensitivity;
  }

  @inline
  setTangent(voltage: f64, current: f64, conductance: f64, charge: f64, capacitance: f64): void {
    this.at = voltage;
    this.conductance = conductance;
    this.capacitance = capacitance;
    this.current = current - conductance * voltage;
    this.charge = charge - capacitance * voltage;
  }

  /** After `setTangent`: adds the slope of a `controlledBy` term, taken at the control's `voltage`. */
  @inline
  addControl(term: Term, voltage: f64, conductance: f64, capacitance: f64): void {
    term.set(conductance, capacitance);
    this.current -= conductance * voltage;
    this.charge -= capacitance * voltage;
  }

  /** Gives the port the charge that it holds at `at`, whatever its nodes say. */
  precharge(): void {
    addCharge(this.plus, this.minus, this.capacitance * (this.at - this.voltage));
  }
}

export function addCharge(plus: Unknown, minus: Unknown, charge: f64): void {
  plus.charge += charge;
  minus.charge -= charge;
}

/** The resistance between a pin and the device proper. Without one, `inner` is the pin itself. */
@unmanaged
export class Lead {
  pin: Unknown;
  inner: Unknown;
  term: Term;

  static to(pin: Unknown, resistive: bool): Lead {
    const lead = create<Lead>();
    lead.pin = pin;
    lead.inner = resistive ? addUnknown(pin) : pin;
    lead.term = constantSlope(pin, lead.inner, pin, lead.inner);
    return lead;
  }

  setResistance(resistance: f64): void {
    this.term.resistive = resistance === 0 ? 0 : 1 / resistance;
  }

  noise(kelvin: f64): f64 {
    return thermalNoise(this.pin, this.inner, this.term.resistive, kelvin);
  }
}

/** Lets the current `branch` flow from `plus` to `minus`, and starts its equation with their voltage. */
export function connectBranch(branch: Unknown, plus: Unknown, minus: Unknown): void {
  constantSlope(plus, minus, branch, ground()).resistive = 1;
  constantSlope(branch, ground(), plus, minus).resistive = 1;
}
