import { deleteItems } from '../../schema/edits/delete.ts';
import { toggleProbe } from '../../schema/edits/probes.ts';
import { anchorOf, type Hit, hitAt, jointAt } from '../../schema/layout/hit-test.ts';
import type { Editor } from '../editor/editor.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

export class ProbeTool implements Tool {
  readonly name = 'probe';

  constructor(private readonly editor: Editor) {}

  feedback(pointer: Pointer): Feedback {
    return {
      hover: this.target(pointer),
      cursor: 'crosshair',
      hint: 'Click a wire to plot its voltage; click again to take the probe off',
    };
  }

  up(pointer: Pointer): void {
    const target = this.target(pointer);
    if (!target) return;
    this.editor.commit((schematic) =>
      'at' in target ? toggleProbe(schematic, anchorOf(target), target.at) : deleteItems(schematic, [target.item.id]),
    );
  }

  private target({ at }: Pointer): Hit | undefined {
    const { schematic, reach } = this.editor;
    return (
      hitAt(schematic.value, at, { ...reach, accepts: ({ kind }) => kind === 'probe' }) ??
      jointAt(schematic.value, at, reach)
    );
  }
}
