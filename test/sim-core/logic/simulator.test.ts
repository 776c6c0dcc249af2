import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LogicSimulator } from '../../../sim-core/logic/simulator.ts';
import { logicKernel, powerUp, seededRandom } from '../../support/logic.ts';

const INPUTS = 4;
const FIRST_GATE = 2 + INPUTS;

/** Gates with no feedback, most with a delay of 1. Gate `n` drives net `FIRST_GATE + n`. */
function randomGates(random, count) {
  return Array.from({ length: count }, (_, at) => ({
    kind: 'gate',
    function: ['and', 'or', 'xor'][random(3)],
    inverts: random(2) === 1,
    inputs: Array.from({ length: 1 + random(4) }, () => random(FIRST_GATE + at)),
    output: FIRST_GATE + at,
    delay: random(3) ? 1 : 1 + random(14),
  }));
}

function answer(gate, levels) {
  const high = gate.inputs.filter((net) => levels[net]).length;
  const plain = { and: high === gate.inputs.length, or: high > 0, xor: high % 2 === 1 }[gate.function];
  return Number(plain !== gate.inverts);
}

/** Every net at every tick. An output takes a level once its inputs have asked for it for a whole delay. */
function model(gates, words) {
  const supplied = (word) => [0, 1, ...Array.from({ length: INPUTS }, (_, bit) => (word >> bit) & 1)];
  const history = [supplied(0)];
  for (const gate of gates) history[0].push(answer(gate, history[0]));
  for (const word of words) {
    const outputs = gates.map((gate) => {
      const asked = new Set(history.slice(-gate.delay).map((levels) => answer(gate, levels)));
      return asked.size === 1 ? [...asked][0] : history.at(-1)[gate.output];
    });
    history.push([...supplied(word), ...outputs]);
  }
  return history;
}

test('random circuits match a model that works out every gate at every tick, across checkpoints too', () => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = seededRandom(seed);
    const gates = randomGates(random, 30);
    const cells = [{ kind: 'control', name: 'in', outputs: [2, 3, 4, 5] }, ...gates.toReversed()];
    const start = () =>
      new LogicSimulator(logicKernel, { netCount: FIRST_GATE + gates.length, cells }, { journalSize: 4096 });
    let word = 0;
    const words = Array.from({ length: 80 }, () => {
      if (random(4) === 0) word = random(16);
      return word;
    });
    let simulator = start();
    const seen = [[...simulator.states]];
    for (const each of words) {
      if (random(20) === 0) {
        const { tick, digest, state } = simulator.checkpoint();
        simulator = start();
        simulator.restore({ tick, digest, state });
      }
      simulator.set('in', each);
      simulator.run(simulator.tick + 1);
      seen.push([...simulator.states]);
    }
    expect(seen.map((levels) => levels.join(''))).toEqual(model(gates, words).map((levels) => levels.join('')));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('the journal gives past states and digests, and forgets the oldest', () => {
  const { simulator, wait, net } = powerUp({ P: 'pulser Q=q highTicks:2 lowTicks:3' }, { journalSize: 64 });
  const { journal } = simulator;
  const past = Array.from(
    { length: 500 },
    () => [{ states: simulator.states.slice(), digest: simulator.digest }, wait(1)][0],
  );
  // Two nets change twice in each five ticks.
  expect(journal.firstTick).toBeGreaterThan(500 - 85);
  expect(journal.firstTick).toBeLessThan(500 - 75);
  expect(journal.digestAt(journal.firstTick - 1)).toBeUndefined();
  for (let tick = journal.firstTick; tick < 500; tick++) {
    expect({ states: journal.statesAt(tick), digest: journal.digestAt(tick) }).toEqual(past[tick]);
  }
  expect(journal.waveforms([net('q')], 489, 498)).toEqual([
    { initial: 1, ticks: [490, 493, 495, 498], states: [0, 1, 0, 1] },
  ]);
});

test('a run goes on beyond 2³² ticks', () => {
  const { wait, watch } = powerUp({ P: 'pulser Q=q highTicks:1000000 lowTicks:1000000' });
  wait(5_001_000_000 - 3);
  expect(watch('q', 4)).toBe('0011');
});
