import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOf } from '../../sim-core/digest.ts';
import { loadSimulator } from '../../sim-core/simulator.ts';
import { expectNear, simulate, simulator, wasm } from './simulate.ts';

const RECTIFIER = 'rectifier\nv1 a 0 sin(0 5 1k)\nd1 a b d\nc1 b 0 1u\nr1 b 0 1k\n.model d d\n.op\n.tran 1u 30m';

test('a run yields rising progress, and its partial plots are the start of the final ones', () => {
  const slices = simulator.start(RECTIFIER);
  const fractions = [];
  let partial;
  let slice = slices.next();
  for (; !slice.done; slice = slices.next()) {
    fractions.push(slice.value.fraction);
    if (slice.value.fraction < 0.8) partial = slice.value.plots();
  }
  expect(fractions.length).toBeGreaterThan(5);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  const [early, whole] = [partial, slice.value.plots].map((plots) => plots[1].signals[2].real);
  expect(early.length).toBeGreaterThan(1000);
  expect(early.length).toBeLessThan(whole.length);
  expect(early).toEqual(whole.slice(0, early.length));
});

test('abandoned runs, and another simulator, change no bit', async () => {
  const digest = digestOf(RECTIFIER, simulator.run(RECTIFIER));
  const abandoned = simulator.start(RECTIFIER.replace('1u', '2u'));
  for (let i = 0; i < 3; i++) abandoned.next();
  expect(digestOf(RECTIFIER, simulator.run(RECTIFIER))).toBe(digest);
  expect(digestOf(RECTIFIER, (await loadSimulator(new WebAssembly.Module(wasm))).run(RECTIFIER))).toBe(digest);
});

test('a run is the same after any other, and beside one that is under way', async () => {
  const fresh = digestOf(RECTIFIER, (await loadSimulator(wasm)).run(RECTIFIER));
  const ladder = Array.from({ length: 500 }, (_, at) => `r${at} n${at} n${at + 1} 1k\nc${at} n${at + 1} 0 1n`);
  const others = [
    `ladder\nv1 n0 0 ac 1 sin(0 1 1k)\n${ladder.join('\n')}\n.ac dec 2 1 1k\n.tran 0.1m 1m`,
    'sources in a loop\nv1 a 0 1\nv2 a 0 2\n.op',
  ];
  for (const other of others) {
    simulator.run(other);
    const slices = simulator.start(RECTIFIER);
    let slice = slices.next();
    for (let turn = 0; !slice.done; slice = slices.next()) if (turn++ === 2) simulator.run(other);
    expect(digestOf(RECTIFIER, slice.value)).toBe(fresh);
  }
});

test('the digest depends on the netlist and on every bit of the results', () => {
  const results = simulator.run(RECTIFIER);
  const digest = digestOf(RECTIFIER, results);
  expect(digestOf(`${RECTIFIER}\n`, results)).not.toBe(digest);
  results.plots[1].signals[2].real[99] *= 1 + Number.EPSILON;
  expect(digestOf(RECTIFIER, results)).not.toBe(digest);
});

test('a sink receives the numbers that a plain run keeps', () => {
  const rows = [];
  simulator.run(RECTIFIER, {
    sink: { begin: () => rows.splice(0), rows: (numbers) => rows.push([...numbers]), end() {} },
  });
  const { signals } = simulator.run(RECTIFIER).plots[1];
  expect(rows.flat().filter((_, i) => i % signals.length === 2)).toEqual([...signals[2].real]);
});

test('the kernel stays under 200 KB gzipped', () => {
  expect(gzipSync(wasm).length).toBeLessThan(200_000);
});

test("random networks obey Kirchhoff's current law at every node", () => {
  const branch = fc.record({
    from: fc.nat(24),
    to: fc.nat(24),
    exponent: fc.integer({ min: -2, max: 7 }),
    controlled: fc.boolean(),
  });
  const property = fc.property(fc.array(branch, { minLength: 5, maxLength: 150, size: 'max' }), (branches) => {
    const nodes = Array.from({ length: 24 }, (_, i) => i + 1);
    const resistors = [...branches, ...nodes.map((from) => ({ from, to: 0, exponent: 6 }))];
    const cards = resistors.map(({ from, to, exponent, controlled }, i) =>
      controlled ? `v${i} ${from} m${i} 0 | r${i} m${i} ${to} 1e${exponent}` : `r${i} ${from} ${to} 1e${exponent}`,
    );
    const run = simulate(`i1 0 1 1m | ${cards.join(' | ')} | .op`);
    const voltage = (node) => (node === 0 ? 0 : run.value(`v(${node})`));
    for (const node of nodes) {
      const leaving = resistors.map(
        ({ from, to, exponent }) =>
          (Number(from === node) - Number(to === node)) * ((voltage(from) - voltage(to)) / 10 ** exponent),
      );
      expectNear(
        leaving.reduce((sum, current) => sum + current),
        node === 1 ? 1e-3 : 0,
        0,
        1e-9,
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
