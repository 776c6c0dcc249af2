import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { pasteText, selectionAsText } from '../../../client/editor/clipboard.ts';
import { toolToPlace } from '../../../client/tools/await-parts.ts';
import { WireTool } from '../../../client/tools/wire.ts';
import { catalog } from '../../../libraries/catalog.ts';
import { coreParts } from '../../../libraries/core.ts';
import { makeMacro } from '../../../schema/edits/make-macro.ts';
import { entryOf, Library } from '../../../schema/parts/library.ts';
import { Drafter } from '../../support/drafter.ts';

/** Someone with R1 selected, who has picked a 741 that is on its way until `arrive` or `fail`. */
function waiting(pick = (editor) => editor.use(toolToPlace(editor, 'ua741'))) {
  const opAmp = catalog.get('ua741');
  let settle;
  const family = new Promise((resolve, reject) => (settle = { resolve, reject }));
  const library = new Library(coreParts, [entryOf(opAmp, 'slow')], { slow: () => family });
  const me = new Drafter(new Y.Doc(), false, library).place('resistor', [0, 300]).select('R1');
  pick(me.editor);
  const ending = (end) => () => {
    end();
    return new Promise((resolve) => setTimeout(resolve));
  };
  return { me, arrive: ending(() => settle.resolve([opAmp])), fail: ending(() => settle.reject(new Error('offline'))) };
}

const toolOf = ({ editor }) => editor.tool.value.name;
const turnedAtHand = () => new Drafter().place('ua741', [100, 0], { turns: 1 }).part('U1').part.placement;

describe('a part that is still being fetched', () => {
  test('goes where it was clicked, turned as it was, in one undo step', async () => {
    const { me, arrive } = waiting();
    me.turn().click([100, 0]);
    expect([me.names, me.selected, toolOf(me)]).toEqual([['R1'], [], 'select']);
    await arrive();
    expect([me.part('U1').part.placement, me.selected]).toEqual([turnedAtHand(), ['U1']]);
    expect(me.undo().names).toEqual(['R1']);
  });

  test('comes into the hand with its turn, if there has been no click', async () => {
    const { me, arrive } = waiting();
    expect(me.turn().feedback.hint).toMatch(/^Fetching/);
    await arrive();
    expect(me.editor.preview.value.items[0].name).toBe('U1');
    expect(me.click([100, 0]).part('U1').part.placement).toEqual(turnedAtHand());
  });

  test('leaves alone the tool and the selection that came after it', async () => {
    const { me, arrive } = waiting();
    me.click([100, 0]).select('R1').use(WireTool);
    await arrive();
    expect([me.names, me.selected, toolOf(me)]).toEqual([['R1', 'U1'], ['R1'], 'wire']);
  });

  test('is placed at each click with Shift, and stays in the hand', async () => {
    const { me, arrive } = waiting();
    me.click([100, 0], { shift: true }).click([300, 0], { shift: true });
    await arrive();
    expect([me.at('U1'), me.at('U2'), toolOf(me)]).toEqual([[100, 0], [300, 0], 'place']);
  });

  test('is given up with Escape', async () => {
    const { me, arrive } = waiting();
    me.escape();
    await arrive();
    expect([me.names, toolOf(me)]).toEqual([['R1'], 'select']);
  });

  test('says so if it cannot be fetched, and empties the hand', async () => {
    const { me, fail } = waiting();
    me.click([100, 0], { shift: true });
    await fail();
    expect([me.names, toolOf(me)]).toEqual([['R1'], 'select']);
    expect(me.editor.notice.value).toEqual({ text: expect.stringMatching(/could not be fetched/), quiet: false });
  });

  test('is not put on another sheet than the one that was clicked', async () => {
    const { me, arrive } = waiting();
    me.click([100, 0]).edit((schematic) => makeMacro(schematic, me.ids('R1'), 'Box'));
    me.editor.openMacro([...me.schematic.parts.keys()][0]);
    const inside = me.names;
    await arrive();
    expect([me.names, me.editor.top.value.parts.size]).toEqual([inside, 1]);
    expect(me.editor.notice.value.text).toMatch(/after you had left that sheet/);
  });

  test('is pasted in the same way', async () => {
    const text = selectionAsText(new Drafter().place('ua741', [0, 0]).select('U1').editor);
    const { me, arrive } = waiting((editor) => pasteText(editor, text));
    me.turn().click([100, 0]);
    await arrive();
    expect(me.part('U1').part.placement).toEqual(turnedAtHand());
  });
});
