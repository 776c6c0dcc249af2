import { expect, test } from 'vitest';
import { formatQuantity, readQuantity } from '../../schema/parts/quantity.ts';

test.each([
  ['4k7', 'Ω', 4700],
  ['4.7 kΩ', 'Ω', 4700],
  ['4.7 k\u2126', 'Ω', 4700],
  ['4,7k', 'Ω', 4700],
  ['4R7', 'Ω', 4.7],
  ['470R', 'Ω', 470],
  ['220 ohms', 'Ω', 220],
  ['1Meg', 'Ω', 1e6],
  ['2.2 MΩ', 'Ω', 2.2e6],
  ['10mΩ', 'Ω', 0.01],
  ['10µF', 'F', 1e-5],
  ['10\u03bcF', 'F', 1e-5],
  ['.001uF', 'F', 1e-9],
  ['0,047u', 'F', 4.7e-8],
  ['2 farads', 'F', 2],
  ['2.2mH', 'H', 0.0022],
  ['+15V', 'V', 15],
  ['−12 V', 'V', -12],
  ['1e-3', 'A', 0.001],
  ['1MHz', 'Hz', 1e6],
  ['1MegHz', 'Hz', 1e6],
  ['5ms', 's', 0.005],
  ['2 mho', 'S', 2],
])('%s in %s is %d', (text, unit, value) => {
  expect(readQuantity(text, unit)).toEqual({ value });
});

test('SPICE’s two traps are read its way, with a warning', () => {
  expect(readQuantity('1M', 'Ω')).toEqual({ value: 0.001, warning: expect.stringContaining('milli') });
  expect(readQuantity('1F', 'F')).toEqual({ value: 1e-15, warning: expect.stringContaining('femto') });
});

test.each(['abc', '', '.', 'k', '1k 2', '1.2.3', '4.7k7', '10 20', '10uF', '1e999', '1k\n.end', '1,000'])(
  '%j is refused as a resistance',
  (text) => {
    expect(readQuantity(text, 'Ω')).toHaveProperty('error');
  },
);

test.each([
  [4700, '4.7 kV'],
  [0, '0 V'],
  [-0.000_012_34, '-12.34 µV'],
  [999.99, '1 kV'],
  [1e-19, '1e-19 V'],
])('%d is shown as %s', (value, text) => {
  expect(formatQuantity(value, 'V')).toBe(text);
});
