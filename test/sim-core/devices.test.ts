import { describe, expect, test } from 'vitest';
import { attempt, expectNear, messagesOf, simulate, VT, worstError } from './simulate.ts';

describe('against closed forms', () => {
  test('a diode follows Shockley', () => {
    expectNear(
      simulate('i1 0 a 1m | d1 a 0 d | .model d d is=2n n=1.8 rs=5 | .op').value('v(a)'),
      1.8 * VT * Math.log(1 + 1e-3 / 2e-9) + 5e-3,
      1e-5,
    );
  });

  test('a zener diode passes IBV at BV', () => {
    expectNear(simulate('i1 a 0 5m | d1 a 0 z | .model z d bv=5.1 ibv=5m | .op').value('v(a)'), -5.1, 1e-4);
  });

  test('a transistor of three times the area is three in parallel, in saturation too', () => {
    const run =
      simulate(`v1 c1 0 0.1 | i1 0 b1 1m | q1 c1 b1 0 n 3 | v2 c2 0 0.1 | i2 0 b2 1m | q2 c2 b2 0 n | q3 c2 b2 0 n | q4 c2 b2 0 n
      .model n npn br=2 rb=50 rc=2 ikf=20m isc=1f | .op`);
    expectNear(run.value('i(v1)'), run.value('i(v2)'), 1e-5);
  });

  test('a MOSFET follows the square law', () => {
    const run = simulate(
      'vd d 0 5 | vg g 0 3 | m1 d g 0 0 n w=20u l=2u | .model n nmos vto=1 kp=50u lambda=0.02 | .op',
    );
    expectNear(-run.value('i(vd)'), 0.5 * 50e-6 * 10 * 4 * 1.1);
  });

  test('a power MOSFET heats its junction by its power, and then conducts as one held at that temperature', () => {
    const model = '.model p vdmos vto=3 kp=2 rd=0.2 texp0=1.5 tcvth=5m rthjc=1.5 rthca=1e9 | vg g 0 6 | vd d 0 8 | .op';
    const heated = simulate(`m1 d g 0 tj tc p thermal | vc tc 0 40 | ${model}`);
    expectNear(heated.value('v(tj)'), 40 - 1.5 * 8 * heated.value('i(vd)'), 1e-5);
    expectNear(
      heated.value('i(vd)'),
      simulate(`m1 d g 0 p temp=${heated.value('v(tj)')} | ${model}`).value('i(vd)'),
      1e-5,
    );
  });

  test('a matched line only delays, even by less than a step', () => {
    for (const delay of [0.3e-6, 1e-9]) {
      const run = simulate(`v1 s 0 sin(0 2 1meg) | r1 s a 50 | t1 a 0 b 0 z0=50 td=${delay} | r2 b 0 50 | .tran 5n 2u`);
      expect(worstError(run, 'v(b)', (t) => (t > delay ? Math.sin(2e6 * Math.PI * (t - delay)) : 0))).toBeLessThan(
        2e-3,
      );
    }
  });

  test('an open line rings between its reflections', () => {
    const run = simulate('v1 s 0 pulse(0 1 0 10p) | r1 s a 150 | t1 a 0 b 0 z0=50 td=1n | .tran 1n 10n');
    for (const [bounce, time] of [1.1e-9, 3.1e-9, 6.9e-9].entries())
      expectNear(run.at('v(b)', time), 1 - 0.5 ** (bounce + 1), 1e-3);
  });

  test("Heaviside's distortionless line attenuates by exp(-R len / Z0)", () => {
    const run = simulate(
      'v1 a 0 1 ac 1 | o1 a 0 b 0 l | r1 b 0 50 | .model l ltra r=25 l=250n g=10m c=100p len=1 | .ac lin 1 20meg 20meg',
    );
    expectNear(run.size('v(b)'), Math.exp(-0.5), 2e-3);
    expectNear(run.phase('v(b)'), -36, 2e-3);
  });

  test('a smooth switch has the geometric mean of its resistances half-way', () => {
    for (const model of ['vswitch von=3 voff=1', 'sw vt=2 vh=-1']) {
      const run = simulate(`v1 a 0 1 | vc c 0 0 | s1 a 0 c 0 s | .model s ${model} ron=10 roff=100k | .dc vc 0 4 2`);
      for (const [i, resistance] of [1e5, 1e3, 10].entries()) expectNear(run.values('i(v1)')[i], -1 / resistance);
    }
    expectNear(
      simulate('v1 a 0 1 | ic 0 c 4m | vc c 0 0 | w1 a 0 vc s | .model s iswitch ion=3m ioff=1m ron=10 | .op').value(
        'i(v1)',
      ),
      -0.1,
    );
  });

  test('a switch keeps its state inside its hysteresis during a sweep', () => {
    const deck = 'v1 a 0 1 | vc c 0 0 | s1 a 0 c 0 s | .model s sw vt=2 vh=1 ron=1 roff=1g';
    expectNear(simulate(`${deck} | .dc vc 0 4 2`).values('i(v1)')[1], -1e-9);
    expectNear(simulate(`${deck} | .dc vc 4 0 -2`).values('i(v1)')[1], -1);
  });

  test('a switch whose control returns exactly to its threshold opens', () => {
    const run = simulate('v1 a 0 1 | vc c 0 pulse(0 1 1m 1u 1u 1m) | s1 a 0 c 0 s | .model s sw roff=1k | .tran 3m');
    expect([0.5e-3, 1.5e-3, 2.5e-3].map((time) => run.at('i(v1)', time))).toEqual([-1e-3, -1, -1e-3]);
  });

  test("quasi-saturation follows Kull's equation", () => {
    const run = simulate(
      'vc c 0 1 | vb b 0 0.75 | q1 c b 0 n | .model n npn is=10f br=1e9 rco=200 vo=3 gamma=1e-8 | .op',
    );
    const current = -run.value('i(vc)');
    const inner = VT * Math.log(Math.exp(0.75 / VT) - current / 1e-14);
    const [near, far] = [inner, -0.25].map((v) => Math.sqrt(1 + 1e-8 * Math.exp(v / VT)));
    const across = inner + 0.25;
    expectNear(
      current,
      (across + VT * (near - far - Math.log((1 + near) / (1 + far)))) / (200 * (1 + across / 3)),
      1e-3,
    );
  });

  test("LTspice's ideal diode is made of straight lines", () => {
    const run = simulate(
      'v1 a 0 0 | d1 a 0 i | .model i d ron=2 roff=1g vfwd=0.7 vrev=5 rrev=10 | .dc v1 list -6 0.5 1.7',
    );
    for (const [i, current] of [0.1, -0.5e-9, -0.5].entries()) expectNear(run.values('i(v1)')[i], current, 1e-6);
  });

  test('a table interpolates, and holds its ends', () => {
    for (const source of [
      'e1 b 0 table {v(a)} = (0,0) (1,2) (3,3)',
      'e1 b 0 a 0 table=(0 0 1 2 3 3)',
      'b1 b 0 v=table(v(a), 0,0, 1,2, 3,3)',
    ]) {
      expect(simulate(`v1 a 0 0 | ${source} | .dc v1 list -1 0.5 2 9`).values('v(b)')).toEqual([0, 1, 2.5, 3]);
    }
  });

  test('a Laplace source filters in frequency and in time', () => {
    const deck = 'v1 a 0 ac 1 pulse(0 1 0 1n) | e1 b 0 laplace {v(a)} = {2 / (1 + s/1k)^2}';
    const response = simulate(`${deck} | .ac list ${1000 / (2 * Math.PI)}`);
    expectNear(response.size('v(b)'), 1);
    expectNear(response.phase('v(b)'), -90);
    expect(
      worstError(simulate(`${deck} | .tran 10u 5m`), 'v(b)', (t) => 2 * (1 - (1 + 1000 * t) * Math.exp(-1000 * t))),
    ).toBeLessThan(1e-3);
  });

  test('a value may depend on the frequency', () => {
    const run = simulate("v1 a 0 ac 1 | r1 a b r='1k + hertz' | r2 b 0 1k | .ac list 1k 6k");
    expectNear(run.size('v(b)', 0), 1 / 3);
    expectNear(run.size('v(b)', 1), 1 / 8);
  });

  test('ddt and idt differentiate and integrate', () => {
    const run = simulate('b1 a 0 v=time*time | b2 d 0 v=ddt(v(a)) | b3 i 0 v=idt(v(a), 2) | .tran 1m 1');
    expectNear(run.at('v(d)', 0.5), 1, 1e-3);
    expectNear(run.at('v(i)', 0.9), 2 + 0.9 ** 3 / 3, 1e-4);
  });

  test('a capacitor may be given by its charge, and an inductor by its flux', () => {
    expectNear(simulate('i1 0 a 1m | c1 a 0 q=1u*(x + x*x) | .tran 10u 6m uic').at('v(a)', 6e-3), 2, 1e-3);
    expectNear(simulate('v1 a 0 1 | l1 a 0 flux=1m*(x + x*x) | .tran 10u 6m uic').at('i(l1)', 6e-3), 2, 1e-3);
  });

  test("a diode's IC counts with UIC", () => {
    expectNear(
      simulate('d1 a 0 d ic=-2 | r1 a 0 1k | .model d d cjo=1u m=0 | .tran 5u 1m uic').at('v(a)', 1e-3),
      -2 / Math.E,
      1e-3,
    );
  });

  test("the manual's boolean operators use BOOLT, BOOLL and BOOLH", () => {
    const run = simulate(`va a 0 3 | vb b 0 1 | .options booll=0.2
      b1 and 0 v=v(a)&v(b) | b2 or 0 v=v(a)|v(b) | b3 xor 0 v=v(a)!v(a) | b4 not 0 v=~v(b) | b5 if 0 v=if(v(a)>2 & v(b)>0, 7, 8) | .op`);
    expect(['and', 'or', 'xor', 'not', 'if'].map((node) => run.value(`v(${node})`))).toEqual([0.2, 4.5, 0.2, 4.5, 7]);
  });

  test('a comparison in a B source flips at the crossing, not at the next step', () => {
    const run = simulate(`b1 o 0 v=if(v(o) / 2 > v(m), 5, -5) | r1 o m 10k | c1 m 0 10n | .ic v(m)=4 | .tran 10u 2m
      .meas tran period trig v(o) val=0 rise=2 targ v(o) val=0 rise=3`);
    expectNear(run.measured('period'), 2e-4 * Math.log(3), 2e-3);
  });

  test.each([
    ['and', [0, 0, 0, 1]],
    ['or', [0, 1, 1, 1]],
    ['xor', [0, 1, 1, 0]],
  ])("LTspice's %s gate", (gate, truth) => {
    const run = simulate(`va a 0 0 | vb b 0 0 | a1 a 0 b 0 0 n y 0 ${gate} vhigh=5 | .dc va 0 5 5 vb 0 5 5`);
    expect(run.values('v(y)')).toEqual(truth.map((bit) => 5 * bit));
    expect(run.values('v(n)')).toEqual(truth.map((bit) => 5 - 5 * bit));
  });

  test("LTspice's Schmitt trigger clocks its flip-flops, with their delays and edges", () => {
    const run = simulate(`v1 in 0 sin(0 1 1k) | a1 in 0 0 0 0 nclk clk 0 schmitt vt=0 vh=0.5
      a2 nq 0 clk 0 0 nq q 0 dflop td=20u trise=10u | a3 q nclk 0 0 0 0 both 0 srflop | .tran 5m
      .meas tran rise when v(q)=0.5 rise=2 | .meas tran fall when v(q)=0.5 fall=2 | .meas tran reset when v(both)=0.5 fall=1`);
    expectNear(run.measured('rise'), 2e-3 + 1e-3 / 12 + 25e-6, 1e-4);
    expectNear(run.measured('fall'), 3e-3 + 1e-3 / 12 + 25e-6, 1e-4);
    expectNear(run.measured('reset'), 7e-3 / 12, 1e-4);
  });

  test('an exponential in a B source converges from far away', () => {
    expectNear(
      simulate('i1 0 a 1 | b1 a 0 i=1e-14*(exp(v(a)/0.026)-1) | .op').value('v(a)'),
      0.026 * Math.log(1e14),
      1e-5,
    );
  });

  test('an expression may read the current of any two-pin element', () => {
    expectNear(simulate('b1 b 0 v=1k*i(r1) | v1 a 0 3 | r1 a 0 1.5k | .op').value('v(b)'), 2);
  });

  test('copies in parallel scale controlled currents once', () => {
    const run = simulate(
      'v1 a 0 1 | x1 a b c mirror m=4 | rb b 0 1 | .subckt mirror i o h | vs i x 0 | r1 x 0 1k | f1 0 o vs 2 | h1 h 0 vs 1k | .ends | .op',
    );
    expectNear(run.value('v(b)'), 8e-3);
    expectNear(run.value('v(c)'), 1);
  });
});

describe('small-signal slopes are those of the DC curves', () => {
  const MODELS = [
    ['m1 d g 0 b x w=10u l=2u', 'nmos level=1 vto=0.8 gamma=0.5 lambda=0.03'],
    [
      'm1 d g 0 b x w=10u l=2u',
      'nmos level=2 vto=0.7 tox=25n nsub=1e16 ucrit=4e4 uexp=0.2 vmax=6e4 neff=3 xj=0.25u delta=1.5 nfs=5e11',
    ],
    ['m1 d g 0 b x w=10u l=2u', 'nmos level=2 vto=0.7 tox=25n nsub=1e16 xj=0.25u'],
    [
      'm1 d g 0 b x w=10u l=2u',
      'nmos level=3 vto=0.7 tox=20n nsub=5e16 vmax=1.5e5 theta=0.1 eta=0.05 delta=0.8 nfs=6e11 xj=0.2u ld=0.1u',
    ],
    ['m1 d g 0 b x w=10u l=2u', 'nmos level=3 vto=0.7 tox=20n nsub=5e15 theta=0.1 kappa=1'],
    [
      'm1 d g 0 b x w=10u l=2u',
      'nmos level=6 vto=0.7 nc=1.2 kv=0.8 nv=0.7 lambda0=0.03 lambda1=0.005 gamma=0.5 gamma1=0.02 sigma=0.01',
    ],
    ['m1 d g 0 x', 'vdmos vto=1 kp=2 lambda=0.02 theta=0.1 mtriode=0.8 rs=0.1'],
    ['j1 d b 0 x', 'njf b=0.7 lambda=0.02'],
    ['z1 d b 0 x', 'nmf lambda=0.02'],
    ['rb g x 3k | q1 d x 0 x', 'npn rc=5 rco=200 vo=3 gamma=1e-8'],
    ['rb g x 10k | q1 d x 0 x', 'npn vaf=30 var=10 ikf=5m ikr=1m ise=1f nkf=0.6'],
  ];

  test.each(MODELS)('%s: %s', (element, model) => {
    for (const bias of [
      [3, 2.5, -1],
      [0.3, 3, -0.5],
      [-0.3, 2, -1],
      [2, 0.75, -0.1],
    ]) {
      const deck = (volts, driven?) =>
        `${['d', 'g', 'b'].map((node, i) => `v${node} ${node} 0 ${volts[i]} ac ${Number(i === driven)}`).join(' | ')} | ${element} | .model x ${model}`;
      const current = (volts) => simulate(`${deck(volts)} | .options reltol=1e-9 | .op`).value('i(vd)');
      for (const driven of [0, 1, 2]) {
        const moved = (step) => bias.map((volts, i) => volts + (i === driven ? step : 0));
        const slope = (current(moved(1e-5)) - current(moved(-1e-5))) / 2e-5;
        expectNear(simulate(`${deck(bias, driven)} | .ac list 1m`).value('i(vd)'), slope, 0.01, 1e-10);
      }
    }
  });
});

test.each([
  [49, 'BSIM3'],
  [8, 'BSIM3'],
  [54, 'BSIM4'],
  [4, 'BSIM1'],
])('MOS level %i is refused as %s', (level, name) => {
  const results = attempt(`v1 d 0 1 | m1 d d 0 0 n | .model n nmos level=${level} | .op`);
  expect(messagesOf(results, 'error')).toEqual([expect.stringContaining(name)]);
  expect(results.plots).toEqual([]);
});
