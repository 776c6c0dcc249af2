import { describe, expect, test } from 'vitest';
import { frameOf } from '../../schema/drawing/frame.ts';
import { alignItems, distributeItems } from '../../schema/edits/align.ts';
import { deleteItems } from '../../schema/edits/delete.ts';
import { groupGates, renamePart, renumberParts } from '../../schema/edits/designate.ts';
import { turnItems } from '../../schema/edits/move.ts';
import { describeCircuit, moveLabel, resetLabels } from '../../schema/edits/properties.ts';
import { encloses, touches } from '../../schema/geometry/box.ts';
import { MIRROR, QUARTER_TURN } from '../../schema/geometry/placement.ts';
import { Drafter, divider, twoResistors } from '../support/drafter.ts';

const scattered = () =>
  new Drafter().place('resistor', [300, 20]).place('resistor', [0, 0]).place('resistor', [100, 200]);
const gates = (count) =>
  Array.from({ length: count }).reduce((me, _, gate) => me.place('74ls00', [0, gate * 100]), new Drafter());

describe('arranging', () => {
  test('a group turns as one, and four turns bring it home', () => {
    const me = twoResistors();
    const turn = () => me.edit((schematic) => turnItems(schematic, me.ids('R1', 'R2'), QUARTER_TURN));
    expect([turn().at('R1'), me.at('R2'), me.paths]).toEqual([[100, -100], [100, 100], ['100,-70 100,70']]);
    for (let more = 0; more < 3; more++) turn();
    expect(me.paths).toEqual(['30,0 170,0']);
  });

  test('aligning and spacing', () => {
    const me = scattered().edit((schematic) => alignItems(schematic, schematic.parts.keys(), 1, 'middle'));
    me.edit((schematic) => distributeItems(schematic, schematic.parts.keys(), 0));
    expect(['R2', 'R3', 'R1'].map((name) => me.at(name))).toEqual([
      [0, 100],
      [150, 100],
      [300, 100],
    ]);
  });

  test('labels stay clear of the symbol however it is turned, and can be put back', () => {
    const me = new Drafter().place('2n3904', [0, 0]);
    for (const turn of [QUARTER_TURN, QUARTER_TURN, MIRROR, QUARTER_TURN]) {
      const { labels, body } = me.edit((schematic) => turnItems(schematic, me.ids('Q1'), turn)).part('Q1');
      expect(labels.map(({ box }) => touches(box, body))).toEqual([false, false]);
    }
    const { labels } = me.part('Q1');
    me.edit(() => moveLabel(me.part('Q1'), 'value', [30, 30])).edit(() => resetLabels(me.ids('Q1')));
    expect(me.part('Q1').labels).toEqual(labels);
  });

  test('deleting a part leaves loose ends, which undo joins again', () => {
    const me = twoResistors();
    me.edit((schematic) => deleteItems(schematic, me.ids('R2')));
    expect([me.paths, me.wires[0].ends.to]).toEqual([['30,0 170,0'], 'loose']);
    expect(me.undo().nets).toEqual(['R1.2 R2.1']);
  });

  test('an edit lays out again only what it touches', () => {
    const me = divider();
    const before = me.schematic;
    expect(
      me
        .set('R1', { value: '2k' })
        .schematic.itemsNotIn(before)
        .map(({ name }) => name),
    ).toEqual(['R1']);
  });
});

describe('designators', () => {
  test('renumbering goes row by row, from any number, around those left out', () => {
    const me = scattered().edit((schematic) => renumberParts(schematic, schematic.parts.keys(), 40));
    expect(['R40', 'R41', 'R42'].map((name) => me.at(name))).toEqual([
      [0, 0],
      [300, 20],
      [100, 200],
    ]);
    expect(me.edit((schematic) => renumberParts(schematic, me.ids('R40'), 41)).names).toEqual(['R41', 'R42', 'R43']);
  });

  test('a taken name is refused', () => {
    const me = scattered();
    me.edit((schematic) => renamePart(schematic, me.part('R1').id, 'r2'));
    expect([me.names, me.editor.notice.value.text]).toEqual([['R1', 'R2', 'R3'], 'r2 is already taken.']);
  });

  test('gates can be regrouped or named by letter, and keep their packages when renumbered', () => {
    const me = gates(5);
    expect(me.edit((schematic) => groupGates(schematic, me.ids('U1D', 'U2A'))).names).toEqual([
      'U1A',
      'U1B',
      'U1C',
      'U2A',
      'U2B',
    ]);
    expect(me.edit((schematic) => renamePart(schematic, me.part('U1C').id, 'U2d')).names).toEqual([
      'U1A',
      'U1B',
      'U2A',
      'U2B',
      'U2D',
    ]);
    expect(me.edit((schematic) => renumberParts(schematic, schematic.parts.keys(), 7)).names).toEqual([
      'U7A',
      'U7B',
      'U8A',
      'U8B',
      'U8D',
    ]);
    me.edit((schematic) => groupGates(schematic, schematic.parts.keys()));
    expect(me.editor.notice.value.text).toBe('A 74LS00 holds only 4 gates.');
  });
});

test('the border holds the circuit, and the title block says what was typed', () => {
  const me = divider();
  expect(frameOf(me.schematic)).toBeUndefined();
  me.edit(() => describeCircuit({ showBorder: true, showTitleBlock: true, title: 'Divider', revision: 'B' }));
  const { bounds, shapes } = frameOf(me.schematic);
  expect(encloses(bounds, me.schematic.bounds)).toBe(true);
  expect(shapes.map(({ text }) => text)).toEqual(expect.arrayContaining(['Divider', 'Rev. B', 'A', '1']));
});
