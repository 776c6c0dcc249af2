import { expect, test } from 'vitest';
import { pressArrow, pressEnter, stepThrough } from '../../../client/editor/keyboard-pointer.ts';
import { WireTool } from '../../../client/tools/wire.ts';
import { Drafter, twoResistors } from '../../support/drafter.ts';

test('arrows carry a part and Enter puts it down', () => {
  const me = new Drafter().hold('resistor');
  pressArrow(me.editor, [1, 0], true);
  pressArrow(me.editor, [0, 1], false);
  pressEnter(me.editor, false);
  expect([me.at('R1'), me.editor.notice.value.text]).toEqual([[50, 10], 'Placed R1']);
});

test('stepping names each pin, and Enter wires them', () => {
  const me = new Drafter().place('resistor', [0, 0]).place('1n4148', [200, 0]).use(WireTool);
  const step = () => {
    stepThrough(me.editor, 1);
    return me.editor.notice.value.text;
  };
  expect([step(), step()]).toEqual(['R1 pin 1', 'R1 pin 2']);
  pressEnter(me.editor, false);
  expect(step()).toBe('D1 anode');
  pressEnter(me.editor, false);
  expect(me.nets).toEqual(['D1.1 R1.2']);
});

test('stepping selects items in turn, both ways round', () => {
  const me = twoResistors();
  const step = (direction) => {
    stepThrough(me.editor, direction);
    return me.editor.notice.value.text;
  };
  expect([step(1), step(1), step(1), step(1), step(-1)]).toEqual([
    'R1, Resistor 1k',
    'R2, Resistor 1k',
    'Wire on R1_2',
    'R1, Resistor 1k',
    'Wire on R1_2',
  ]);
});

test('a nudge moves the selection and never joins anything', () => {
  const me = twoResistors().place('capacitor', [100, 40], { turns: 1 }).select('C1');
  pressArrow(me.editor, [0, -1], false);
  expect([me.at('C1.1'), me.nets]).toEqual([[100, 0], ['R1.2 R2.1']]);
});
