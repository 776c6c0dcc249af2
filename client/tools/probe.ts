import type { Change } from '../../schema/document/change.ts';
import { removeProbe, toggleProbe } from '../../schema/edits/probes.ts';
import { Refusal } from '../../schema/edits/refusal.ts';
import { contains } from '../../schema/geometry/box.ts';
import { distance, type Point } from '../../schema/geometry/point.ts';
import { anchorOf, type Hit, hitAt, jointAt, leadAt } from '../../schema/layout/hit-test.ts';
import { netsOf } from '../../schema/nets/nets.ts';
import { marksNet } from '../../schema/parts/definition.ts';
import type { Editor } from '../editor/editor.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

const HINTS: Readonly<Record<string, string>> = {
  wire: 'Click for its voltage; drag to another wire for the voltage between them',
  pin: 'Click for the current into this pin; Shift-click for its voltage',
  part: 'Click for its power; Shift-click for its impedance, or for what a source sees',
  probe: 'Click to take this probe off',
};
const USUAL_HINT = 'Click a wire for voltage, a pin for current, or a part for power';

export class ProbeTool implements Tool {
  readonly name = 'probe';
  private pressedAt: Point | undefined;

  constructor(private readonly editor: Editor) {}

  feedback(pointer: Pointer): Feedback {
    const hover = this.target(pointer.at);
    const dragged = this.isDragged(pointer) ? this.attempt(pointer) : undefined;
    return {
      hover,
      cursor: 'crosshair',
      hint: HINTS[hover?.on === 'pin' ? 'pin' : (hover?.item.kind ?? '')] ?? USUAL_HINT,
      ...(dragged && { change: dragged }),
    };
  }

  down({ at }: Pointer): void {
    this.pressedAt = at;
  }

  up(pointer: Pointer): void {
    this.editor.commit(() => this.change(pointer));
    this.pressedAt = undefined;
  }

  cancel(): boolean {
    const busy = this.pressedAt !== undefined;
    this.pressedAt = undefined;
    return busy;
  }

  private target(at: Point): Hit | undefined {
    const { schematic, reach } = this.editor;
    const hit = hitAt(schematic.value, at, { ...reach, accepts: ({ kind }) => kind !== 'note' });
    const onBody = hit?.on === 'body' && (hit.item.kind !== 'part' || contains(hit.item.body, at));
    return (hit?.on === 'wire' || onBody ? undefined : leadAt(schematic.value, at, reach)) ?? hit;
  }

  private isDragged({ at }: Pointer): boolean {
    return this.pressedAt !== undefined && distance(at, this.pressedAt) > this.editor.reach.radius;
  }

  private attempt(pointer: Pointer): Change {
    try {
      return this.change(pointer);
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  }

  private change(pointer: Pointer): Change {
    const { editor, pressedAt } = this;
    const schematic = editor.schematic.value;
    if (!pressedAt) return [];
    if (this.isDragged(pointer)) {
      const [plus, minus] = [pressedAt, pointer.at].map((at) => jointAt(schematic, at, editor.reach));
      if (!plus || !minus || netsOf(schematic).at(anchorOf(plus)) === netsOf(schematic).at(anchorOf(minus))) return [];
      return toggleProbe(schematic, {
        reads: 'voltage',
        on: anchorOf(plus),
        at: plus.at,
        against: { on: anchorOf(minus), at: minus.at },
      });
    }
    const hit = this.target(pointer.at);
    if (hit?.item.kind === 'probe') return removeProbe(hit.item.id);
    const part = hit?.item.kind === 'part' ? hit.item : undefined;
    // A ground or a label is no component, so it has only a voltage.
    const voltageOnly = !part || marksNet(part.definition);
    if (hit && 'at' in hit)
      return toggleProbe(schematic, {
        reads: voltageOnly || pointer.shift ? 'voltage' : 'current',
        on: anchorOf(hit),
        at: hit.at,
      });
    const [pin] = part?.pins ?? [];
    if (!part || !pin) return [];
    if (pointer.shift && !voltageOnly && part.pins.length > 2)
      throw new Refusal('Impedance is measured on a source, or a part with two pins.');
    return toggleProbe(schematic, {
      reads: voltageOnly ? 'voltage' : pointer.shift ? 'impedance' : 'power',
      on: { part: part.id, pin: pin.id },
      at: pin.at,
    });
  }
}
