import { idsAdded } from '../../schema/document/change.ts';
import type { Circuit } from '../../schema/document/circuit.ts';
import type { Id } from '../../schema/document/id.ts';
import { fragmentOfPart, insertFragment } from '../../schema/edits/fragment.ts';
import { pivotOf } from '../../schema/edits/move.ts';
import { quickConnect } from '../../schema/edits/quick-connect.ts';
import { compose, type Placement, shiftBy } from '../../schema/geometry/placement.ts';
import { type Point, scaled } from '../../schema/geometry/point.ts';
import { previewOf } from '../../schema/layout/preview.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import type { PartDefinition } from '../../schema/parts/definition.ts';
import type { Editor } from '../editor/editor.ts';
import { notePartUsed, preferences } from '../editor/preferences.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

export const placesSeveral = ({ shift }: Pointer): boolean => shift || preferences.value.repeatPlacement;

/** Carries a new part, or something pasted, until a click puts it down. */
export class PlaceTool implements Tool {
  readonly name = 'place';
  private held: Placement;

  constructor(
    private readonly editor: Editor,
    private readonly fragment: Circuit,
    readonly definition?: PartDefinition,
  ) {
    const pivot: Point = pivotOf(new Schematic(fragment, editor.catalog).items);
    this.held = shiftBy(scaled(pivot, -1));
  }

  static forPart(editor: Editor, definition: PartDefinition): PlaceTool {
    return new PlaceTool(editor, fragmentOfPart(definition), definition);
  }

  feedback({ at }: Pointer): Feedback {
    const { editor } = this;
    const schematic = editor.schematic.value;
    const { firstNumber, quickConnect: connects } = preferences.value;
    const inserted = insertFragment(
      schematic,
      this.fragment,
      compose(this.held, shiftBy(editor.snap(at))),
      firstNumber,
    );
    const parts = connects ? previewOf(schematic, inserted).items.filter((item) => item.kind === 'part') : [];
    const { change, joins } = quickConnect(schematic, parts, new Set());
    return {
      change: [...inserted, ...change],
      joins,
      cursor: 'copy',
      hint: 'Click to place; Shift-click places several. R rotates, M mirrors',
    };
  }

  /** Gives what it has added, apart from the wires of a quick connection. */
  putDown(pointer: Pointer): Id[] {
    const { editor, definition } = this;
    const change = editor.commit(() => this.feedback(pointer).change ?? []);
    const { parts, wires, notes } = this.fragment;
    const placed = idsAdded(change).slice(0, parts.size + wires.size + notes.size);
    const [first] = editor.schematic.peek().itemsOf(new Set(placed));
    editor.announce(first?.kind === 'part' && definition ? `Placed ${first.name}` : 'Pasted');
    if (definition) notePartUsed(definition.id);
    return placed;
  }

  up(pointer: Pointer): void {
    const { editor, definition } = this;
    editor.select(this.putDown(pointer));
    if (placesSeveral(pointer)) return;
    editor.use();
    const [first] = editor.selected.value;
    if (first && definition?.value.kind === 'net-name')
      editor.textEdit.value = { on: 'label', id: first.id, label: 'value' };
  }

  turn(turn: Placement): boolean {
    this.held = compose(this.held, turn);
    return true;
  }
}
