import { create } from '../memory';
import { state } from '../state';
import { Port } from './port';

/**
 * A capacitance that is no derivative of a charge, as in Meyer's model. Over a step, its charge grows by the mean of
 * the capacitances at the two ends times the change in voltage.
 */
@unmanaged
export class GateCapacitor {
  port: Port;
  /** `state.points` when it was last set. */
  points: i32;
  latest: f64;
  accepted: f64;

  static across(port: Port): GateCapacitor {
    const capacitor = create<GateCapacitor>();
    capacitor.port = port;
    return capacitor;
  }

  @inline
  set(capacitance: f64): void {
    const port = this.port;
    if (state.integrating) {
      if (this.points !== state.points) this.accepted = this.latest;
      // Over a leap the mean would depend too much on the far end for Newton's method to find it.
      const mean = state.leaping ? this.accepted : 0.5 * (capacitance + this.accepted);
      port.charge += (port.capacitance - mean) * port.acceptedVoltage;
      port.capacitance = mean;
    } else {
      port.charge = 0;
      port.capacitance = capacitance;
    }
    this.points = state.points;
    this.latest = capacitance;
  }
}
