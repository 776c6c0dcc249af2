import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { RollingTrace } from '../../../client/live/rolling-trace.ts';
import { examples } from '../../../libraries/examples.ts';
import { documentFrom } from '../../../schema/document/shared-document.ts';
import { makeMacro } from '../../../schema/edits/make-macro.ts';
import { readOhm } from '../../../schema/formats/ohm.ts';
import { liveCircuitOf } from '../../../schema/live/circuit.ts';
import { currentsIn, stretchesOf } from '../../../schema/live/flow.ts';
import { setPosition, storedPositionIn } from '../../../schema/live/mode.ts';
import { EPOCH_WAIT_MS, SharedRun } from '../../../schema/live/shared-run.ts';
import { netsOf } from '../../../schema/nets/nets.ts';
import { runOf } from '../../support/bench.ts';
import { Drafter, divider } from '../../support/drafter.ts';

const dimmer = () => new Drafter(documentFrom(readOhm(examples.get('led-dimmer'))));
const signalIn = (plot, name) => plot.signals.find((signal) => signal.name === name)?.real;

test('led-dimmer’s capacitor starts charging toward 6.3 V through 3 kΩ ∥ 7 kΩ, and runs in real time', () => {
  const me = dimmer();
  const plot = runOf(me).results.plots.find(({ kind }) => kind === 'tran');
  const [times, base] = ['time', 'v(base)'].map((name) => signalIn(plot, name));
  // Below about 2 V the transistor and the LED draw nothing.
  const at = base.findIndex((volts) => volts > 1.5);
  expect(base[at]).toBeCloseTo(6.3 * (1 - Math.exp(-times[at] / (2100 * 220e-6))), 2);
  expect(liveCircuitOf(me.schematic).usualSpeed).toBe(1);
});

test('current divides at a tap, and none flows into the ground symbol', () => {
  const me = divider().place('resistor', [300, 50], { turns: 1 }).drag('R3.1', [170, 0]).drag('R3.2', [100, 100]);
  const [op] = runOf(me).results.plots;
  const read = (name) => (name[0] === '-' ? -read(name.slice(1)) : signalIn(op, name)[0]);
  const flows = netsOf(me.schematic).all.flatMap((net) => {
    const stretches = stretchesOf(net, me.netlist);
    return currentsIn(stretches, read).map((amps, index) => ({ ...stretches[index], amps }));
  });
  /** In milliamps, along the wire that arrives at a pin. */
  const arriving = (pin) => {
    const at = String(me.at(pin));
    const { to, amps } = flows.find(({ from, to, drawn }) => !drawn && [from, to].map(String).includes(at));
    return Math.round(amps * (String(to) === at ? 1e5 : -1e5)) / 100 + 0;
  };
  expect(['R1.1', 'R1.2', 'R2.1', 'R3.1', 'R3.2', 'V1.2', 'GND1.1'].map(arriving)).toEqual([
    6.67, -6.67, 3.33, 3.33, -3.33, 6.67, 0,
  ]);
});

test('an edit’s epoch keeps positions and speed, and others wait for its author before they start one', () => {
  const me = dimmer();
  const doc = new Y.Doc();
  let time = 1000;
  const [author, peer] = [0, 1].map(
    () => new SharedRun({ doc, clock: () => time, engine: '1', storedPosition: () => 0 }),
  );
  for (const run of [author, peer]) run.setCircuit(liveCircuitOf(me.schematic));
  author.restart();
  peer.move(10, me.part('RV1').id, 80);
  peer.steer(10, { speed: 5 });
  expect(author.setCircuit(liveCircuitOf(me.drag('R1', [470, 180]).schematic))).toBe(false);

  for (const run of [author, peer]) run.setCircuit(liveCircuitOf(me.set('R1', { value: '470' }).schematic));
  expect([peer.epoch, peer.stranded]).toEqual([undefined, false]);
  time += EPOCH_WAIT_MS + 1;
  expect(peer.stranded).toBe(true);
  author.restart();
  expect([peer.target, peer.speed, peer.inputs, peer.positionOf(me.part('RV1').id)]).toEqual([0, 5, [], 80]);
});

test('a wiper that is moved between an edit and its epoch ends up where it was put', () => {
  const me = dimmer();
  const [doc, wiper] = [new Y.Doc(), me.part('RV1').id];
  const [author, peer] = [0, 1].map(() => new SharedRun({ doc, clock: () => 0, engine: '1', storedPosition: () => 0 }));
  for (const run of [author, peer]) run.setCircuit(liveCircuitOf(me.schematic));
  author.restart();
  for (const run of [author, peer]) run.setCircuit(liveCircuitOf(me.set('R1', { value: '470' }).schematic));
  peer.move(10, wiper, 80);
  author.restart();
  for (const _ of [1, 2]) peer.repeatMissedMoves();
  expect(author.epoch.inputs).toEqual([{ tick: 1, control: wiper, value: 80 }]);
});

test('a wiper inside a macro starts a run where the circuit keeps it', () => {
  const me = dimmer();
  me.edit(() => setPosition(me.part('RV1').id, 35)).edit((schematic) => makeMacro(schematic, me.ids('RV1'), 'Knob'));
  const { id } = liveCircuitOf(me.schematic).controls.find(({ kind }) => kind === 'wiper');
  expect([me.schematic.parts.has(id), storedPositionIn(me.schematic, id)]).toEqual([false, 35]);
});

test('a rolling trace stays small, keeps every spike in view, and forgets what a rewind takes back', () => {
  const trace = new RollingTrace();
  const xs = Float64Array.from({ length: 100_000 }, (_, at) => at);
  trace.add(
    xs,
    xs.map((x) => ({ 10: 9, 70001: 5, 70003: -4 })[x] ?? Math.sin(x)),
    50_000,
  );
  const extremes = ({ ys }) => [Math.min(...ys), Math.max(...ys)];
  expect([trace.curve.xs.length < 2200, ...extremes(trace.curve)]).toEqual([true, -4, 5]);
  trace.add(Float64Array.of(60_000), Float64Array.of(0), 50_000);
  expect([trace.curve.xs.at(-1), extremes(trace.curve).map(Math.round)]).toEqual([60_000, [-1, 1]]);
});
