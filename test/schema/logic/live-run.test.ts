import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { LiveRun, RUN_LIMITS } from '../../../schema/logic/live-run.ts';
import { claimOf, RunAgreement } from '../../../schema/logic/run-agreement.ts';
import { readEpoch } from '../../../schema/logic/run-document.ts';
import { LogicSimulator } from '../../../sim-core/logic/simulator.ts';
import { circuitFrom, circuitFromData, dataFrom, logicKernel, seededRandom } from '../../support/logic.ts';

/** Something of every kind of state: a counter, a latch of gates, slow gates, a one-shot, a bus and a memory. */
const PARTS = {
  a: 'logic-switch 1=a',
  b: 'logic-switch 1=b position:1',
  S: 'push-button 1=pull 2=0',
  R: 'resistor 1=pull 2=1',
  P: 'pulser Q=clock highTicks:3 lowTicks:4',
  F0: 't-flip-flop T=b CLK=clock CLR=pull Q=q0 QN=n0',
  F1: 't-flip-flop CLK=n0 Q=q1 delay:3',
  G1: 'nand-2 A=a B=right Y=left',
  G2: 'nand-2 A=a B=left Y=right',
  G3: 'xor-3 A=q0 B=q1 C=left Y=mixed delay:5',
  G4: 'and-2 A=mixed B=open Y=gated',
  O: 'pulser CP1=gated Q=shot oneShot:yes highTicks:9',
  T: 'tristate-buffer A=shot E=a Y=data',
  M: 'ram-1kx8 A0=q0 A1=q1 CS=0 WE=b D0=data',
  TP1: 'scope 1=q0',
  TP2: 'scope 1=q1',
};
const circuit = circuitFrom(PARTS);
const net = (name) => circuit.numberAt({ wire: `net ${name}` });
const neverTired = () => false;

/** Peers on one clock, whose updates wait in `mail` until the test delivers them. */
function room(limits = {}) {
  const state = { time: 1_000_000, mail: [], peers: [] };
  function join({ writes = true, own = circuit } = {}) {
    const doc = new Y.Doc();
    doc.clientID = state.peers.length + 1;
    for (const peer of state.peers) Y.applyUpdate(doc, Y.encodeStateAsUpdate(peer.doc), 'mail');
    const options = {
      doc,
      module: logicKernel,
      clock: () => state.time,
      writes,
      limits: { ...RUN_LIMITS, journalSize: 1 << 16, ...limits },
    };
    const peer = Object.assign(new LiveRun(options, own), { doc });
    doc.on('update', (update, origin) => {
      if (origin !== 'mail') for (const to of state.peers) if (to !== peer) state.mail.push({ to, update });
    });
    state.peers.push(peer);
    peer.pump(neverTired);
    return peer;
  }
  const deliver = (at) => state.mail.splice(at, 1).map(({ to, update }) => Y.applyUpdate(to.doc, update, 'mail'));
  function pass(milliseconds, outOfTime = neverTired) {
    state.time += milliseconds;
    for (const peer of state.peers) peer.pump(outOfTime);
  }
  function settle() {
    do {
      while (state.mail.length > 0) deliver(0);
      // Yjs can leave updates waiting after what they need has come. The relay sends in causal order, so none wait there.
      for (const { doc } of state.peers) {
        if (doc.store.pendingStructs) Y.applyUpdateV2(doc, doc.store.pendingStructs.update, 'mail');
      }
      pass(0);
    } while (state.mail.length > 0);
  }
  return Object.assign(state, { join, deliver, pass, settle });
}

function historyOf(simulator, from) {
  const changes = [];
  simulator.journal.replay(from, simulator.tick, (tick, changed, state) => changes.push(`${tick} ${changed} ${state}`));
  return {
    tick: simulator.tick,
    digest: simulator.digest,
    start: [...simulator.journal.statesAt(from)],
    changes: changes.sort(),
  };
}

/** The history that the inputs give when all are known beforehand, one tick at a time and with no checkpoint. */
function straightThrough({ positions, inputs }, until) {
  const simulator = new LogicSimulator(logicKernel, circuit.netlist, { positions, journalSize: 1 << 16 });
  expect(simulator.journal.length).toBe(0);
  for (let tick = 1; tick <= until; tick++) {
    for (const input of inputs.filter((each) => each.tick === tick)) {
      if ('control' in input) simulator.set(input.control, input.value);
      else if ('net' in input) simulator.inject(input.net, input.state);
      else simulator.write(input.memory, input.address, input.value);
    }
    simulator.run(tick);
  }
  return simulator;
}

function act(peer, random) {
  const roll = random(40);
  if (roll < 24) peer.send({ control: ['a', 'b', 'S'][random(3)], value: random(2) });
  else if (roll < 28)
    peer.send({ net: net(['open', 'gated', 'data', 'left'][random(4)]), state: [0, 1, 3][random(3)] });
  else if (roll < 31) peer.send({ memory: 'M', address: 0x3fc + random(4), value: random(256) });
  else if (roll < 35) peer.steer({ running: true, speed: [10, 50, 200][random(3)] });
  else if (roll < 36) peer.steer({ running: false });
  else if (roll < 37) peer.step(1 + random(10));
  else if (roll < 39)
    peer.steer({
      join: 'and',
      conditions: random(2)
        ? []
        : [
            { signal: 'TP1', net: net('q0'), when: 'rising' },
            { signal: 'TP2', net: net('q1'), when: 'high' },
          ],
    });
  else if (random(4) === 0) peer.reset();
}

/** Three peers act at random while their updates arrive late and in any order; a fourth joins at the end. */
function chaos(seed, turns, limits) {
  const random = seededRandom(seed);
  const shared = room(limits);
  const peers = [shared.join(), shared.join(), shared.join()];
  for (let turn = 0; turn < turns; turn++) {
    shared.pass(random(300), () => random(3) === 0);
    if (random(2)) act(peers[random(3)], random);
    while (shared.mail.length > 0 && random(20) < shared.mail.length) shared.deliver(random(shared.mail.length));
  }
  shared.settle();
  shared.join({ writes: false });
  return shared.peers;
}

test('inputs that arrive late and out of order give every peer the history of a straight run', () => {
  let ticks = 0;
  const property = fc.property(fc.integer(), (seed) => {
    const peers = chaos(seed, 150);
    const expected = historyOf(straightThrough(readEpoch(peers[0].doc), peers[0].replay.tick), 0);
    for (const peer of peers) expect(historyOf(peer.replay.simulator, 0)).toEqual(expected);
    ticks += expected.tick;
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
  expect(ticks).toBeGreaterThan(10_000);
});

test('peers still agree while bases replace their history', () => {
  let based = 0;
  const property = fc.property(fc.integer(), (seed) => {
    const peers = chaos(seed, 300, { checkpointMs: 1, workPerBase: 20, baseIntervalMs: 500 });
    const from = peers[0].replay.baseTick;
    for (const peer of peers)
      expect(historyOf(peer.replay.simulator, from)).toEqual(historyOf(peers[0].replay.simulator, from));
    if (from > 0) based++;
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
  expect(based).toBeGreaterThan(15);
});

test('a long run with many inputs keeps its memory and its document small, and its history right', () => {
  const shared = room({ journalSize: 1024, inputsPerBase: 40 });
  const peer = shared.join();
  peer.steer({ speed: 100 });
  const sent = [];
  const sizes = [];
  for (let turn = 1; turn <= 2000; turn++) {
    shared.pass(250);
    peer.send({ control: turn % 3 ? 'a' : 'b', value: (turn >> 1) % 2 });
    sent.push(peer.epoch.inputs.at(-1));
    if (turn % 500 === 0) sizes.push(Y.encodeStateAsUpdate(peer.doc).length);
  }
  expect(Math.max(...sizes)).toBeLessThan(8000);
  expect(peer.replay.simulator.journal.firstTick).toBeGreaterThan(49_000);
  const { digest } = straightThrough({ positions: circuit.positions, inputs: sent }, 50_000);
  expect([peer, shared.join({ writes: false })].map(({ replay }) => [replay.tick, replay.simulator.digest])).toEqual([
    [50_000, digest],
    [50_000, digest],
  ]);
});

test.each([
  // q0 rises at ticks 5, 19, 33 and falls at 12, 26; q1 is high from 15 to 28, and again from 43.
  ['and', ['rising', 'high'], [19, 47]],
  ['and', ['high', 'high'], [19, 47]],
  ['and', ['low', 'low'], [12, 29]],
  ['and', ['falling', 'high'], [26, 54]],
  ['or', ['falling', 'rising'], [12, 15]],
  ['or', ['high', 'high'], [5, 15]],
])('a breakpoint of %s over %j stops every peer at the same ticks', (join, [q0, q1], expected) => {
  const shared = room();
  const [first, second] = [shared.join(), shared.join()];
  first.steer({
    join,
    conditions: [
      { signal: 'TP1', net: net('q0'), when: q0 },
      { signal: 'TP2', net: net('q1'), when: q1 },
    ],
  });
  for (const tick of expected) {
    shared.pass(10_000);
    shared.settle();
    expect([first, second].map((peer) => [peer.replay.tick, peer.running])).toEqual([
      [tick, false],
      [tick, false],
    ]);
    second.steer({ running: true });
  }
});

test('moving a part or adding a probe leaves the run alone, and an electrical edit restarts it with the switches kept', () => {
  const shared = room();
  const [author, other] = [shared.join(), shared.join()];
  other.send({ control: 'a', value: 1 });
  shared.pass(1000);
  shared.settle();
  const { id } = author.epoch;
  const moved = dataFrom({ ...PARTS, L: 'logic-display 1=shot', New: 'and-2' });
  moved.parts.F0.placement.at = [10, 990];
  for (const peer of shared.peers) peer.setCircuit(circuitFromData(moved), peer === author);
  shared.settle();
  expect([other.epoch.id, other.replay.tick]).toEqual([id, 20]);

  const edited = circuitFrom({ ...PARTS, G4: 'or-2 A=mixed B=open Y=gated' });
  for (const peer of shared.peers) peer.setCircuit(edited, peer === author);
  expect(other.epoch).toBeUndefined();
  shared.settle();
  expect(other.epoch.id).not.toBe(id);
  expect([other.replay.tick, other.replay.simulator.states[edited.numberAt({ wire: 'net a' })], other.running]).toEqual(
    [0, 1, true],
  );
});

test.each([
  ['is kept', () => {}, 1],
  ['gives way to a later flip', (author) => author.send({ control: 'a', value: 0 }), 0],
])('a flip that crosses an edit on the line %s', (_, afterEdit, position) => {
  const shared = room();
  const [author, other] = [shared.join(), shared.join()];
  const edited = circuitFrom({ ...PARTS, G4: 'or-2 A=mixed B=open Y=gated' });
  other.send({ control: 'a', value: 1 }, { control: 'S', value: 1 });
  author.setCircuit(edited, true);
  afterEdit(author);
  shared.settle();
  other.setCircuit(edited, false);
  for (const _ of [1, 2]) {
    shared.pass(500);
    shared.settle();
  }
  for (const peer of shared.peers) {
    expect(peer.replay.simulator.states[edited.numberAt({ wire: 'net a' })]).toBe(position);
    expect(peer.epoch.inputs).toEqual([{ tick: 1, control: 'a', value: position }]);
  }
});

test('a flip that someone has undone is not made again after an edit', () => {
  const shared = room();
  const [author, other] = [shared.join(), shared.join()];
  other.send({ control: 'a', value: 1 });
  shared.settle();
  author.send({ control: 'a', value: 0 });
  shared.settle();
  const edited = circuitFrom({ ...PARTS, G4: 'or-2 A=mixed B=open Y=gated' });
  for (const peer of shared.peers) peer.setCircuit(edited, peer === author);
  shared.settle();
  expect([author.positionOf('a'), author.epoch.inputs]).toEqual([0, []]);
});

test('editors whose circuits stay different stop taking the run from each other', () => {
  const shared = room();
  shared.join();
  shared.join({ own: circuitFrom({ P: 'pulser Q=q' }) });
  const ids = Array.from({ length: 30 }, () => {
    shared.pass(2000);
    shared.settle();
    return readEpoch(shared.peers[0].doc).id;
  });
  expect(new Set(ids.slice(10)).size).toBe(1);
});

test('a run that nobody can keep up with is slowed', () => {
  const shared = room();
  const peer = shared.join();
  peer.steer({ speed: 1_000_000 });
  for (let second = 0; second < 60; second++) shared.pass(1000, () => true);
  expect(peer.lag).toBeLessThan(7000);
  expect(peer.replay.tick).toBeGreaterThan(60_000);
});

test('a peer that differs is found out, replays and agrees again', () => {
  const shared = room();
  const peers = [shared.join(), shared.join()];
  const replays = [0, 0];
  const judges = peers.map((_, at) => new RunAgreement(() => replays[at]++));
  function compare() {
    const claims = peers.map(claimOf);
    shared.pass(300);
    return peers.map((peer, at) => judges[at].compare(peer, new Map([[9, claims[1 - at]]]), shared.time).get(9));
  }
  shared.pass(1000);
  expect(compare()).toEqual(['agreed', 'agreed']);
  peers[1].replay.simulator.set('a', 1);
  shared.pass(1000);
  expect(compare()).toEqual(['differs', 'differs']);
  shared.pass(1000);
  expect([compare(), replays]).toEqual([
    ['agreed', 'agreed'],
    [1, 1],
  ]);
});

test('nonsense in the run document is passed over', () => {
  const shared = room();
  const peer = shared.join();
  const fields = peer.doc.getMap('epochs').get(peer.epoch.id);
  peer.doc.getMap('epochs').set('other', 'text');
  fields
    .get('inputs')
    .push([
      null,
      { tick: -1 },
      { tick: 2, net: 1e9, state: 1 },
      { tick: 2, control: 'nobody', value: 1 },
      { tick: 2, memory: 'M', address: 1e9, value: 1 },
    ]);
  fields.set('base', { tick: 5, digest: 1, inputsKey: 1, state: new Uint8Array(3) });
  shared.pass(1000);
  expect(peer.replay.simulator.digest).toBe(straightThrough({ positions: circuit.positions, inputs: [] }, 20).digest);
});

test('a late input to a circuit that has been still keeps the record back to power-up', () => {
  const shared = room();
  const own = circuitFrom({ a: 'logic-switch 1=a' });
  const [early, late] = [shared.join({ own }), shared.join({ own })];
  shared.pass(1000);
  late.send({ control: 'a', value: 1 });
  shared.pass(1000);
  shared.settle();
  expect(early.replay.simulator.journal.firstTick).toBe(0);
  expect(historyOf(early.replay.simulator, 0).changes).toEqual(['21 3 1']);
});

test('a checkpoint of any tick holds all that a new simulator needs to go on alike', () => {
  const random = seededRandom(9);
  const start = () =>
    new LogicSimulator(logicKernel, circuit.netlist, { positions: circuit.positions, journalSize: 256 });
  const straight = start();
  for (let tick = 0; tick < 1500; tick++) {
    const { digest, state } = straight.checkpoint();
    const resumed = start();
    resumed.restore({ tick, digest, state });
    const [roll, control, level] = [random(6), ['a', 'b', 'S'][random(3)], random(2)];
    const [where, injected] = [net(['open', 'gated', 'data', 'left', 'pull'][random(5)]), [0, 1, 3][random(3)]];
    for (const simulator of [straight, resumed]) {
      if (roll === 0) simulator.set(control, level);
      if (roll === 1) simulator.inject(where, injected);
      if (roll === 2) simulator.write('M', 0x3fc + level, tick);
      simulator.run(tick + 1);
    }
    expect(resumed.checkpoint().state.join()).toBe(straight.checkpoint().state.join());
  }
});
