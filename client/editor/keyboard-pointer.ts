import { inReadingOrder } from '../../schema/edits/designate.ts';
import { moveItems } from '../../schema/edits/move.ts';
import { boxAround, centre, contains, grow } from '../../schema/geometry/box.ts';
import { shiftBy } from '../../schema/geometry/placement.ts';
import { add, GRID, type Point, samePoint, scaled } from '../../schema/geometry/point.ts';
import { jointAt } from '../../schema/layout/hit-test.ts';

import { describePart, describePin } from '../../schema/layout/placed-part.ts';
import type { SheetItem } from '../../schema/layout/schematic.ts';
import { netsOf } from '../../schema/nets/nets.ts';
import { textEditFor } from '../tools/select.ts';
import type { Editor } from './editor.ts';

// The keyboard moves the same pointer that the mouse does, so every tool works without one.

const LONG_STEP = 5;
const PAN_STEP_PX = 40;

const isSelecting = (editor: Editor): boolean => editor.tool.value.name === 'select';

function describeItem(editor: Editor, item: SheetItem): string {
  if (item.kind === 'part') return `${item.name}, ${describePart(item)}`;
  if (item.kind === 'note') return `Note: ${item.note.text}`;
  const net = netsOf(editor.schematic.value).at(item.kind === 'probe' ? item.on : { wire: item.id });
  return net ? `${item.kind === 'probe' ? 'Probe' : 'Wire'} on ${net.name || 'no net'}` : 'Bus';
}

function pointTo(editor: Editor, at: Point): void {
  editor.viewport.reveal(grow(boxAround([at]), 3 * GRID));
  editor.handle('move', { at, shift: false }, 'keyboard');
  const joint = jointAt(editor.schematic.value, at, editor.reach);
  editor.announce(
    joint?.on === 'pin'
      ? describePin(joint.item, joint.pin)
      : joint
        ? describeItem(editor, joint.item)
        : `${at[0]}, ${at[1]}`,
  );
}

/** Puts the pointer in view, for a tool that was chosen while the mouse was elsewhere. */
export function summonPointer(editor: Editor): void {
  if (editor.pointing.value === 'mouse') return;
  const { visible } = editor.viewport;
  const { at } = editor.pointer.value;
  const stays = editor.pointing.value === 'keyboard' && contains(visible, at);
  editor.handle('move', { at: editor.snap(stays ? at : centre(visible)), shift: false }, 'keyboard');
}

/** An arrow key moves the tool's pointer; with the select tool, the selection, or else the view. */
export function pressArrow(editor: Editor, direction: Point, long: boolean): void {
  const step = scaled(direction, editor.grid * (long ? LONG_STEP : 1));
  if (!isSelecting(editor)) pointTo(editor, editor.snap(add(editor.pointer.value.at, step)));
  else if (editor.selected.value.length === 0 || editor.readOnly)
    editor.viewport.panBy(scaled(direction, -PAN_STEP_PX));
  else editor.commit((schematic) => moveItems(schematic, editor.selection.value, shiftBy(step)));
}

/** Enter clicks; with the select tool, it edits the selection's text. */
export function pressEnter(editor: Editor, shift: boolean): void {
  if (isSelecting(editor)) {
    const [item] = editor.selected.value;
    if (!item || editor.readOnly) return;
    editor.textEdit.value = textEditFor({ on: 'body', item });
    return;
  }
  const pointer = { at: editor.pointer.value.at, shift };
  editor.handle('down', pointer, 'keyboard');
  editor.handle('up', pointer, 'keyboard');
}

function neighbour<Stop>(stops: readonly Stop[], index: number, direction: 1 | -1): Stop | undefined {
  return stops.at(index < 0 ? Math.min(direction, 0) : (index + direction) % stops.length);
}

/** Selects the next item, or with another tool goes to the next pin. */
export function stepThrough(editor: Editor, direction: 1 | -1): void {
  const schematic = editor.schematic.value;
  const parts = inReadingOrder(schematic.parts.values());
  if (isSelecting(editor)) {
    const items = [...parts, ...schematic.items.filter(({ kind }) => kind !== 'part')];
    const item = neighbour(
      items,
      items.findIndex(({ id }) => editor.selection.value.has(id)),
      direction,
    );
    if (!item) return;
    editor.show([item.id]);
    editor.announce(describeItem(editor, item));
    return;
  }
  // Pins that touch are one stop, or the step could never leave them.
  const stops = [...new Map(parts.flatMap(({ pins }) => pins.map(({ at }) => [String(at), at]))).values()];
  const stop = neighbour(
    stops,
    stops.findIndex((at) => samePoint(at, editor.pointer.value.at)),
    direction,
  );
  if (stop) pointTo(editor, stop);
}
