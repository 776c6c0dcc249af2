import { describe, expect, test } from 'vitest';
import { expectNear, signalOf, simulate, VT, worstError } from './simulate.ts';

const RC = 'v1 in 0 dc 1 ac 1 pulse(0 1 0 1n) | r1 in out 1k | c1 out 0 1u';
const DIVIDER = 'v1 in 0 10 | r1 in out 1k | r2 out 0 3k';
const FOUR_KT = 4 * VT * 1.602176634e-19;

describe('operating point', () => {
  test('.nodeset picks the state of a latch', () => {
    const latch =
      'v1 p 0 5 | r1 p a 1k | r2 p b 1k | r3 a y 10k | r4 b x 10k | q1 a x 0 n | q2 b y 0 n | .model n npn | .op';
    expect(simulate(`${latch} | .nodeset v(a)=5 v(b)=0`).value('v(a)')).toBeGreaterThan(4);
    expect(simulate(`${latch} | .nodeset v(a)=0 v(b)=5`).value('v(a)')).toBeLessThan(0.2);
  });

  test.each(['noopiter', 'noopiter gminstep=0', 'noopiter gminstep=0 srcstep=0'])(
    'is found with .options %s',
    (options) => {
      const run = simulate(`v1 p 0 50 | r1 p a 1k | d1 a 0 d | .model d d | .options ${options} | .op`);
      expectNear(run.value('v(a)'), VT * Math.log(-run.value('i(v1)') / 1e-14), 1e-5);
    },
  );
});

describe('DC sweep', () => {
  test('a second source gives a family of curves', () => {
    const run = simulate(`${DIVIDER} | i1 0 out 0 | .dc v1 0 4 4 i1 0 2m 1m`);
    expect(run.axis).toEqual([0, 4, 0, 4, 0, 4]);
    expect(run.plots[0].curves).toEqual({ name: 'i1', values: [0, 1e-3, 2e-3] });
    for (const [i, volts] of [0, 3, 0.75, 3.75, 1.5, 4.5].entries()) expectNear(run.values('v(out)')[i], volts);
  });

  test.each(['r2 1k 4k 3k', 'param load 1k 4k 3k', 'temp 27 327 300'])(
    'varies %s, and leaves it as it was',
    (sweep) => {
      const run = simulate(
        `.param load=1k | v1 in 0 10 | r1 in out 1k | r2 out 0 {load} tc1=0.01 | .dc ${sweep} | .op`,
      );
      expectNear(run.values('v(out)')[0], 5);
      expectNear(run.values('v(out)')[1], 8);
      expectNear(signalOf(run.plots[1], 'v(out)').real[0], 5);
    },
  );

  test('of the temperature reaches expressions in values and in models', () => {
    const run = simulate(
      `i1 0 a 1 | r1 a 0 {1k + temper} | b1 b 0 v=temper | i2 0 c 1 | r2 c 0 m | .model m r r={2 * temper} | .dc temp 10 30 20`,
    );
    expect(run.plots[0].signals[0].name).toBe('temp-sweep');
    for (const [name, volts] of [
      ['v(a)', 1030],
      ['v(b)', 30],
      ['v(c)', 60],
    ])
      expectNear(run.values(name)[1], volts);
  });

  test('of a resistance inside a device may start from zero', () => {
    const [without, withIt] = simulate('i1 0 a 10m | d1 a 0 d | .model d d | .dc d1[rs] 0 20 20').values('v(a)');
    expectNear(withIt - without, 0.2, 1e-4);
  });

  test("follows a Schmitt trigger's hysteresis", () => {
    const trigger = 'v1 in 0 0 | b1 out 0 v=5*tanh(100*(v(out)/5 - v(in)))';
    const up = simulate(`${trigger} | .dc v1 -2 2 0.25`);
    expect(up.values('v(out)').map(Math.round)).toEqual(up.axis.map((volts) => (volts < 1 ? 5 : -5)));
  });
});

describe('AC sweep', () => {
  test.each([
    ['lin 3 100 300', [100, 200, 300]],
    ['dec 1 10 1k', [10, 100, 1000]],
    ['oct 1 100 400', [100, 200, 400]],
  ])('%s', (sweep, frequencies) => {
    const run = simulate(`${RC} | .ac ${sweep}`);
    expect(run.axis).toHaveLength(3);
    for (const [i, frequency] of frequencies.entries()) {
      const product = 2 * Math.PI * frequency * 1e-3;
      expectNear(run.size('v(out)', i), 1 / Math.hypot(1, product));
      expectNear(run.phase('v(out)', i), (-Math.atan(product) * 180) / Math.PI);
    }
  });

  test('stays exact over twenty decades, where the pivots must change', () => {
    const run = simulate('i1 0 a ac 1 | r1 a b 1m | l1 b 0 1u | c1 a 0 1n | r2 a 0 1g | .ac dec 3 1m 1e17');
    for (const [i, frequency] of run.axis.entries()) {
      const omega = 2 * Math.PI * frequency;
      const square = 1e-6 + (omega * 1e-6) ** 2;
      expectNear(run.size('v(a)', i), 1 / Math.hypot(1e-9 + 1e-3 / square, omega * 1e-9 - (omega * 1e-6) / square));
    }
  });

  test('gives the impedance that a source sees', () => {
    const run = simulate(`${RC} | .probe z(v1) | .ac list ${1000 / (2 * Math.PI)}`);
    expectNear(run.size('z(v1)'), 1000 * Math.SQRT2);
    expectNear(run.phase('z(v1)'), -45);
  });

  test('KEEPOPINFO keeps the operating point', () => {
    expect(simulate(`${RC} | .options keepopinfo | .ac list 1`).plots.map((plot) => plot.kind)).toEqual(['op', 'ac']);
  });
});

describe('transient', () => {
  const ringing = (options) => {
    const run = simulate(`l1 a 0 1m | c1 a 0 1m ic=1 | .options ${options} | .tran 50u 20m uic`);
    return worstError(run, 'v(a)', (t) => Math.cos(1000 * t));
  };

  test('an LC tank keeps its amplitude, and each order of Gear is closer than the last', () => {
    expect(ringing('method=trap')).toBeLessThan(5e-3);
    const errors = [2, 3, 4].map((order) => ringing(`method=gear maxord=${order}`));
    expect(errors[0]).toBeLessThan(0.02);
    expect(errors[1]).toBeLessThan(errors[0] / 5);
    expect(errors[2]).toBeLessThan(errors[1] / 5);
    for (const order of [5, 6]) expect(ringing(`method=gear maxord=${order}`)).toBeLessThan(1e-4);
  });

  test("Gear's highest order gives way at corners", () => {
    const run = simulate(
      'v1 in 0 pulse(0 1 0 1n 1n 1m 2m) | r1 in out 100 | c1 out 0 1u | .options method=gear maxord=6 | .tran 20u 10m',
    );
    expectNear(run.at('v(out)', 8.1e-3), 1 - 1 / Math.E, 0.01);
    expect(run.axis.length).toBeLessThan(2000);
  });

  test('starts recording at the start time, and ends on the stop time', () => {
    const run = simulate(`${RC} | .tran 10u 3m 1m`);
    expect([run.axis[0], run.axis.at(-1)]).toEqual([1e-3, 3e-3]);
    expect(worstError(run, 'v(out)', (t) => 1 - Math.exp(-1000 * t))).toBeLessThan(1e-4);
  });

  test('.ic holds a node for the operating point only', () => {
    const run = simulate('v1 in 0 5 | r1 in out 1k | c1 out 0 1u | .ic v(out)=2 | .tran 10u 3m');
    expect(worstError(run, 'v(out)', (t) => 5 - 3 * Math.exp(-1000 * t))).toBeLessThan(1e-3);
  });

  test('RAMPTIME raises the sources gradually', () => {
    expectNear(simulate(`${DIVIDER} | .options ramptime=1m | .tran 2m`).at('v(out)', 0.4e-3), 3);
  });
});

test('the transfer function of a divider', () => {
  const run = simulate(`${DIVIDER} | .tf v(out) v1`);
  expectNear(run.value('transfer_function'), 0.75);
  expectNear(run.value('v1#input_impedance'), 4000);
  expectNear(run.value('output_impedance_at_v(out)'), 750);
});

describe('noise', () => {
  test("gives each part's share", () => {
    const run = simulate(
      'v1 in 0 ac 1 | r1 in out 1k | x1 out load | .subckt load a | r1 a b 1k | r2 b 0 2k | .ends | .noise v(out) v1 lin 1 1k 1k 1',
    );
    expectNear(run.value('onoise_spectrum'), Math.sqrt(FOUR_KT * 750), 1e-5);
    expectNear(run.value('inoise_spectrum'), Math.sqrt(FOUR_KT * 750) / 0.75, 1e-5);
    expectNear(run.value('onoise_r1'), Math.sqrt(FOUR_KT * 1000) * 0.75, 1e-5);
    expectNear(run.value('onoise_x1'), Math.sqrt(FOUR_KT * 3000) * 0.25, 1e-5);
    expectNear(run.value('onoise_r.x1.r2'), Math.sqrt(FOUR_KT * 2000) * 0.25, 1e-5);
  });

  test('totals kT/C', () => {
    expectNear(
      simulate(`${RC} | .noise v(out) v1 dec 20 1m 1g`).measured('onoise_total'),
      Math.sqrt(FOUR_KT / 4 / 1e-6),
      1e-3,
    );
  });
});

test('the harmonics of a square wave fall as 1/n', () => {
  const [{ signal, harmonics, thd }] = simulate(
    'v1 a 0 pulse(-1 1 0 1n 1n 0.5m 1m) | r1 a 0 1 | .tran 10u 2m | .four 1k v(a)',
  ).spectra;
  expect([signal, harmonics.length]).toEqual(['v(a)', 10]);
  for (const [n, { magnitude }] of harmonics.entries())
    expectNear(magnitude, n % 2 ? 4 / (Math.PI * n) : 0, 1e-4, 1e-5);
  expectNear(harmonics[1].phase, 0, 0, 1e-2);
  expectNear(thd, 100 * Math.hypot(1 / 3, 1 / 5, 1 / 7, 1 / 9), 1e-4);
});

test("a small signal's distortion is not lost to bypassing", () => {
  const [{ harmonics }] = simulate(
    'v1 a 0 sin(0.6 1m 1k) | d1 a 0 d | .model d d | .tran 2u 2m | .four 1k i(v1)',
  ).spectra;
  expectNear(harmonics[2].magnitude / harmonics[1].magnitude, 1e-3 / (4 * VT), 0.01);
});

describe('readings', () => {
  test("give each pin's current and each part's power, which add up to nothing", () => {
    const run =
      simulate(`v1 p 0 9 | r1 p b 470k | q1 c b 0 n | x1 p c load | c1 c 0 1n | .subckt load top end | r1 top end 2k | .ends
      .model n npn bf=100 | .probe alli | .op`);
    expectNear(run.value('i(q1:c)'), 100 * run.value('i(r1)'), 1e-5);
    expectNear(run.value('i(q1:e)'), -101 * run.value('i(q1:b)'), 1e-5);
    expectNear(run.value('p(x1)'), 2000 * run.value('i(x1:top)') ** 2);
    expectNear(
      ['r1', 'q1', 'x1', 'c1'].reduce((sum, name) => sum + run.value(`p(${name})`), 0),
      -run.value('p(v1)'),
    );
  });

  test("include a capacitor's current in a transient", () => {
    expectNear(simulate(`${RC} | .probe i(c1) | .tran 5u 2m`).at('i(c1)', 1e-3), 1e-3 / Math.E, 1e-3);
  });
});

describe('.meas', () => {
  test.each([
    ['tran x trig v(out) val=0.1 rise=1 targ v(out) val=0.9 rise=1', 1e-3 * Math.log(9)],
    ['tran x trig at=0.2m targ v(out)=0.5', 1e-3 * Math.LN2 - 0.2e-3],
    ['tran x find v(in,out) at=1m', 1 / Math.E],
    ['tran x find i(r1) when v(out)=0.75', 0.25e-3],
    ['tran x deriv v(out) at 1m', 1000 / Math.E],
    ['tran x when v(s)=0.5 fall=2', (1 + 5 / 12) * 1e-3],
    ['tran x when v(s)=0.5 cross=last', (4 + 5 / 12) * 1e-3],
    ['tran x when v(s)=0.5 td=2.2m', (2 + 5 / 12) * 1e-3],
    ['tran x rms v(s) from=1m to=3m', Math.SQRT1_2],
    ["tran x avg par('v(s)*v(s)')", 0.5],
    ['tran x pp v(s)', 2],
    ['tran x min v(out) from=1m', 1 - 1 / Math.E],
    ['tran x max_at v(s) to=1m', 0.25e-3],
    ['tran x integ i(v1)', -1e-6 * (1 - Math.exp(-5))],
    ["tran a max v(s) | .meas tran x param='a * 3'", 3],
    ['ac x when vdb(out)=-3.0103', 1000 / (2 * Math.PI)],
    ['ac x find vp(out) when mag(v(out))=0.70711', -45],
    ['dc x find v(out) at=0.3', 0.3],
  ])('%s', (card, expected) => {
    expectNear(
      simulate(
        `${RC} | v2 s 0 sin(0 1 1k) | .tran 1u 5m | .ac dec 200 10 1k | .dc v1 1 0 -0.25 | .meas ${card}`,
      ).measured('x'),
      expected,
      2e-3,
    );
  });

  test('says so where the event never happens', () => {
    const run = simulate(`${RC} | .tran 1m | .meas tran x when v(out)=7`);
    expect(run.measurements).toEqual([{ name: 'x' }]);
    expect(run.warnings).toEqual([expect.stringMatching(/measurement x.*never/)]);
  });
});
