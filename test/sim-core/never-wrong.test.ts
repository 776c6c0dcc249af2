// Results that simulators are known to get wrong without a word.
import { describe, expect, test } from 'vitest';
import { attempt, expectNear, messagesOf, signalOf, simulate, VT, worstError } from './simulate.ts';

const errorsOf = (cards) => attempt(cards).problems.filter((problem) => problem.severity === 'error');

describe('the trapezoidal rule does not ring', () => {
  test.each(['1u 100u', '1m 100m', '1 10'])('a capacitor discharges through a diode (.tran %s)', (times) => {
    const run = simulate(`c1 a 0 1u ic=1 | d1 a 0 d | .model d d | .tran ${times} uic`);
    const voltage = (t) => -VT * Math.log(Math.exp(-1 / VT) + (1e-14 * t) / (1e-6 * VT));
    expect(run.values('v(a)').every((value, i, all) => value > 0 && (i === 0 || value <= all[i - 1]))).toBe(true);
    expectNear(run.values('v(a)').at(-1), voltage(run.axis.at(-1)), 0.01);
  });

  test('a capacitor is switched onto a diode in mid-run', () => {
    const run = simulate(
      `c1 a 0 1u ic=5 | s1 a b c 0 s | d1 b 0 d | vc c 0 sin(0 1 50) | .model s sw vt=0.5 ron=0.1 | .model d d | .tran 100u 8m uic`,
    );
    expect(Math.min(...run.values('v(a)'))).toBeGreaterThan(0);
    expectNear(run.at('v(a)', 8e-3), -VT * Math.log((1e-14 * (8e-3 - 1 / 600)) / (1e-6 * VT)), 0.02);
  });

  test.each([
    ['s1 in out clk 0 s | .model s sw vt=2.5 ron=10'],
    ['s1 in out clk 0 s | .model s vswitch von=3 voff=2 ron=10 roff=1g'],
    ['m1 in clk out 0 n w=1m l=1u | .model n nmos vto=0.7 kp=100u'],
  ])('a sample-and-hold stays below its input: %s', (sampler) => {
    for (const clock of ['pulse(0 5 1m 1n 1n 1m 4m)', 'sin(0 5 250)']) {
      const run = simulate(`vin in 0 1 | vclk clk 0 ${clock} | c1 out 0 10n | ${sampler} | .tran 100u 3m uic`);
      expect(Math.max(...run.values('v(out)'))).toBeLessThan(1.001);
      expectNear(run.at('v(out)', 3e-3), 1, 1e-3);
    }
  });

  test("a capacitor's current is flat on a ramp and zero after it", () => {
    const run = simulate('v1 a 0 pwl(0 0 1m 0 2m 1) | c1 a 0 1u | .tran 50u 4m');
    expect(worstError(run, 'i(v1)', (t) => (t > 1e-3 && t <= 2e-3 ? -1e-3 : 0))).toBeLessThan(1e-9);
  });

  test("a buck converter's switching node stays below its supply when the inductor runs dry", () => {
    const run =
      simulate(`v1 p 0 12 | vc c 0 pulse(0 1 0 10n 10n 3u 10u) | s1 p sw c 0 s | d1 0 sw d | l1 sw o 22u | c1 o 0 4.7u | r1 o 0 50
      .model s sw vt=0.5 ron=0.05 roff=1meg | .model d d is=1u | .tran 1u 1m`);
    const output = run.values('v(o)');
    const control = run.values('v(c)');
    expect(
      Math.max(...run.values('v(sw)').flatMap((value, i) => (control[i] === 0 ? value - output[i] : []))),
    ).toBeLessThan(0.1);
  });

  test("an inductor's voltage is zero once its diode has turned off", () => {
    const run = simulate('l1 a 0 1m ic=1 | d1 b a d | vb b 0 -10 | .model d d | .tran 1u 300u uic');
    expect(
      Math.max(
        ...run
          .values('v(a)')
          .filter((_, i) => run.axis[i] > 100e-6)
          .map(Math.abs),
      ),
    ).toBeLessThan(0.01);
  });
});

test('a fast sine is followed however long the step on the card', () => {
  const run = simulate('v1 a 0 sin(0 1 1k) | r1 a 0 1 | .tran 1m 1');
  expectNear(run.at('v(a)', 0.50025), 1, 0.03);
});

test('a pulse that fills its period is not smeared over the step before', () => {
  expectNear(simulate('v1 a 0 pulse(0 9 1u 1u 1u 1 1) | r1 a 0 1 | .tran 1 1000').at('v(a)', 8.96), 9);
});

test('an oscillator that has no operating point starts from discharged capacitors, and says so', () => {
  const run = simulate(`v1 p 0 10 | r1 p a 10k | c1 a 0 100n | s1 a 0 a 0 s | .model s sw vt=4 vh=2 ron=0.1 | .tran 5m
    .meas tran period trig v(a) val=5 rise=2 targ v(a) val=5 rise=3`);
  expectNear(run.measured('period'), 1e-3 * Math.LN2, 0.01);
  expect(run.warnings).toEqual([expect.stringContaining('starts as with UIC')]);
});

test('a repeating sawtooth keeps its peaks', () => {
  const run = simulate('v1 a 0 pwl(0 0 0.7m 1) r=0 | r1 a 0 1 | .tran 0.1m 70m');
  for (let tooth = 1; tooth < 100; tooth++) expectNear(run.at('v(a)', (tooth - 0.01) * 0.7e-3), 0.99, 1e-4);
});

describe('an unconverged point is never a result', () => {
  test('a transient keeps what it had, and names the place', () => {
    const { plots, problems } = attempt(
      'i1 0 a pwl(0 1 1 -1) | b1 a 0 i=v(a)*v(a) | r1 a 0 1g | .nodeset v(a)=1 | .tran 10m 1',
    );
    expect(problems).toMatchObject([
      { severity: 'error', nodes: ['a'], message: expect.stringMatching(/stopped at 0\.(5|49)/) },
    ]);
    const time = plots[0].signals[0].real;
    for (const [i, value] of signalOf(plots[0], 'v(a)').real.entries())
      expectNear(value * value, 1 - 2 * time[i], 2e-3, 1e-6);
  });

  test('a circuit without a solution has no operating point', () => {
    const { plots, problems } = attempt('b1 a 0 v=v(a) > 0.5 ? 0 : 1 | r1 a 0 1k | .op');
    expect(plots).toEqual([]);
    expect(problems).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/(node a|b1) does not settle/) },
    ]);
  });

  test('a switch that opens itself is reported', () => {
    expect(errorsOf('v1 p 0 pulse(0 1 1m) | r1 p a 1k | s1 a 0 a 0 s | .model s sw vt=0.5 | .tran 2m')).toMatchObject([
      { message: expect.stringContaining('does not settle') },
    ]);
  });
});

describe('a singular circuit', () => {
  test('without ground is named', () => {
    expect(errorsOf('v1 a b 1 | r1 a b 1k | .op')).toMatchObject([
      { message: expect.stringContaining('no ground'), nodes: ['a'] },
    ]);
  });

  test('of capacitors in series divides by their charge, at DC and in time', () => {
    const run = simulate('v1 a 0 dc 4 sin(4 4 1k) | c1 a m 1u | c2 m 0 3u | .tran 1m | .op');
    expect(worstError(run, 'v(m)', (t) => 1 + Math.sin(2000 * Math.PI * t))).toBeLessThan(1e-6);
    expectNear(signalOf(run.plots[1], 'v(m)').real[0], 1);
    expect(run.problems).toMatchObject([{ severity: 'warning', nodes: ['m'] }]);
  });

  test('with an isolated winding is solved, and its nodes named', () => {
    const run = simulate(
      'v1 a 0 ac 1 | r1 a p 1m | l1 p 0 1 | l2 x y 4 | k1 l1 l2 1 | r2 x y 1k | e1 out 0 x y 1 | .ac list 1k',
    );
    expectNear(run.size('v(out)'), 2, 1e-4);
    expect(run.problems).toMatchObject([{ severity: 'warning', nodes: ['x', 'y'] }]);
  });

  test('with an open gate names it', () => {
    expect(simulate('v1 d 0 5 | m1 d g 0 0 n | .model n nmos | .op').problems).toMatchObject([
      { severity: 'warning', nodes: ['g'] },
    ]);
  });

  test('of inductors in parallel shares the current by their flux', () => {
    const run = simulate('i1 0 a 4 | l1 a 0 1m | l2 a 0 3m | .op');
    expectNear(run.value('i(l1)'), 3);
    expect(run.problems).toMatchObject([{ severity: 'warning', elements: ['l1', 'l2'] }]);
  });

  test('of a sine source across an inductor starts from no current', () => {
    const run = simulate('v1 a 0 sin(0 1 1k) | l1 a 0 1m | .tran 1u 1m');
    expect(worstError(run, 'i(l1)', (t) => (1 - Math.cos(2000 * Math.PI * t)) / (2 * Math.PI))).toBeLessThan(1e-4);
  });

  test.each([
    ['v1 a 0 1 | v2 a b 2 | e1 b 0 a 0 2', /loop of voltage sources/, ['e1', 'v1', 'v2']],
    ['v1 a a 1 | r1 a 0 1', /v1 is short-circuited/, ['v1']],
    ['v1 a 0 1 | l1 a 0 1m', /loop without resistance.*UIC/, ['l1', 'v1']],
    ['i1 0 a 1 | i2 a b 2 | r1 b 0 1', /i1 and i2 are current sources in series/, ['i1', 'i2']],
    ['i1 0 a 1m | c1 a 0 1u', /node a has no DC path for the current of i1/, ['i1']],
    ['v1 b 0 1 | x1 b shorted | .subckt shorted a | v1 a 0 0 | .ends', /v1 and v.x1.v1|v.x1.v1 and v1/, ['v1', 'x1']],
  ])('%s is named', (cards, message, elements) => {
    const [problem, ...others] = errorsOf(`${cards} | .op`);
    expect(problem.message).toMatch(message);
    expect(problem.elements.toSorted()).toEqual(elements);
    expect(others).toEqual([]);
  });

  test('whose values cancel names the node', () => {
    expect(errorsOf('i1 0 a 1 | r1 a 0 1k | r2 a 0 -1k | .op')).toMatchObject([
      { nodes: ['a'], message: expect.stringContaining('node a') },
    ]);
  });
});

describe('a symmetric astable', () => {
  const ASTABLE = `v1 p 0 9 | r1 p c1 1k | r2 p c2 1k | r3 p b1 47k | r4 p b2 47k | c1 c1 b2 100n | c2 c2 b1 100n
    q1 c1 b1 0 n | q2 c2 b2 0 n | .meas tran period trig v(c1) val=4 rise=2 targ v(c1) val=4 rise=3`;

  test.each([
    ['.model n npn bf=200 | .tran 20u 40m'],
    ['.model n npn bf=200 cje=20p cjc=8p tf=0.4n tr=50n | .tran 20u 40m'],
    ['.model n npn bf=200 cje=20p cjc=8p | .tran 20u 40m uic'],
  ])('starts: %s', (cards) => {
    expectNear(
      simulate(`${ASTABLE} | ${cards}`).measured('period'),
      2 * 47e3 * 100e-9 * Math.log((18 - 0.8 - 0.05) / (9 - 0.7)),
      0.03,
    );
  });

  test('says how it was nudged, and stays in balance when told to', () => {
    const deck = 'b1 o 0 v=5*tanh(1k*(v(o)/2 - v(m))) | r1 o m 10k | c1 m 0 10n | .tran 2m';
    const run = simulate(deck);
    const [, card] = /nudged with (\.ic \S+);.*nudge=0/.exec(run.warnings[0]);
    expectNear(Math.max(...run.values('v(m)')), 2.5, 0.02);
    expect(simulate(deck).values('v(m)')).toEqual(run.values('v(m)'));
    expectNear(simulate(`${deck} | ${card}`).at('v(m)', 1e-4), run.at('v(m)', 1e-4), 1e-3);
    expect(worstError(simulate(`${deck} | .options nudge=0`), 'v(o)', () => 0)).toBe(0);
  });

  test('and a ring of inverters start', () => {
    const stages = [0, 1, 2].map((i) => `x${i} n${i} n${(i + 1) % 3} p inv`).join(' | ');
    const run = simulate(`v1 p 0 5 | ${stages} | .subckt inv a y p | m1 y a 0 0 n | m2 y a p p p | c1 y 0 1p | .ends
      .model n nmos vto=1 | .model p pmos vto=-1 | .tran 1n 2u`);
    expect(Math.max(...run.values('v(n0)').filter((_, i) => run.axis[i] < 0.6e-6))).toBeGreaterThan(4);
  });

  test('is not confused with an amplifier at rest', () => {
    const run = attempt('v1 p 0 9 | r1 p b 470k | r2 p c 2k | c1 b 0 1u | q1 c b 0 n | .model n npn | .tran 10m');
    expect(messagesOf(run, 'warning')).toEqual([]);
  });
});
