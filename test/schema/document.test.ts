import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { catalog } from '../../libraries/catalog.ts';
import { readCircuit } from '../../schema/document/circuit.ts';
import { dataOf, documentFrom, noteText } from '../../schema/document/shared-document.ts';
import { shapesOf } from '../../schema/drawing/items.ts';
import { addNote } from '../../schema/edits/properties.ts';
import { readOhm, writeOhm } from '../../schema/formats/ohm.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import { netlistOf } from '../../schema/netlist/netlist.ts';
import { Drafter, divider, twoResistors } from '../support/drafter.ts';

/** Two people who edit while apart, and then meet. */
function apart(start, mine, theirs) {
  const other = new Drafter();
  Y.applyUpdate(other.doc, Y.encodeStateAsUpdate(start.doc));
  mine(start);
  theirs(other);
  Y.applyUpdate(other.doc, Y.encodeStateAsUpdate(start.doc));
  Y.applyUpdate(start.doc, Y.encodeStateAsUpdate(other.doc));
  expect(other.netlist.text).toBe(start.netlist.text);
  return [start, other];
}

describe('merging', () => {
  test('two concurrent R3s are told apart', () => {
    const [me] = apart(
      twoResistors(),
      (a) => a.place('resistor', [0, 100]),
      (b) => b.place('resistor', [0, 200]),
    );
    expect(me.names).toEqual(['R1', 'R2', 'R3', 'R4']);
  });

  test('two taps on one wire both hold, even as it moves', () => {
    const [me] = apart(
      twoResistors(),
      (a) => a.place('capacitor', [60, 100], { turns: 1 }).drag('C1.1', [60, 0]),
      (b) => b.place('inductor', [140, 100], { turns: 1 }).drag('L1.1', [140, 0]).drag([100, 0], [100, -40]),
    );
    expect(me.nets).toEqual(['C1.1 L1.1 R1.2 R2.1']);
  });

  test('a wire reaches both its parts when each was moved by someone else', () => {
    const [me] = apart(
      twoResistors(),
      (a) => a.drag('R1', [0, -60]),
      (b) => b.drag('R2', [200, 90]),
    );
    const [{ path }] = me.wires;
    expect([path[0], path.at(-1)]).toEqual([
      [30, -60],
      [170, 90],
    ]);
  });

  test('edits to different settings of one part both survive', () => {
    const start = new Drafter().place('signal-generator', [0, 0]);
    const [me] = apart(
      start,
      (a) => a.set('V1', { settings: { frequency: '2k' } }),
      (b) => b.set('V1', { settings: { amplitude: '3' } }),
    );
    expect(me.part('V1').part.settings).toEqual({ frequency: '2k', amplitude: '3' });
  });

  test('both people’s typing stays in a note', () => {
    const start = new Drafter().edit(() => addNote([0, 0], 'gain'));
    const [id] = start.schematic.notes.keys();
    const [me] = apart(
      start,
      (a) => noteText(a.doc, id).insert(0, 'The '),
      (b) => noteText(b.doc, id).insert(4, ' is 10'),
    );
    expect(me.schematic.notes.get(id).note.text).toBe('The gain is 10');
  });

  test('undoing the winner of a concurrent write gives the old value, not none', () => {
    const peers = apart(
      twoResistors(),
      (a) => a.set('R1', { value: '2k' }),
      (b) => b.set('R1', { value: '3k' }),
    );
    const winner = peers[peers[0].part('R1').part.value === '2k' ? 0 : 1];
    expect(winner.undo().part('R1').part.value).toBe('1k');
  });

  test('undo does not overwrite what a partner typed since', () => {
    const me = twoResistors().set('R1', { value: '2k' });
    me.partner().set('R1', { value: '3k' });
    expect(me.undo().part('R1').part.value).toBe('3k');
  });
});

describe('reading is total', () => {
  test('a malformed item is reported and skipped, and the rest stays', () => {
    const me = divider();
    me.doc.getMap('parts').set('junk', 42);
    me.doc
      .getMap('parts')
      .get(me.part('R2').id)
      .set('placement', { at: ['left', Number.NaN] });
    me.doc.getMap('meta').set('title', { not: 'text' });
    expect([me.names, me.schematic.circuit.meta.title]).toEqual([['GND1', 'R1', 'V1'], 'Untitled circuit']);
    expect(me.messages).toEqual(
      expect.arrayContaining([
        'Skipped parts/junk: it has no fields.',
        expect.stringContaining('its "placement" is missing or invalid'),
      ]),
    );
  });

  test('any value in any field still gives a sheet and a netlist', () => {
    const data = dataOf(divider().edit(() => addNote([0, 0], 'note')).doc);
    const ids = Object.values(data).flatMap((items) => Object.keys(items));
    const id = fc.constantFrom(...ids, '__proto__', 'constructor', '1');
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.record({ wire: id }),
      fc.record({ part: id, pin: id }),
      fc.record({ wire: id, part: id, pin: fc.nat() }),
      fc.constantFrom('bus', '%D %X', 'ground'),
    );
    const name = fc.constantFrom(
      'type',
      'placement',
      'designator',
      'gate',
      'value',
      'spice',
      'buses',
      'settings',
      'pinNumbers',
      'from',
      'to',
      'points',
      'style',
      'at',
      'text',
    );
    const damaged = fc.property(
      fc.array(fc.tuple(fc.constantFrom('parts', 'wires', 'notes'), fc.nat(), name, value), { maxLength: 8 }),
      (damage) => {
        const copy = structuredClone(data);
        for (const [root, pick, field, junk] of damage) {
          const items = Object.values(copy[root]);
          items[pick % items.length][field] = junk;
        }
        const schematic = new Schematic(readCircuit(copy), catalog);
        expect(schematic.items.flatMap(shapesOf).length).toBeGreaterThanOrEqual(schematic.items.length);
        expect(netlistOf(schematic).text).toMatch(/\.end\n$/);
      },
    );
    fc.assert(damaged, { seed: 2, numRuns: 400 });
  });
});

describe('.ohm files', () => {
  test('a circuit comes back the same, with fields that this release does not know', () => {
    const me = divider()
      .edit(() => addNote([0, 0], 'two\nlines [\n 1,\n 2\n]'))
      .set('R1', { future: { a: [1, 2] }, labelOffsets: { value: [3, -4] } });
    const text = writeOhm(dataOf(me.doc));
    const reopened = new Drafter(documentFrom(readOhm(`\uFEFF${text.replaceAll('\n', '\r\n')}`)));
    expect(reopened.schematic.circuit).toEqual(me.schematic.circuit);
    expect(writeOhm(dataOf(reopened.drag('R1', [100, -50]).undo().doc))).toBe(text);
    expect(text).toContain('"a": [1, 2]');
  });

  test.each([
    ['{\n"format": "ohmroom",\n"parts": {]', 'not valid JSON'],
    ['{"name": "package"}', 'not an Ohmroom circuit'],
    ['{"format": "ohmroom", "version": 99}', 'needs a newer Ohmroom'],
    ['{"format": "ohmroom", "version": 1, "parts": []}', '"parts" must be an object'],
  ])('%j is refused', (text, reason) => {
    expect(() => readOhm(text)).toThrow(reason);
  });
});
