import { describe, expect, test } from 'vitest';
import { parseSpiceNumber } from '../../sim-core/spice/number.ts';
import { attempt, expectNear, messagesOf, simulate, simulator } from './simulate.ts';

const files = (texts) => ({
  file: 'top.cir',
  include: (name) => (name in texts ? { name, text: texts[name] } : undefined),
});

describe('numbers', () => {
  test.each([
    ['4.7k', 4700],
    ['4k7', 4700],
    ['4R7', 4.7],
    ['1MEG', 1e6],
    ['1M', 1e-3],
    ['2.2µF', 2.2e-6],
    ['2.2μ', 2.2e-6],
    ['10pF', 1e-11],
    ['1F', 1e-15],
    ['-.5e-3V', -5e-4],
    ['1e3k', 1e6],
    ['1d-2', 0.01],
    ['2mil', 50.8e-6],
    ['5A', 5],
    ['27°C', 27],
    ['1kΩ', 1000],
    [' 3. ', 3],
  ])('%s is %d', (text, value) => {
    expect(parseSpiceNumber(text)).toBe(value);
  });

  test.each(['', 'abc', 'k', '1.2.3', '1,5', '1 k', '--1', '1e999', '1.5k7', '1k+2'])('"%s" is none', (text) => {
    expect(parseSpiceNumber(text)).toBeUndefined();
  });
});

test.each([
  ['{1 + 2 * 3 ** 2}', 19],
  ["'(1 + 2) * -3'", -9],
  ['{-2^2}', -4],
  ['{(-2)^3}', -8],
  ['{7 % 4}', 3],
  ['{2k / 4m}', 5e5],
  ['{1 < 2 && 2 != 2 ? 5 : 6}', 6],
  ['{if(a > 1 | 0, a, 1/0)}', 2],
  ['{limit(9, 1, 4) + max(1, 2, 3)}', 7],
  ['{twice({a}) + square(3)}', 13],
  ['{pwr(-2, 2) + pwrs(-2, 2)}', 0],
  ['{table(1.5, 1, 10, 2, 20)}', 15],
  ['{log(exp(2)) + log10(1k)}', 5],
  ['{int(-2.7) + nint(2.6) + ceil(0.1)}', 2],
  ['{later + temper}', 31],
  ['a', 2],
])('%s is %d', (expression, value) => {
  const run = simulate(
    `.param later = a * a, a=2 | .func twice(x) {2*x} | .param square(x)='x*x' | .op\nv1 n 0 ${expression.replace(' | ', '|')}`,
  );
  expectNear(run.value('v(n)'), value, 1e-12);
});

describe('each spelling of a divider gives 2 V', () => {
  test.each([
    ['comments', 'V1 in 0 6 ; supply\n* a line\nR1 in out 2k $ top\n  R2 out 0 1k // bottom'],
    ['continuations', 'V1 in 0\n* between\n+ DC 6\nR1 in out \\\\\n2k\nR2 out 0 1k'],
    ['gnd, brackets and commas', 'V1 (in gnd) dc=6\nR1 in,out,2k\nR2 (out GND) r = 1k'],
    ["PSpice's node names", 'V_V1 $N_0001 0 DC 6Vdc\nR_R1 $N_0001 out 2k TC=0,0\nR_R2 out 0 1k\n.probe V(*) I(*)'],
    ["KiCad's node names", 'V1 Net-(R1-Pad1) 0 6\nR1 Net-(R1-Pad1) out 2k\nR2 out 0 1k'],
    [
      "LTspice's parasitics",
      'V1 out 0 6 Rser=2k\nL1 out x 1m Rser=1k\nR§1 x 0 1n tol=1 pwr=0.25\nC1 out 0 1µ Rser=1 V=50 mfg="A B"\n.backanno',
    ],
    [
      'PARAMS:',
      'V1 in 0 6\nX1 in out div PARAMS: top = 2k\n.SUBCKT div a b PARAMS: top=1 bottom={top/2}\nR1 a b {top}\nR2 b 0 {bottom}\n.ENDS div',
    ],
    ['.global', '.global vcc\nV1 vcc 0 6\nX1 out pull\nR2 out 0 1k\n.subckt pull a\nR1 vcc a 2k\n.ends'],
    ["PSpice's resistor model", 'V1 in 0 6\nR1 in out double 1k\nR2 out 0 1k\n.model double RES(R=2)'],
    ['AKO', 'V1 in 0 6\nR1 in out b l=2u w=1u\nR2 out 0 a l=2u w=1u\n.model a r rsh=500\n.model b ako:a r (rsh=1k)'],
    ["the manual's POLY", 'V1 a 0 4\nV2 b 0 1\nE1 out 0 POLY(2)(a,b)(b,0) 1 .25 .25'],
    ["OrCAD's aliases", 'V_V1 out 0 2\n.ALIASES\nV_V1 V1(+=OUT -=0 ) CN @X.SCH(sch_1):INS1\n_ _(OUT=OUT)\n.ENDALIASES'],
    ['VALUE without =', 'V1 a 0 4\nE1 out 0 VALUE { V(a) /\n+ 2 }'],
    ['.control', 'V1 in 0 6\nR1 in out 2k\nR2 out 0 1k\n.control\ntran 1 2\nshell rm -r x\n.endc'],
  ])('%s', (_, cards) => {
    const run = simulate(`${cards}\n.OP`);
    expectNear(run.value('v(out)'), 2);
    expect(run.plots).toHaveLength(1);
    expect(run.warnings).toEqual([]);
  });

  test.each([
    ['CRLF', '\r\n', ''],
    ['CR', '\r', ''],
    ['Ctrl-Z', '\n', '\x1a\0rubbish'],
  ])('%s', (_, newline, tail) => {
    const { title, plots, problems } = simulator.run(
      `\ufeffDivider${['', 'V1 in 0 6', 'R1 in out 2k', 'R2 out 0 1k', '.op'].join(newline)}${tail}`,
    );
    expect([title, problems]).toEqual(['Divider', []]);
    expectNear(plots[0].signals[1].real[0], 2);
  });
});

test('.temp overrides .options', () => {
  expect(simulate('v1 a 0 {temper} | .temp 60 | .options temp=10 | .op').value('v(a)')).toBe(60);
});

test('.tran may give only its length', () => {
  expect(simulate('v1 a 0 sine(0 1 1k 0 0 0 1) | .tran 2m').axis.at(-1)).toBe(2e-3);
});

test.each([
  ['pwl(0 0 1m 2 2m 0) r=0', [1, 1, 1]],
  ['pwl(0 0 +1m 2 +1m 0)', [1, 0, 0]],
  ['pwl repeat forever (0,0) (1m,2) (2m,0) endrepeat', [1, 1, 1]],
  ['pwl repeat for 2 (0,0) (1m,2) (2m,0) endrepeat', [1, 1, 0]],
  ['pwl time_scale_factor=1m value_scale_factor=2 (0,0) (1,1) (2,0)', [1, 0, 0]],
])('%s', (waveform, expected) => {
  const run = simulate(`v1 a 0 ${waveform} | .tran 6m`);
  for (const [i, volts] of expected.entries()) expectNear(run.at('v(a)', (2 * i + 0.5) * 1e-3), volts, 1e-6, 1e-9);
});

test("PSpice's capacitor and inductor models scale the parts' values", () => {
  const run = simulate(
    'v1 a 0 ac 1 | c1 a 0 cm 1 | v2 b 0 ac 1 | l1 b 0 lm 1 | .model cm cap c=2 | .model lm ind l=4 | .ac list 1',
  );
  expectNear(run.size('i(v1)'), 4 * Math.PI);
  expectNear(run.size('i(v2)'), 1 / (8 * Math.PI));
});

test("a .control block's analyses count where the deck has none", () => {
  const run = simulate('v1 a 0 1 ac 1 | .control | op | ac dec 1 1 10 | plot v(a) | .endc');
  expect(run.plots.map((plot) => plot.kind)).toEqual(['op', 'ac']);
});

test.each([
  ['d1 a 0 d | .model d d (is=1n wibble=2 mfg=Acme Iave=1)', 4, 'model d: wibble is ignored'],
  ['r2 a 0 1k wibble=2', 3, 'r2: parameter "wibble" is ignored'],
  ['.options acct itl5=0 reltol=1e-4', 3, 'options acct and itl5 have no effect'],
  ['.pz a 0 a 0 vol pz', 3, 'the .pz analysis is not supported, and is left out'],
  ['.ic v(b)=1', 3, '.ic: there is no node "b"'],
  ['.lib C:\\LTspice\\standard.dio', 3, 'the library "C:\\LTspice\\standard.dio" was not read'],
])('%s gets a warning', (cards, line, message) => {
  expect(simulate(`v1 a 0 0.1 | ${cards} | .op`).problems).toMatchObject([{ severity: 'warning', line, message }]);
});

test('an element on the title line gets a warning', () => {
  expect(messagesOf(simulator.run('R1 a 0 1k\nV1 a 0 1\n.op'), 'warning')).toEqual([expect.stringContaining('title')]);
});

test.each([
  ['r1 a 0 abc', /r1: "abc" is not a number/, 'r1'],
  ['r1 a 0', /r1: its value is missing/, 'r1'],
  ['r1 a 0 1,5', /r1: .*"5"/, 'r1'],
  ['c1 a 0 {1/0}', /divided by zero/, 'c1'],
  ['r1 a 0 {2 *}', /expected a value/, 'r1'],
  ['q1 a a 0 nothing', /no model "nothing"/, 'q1'],
  ['d1 a 0 n | .model n npn', /of type "npn", not d/, 'd1'],
  ['x1 a 0 nothing', /no subcircuit "nothing"/, 'x1'],
  ['x1 a 0 s | .subckt s a | .ends', /has 1 pins, not 2/, 'x1'],
  ['v1 b 0 2', /already used on line 2/, 'v1'],
  ['f1 a 0 v9 2', /no two-pin element "v9"/, 'f1'],
  ['b1 b 0 v=v(typo)', /no node "typo"/, 'b1'],
  ['k1 l1 l2 0.5', /no inductor "l1"/, 'k1'],
  ['v2 b 0 pwl(2 0 1 1)', /must not fall/, 'v2'],
  ['y1 a 0 1', /not an element/, 'y1'],
])('%s is an error at its line and part', (cards, message, element) => {
  const { plots, problems } = attempt(`v1 a 0 1 | ${cards} | .op`);
  expect(problems).toMatchObject([
    { severity: 'error', line: 3, elements: [element], message: expect.stringMatching(message) },
  ]);
  expect(plots).toEqual([]);
});

describe('included files', () => {
  const CORNERS =
    '.lib slow\n.param r=3\n.endl\n.lib fast\n.lib corners.lib base\n.param r={2*base}\n.endl\n.lib base\n.param base=1\n.endl';

  test('give the section asked for', () => {
    for (const [section, ohms] of [
      ['slow', 3],
      ['FAST', 2],
    ]) {
      expectNear(
        simulate(
          `.lib 'corners.lib' ${section} | i1 0 a 1 | r1 a 0 {r} | .op`,
          files({ 'corners.lib': CORNERS }),
        ).value('v(a)'),
        ohms,
      );
    }
  });

  test('have their own lines in messages', () => {
    const { problems } = attempt(
      'x1 a part | .include "My Part.sub" | .op',
      files({ 'My Part.sub': '.subckt part a\nr1 a 0 oops\n.ends' }),
    );
    expect(problems).toMatchObject([{ file: 'My Part.sub', line: 2, elements: ['x1'] }]);
  });

  test('are not read without a reader', () => {
    expect(messagesOf(attempt('.include secret.txt | v1 a 0 1 | .op'), 'error')).toEqual([
      expect.stringContaining('only the command line'),
    ]);
  });
});

describe('a deck beyond the limits is refused', () => {
  const doubling = Array.from(
    { length: 40 },
    (_, i) => `.subckt s${i} a | x1 a s${i + 1} | x2 a s${i + 1} | .ends`,
  ).join(' | ');
  const functions = Array.from({ length: 40 }, (_, i) => `.func f${i}(x) {f${i + 1}(x) + f${i + 1}(x)}`).join(' | ');

  test.each([
    [
      'a recursive subcircuit',
      'x1 a p | .subckt p a | x1 a q | x2 a q | .ends | .subckt q a | x1 a p | .ends',
      /contains itself, through/,
    ],
    ['an include cycle', '.include one', /includes itself/],
    ['runaway expansion', `x1 a s0 | ${doubling} | .subckt s40 a | r1 a 0 1 | .ends`, /more than 500000 elements/],
    ['runaway functions', `${functions} | .func f40(x) {x} | r1 a 0 {f0(1)}`, /100000 operations/],
    ['a circular parameter', '.param p={q} q={p} | r1 a 0 {p}', /in terms of itself/],
    ['a recursive function', '.func f(x) {f(x)} | r1 a 0 {f(1)}', /in terms of itself/],
    ['deep brackets', `r1 a 0 {${'('.repeat(5000)}1${')'.repeat(5000)}}`, /nested 200 deep/],
    ['too many steps', '.tran 1f 1', /100000000 points/],
    ['too many periods', 'v2 b 0 pulse(0 1 0 1p 1p 1p 10p) | .tran 1', /100000000 points/],
    ['too many frequencies', '.ac lin 1t 1 2', /100000000 points/],
    ['too many numbers', '.dc v1 0 1 2e-8', /125000000 numbers/],
    ['too many runs', '.step v1 0 1 1u', /10000 runs/],
  ])('%s', (_, cards, message) => {
    const results = attempt(`v1 a 0 1 ac 1 | ${cards}`, files({ one: '.include two', two: '.include one' }));
    expect(messagesOf(results, 'error')).toEqual([expect.stringMatching(message)]);
  });
});
