import type { Placement } from '../../schema/geometry/placement.ts';
import { pathKey } from '../../schema/macros/inside.ts';
import type { Editor } from '../editor/editor.ts';
import { PlaceTool, placesSeveral } from './place.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

/**
 * Stands in for a `PlaceTool` whose parts are still being fetched. It keeps the turns and clicks that are meant for
 * them, and gives way like any tool, so their arrival never takes another tool out of the user's hand.
 */
export class AwaitPartsTool implements Tool {
  readonly name = 'place';
  private readonly steps: ({ turn: Placement } | { click: Pointer })[] = [];
  private readonly sheet: string;

  /** `make` is called once `loading` is done, if the parts are still wanted. It tells the user why if it gives nothing. */
  constructor(
    private readonly editor: Editor,
    loading: Promise<unknown>,
    make: () => PlaceTool | undefined,
  ) {
    this.sheet = pathKey(editor.path.peek());
    loading.then(() => this.arrive(make));
  }

  feedback(): Feedback {
    return { cursor: 'progress', hint: 'Fetching… Click where it is to go. R rotates, M mirrors' };
  }

  up(click: Pointer): void {
    this.steps.push({ click });
    this.editor.select([]);
    if (!placesSeveral(click)) this.editor.use();
  }

  turn(turn: Placement): boolean {
    this.steps.push({ turn });
    return true;
  }

  private arrive(make: () => PlaceTool | undefined): void {
    const { editor, steps } = this;
    const inHand = editor.tool.peek() === this;
    if (!inHand && !steps.some((step) => 'click' in step)) return;
    if (pathKey(editor.path.peek()) !== this.sheet)
      return void editor.tell('What you were placing arrived after you had left that sheet. Place it again.');
    const tool = make();
    if (inHand) editor.use(tool);
    else editor.catchUpWithLibrary();
    if (!tool) return;
    editor.withTool(() => {
      for (const step of steps) {
        if ('turn' in step) tool.turn(step.turn);
        else {
          const placed = tool.putDown(step.click);
          if (editor.selection.peek().size === 0) editor.select(placed);
        }
      }
    });
  }
}

/** The tool that carries a part, whether or not it is here yet. */
export function toolToPlace(
  editor: Editor,
  id: string,
  loading: Promise<unknown> | undefined = editor.library.load([id]),
): Tool | undefined {
  const make = (): PlaceTool | undefined => {
    const definition = editor.catalog.get(id);
    if (!definition) return void editor.tell('That part could not be fetched. Check the connection and reload.');
    editor.announce(`Placing ${definition.name}. Arrow keys move it and Enter puts it down.`);
    return PlaceTool.forPart(editor, definition);
  };
  return loading ? new AwaitPartsTool(editor, loading, make) : make();
}
