import { describe, expect, test } from 'vitest';
import { CutTool } from '../../../client/tools/cut.ts';
import { WireTool } from '../../../client/tools/wire.ts';
import { deleteItems } from '../../../schema/edits/delete.ts';
import { nameBus, nameBusEntry, straightenWires } from '../../../schema/edits/wires.ts';
import { boxAround, touches } from '../../../schema/geometry/box.ts';
import { segmentsOf } from '../../../schema/geometry/path.ts';
import { Drafter, twoResistors } from '../../support/drafter.ts';

const apart = () => new Drafter().place('resistor', [0, 0]).place('resistor', [200, 100]);
const tapped = () => twoResistors().place('capacitor', [100, 100], { turns: 1 }).drag('C1.1', [100, 0]);

describe('the wire tool', () => {
  test('a drag from a pin previews the join, routes itself, and hands back to the select tool', () => {
    const me = apart().down('R1.2').move([168, 103]);
    expect(me.feedback.joins).toEqual([[170, 100]]);
    expect(me.up().paths).toEqual(['30,0 100,0 100,100 170,100']);
    expect([me.nets, me.editor.tool.value.name]).toEqual([['R1.2 R2.1'], 'select']);
  });

  test('the route goes round a part in the way', () => {
    const me = new Drafter()
      .place('resistor', [0, 0])
      .place('resistor', [300, 0])
      .place('2n3904', [150, 0])
      .drag('R1.2', 'R2.1');
    expect(segmentsOf(me.wires[0].path).filter((run) => touches(boxAround(run), me.part('Q1').extent))).toEqual([]);
    expect(me.nets).toEqual(['R1.2 R2.1']);
  });

  test('the route never runs along another wire', () => {
    const me = twoResistors().drag('R1.1', 'R2.2');
    const { path } = me.wires.find((wire) => wire.path.length > 2);
    expect(
      segmentsOf(path).filter((run) =>
        touches(
          boxAround(run),
          boxAround([
            [-20, 0],
            [220, 0],
          ]),
        ),
      ),
    ).toEqual([]);
  });

  test('clicks lay it corner by corner, and Backspace takes one back', () => {
    const me = apart().use(WireTool).click('R1.2').click([60, 0]).click([60, -50]);
    me.editor.withTool((tool) => tool.stepBack());
    expect(me.click([60, 100]).click('R2.1').paths).toEqual(['30,0 60,0 60,100 170,100']);
    expect(me.editor.tool.value.name).toBe('wire');
  });

  test('two clicks on one spot leave a loose end, which can be carried on', () => {
    const me = apart().click('R1.2').click([80, 0]).click([80, 0]);
    expect(me.messages).toContain('A wire on R1_2 has a loose end.');
    me.drag([80, 0], 'R2.1');
    expect([me.wires.length, me.nets]).toEqual([1, ['R1.2 R2.1']]);
  });

  test('a wire between two loose ends makes one wire, and keeps the taps of both', () => {
    const me = apart()
      .drag('R1.2', [80, 0])
      .drag('R2.1', [120, 100])
      .place('capacitor', [150, 200], { turns: 1 })
      .drag('C1.1', [150, 100]);
    me.drag([80, 0], [120, 100]);
    expect([me.wires.length, me.nets]).toEqual([2, ['C1.1 R1.2 R2.1']]);
  });

  test('a tap gets a junction dot and leaves its host whole', () => {
    const me = tapped();
    expect(me.paths).toEqual(['100,70 100,0', '30,0 170,0']);
    expect(me.wires.map(({ ends }) => ends.to).sort()).toEqual(['junction', 'pin']);
  });

  test('wires that only cross are not joined', () => {
    const me = twoResistors()
      .place('capacitor', [100, -100], { turns: 1 })
      .place('capacitor', [100, 100], { turns: 1 })
      .drag('C1.2', 'C2.1');
    expect(me.nets).toEqual(['C1.2 C2.1', 'R1.2 R2.1']);
  });

  test('Escape, or a second click on the same pin, draws nothing', () => {
    expect(apart().click('R1.2').click([80, 0]).escape().wires).toEqual([]);
    expect(apart().click('R1.2').click('R1.2').wires).toEqual([]);
  });

  test('a half-drawn wire follows its pin when a peer moves the part, and comes loose when they delete it', () => {
    const me = apart();
    const partner = me.partner();
    me.click('R1.2').move([100, 50]);
    partner.drag('R1', [0, 50]);
    expect(me.editor.preview.value.items[0].path).toEqual([
      [30, 50],
      [100, 50],
    ]);
    partner.edit((schematic) => deleteItems(schematic, partner.ids('R1')));
    expect(me.click('R2.1').wires[0].ends).toEqual({ from: 'loose', to: 'pin' });
  });

  test('a dashed line joins like a wire, and is no loose end when it joins nothing', () => {
    const me = apart().use(WireTool, 'dashed').drag('R1.2', 'R2.1').drag([0, 200], [100, 200]);
    expect(me.nets).toEqual(['R1.2 R2.1']);
    expect(me.messages.join()).not.toContain('loose end');
  });
});

describe('buses', () => {
  const entryFrom = (me, pin) => me.wires.find(({ path }) => String(path[0]) === String(me.at(pin)));

  test('entries number themselves, and equal names are one net', () => {
    const me = apart()
      .use(WireTool, 'bus')
      .drag([100, -50], [100, 150])
      .use(WireTool)
      .drag('R1.2', [100, 0])
      .drag('R2.1', [100, 100]);
    expect([entryFrom(me, 'R1.2').to.entry, entryFrom(me, 'R2.1').to.entry, me.nets]).toEqual(['D0', 'D1', []]);
    expect(me.editor.textEdit.value).toMatchObject({ on: 'wire-label', end: 'to' });
    expect(me.edit(() => nameBusEntry(entryFrom(me, 'R2.1'), 'to', 'd0')).nets).toEqual(['R1.2 R2.1']);
  });

  test('separate buses are one only if they have one name', () => {
    const me = apart().use(WireTool, 'bus').drag([80, -50], [80, 50]).drag([120, 70], [120, 150]);
    me.use(WireTool).drag('R1.2', [80, 0]).drag('R2.1', [120, 100]);
    expect(me.nets).toEqual([]);
    for (const { id } of me.wires.filter(({ wire }) => wire.style === 'bus')) me.edit(() => nameBus(id, 'DATA'));
    expect(me.nets).toEqual(['R1.2 R2.1']);
  });

  test('a bus does not join pins', () => {
    expect(apart().use(WireTool, 'bus').drag('R1.2', 'R2.1').nets).toEqual([]);
  });
});

describe('the cut tool', () => {
  test('it previews and makes a gap, and each tap stays with its side', () => {
    const me = tapped().use(CutTool).move([60, 0]);
    expect(me.editor.preview.value.items.map(({ path }) => path.join(' '))).toContain('30,0 50,0');
    expect(me.click([60, 0]).paths).toEqual(['100,70 100,0', '30,0 50,0', '70,0 170,0']);
    expect(me.nets).toEqual(['C1.1 R2.1']);
    expect(me.undo().nets).toEqual(['C1.1 R1.2 R2.1']);
  });

  test('with Shift it deletes up to the junction, which becomes a plain corner', () => {
    const me = tapped().use(CutTool).click([140, 0], { shift: true });
    expect([me.paths, me.nets]).toEqual([['100,70 100,0', '30,0 100,0'], ['C1.1 R1.2']]);
    expect(me.wires.map(({ ends }) => ends.to)).toEqual(['meets', 'meets']);
  });

  test('the only segment of a wire is the whole wire, and bare sheet is left alone', () => {
    const me = twoResistors().use(CutTool).click([100, 50]);
    expect(me.wires).toHaveLength(1);
    expect(me.click([100, 0], { shift: true }).wires).toEqual([]);
  });
});

test('straightening takes the kinks out', () => {
  const me = twoResistors().drag([100, 0], [100, 60]);
  expect(me.edit((schematic) => straightenWires(schematic, schematic.wires.keys())).paths).toEqual(['30,0 170,0']);
});
