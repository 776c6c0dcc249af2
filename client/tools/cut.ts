import type { Change } from '../../schema/document/change.ts';
import { cutWire, deleteSegment } from '../../schema/edits/wires.ts';
import { jointAt } from '../../schema/layout/hit-test.ts';
import type { Editor } from '../editor/editor.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

export class CutTool implements Tool {
  readonly name = 'cut';

  constructor(private readonly editor: Editor) {}

  feedback(pointer: Pointer): Feedback {
    return {
      change: this.cutAt(pointer),
      cursor: 'crosshair',
      hint: 'Click a wire to cut it; Shift-click deletes the whole segment',
    };
  }

  up(pointer: Pointer): void {
    this.editor.commit(() => this.cutAt(pointer));
  }

  private cutAt({ at, shift }: Pointer): Change {
    const schematic = this.editor.schematic.value;
    const hit = jointAt(schematic, at, { ...this.editor.reach, accepts: ({ kind }) => kind === 'wire' });
    if (hit?.on !== 'wire') return [];
    return shift ? deleteSegment(schematic, hit.item, at) : cutWire(schematic, hit.item, hit.spot);
  }
}
