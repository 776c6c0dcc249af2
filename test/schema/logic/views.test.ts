import { describe, expect, test } from 'vitest';
import { examples } from '../../../libraries/examples.ts';
import { applyChange, dataOf, documentFrom } from '../../../schema/document/shared-document.ts';
import { readOhm } from '../../../schema/formats/ohm.ts';
import { faceOf } from '../../../schema/logic/faces.ts';
import { modeOf } from '../../../schema/logic/mode.ts';
import { logicProblems } from '../../../schema/logic/problems.ts';
import { moveSignal, signalsOf } from '../../../schema/logic/signals.ts';
import { truthTableOf } from '../../../schema/logic/truth-table.ts';
import { filled, readBytes, wordSettings, wordsOf } from '../../../schema/logic/words.ts';
import { LogicSimulator } from '../../../sim-core/logic/simulator.ts';
import { circuitFrom, circuitFromData, dataFrom, logicKernel, powerUp } from '../../support/logic.ts';

const example = (name) => circuitFromData(readOhm(examples.get(name)));

describe('examples', () => {
  test('full-adder adds', () => {
    const { inputs, outputs, rows } = truthTableOf(logicKernel, example('full-adder'));
    expect([inputs.map(({ name }) => name), outputs]).toEqual([
      ['A', 'B', 'CIN'],
      ['COUT', 'SUM'],
    ]);
    expect(rows.map(([carry, sum]) => 2 * carry + sum)).toEqual([0, 1, 1, 2, 1, 2, 2, 3]);
  });

  test('ripple-counter counts to 15 and round, and its button clears it', () => {
    const circuit = example('ripple-counter');
    const simulator = new LogicSimulator(logicKernel, circuit.netlist);
    const { nets } = signalsOf(circuit).find(({ name }) => name === 'Q[3:0]');
    const countAt = (tick) => {
      simulator.run(tick);
      return nets.reduce((sum, net, bit) => sum + (simulator.states[net] << bit), 0);
    };
    for (let cycle = 0; cycle < 20; cycle++) expect(countAt(10 * cycle + 9)).toBe(cycle % 16);
    simulator.set('reset', 1);
    expect(countAt(250)).toBe(0);
  });

  test.each(['full-adder', 'ripple-counter'])('%s has no problems', (name) => {
    expect(logicProblems(example(name))).toEqual([]);
  });
});

test('the mode goes by the parts until one is chosen', () => {
  const modeFor = (parts, meta = {}) => modeOf(circuitFromData({ ...dataFrom(parts), meta }).schematic);
  expect(modeFor({ R: 'resistor', D: 'led' })).toBe('analog');
  expect(modeFor({ R: 'resistor', U: 'and-2' })).toBe('logic');
  expect(modeFor({ U: 'and-2' }, { mode: 'analog' })).toBe('analog');
});

test.each([
  [{ U: 'inverter A=a Y=y' }, 'needs logic switches'],
  [{ S: 'logic-switch 1=a', U: 'd-flip-flop CLK=a Q=y', L: 'logic-display 1=y' }, 'has flip-flops'],
  [{ S: 'logic-switch 1=a', U: 'or-2 A=a B=y Y=y', L: 'logic-display 1=y' }, 'with S=0, L depends on earlier inputs'],
  [
    { S: 'logic-switch 1=a', U: 'nand-2 A=a B=y Y=y', L: 'logic-display 1=y' },
    'With S=1 the circuit never settles: it oscillates on L.',
  ],
])('a truth table is refused with a reason: %#', (parts, reason) => {
  expect(truthTableOf(logicKernel, circuitFrom(parts)).refusal).toContain(reason);
});

test('numbered scope probes make a bus, and the order of rows is kept in the circuit', () => {
  const doc = documentFrom(
    dataFrom({ P: 'pulser Q=a QN=b', TP1: 'scope 1=a value:Q1', TP2: 'scope 1=b value:Q0', TP3: 'scope 1=a' }),
  );
  const signals = () => signalsOf(circuitFromData(dataOf(doc)));
  expect(signals().map(({ name }) => name)).toEqual(['Q0', 'Q1', 'TP3', 'Q[1:0]']);
  const [q0, q1, , bus] = signals();
  expect(bus.nets).toEqual([...q0.nets, ...q1.nets]);
  applyChange(doc, moveSignal(signals(), bus.id, 1));
  expect(signals().map(({ name }) => name)).toEqual(['Q0', 'Q[1:0]', 'Q1', 'TP3']);
});

describe('faces', () => {
  function shapesOn({ circuit, simulator }, id) {
    const stateOf = (net) => simulator.states[net];
    const moment = {
      pin: (pin) => stateOf(circuit.numberAt({ part: id, pin })),
      inner: circuit.innerNets.get(id)?.map(stateOf) ?? [],
    };
    return faceOf(circuit.schematic.parts.get(id), moment);
  }
  const textOn = (run, id) => shapesOn(run, id).find(({ kind }) => kind === 'text').text;
  const data = (count) => Array.from({ length: count }, (_, bit) => `D${bit}=d${bit}`).join(' ');

  test('a hex display shows what a hex key holds', () => {
    expect(textOn(powerUp({ K: `hex-key ${data(4)} position:11`, L: `hex-display ${data(4)}` }), 'L')).toBe('B');
  });

  test('an ASCII display keeps the last 16 characters', () => {
    const run = powerUp({ K: `ascii-key ${data(7)} STB=s`, L: `ascii-display ${data(7)} STB=s` });
    for (const code of Buffer.from('Well, hello there, <b>')) for (const K of [code, code + 128, code]) run.set({ K });
    expect(textOn(run, 'L')).toBe('hello there, <b>');
  });

  test('an LED lights only with a path through it, the right way round', () => {
    const run = powerUp({
      S: 'logic-switch 1=a position:1',
      R: 'resistor 1=a 2=b',
      D1: 'led 1=b 2=0',
      D2: 'led 1=0 2=b',
      D3: 'led 1=open 2=0',
    });
    expect(['D1', 'D2', 'D3'].map((id) => shapesOn(run, id).length > 0)).toEqual([true, false, false]);
  });

  test.each([
    ['anode', 1, 0],
    ['cathode', 0, 1],
  ])('a common-%s digit lights the segments that are driven', (type, common, on) => {
    const run = powerUp({ L: `seven-segment-${type} COM=${common} b=${on} c=${on} a=${common}` });
    expect(
      shapesOn(run, 'L')
        .slice(1)
        .map(({ opacity }) => Number(opacity === 1))
        .join(''),
    ).toBe('01100000');
  });
});

describe('words', () => {
  test('an edit rewrites only the pages that it touches', () => {
    const part = { settings: { 'words.0': '11', 'words.64': '2233', 'words.128': '44' } };
    const settings = wordSettings(part, 63, [0xab, 0]);
    expect(settings).toEqual({ 'words.0': `11${'00'.repeat(62)}AB`, 'words.64': '0033' });
    expect([...wordsOf({ settings: { ...part.settings, ...settings } }, 129).subarray(63)].filter(Boolean)).toEqual([
      0xab, 0x33, 0x44,
    ]);
  });

  test.each([
    ['0A ff,0x10\n7', [10, 255, 16, 7]],
    ['deadbeef', [0xde, 0xad, 0xbe, 0xef]],
    ['00000011 10000000', [3, 128]],
    ['12 xyz', undefined],
    ['123', undefined],
  ])('pasted %j', (text, bytes) => expect(readBytes(text)).toEqual(bytes));

  test.each([
    ['Count up', 1, [0, 1, 2, 3, 4]],
    ['Count down', 2, [7, 7, 6, 6, 5]],
    ['Gray code', 1, [0, 1, 3, 2, 6]],
    ['Shift 1 left', 1, [1, 2, 4, 1, 2]],
    ['Shift 0 right', 1, [3, 5, 6, 3, 5]],
  ])('%s fills only its own bits', (pattern, every, values) => {
    const words = filled(new Uint8Array(5).fill(0b1010_1101), { pattern, every, lowBit: 2, highBit: 4 });
    expect([...words]).toEqual(values.map((value) => 0b1010_0001 | (value << 2)));
  });
});
