import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPoints } from '../../schema/formats/points.ts';
import { CardError } from '../../schema/parts/setting.ts';

test.each([
  ['plain pairs', '0 0\n1.5m 2.5\n3m -1\n'],
  ['PWL text', '* noise\n+ 0.0e-3 0.0  1.5e-3 2.5\n+ 3m\t-1\n'],
  ['commas with a header', 'time,volts\n0,0\n0.0015,2.5\n0.003,-1'],
  ['commas and spaces', '0, 0\n0.0015, 2.5\n0.003, -1'],
  ['semicolons and decimal commas', '\uFEFFZeit;Spannung\r\n0;0\r\n0,0015;2,500\r\n0,003;-1\r\n;\r\n'],
  ['tabs and decimal commas', '0\t0\r0,0015\t2,5\r0,003\t-1'],
  ['quoted decimal commas', '"t","v"\n"0","0"\n"0,0015","2,5"\n"0,003","-1"'],
  ['a title, and units in the headings', '2026 bench run,,\n\nTime (ms),Level [mV],\n0,0,\n1.5,2500,\n3,-1000,'],
  ['the time in the second column', 'volts,time\n0,0\n2.5,0.0015\n-1,0.003'],
  ['units in the cells', '0 s;0 V\n1,5 ms;2,5 V\n3 ms;−1 V'],
])('%s', (_, text) => {
  expect(readPoints(text)).toEqual([
    [0, 0],
    [0.0015, 2.5],
    [0.003, -1],
  ]);
});

test.each([
  ['just words', 'No line holds a time and a level.'],
  ['t,v\n#N/A,0\n1,2', 'Line 2: “#N/A” is not a time.'],
  ['0,0\n1,high', 'Line 2: “high” is not a level.'],
  ['0 0\n2 1\n1 0', 'Line 3: times must start at zero or later, and never go back.'],
  ['0,0,1,5\n0,5,2,5', 'Line 1: expected a time and a level, and found 4 values.'],
  ['t,v\n0,\n1,2', 'Line 2: expected a time and a level, and found 1 value.'],
])('%j is refused', (text, reason) => {
  expect(() => readPoints(text)).toThrow(reason);
});

test('any text gives finite points in order, or a reason', () => {
  const text = fc.array(
    fc.constantFrom('0', '1', '5', '.', ',', ';', ' ', '\t', '\n', '"', '+', '-', 'e', 'm', '*', '9e999'),
    { maxLength: 40 },
  );
  const holds = fc.property(text, (pieces) => {
    try {
      return readPoints(pieces.join('')).every(
        ([time, level], at, all) => Number.isFinite(time + level) && time >= (all[at - 1]?.[0] ?? 0),
      );
    } catch (error) {
      return error instanceof CardError;
    }
  });
  fc.assert(holds, { seed: 5, numRuns: 2000 });
});
