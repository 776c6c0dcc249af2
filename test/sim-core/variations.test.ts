import { describe, expect, test } from 'vitest';
import { attempt, expectNear, messagesOf, signalOf, simulate } from './simulate.ts';

const firsts = ({ plots }, name) => plots.map((plot) => signalOf(plot, name).real[0]);
const rounded = (values) => values.map((value) => Number(value.toPrecision(6)));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const spread = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));

describe('.step', () => {
  const LOAD = '.param r=1k | i1 0 a 1 | r1 a 0 {r} tc1=0.01 | .op';

  test.each([
    ['param r list 1 2.5k', [1, 2500]],
    ['param r 100 300 100', [100, 200, 300]],
    ['dec param r 1 100 1', [1, 10, 100]],
    ['r1 -50 50 20 relative', [950, 970, 990, 1010, 1030, 1050]],
    ['lin i1 1 2 1', [1000, 2000]],
    ['temp list 27 127', [1000, 2000]],
    ['option[temp] 0 100 100 relative', [1000, 2000]],
  ])('%s', (sweep, expected) => {
    expect(rounded(firsts(simulate(`${LOAD} | .step ${sweep}`), 'v(a)'))).toEqual(expected);
  });

  test('two sweeps give every combination, each labelled', () => {
    const run = simulate(`${LOAD} | .step param r list 1 2 | .temp 27 127 | .meas op x find v(a)`);
    expect(run.plots.map((plot) => plot.variation.label)).toEqual([
      'r=1 temp=27',
      'r=2 temp=27',
      'r=1 temp=127',
      'r=2 temp=127',
    ]);
    expect(rounded(run.measurements.map(({ value }) => value))).toEqual([1, 2, 2, 4]);
  });

  test("one transistor's parameter varies alone; a model's varies for all", () => {
    const pair =
      'v1 c1 0 5 | i1 0 b1 1u | q1 c1 b1 0 n | v2 c2 0 5 | i2 0 b2 1u | q3 c2 b2 0 n | .model n npn bf=100 | .op';
    const gains = (sweep) =>
      ['i(v1)', 'i(v2)'].map((name) =>
        firsts(simulate(`${pair} | .step ${sweep}`), name).map((amps) => Math.round(-amps * 1e6)),
      );
    expect(gains('Q3[bf] 50 150 100')).toEqual([
      [100, 100],
      [50, 150],
    ]);
    expect(gains('npn n(bf) 50 150 100')).toEqual([
      [50, 150],
      [50, 150],
    ]);
  });

  test('each run has the bits that it would have alone', () => {
    const deck = 'v1 a 0 sin(0 5 1k) | d1 a b d | c1 b 0 1u | r1 b 0 {r} | .model d d | .tran 2m';
    expect(simulate(`${deck} | .step param r list 10 1k`).plots[1].signals).toEqual(
      simulate(`${deck} | .param r=1k`).plots[0].signals,
    );
  });

  test("PSpice's factor in a resistor model can be swept", () => {
    expect(
      rounded(firsts(simulate('i1 0 a 1 | r1 a 0 rm 1k | .model rm res (r=1) | .step res rm(r) 2 3 1 | .op'), 'v(a)')),
    ).toEqual([2000, 3000]);
  });

  test('names what it cannot find', () => {
    expect(messagesOf(attempt(`${LOAD} | .step r9 1 2 1`), 'error')).toEqual([expect.stringContaining('"r9"')]);
    expect(messagesOf(attempt(`${LOAD} | .step r1[bf] 1 2 1`), 'error')).toEqual([expect.stringContaining('"bf"')]);
  });
});

describe('Monte Carlo', () => {
  const TWO = 'i1 0 a 1 | r1 a 0 1k | i2 0 b 1 | r2 b 0 1k | .op';
  const draws = (cards, name = 'v(a)') => firsts(simulate(`${TWO} | ${cards}`), name).slice(1);

  test('starts with the nominal run, and tells each run its values', () => {
    const { plots } = simulate(`${TWO} | .mc 2 | .tol r1 dev=10%`);
    expect(plots.map((plot) => plot.variation.label)).toEqual(['nominal', 'run 1', 'run 2']);
    expect(plots[0].variation.values).toEqual({ r1: 1000 });
    expectNear(plots[2].variation.values.r1, signalOf(plots[2], 'v(a)').real[0]);
  });

  test('uniform, Gaussian and worst-case values have their spreads', () => {
    const uniform = draws('.mc 300 | .tol resistors dev=10%');
    expect(Math.max(...uniform.map((value) => Math.abs(value - 1000)))).toBeLessThan(100);
    expectNear(spread(uniform), 100 / Math.sqrt(3), 0.1);
    expectNear(mean(uniform), 1000, 0.01);
    expectNear(spread(draws('.mc 300 gauss | .tol r1 dev=90')), 30, 0.1);
    expect(new Set(rounded(draws('.mc 20 worst | .tol r1 10%')))).toEqual(new Set([900, 1100]));
  });

  test('the seed alone decides the values', () => {
    expect(draws('.mc 5 seed=4 | .tol r1 5%')).toEqual(draws('.mc 5 seed=4 | .tol r2 5% | .tol r1 5%'));
    expect(draws('.mc 5 seed=4 | .tol r1 5%')).not.toEqual(draws('.mc 5 seed=5 | .tol r1 5%'));
  });

  test('parts on one track move together, and device and lot tolerances add', () => {
    const both = (cards) => [draws(cards), draws(cards, 'v(b)')];
    const [first, second] = both('.mc 5 | .tol r1 dev/1=5% | .tol r2 dev/1=5%');
    expect(first).toEqual(second);
    const [device, lot] = both('.mc 5 | .tol r1 dev/1=5% | .tol r2 lot/1=5%');
    expect(device).not.toEqual(lot);
    expect(new Set(rounded(draws('.mc 40 worst | .tol r1 dev=5% lot=10%')))).toEqual(new Set([850, 950, 1050, 1150]));
  });

  test("PSpice's DEV and LOT in a model count", () => {
    const run = simulate(`v1 c1 0 5 | i1 0 b1 1u | q1 c1 b1 0 n | v2 c2 0 5 | i2 0 b2 1u | q2 c2 b2 0 n
      .model n npn (bf=100 lot=20%) | .mc 10 worst | .op`);
    const gains = (name) =>
      firsts(run, name)
        .slice(1)
        .map((amps) => Math.round(-amps * 1e6));
    expect(new Set(gains('i(v1)'))).toEqual(new Set([80, 120]));
    expect(gains('i(v2)')).toEqual(gains('i(v1)'));
  });

  test("PSpice's DEV on a resistor model's factor counts", () => {
    const run = simulate('i1 0 a 1 | r1 a 0 rm 1k | .model rm res (r=2 dev=10%) | .mc 10 worst | .op');
    expect(new Set(rounded(firsts(run, 'v(a)')))).toEqual(new Set([2000, 1800, 2200]));
  });

  test('random functions are nominal in a single run, and vary over a sweep', () => {
    const deck = 'i1 0 a 1 | r1 a 0 {mc(1k, 0.1)} | .op';
    expectNear(simulate(deck).value('v(a)'), 1000);
    expectNear(spread(firsts(simulate(`${deck} | .step param run 1 200 1`), 'v(a)')), 100 / Math.sqrt(3), 0.15);
  });
});
