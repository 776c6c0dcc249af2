import { expect, test } from 'vitest';
import { findInCircuit, search } from '../../../client/editor/search.ts';
import { divider } from '../../support/drafter.ts';

const among = (query, ...names) => search(query, names, (name) => [name]);

test('a star stands for anything, in order', () => {
  expect(among('74*8', '748', '74LS08', '74285', '7400', '874')).toEqual(['748', '74LS08', '74285']);
});

test('words match in any order, and a name that starts with the query comes first', () => {
  expect(among('741 op-amp', 'Op-amp LM741', 'Op-amp LM358')).toEqual(['Op-amp LM741']);
  expect(among('cap', 'Polarised capacitor', 'Capacitor')).toEqual(['Capacitor', 'Polarised capacitor']);
});

test('a near miss still finds it, and pattern characters are plain text', () => {
  expect(among('resistr', 'Capacitor', 'Resistor')).toEqual(['Resistor']);
  expect(among('+v', '+V supply', 'Battery')).toEqual(['+V supply']);
  expect(among('(.*', 'Battery')).toEqual([]);
});

test('find looks at designators, values and nets', () => {
  const { schematic } = divider().set('R2', { value: '4k7' }).place('net-label', [160, 0], { value: 'MID' });
  const found = (query) => findInCircuit(schematic, query).map(({ name }) => name);
  expect(found('R*')).toEqual(['R1', 'R2', 'R1_1']);
  expect(found('4K7')).toEqual(['R2']);
  expect(found('mid')).toEqual(['NET1', 'MID']);
});
