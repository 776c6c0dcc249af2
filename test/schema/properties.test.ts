import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import * as Y from 'yjs';
import { catalog } from '../../libraries/catalog.ts';
import { readCircuit } from '../../schema/document/circuit.ts';
import { dataOf } from '../../schema/document/shared-document.ts';
import { alignItems } from '../../schema/edits/align.ts';
import { moveItems, turnItems } from '../../schema/edits/move.ts';
import { dropItems } from '../../schema/edits/quick-connect.ts';
import { dragSegment, straightenWires } from '../../schema/edits/wires.ts';
import { segmentsOf } from '../../schema/geometry/path.ts';
import { MIRROR, QUARTER_TURN, shiftBy } from '../../schema/geometry/placement.ts';
import { pinOf } from '../../schema/layout/placed-part.ts';
import { endOf } from '../../schema/layout/routed-wire.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import { Drafter } from '../support/drafter.ts';
import { perform, pick, randomEdit, seedIds, some, spot } from './random-edits.ts';

afterEach(() => vi.restoreAllMocks());

const offset = spot.map(([x, y]) => [x - 100, y - 70]);

function expectWiresAttached({ wires, parts }) {
  for (const wire of wires.values()) {
    expect(segmentsOf(wire.path).filter(([a, b]) => a[0] !== b[0] && a[1] !== b[1])).toEqual([]);
    for (const end of ['from', 'to'].filter((name) => wire.ends[name] === 'pin')) {
      expect(endOf(wire.path, end)).toEqual(pinOf(parts.get(wire[end].part), wire[end].pin).at);
    }
  }
}

test('three peers who edit, undo and drop out end with one snapshot, one set of nets and one netlist', () => {
  const peer = fc.nat(2);
  const step = fc.oneof(
    { weight: 6, arbitrary: fc.record({ peer, edit: randomEdit }) },
    fc.record({ peer, toggles: fc.constant(true) }),
  );
  let netsSeen = 0;
  const converges = fc.property(fc.nat(), fc.array(step, { minLength: 30, maxLength: 70 }), (seed, steps) => {
    seedIds(seed);
    const peers = [1, 2, 3].map((clientID) => new Drafter(Object.assign(new Y.Doc(), { clientID })));
    const online = new Set(peers);
    const exchange = () => {
      for (const to of online)
        for (const from of online) Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)));
    };
    for (const { peer: number, edit } of steps) {
      if (edit) perform(peers[number], edit);
      else if (!online.delete(peers[number])) online.add(peers[number]);
      exchange();
    }
    for (const one of peers) online.add(one);
    exchange();

    const [first, ...others] = peers;
    const newcomer = new Schematic(readCircuit(dataOf(first.doc)), catalog);
    expect(first.schematic.items).toEqual(newcomer.items);
    for (const other of others) {
      expect(other.schematic.circuit).toEqual(first.schematic.circuit);
      expect([other.nets, other.paths, other.netlist.text]).toEqual([first.nets, first.paths, first.netlist.text]);
    }
    expect(new Set(first.names).size).toBe(first.names.length);
    expectWiresAttached(first.schematic);
    netsSeen += first.nets.length;
  });
  fc.assert(converges, { seed: 7, numRuns: 60 });
  expect(netsSeen).toBeGreaterThan(60);
});

const MOVES = {
  move: (me, ids, by) => moveItems(me.schematic, ids, shiftBy(by)),
  rotate: (me, ids) => turnItems(me.schematic, ids, QUARTER_TURN),
  mirror: (me, ids) => turnItems(me.schematic, ids, MIRROR),
  align: (me, ids, by) => alignItems(me.schematic, ids, by[0] < 0 ? 0 : 1, 'start'),
  straighten: (me, ids) => straightenWires(me.schematic, ids),
  slide: (me, ids, by) => (me.wires.length ? dragSegment(me.schematic, pick(me.wires, ids.size), 0, by) : []),
};

const drawing = fc.tuple(fc.nat(), fc.array(randomEdit, { minLength: 25, maxLength: 40 }));

function drawn([seed, edits]) {
  seedIds(seed);
  const me = new Drafter();
  for (const edit of edits) perform(me, edit);
  return me;
}

test('no move, rotation or mirror changes a net or the netlist', () => {
  const moves = fc.array(fc.tuple(fc.constantFrom(...Object.keys(MOVES)), fc.noBias(fc.nat()), offset), {
    minLength: 10,
    maxLength: 15,
  });
  const holds = fc.property(drawing, moves, (circuit, steps) => {
    const me = drawn(circuit);
    const before = [me.nets, me.netlist.text];
    for (const [name, chosen, by] of steps) {
      me.edit(() => MOVES[name](me, some(me, chosen), by));
      expect([me.nets, me.netlist.text]).toEqual(before);
      expectWiresAttached(me.schematic);
    }
  });
  fc.assert(holds, { seed: 11, numRuns: 50 });
});

test('a drop changes nets only at the pins where its preview showed a join', () => {
  let joinsSeen = 0;
  const holds = fc.property(
    drawing,
    fc.array(fc.tuple(fc.noBias(fc.nat()), offset), { minLength: 12, maxLength: 12 }),
    (circuit, drops) => {
      const me = drawn(circuit);
      for (const [chosen, by] of drops) {
        const [ids, before] = [some(me, chosen), me.nets];
        const { change, joins } = dropItems(me.schematic, ids, shiftBy(by));
        const wasFree = me.schematic
          .partsOf(ids)
          .flatMap((part) => part.pins.filter(({ wires }) => wires === 0).map((pin) => [part.id, pin.id]));
        me.edit(() => change);
        const joined = wasFree
          .map(([part, pin]) => pinOf(me.schematic.parts.get(part), pin))
          .filter(({ wires }) => wires > 0);
        expect(joined.map(({ at }) => String(at)).sort()).toEqual(joins.map(String).sort());
        if (joins.length === 0) expect(me.nets).toEqual(before);
        joinsSeen += joins.length;
      }
    },
  );
  fc.assert(holds, { seed: 13, numRuns: 50 });
  expect(joinsSeen).toBeGreaterThan(10);
});
