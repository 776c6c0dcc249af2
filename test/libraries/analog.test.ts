import { describe, expect, test } from 'vitest';
import { catalog } from '../../libraries/catalog.ts';
import { examples } from '../../libraries/examples.ts';
import { documentFrom } from '../../schema/document/shared-document.ts';
import { readOhm } from '../../schema/formats/ohm.ts';
import { simulator } from '../sim-core/simulate.ts';
import { wired } from '../support/bench.ts';
import { Drafter } from '../support/drafter.ts';

function run(deck) {
  const { plots, problems } = simulator.run(deck);
  expect(problems).toEqual([]);
  return (kind, name) => plots.find((plot) => plot.kind === kind).signals.find((signal) => signal.name === name).real;
}
const swing = (values) => Math.max(...values) - Math.min(...values);
const secondHalf = (values) => values.slice(values.length / 2);
const example = (name) => new Drafter(documentFrom(readOhm(examples.get(name))));

test.each([...catalog.values()])(
  '$id has distinct pins on the grid, and a number for each',
  ({ symbol: { pins }, gates = [] }) => {
    expect(pins.flatMap(({ at }) => at).filter((coordinate) => coordinate % 10 !== 0)).toEqual([]);
    expect([new Set(pins.map(({ id }) => id)).size, new Set(pins.map(({ at }) => String(at))).size]).toEqual([
      pins.length,
      pins.length,
    ]);
    expect(gates.map((numbers) => numbers.length)).toEqual(gates.map(() => pins.length));
  },
);

describe('models keep within their data sheets’ limits', () => {
  function operatingPoint(id, cards) {
    const { name, text } = catalog.get(id).spice.model;
    const signal = run(`test\n${cards.replaceAll('MODEL', name)}\n${text}\n.op\n.end\n`);
    return (wanted) => Math.abs(signal('op', wanted)[0]);
  }

  test.each([
    ['2n2222a', 1, 0.15, 10, 0.3],
    ['2n3904', 1, 0.01, 1, 0.2],
    ['2n3906', -1, 0.01, 1, 0.25],
  ])('%s: a gain of 100 to 300, and saturation', (id, sign, amps, volts, mostSaturated) => {
    const active = operatingPoint(
      id,
      `Q1 c b e MODEL\nVC c 0 ${sign * (volts - 0.7)}\nVB b 0 0\nIE e 0 ${sign * amps}`,
    );
    expect(active('i(vc)') / active('i(vb)')).toSatisfy((gain) => gain > 100 && gain < 300);
    expect(
      operatingPoint(id, `Q1 c b 0 MODEL\nIC 0 c ${sign * amps}\nIB 0 b ${(sign * amps) / 10}`)('v(c)'),
    ).toBeLessThan(mostSaturated);
  });

  test.each([
    ['1n4148', 0.01, 1, 20, 25e-9],
    ['1n4001', 1, 1.1, 50, 5e-6],
  ])('%s: forward drop and leakage', (id, amps, mostDrop, reverse, mostLeak) => {
    expect(operatingPoint(id, `D1 a 0 MODEL\nI1 0 a ${amps}`)('v(a)')).toSatisfy(
      (drop) => drop > 0.6 && drop < mostDrop,
    );
    expect(operatingPoint(id, `D1 0 k MODEL\nV1 k 0 ${reverse}`)('i(v1)')).toBeLessThan(mostLeak);
  });
});

describe('the UA741 has its data sheet’s typical figures', () => {
  const { text } = catalog.get('ua741').spice.model;
  const with741 = (cards) => run(`test\nVP vp 0 15\nVN vn 0 -15\n${cards}\n${text}\n.end\n`);

  test('a gain of 200,000, a swing of 14 V and 1.7 mA of supply current', () => {
    expect(with741('V1 in 0 10u\nX1 in 0 out vp vn UA741\n.op')('op', 'v(out)')[0]).toBeCloseTo(2, 1);
    const saturated = with741('V1 in 0 1\nX1 in 0 out vp vn UA741\nRL out 0 10k\n.op');
    expect(saturated('op', 'v(out)')[0]).toBeCloseTo(14, 0);
    expect(-1000 * saturated('op', 'i(vp)')[0]).toBeCloseTo(1.7, 1);
  });

  test('a slew rate of 0.5 V/µs', () => {
    const out = with741('V1 in 0 PULSE(0 10 0 1n 1n 1 2)\nX1 in out out vp vn UA741\n.tran 0.1u 10u')('tran', 'v(out)');
    expect(out.at(-1)).toBeCloseTo(5, 1);
  });
});

describe('each symbol’s pins mean what they show', () => {
  const signalsOf = (...parts) => run(wired(...parts).netlist.text);
  const volt = ['battery', 'in 0', { value: '1V' }];
  const load = ['resistor', 'out 0'];

  test.each([
    ['a current source pushes along its arrow', 1, [['current-source', '0 out'], load]],
    ['a V→V source', 10, [volt, ['vcvs', 'out 0 in 0'], load]],
    ['a V→I source', 1, [volt, ['vccs', '0 out in 0'], load]],
    ['an inverting op-amp', -1, [volt, ['resistor', 'in sum'], ['resistor', 'sum out'], ['ideal-op-amp', '0 sum out']]],
    ['an inductor passes DC', 1, [volt, ['inductor', 'in out'], load]],
    ['a diode blocks from its cathode', 0, [volt, ['1n4148', 'out in'], load]],
  ])('%s', (_, volts, parts) => {
    expect(signalsOf(...parts)('op', 'v(out)')[0]).toBeCloseTo(volts, 4);
  });

  test.each([
    ['square', 2],
    ['triangle', 2 / Math.sqrt(3)],
    ['sawtooth', 2 / Math.sqrt(3)],
    ['FM', Math.SQRT2],
    ['AM', Math.SQRT2 * Math.sqrt(1 + 0.5 ** 2 / 2)],
  ])('a %s wave has its textbook RMS', (waveform, rms) => {
    const signal = signalsOf(['signal-generator', 'out 0', { settings: { waveform, amplitude: '2' } }], load);
    const [time, out] = [signal('tran', 'time'), signal('tran', 'v(out)')];
    const energy = out.reduce(
      (sum, volts, at) => (at ? sum + ((volts ** 2 + out[at - 1] ** 2) / 2) * (time[at] - time[at - 1]) : 0),
      0,
    );
    expect(Math.sqrt(energy / time.at(-1))).toBeCloseTo(rms, 2);
  });
});

describe('examples', () => {
  test('rc-lowpass passes 1/√(1 + (ωRC)²) of its input', () => {
    const { netlist } = example('rc-lowpass');
    expect(netlist.problems).toEqual([]);
    expect(swing(secondHalf(run(netlist.text)('tran', 'v(out)'))) / 2).toBeCloseTo(
      1 / Math.hypot(1, 2 * Math.PI * 1000 * 1000 * 160e-9),
      3,
    );
  });

  test('inverting-amplifier has a gain of RF / RI, a little less at a ninth of its bandwidth', () => {
    const { netlist } = example('inverting-amplifier');
    expect(netlist.problems).toEqual([]);
    expect(swing(secondHalf(run(netlist.text)('tran', 'v(out)'))) / 0.2).toBeCloseTo(
      10 / Math.hypot(1, 1e4 / (1e6 / 11)),
      1,
    );
  });

  test('common-emitter has a gain of (RC ∥ RL) / (RE + re)', () => {
    const { netlist } = example('common-emitter');
    expect(netlist.problems).toEqual([]);
    const emitterAmps = ((12 * 10) / 57 - 0.7) / 1000;
    const gain = 1 / (1 / 4700 + 1 / 100_000) / (1000 + 0.0259 / emitterAmps);
    expect(Math.abs(swing(secondHalf(run(netlist.text)('tran', 'v(out)'))) / 0.2 / gain - 1)).toBeLessThan(0.02);
  });
});
