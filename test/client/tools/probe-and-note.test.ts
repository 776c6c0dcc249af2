import { describe, expect, test } from 'vitest';
import { NoteTool } from '../../../client/tools/note.ts';
import { ProbeTool } from '../../../client/tools/probe.ts';
import { WireTool } from '../../../client/tools/wire.ts';
import { labelOf, signalOf } from '../../../schema/analyses/probe-signals.ts';
import { noteText } from '../../../schema/document/shared-document.ts';
import { deleteItems } from '../../../schema/edits/delete.ts';
import { Drafter, divider, twoResistors } from '../../support/drafter.ts';

const probes = (me) => [...me.schematic.probes.values()].sort((a, b) => a.probe.colour - b.probe.colour);

describe('the probe tool', () => {
  test('it clips to wires and pins in new colours, and leaves the netlist alone', () => {
    const me = divider();
    const { text } = me.netlist;
    me.use(ProbeTool).click([161, 2]).click('V1.1', { shift: true }).click([400, 400]);
    expect(probes(me).map(({ at, probe }) => [at, probe.colour])).toEqual([
      [[160, 0], 0],
      [[0, 20], 1],
    ]);
    expect(me.netlist.text).toBe(text);
  });

  test('a second click on the net, or one on the probe, takes it off', () => {
    const me = divider().use(ProbeTool).click([160, 0]).click([140, 0]);
    expect(probes(me)).toEqual([]);
    me.click([160, 0]);
    expect(probes(me.click(probes(me)[0].head))).toEqual([]);
  });

  test('a probe stays on its wire as that moves, and goes and returns with it', () => {
    const me = twoResistors().use(ProbeTool).click([60, 0]).escape().select('R1', 'R2').drag('R1', [100, 100]);
    expect(probes(me)[0].at).toEqual([160, 100]);
    expect(probes(me.edit((schematic) => deleteItems(schematic, schematic.wires.keys())))).toEqual([]);
    expect(probes(me.undo())).toHaveLength(1);
  });

  test('a pin gives current, a body power or impedance, and a drag the voltage between two nets', () => {
    const me = divider()
      .use(ProbeTool)
      .click([121, 1])
      .click('R2')
      .click('V1', { shift: true })
      .click('GND1')
      .drag([30, 0], [160, 0])
      .drag([100, 100], [150, 100]);
    expect(probes(me).map((probe) => [labelOf(me.schematic, probe), signalOf(me.netlist, probe)])).toEqual([
      ['I(R1 pin 2)', '-i(r1)'],
      ['P(R2)', 'p(r2)'],
      ['Z(V1)', '-v(r1_1)/(i(v1))'],
      ['V(GND)', 'v(0)'],
      ['V(R1_1, R1_2)', 'v(r1_1,r1_2)'],
    ]);
  });

  test('a bus is refused', () => {
    const me = new Drafter().use(WireTool, 'bus').drag([0, 0], [100, 0]).use(ProbeTool).click([50, 0]);
    expect([probes(me), me.editor.notice.value.text]).toEqual([
      [],
      'A bus carries many signals. Probe one of its wires.',
    ]);
  });
});

describe('the note tool', () => {
  test('a click starts a note, and a click on one opens it again', () => {
    const me = new Drafter().use(NoteTool).click([52, 48]);
    const [{ id, note }] = me.schematic.notes.values();
    expect([note.at, me.editor.textEdit.value]).toEqual([[50, 50], { on: 'note', id }]);
    noteText(me.doc, id).insert(0, 'First line\nSecond');
    expect(me.schematic.notes.get(id).lines).toEqual(['First line', 'Second']);
    expect(me.use(NoteTool).click([70, 60]).schematic.notes.size).toBe(1);
  });
});
