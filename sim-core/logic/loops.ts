import type { GateCell } from './netlist.ts';

export interface GateOrder {
  /** Each gate after those that feed it, as far as loops allow. */
  order: GateCell[];
  /** The sets of gates that feed one another, each in that order. */
  loops: GateCell[][];
}

/**
 * Tarjan's strongly connected components, without recursion, walking from each gate to the gates that feed it.
 * `feederOf` holds for each net the index of the gate that alone drives it, or -1.
 */
export function orderGates(gates: readonly GateCell[], feederOf: Int32Array): GateOrder {
  const FINISHED = gates.length + 1;
  const entered = new Int32Array(gates.length);
  const lowest = new Int32Array(gates.length);
  const nextInput = new Int32Array(gates.length);
  const order: GateCell[] = [];
  const loops: GateCell[][] = [];
  const path: number[] = [];
  /** Gates that have been left, and whose loop is still open. */
  const open: number[] = [];
  let visits = 0;

  for (let root = 0; root < gates.length; root++) {
    if (entered[root] === 0) path.push(root);
    while (path.length > 0) {
      const at = path[path.length - 1] as number;
      const gate = gates[at] as GateCell;
      if (entered[at] === 0) entered[at] = lowest[at] = ++visits;
      const net = gate.inputs[nextInput[at] as number];
      if (net !== undefined) {
        const feeder = feederOf[net] as number;
        if (feeder >= 0 && entered[feeder] === 0) {
          path.push(feeder);
          continue;
        }
        if (feeder >= 0) lowest[at] = Math.min(lowest[at] as number, lowest[feeder] as number);
        nextInput[at] = (nextInput[at] as number) + 1;
        continue;
      }
      path.pop();
      if (lowest[at] !== entered[at]) {
        open.push(at);
        continue;
      }
      const first = order.length;
      let start = open.length;
      while (start > 0 && (entered[open[start - 1] as number] as number) > (entered[at] as number)) start--;
      for (const member of open.splice(start)) {
        lowest[member] = FINISHED;
        order.push(gates[member] as GateCell);
      }
      lowest[at] = FINISHED;
      if (order.push(gate) - first > 1) loops.push(order.slice(first));
    }
  }
  return { order, loops };
}
