import type { Change } from '../../schema/document/change.ts';
import type { Id } from '../../schema/document/id.ts';
import { moveItems, pivotOf } from '../../schema/edits/move.ts';
import { moveLabel } from '../../schema/edits/properties.ts';
import { dropItems } from '../../schema/edits/quick-connect.ts';
import { dragSegment } from '../../schema/edits/wires.ts';
import { boxAround } from '../../schema/geometry/box.ts';
import { nearestOn } from '../../schema/geometry/path.ts';
import { about, compose, type Placement, shiftBy, UNMOVED } from '../../schema/geometry/placement.ts';
import { ORIGIN, type Point, samePoint, snap, subtract } from '../../schema/geometry/point.ts';
import { idsInBox } from '../../schema/layout/hit-test.ts';
import type { LabelName } from '../../schema/layout/labels.ts';
import type { Editor } from '../editor/editor.ts';
import { preferences } from '../editor/preferences.ts';
import type { Feedback, Pointer } from './tool.ts';

/** One thing that the select tool does while the button is held. Its last feedback's change is made on release. */
export interface Drag {
  feedback(pointer: Pointer): Feedback;
  turn?(turn: Placement): void;
  drop?(pointer: Pointer): void;
}

export function itemsDrag(editor: Editor, ids: ReadonlySet<Id>, origin: Point): Drag {
  const pivot = pivotOf(editor.schematic.value.itemsOf(ids));
  let turned = UNMOVED;
  return {
    turn(turn): void {
      turned = compose(turned, turn);
    },
    feedback({ at }): Feedback {
      const schematic = editor.schematic.value;
      const offset = editor.snap(subtract(at, origin));
      const motion = compose(about(pivot, turned), shiftBy(offset));
      const rest = { cursor: 'grabbing', hint: 'R rotates, M mirrors, Esc puts it back' };
      if (samePoint(offset, ORIGIN) && turned === UNMOVED) return rest;
      return {
        ...rest,
        ...(preferences.value.quickConnect
          ? dropItems(schematic, ids, motion)
          : { change: moveItems(schematic, ids, motion) }),
      };
    },
  };
}

function changeDrag(hint: string, change: (at: Point) => Change | undefined): Drag {
  return { feedback: ({ at }) => ({ change: change(at) ?? [], cursor: 'grabbing', hint }) };
}

export function segmentDrag(editor: Editor, id: Id, origin: Point): Drag {
  return changeDrag('Slide this run sideways', (at) => {
    const schematic = editor.schematic.value;
    const wire = schematic.wires.get(id);
    return (
      wire && dragSegment(schematic, wire, nearestOn(wire.path, origin).segment, editor.snap(subtract(at, origin)))
    );
  });
}

export function labelDrag(editor: Editor, id: Id, label: LabelName, origin: Point): Drag {
  return changeDrag('The label stays with its part', (at) => {
    const part = editor.schematic.value.parts.get(id);
    return part && moveLabel(part, label, snap(subtract(at, origin), 1));
  });
}

export function boxDrag(editor: Editor, origin: Point): Drag {
  return {
    feedback: ({ at }) => ({ box: boxAround([origin, at]), hint: 'Shift adds to the selection' }),
    drop({ at, shift }): void {
      editor.select([
        ...(shift ? editor.selection.value : []),
        ...idsInBox(editor.schematic.value, boxAround([origin, at])),
      ]);
    },
  };
}
