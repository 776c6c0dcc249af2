import fc from 'fast-check';
import { vi } from 'vitest';
import { pasteText, selectionAsText } from '../../client/editor/clipboard.ts';
import { CutTool } from '../../client/tools/cut.ts';
import { ProbeTool } from '../../client/tools/probe.ts';
import { WireTool } from '../../client/tools/wire.ts';
import { deleteItems } from '../../schema/edits/delete.ts';
import { renumberParts } from '../../schema/edits/designate.ts';
import { turnItems } from '../../schema/edits/move.ts';
import { setPartData } from '../../schema/edits/properties.ts';
import { lengthOf, spotAlong } from '../../schema/geometry/path.ts';
import { MIRROR, QUARTER_TURN } from '../../schema/geometry/placement.ts';

const TYPES = ['resistor', 'capacitor', '2n3904', 'ground', 'supply', 'signal-generator', 'net-label', '74ls00'];

/** A small sheet, so that things often land on each other. */
export const spot = fc.tuple(fc.nat(20), fc.nat(14)).map(([x, y]) => [x * 10, y * 10]);
export const pick = (items, number) => items[number % items.length];

/** Makes item ids repeat from run to run. */
export function seedIds(seed) {
  let state = seed;
  vi.spyOn(crypto, 'getRandomValues').mockImplementation((bytes) =>
    bytes.map(() => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return state >>> 24;
    }),
  );
}

const parts = (me) => [...me.schematic.parts.values()];
const pin = (me, number, or) =>
  pick(
    parts(me).flatMap(({ pins }) => pins),
    number,
  )?.at ?? or;
export const onWire = (me, number, or) =>
  me.wires.length ? spotAlong(pick(me.wires, number).path, lengthOf(pick(me.wires, number).path) / 2).at : or;
export const some = (me, number) =>
  new Set(me.schematic.items.filter((_, index) => (number >> (index % 24)) % 4 === 0).map(({ id }) => id));
const one = (me, number) => new Set(me.schematic.items.length ? [pick(me.schematic.items, number).id] : []);

const EDITS = {
  place: (me, a, b, at) => me.place(pick(TYPES, a), at, { turns: b % 4 }),
  wire: (me, a, b, at) => me.use(WireTool).drag(pin(me, a, at), pin(me, b, [0, 0])),
  tap: (me, a, b, at) => me.use(WireTool).drag(pin(me, a, at), onWire(me, b, at)),
  stub: (me, a, b, at) => me.use(WireTool, pick(['solid', 'dashed', 'bus'], b)).drag(onWire(me, a, [0, 0]), at),
  drag: (me, a, _, at) => me.drag(pick(parts(me), a)?.part.placement.at ?? at, at),
  slide: (me, a, _, at) => me.drag(onWire(me, a, at), at),
  turn: (me, a, b) => me.edit((schematic) => turnItems(schematic, one(me, a), b % 2 ? MIRROR : QUARTER_TURN)),
  cut: (me, a, b, at) => me.use(CutTool).click(onWire(me, a, at), { shift: b % 2 === 0 }),
  probe: (me, a, _, at) => me.use(ProbeTool).click(onWire(me, a, at)),
  value: (me, a, b) => me.edit(() => setPartData(one(me, a), { value: pick(['1k', '22u', 'abc', 'OUT'], b) })),
  delete: (me, a) => me.edit((schematic) => deleteItems(schematic, one(me, a))),
  renumber: (me, a) => me.edit((schematic) => renumberParts(schematic, some(me, a))),
  duplicate: (me, a, _, at) => {
    me.editor.select(some(me, a));
    pasteText(me.editor, selectionAsText(me.editor));
    me.click(at);
  },
  undo: (me) => me.undo(),
  redo: (me) => me.editor.history.redo(),
};

const names = [...Object.keys(EDITS), 'place', 'place', 'wire', 'wire', 'tap'];
export const randomEdit = fc.tuple(fc.constantFrom(...names), fc.noBias(fc.nat()), fc.noBias(fc.nat()), spot);

export function perform(me, [name, a, b, at]) {
  EDITS[name](me, a, b, at);
  me.editor.use();
  me.editor.select([]);
}
