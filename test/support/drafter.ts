import * as Y from 'yjs';
import { Editor } from '../../client/editor/editor.ts';
import { PlaceTool } from '../../client/tools/place.ts';
import { catalog } from '../../libraries/catalog.ts';
import { renamePart } from '../../schema/edits/designate.ts';
import { setPartData } from '../../schema/edits/properties.ts';
import { QUARTER_TURN } from '../../schema/geometry/placement.ts';
import { netlistOf } from '../../schema/netlist/netlist.ts';
import { netsOf, pinName } from '../../schema/nets/nets.ts';
import { Library } from '../../schema/parts/library.ts';

const wholeLibrary = new Library(catalog.values());

/** Nets that join two or more pins, each as its sorted pins: `R1.2 R2.1`. */
export const joinedPins = (schematic) =>
  netsOf(schematic)
    .all.filter(({ pins }) => pins.length > 1)
    .map(({ pins }) => pins.map(pinName).sort().join(' '))
    .sort();

/** Works an editor by pointer gestures, with no DOM. A place is a point, a part (`R1`) or a pin (`R1.2`). */
export class Drafter {
  editor: Editor;

  constructor(
    readonly doc = new Y.Doc(),
    readOnly = false,
    library = wholeLibrary,
  ) {
    this.editor = new Editor(doc, library, readOnly);
  }

  /** Another person on the same circuit, whose edits arrive at once. */
  partner(readOnly = false) {
    const doc = new Y.Doc();
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(this.doc));
    doc.on('update', (update) => Y.applyUpdate(this.doc, update));
    this.doc.on('update', (update) => Y.applyUpdate(doc, update));
    return new Drafter(doc, readOnly);
  }

  get schematic() {
    return this.editor.schematic.value;
  }
  get nets() {
    return joinedPins(this.schematic);
  }
  get netlist() {
    return netlistOf(this.schematic);
  }
  get messages() {
    return this.netlist.problems.map(({ message }) => message);
  }
  get names() {
    return [...this.schematic.parts.values()].map(({ name }) => name).sort();
  }
  get wires() {
    return [...this.schematic.wires.values()];
  }
  /** Each wire's corners as `0,0 10,0`. */
  get paths() {
    return this.wires.map(({ path }) => path.join(' ')).sort();
  }
  get selected() {
    return this.editor.selected.value.map((item) => (item.kind === 'part' ? item.name : item.kind)).sort();
  }
  get feedback() {
    return this.editor.feedback.value;
  }

  part(name) {
    const part = [...this.schematic.parts.values()].find((candidate) => candidate.name === name);
    if (!part) throw new Error(`There is no ${name} among ${this.names}`);
    return part;
  }

  ids(...names) {
    return new Set(names.map((name) => this.part(name).id));
  }

  at(place) {
    if (typeof place !== 'string') return place;
    const [name, pin] = place.split('.');
    const { pins, part } = this.part(name);
    return pin ? pins.find(({ id }) => id === pin).at : part.placement.at;
  }

  private send(event, place, shift) {
    this.editor.handle(event, { at: place ? this.at(place) : this.editor.pointer.value.at, shift });
    return this;
  }

  move(place, { shift = false } = {}) {
    return this.send('move', place, shift);
  }
  down(place, { shift = false } = {}) {
    return this.send('move', place, shift).send('down', place, shift);
  }
  up({ shift = false } = {}) {
    return this.send('up', undefined, shift);
  }
  click(place, keys = {}) {
    return this.down(place, keys).up(keys);
  }
  doubleClick(place) {
    return this.click(place).click(place).send('doubleClick', place, false);
  }
  drag(from, to, keys = {}) {
    const end = this.at(to);
    return this.down(from, keys).move(end, keys).up(keys);
  }
  turn(turn = QUARTER_TURN) {
    this.editor.withTool((tool) => tool.turn(turn));
    return this;
  }
  escape() {
    this.editor.escape();
    return this;
  }
  use(Tool, ...options) {
    this.editor.use(new Tool(this.editor, ...options));
    return this;
  }
  edit(change) {
    this.editor.commit(change);
    return this;
  }
  undo() {
    this.editor.history.undo();
    return this;
  }
  select(...names) {
    this.editor.select(this.ids(...names));
    return this;
  }
  set(name, fields) {
    return this.edit(() => setPartData(this.ids(name), fields));
  }

  hold(type) {
    this.editor.use(PlaceTool.forPart(this.editor, catalog.get(type)));
    return this;
  }

  place(type, at, { turns = 0, name = '', ...fields } = {}) {
    this.hold(type);
    for (let turn = 0; turn < turns; turn++) this.turn();
    this.click(at);
    const [id] = this.editor.selection.value;
    if (name) this.edit((schematic) => renamePart(schematic, id, name));
    this.edit(() => setPartData([id], fields));
    this.editor.select([]);
    return this;
  }
}

/** R1 and R2 in a row at 0,0 and 200,0, with a wire from 30,0 to 170,0. */
export const twoResistors = () =>
  new Drafter().place('resistor', [0, 0]).place('resistor', [200, 0]).drag('R1.2', 'R2.1');

/** A 10 V battery across two 1 kΩ resistors. */
export const divider = () =>
  new Drafter()
    .place('battery', [0, 50])
    .place('resistor', [100, 0])
    .place('resistor', [200, 50], { turns: 1 })
    .place('ground', [0, 120])
    .drag('V1.1', 'R1.1')
    .drag('R1.2', 'R2.1')
    .drag('V1.2', 'GND1.1')
    .drag('R2.2', [0, 100]);
