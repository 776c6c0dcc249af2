import { readFileSync } from 'node:fs';
import { catalog } from '../../libraries/catalog.ts';
import { readCircuit } from '../../schema/document/circuit.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import { logicCircuitOf } from '../../schema/logic/circuit.ts';
import { LogicSimulator } from '../../sim-core/logic/simulator.ts';

export const logicKernel = new WebAssembly.Module(
  readFileSync(new URL('../../dist/kernel/logic.wasm', import.meta.url)),
);

/**
 * A circuit's data from `{ U1: 'nand-2 A=in B=in Y=out delay:3' }`. A part's id is its designator, `pin=net` joins pins
 * by wires, and `name:text` is a setting. The nets `0` and `1` are ground and a supply.
 */
export function dataFrom(description) {
  const parts = {};
  const wires = {};
  const firstPins = new Map();
  const lines = { ...description, GND: 'ground 1=0', VCC: 'supply 1=1' };
  for (const [index, [id, line]] of Object.entries(lines).entries()) {
    const [type, ...words] = line.split(' ');
    const settings = Object.fromEntries(words.filter((word) => word.includes(':')).map((word) => word.split(':')));
    const { value = catalog.get(type)?.value.initial ?? '', ...rest } = settings;
    parts[id] = { type, designator: id, value, settings: rest, placement: { at: [200 * index, 150 * index] } };
    for (const [pin, net] of words.filter((word) => word.includes('=')).map((word) => word.split('='))) {
      if (firstPins.has(net)) wires[`${id}.${pin}`] = { from: firstPins.get(net), to: { part: id, pin } };
      else firstPins.set(net, { part: id, pin });
    }
  }
  // A loose wire, so that a part whose nets go nowhere else still counts as wired.
  for (const [net, from] of firstPins)
    wires[`net ${net}`] = {
      from,
      points: [
        [0, 0],
        [-100, -100],
      ],
    };
  return { parts, wires };
}

export const circuitFromData = (data) => logicCircuitOf(new Schematic(readCircuit(data), catalog));
export const circuitFrom = (description) => circuitFromData(dataFrom(description));

/** A running circuit whose nets are read by name, as `0`, `1`, `x` (conflict) and `z` (floating). */
export function powerUp(description, options = {}) {
  const circuit = circuitFrom(description);
  const simulator = new LogicSimulator(logicKernel, circuit.netlist, { positions: circuit.positions, ...options });
  const net = (name) => circuit.numberAt({ wire: `net ${name}` });
  const read = (...names) => names.map((name) => '01xz'[simulator.states[net(name)]]).join('');
  function wait(ticks = 100) {
    const until = simulator.tick + ticks;
    while (simulator.run(until) === 'out-of-budget');
  }
  function set(values, ticks = 100) {
    for (const [control, value] of Object.entries(values)) simulator.set(control, value);
    wait(ticks);
  }
  /** One net's state in each of the coming ticks. */
  const watch = (name, ticks) => Array.from({ length: ticks }, () => wait(1) ?? read(name)).join('');
  return { circuit, simulator, net, read, wait, set, watch };
}

/** Numbers from 0 up to a bound, the same for the same seed (mulberry32). */
export function seededRandom(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}
