import { expect } from 'vitest';
import { button, comment, has, join, keepVersion, movingOn, say } from './sharing.ts';
import { stage, test } from './stage.ts';

async function adaAndBen(example = 'rc-lowpass') {
  const links = await stage.links(example);
  return [await join(stage, links.owner, 'Ada Byron'), await join(stage, links.edit, 'Ben'), links];
}

const centreOf = (person) =>
  person.read(({ editor: { viewport } }) => viewport.toSheet(viewport.size.value.map((side) => side / 2)));
const ticksOf = (person) => person.page.locator('ohm-plot-pane .axis.x text').allTextContents();

async function looksWhere(follower, leader) {
  const apart = async () => {
    const [[x, y], [toX, toY]] = [await centreOf(follower), await centreOf(leader)];
    return Math.hypot(x - toX, y - toY);
  };
  await expect.poll(apart).toBeLessThan(2);
}

test('people follow each other, plots included, are brought along, and see the laser', async () => {
  const [ada, ben, links] = await adaAndBen();
  const viewer = await join(stage, links.view, '', { viewport: { width: 700, height: 700 } });
  await ben.sees('[aria-label="People here"]', /AB.*Follow Ada Byron/);
  await ada.hover('R1');
  await ada.page.mouse.wheel(200, 100);
  await button(ben, 'Follow Ada Byron').click();
  await looksWhere(ben, ada);
  await ada.sees('ohm-follow-frame p', '1 following you');

  await ada.tab('Frequency');
  await ben.sees('ohm-dock [aria-selected=true]', 'Frequency');
  const whole = await ticksOf(ada);
  const plot = await ada.page.locator('ohm-plot-pane').first().boundingBox();
  await ada.page.mouse.move(plot.x + 300, plot.y + 20);
  await ada.page.mouse.down();
  await ada.page.mouse.move(plot.x + 450, plot.y + 60, { steps: 3 });
  await ada.page.mouse.up();
  await expect.poll(() => ticksOf(ada)).not.toEqual(whole);
  await expect.poll(() => ticksOf(ben)).toEqual(await ticksOf(ada));

  // Looking elsewhere ends it.
  await ben.hover(await centreOf(ben));
  await ben.page.mouse.wheel(-300, 0);
  await ben.page.getByText('Following Ada').waitFor({ state: 'detached' });
  await button(ada, 'Bring everyone to me').click();
  for (const person of [ben, viewer]) await looksWhere(person, ada);
  await viewer.sees('ohm-dock [aria-selected=true]', 'Frequency');
  await ada.sees('ohm-follow-frame p', '2 following you');

  await button(ada, 'Laser pointer').click();
  const trail = viewer.page.locator('.trail path');
  await expect
    .poll(async () => {
      for (const place of ['C1', 'R1']) await ada.hover(place);
      return trail.count();
    })
    .toBeGreaterThan(1);
  await expect.poll(() => trail.count()).toBe(0);
});

test('a follower sees the timing diagram at the tick that the leader looks at', async () => {
  const [ada, ben] = await adaAndBen('ripple-counter');
  await ben.sees('[data-tick]', /tick \d\d/);
  await button(ada, 'Pause').click();
  await button(ben, 'Follow Ada Byron').click();
  await ada.page.locator('ohm-timing-diagram .plot').click({ position: { x: 30, y: 10 } });
  const cursorOf = (person) => person.read(({ logic }) => logic.session.value.cursor.value);
  expect(await cursorOf(ada)).toBeTypeOf('number');
  await expect.poll(() => cursorOf(ben)).toBe(await cursorOf(ada));
  await ada.tab('Truth table');
  await ben.sees('ohm-logic-dock [aria-selected=true]', 'Truth table');
  await ben.sees('ohm-follow-frame p', 'Following Ada');
});

test('threads are pinned, answered and resolved, and outlive what they are pinned to', async () => {
  const [ada, ben] = await adaAndBen();
  await comment(ada, 'R1', 'Is this too small?');
  await ada.press('Escape');
  await comment(
    ada,
    await ada.read(
      ({ editor }) =>
        [...editor.schematic.value.wires.values()]
          .map(({ path: [[x, y], [toX, toY]] }) => [(x + toX) / 2, (y + toY) / 2])
          .sort((a, b) => b[1] - a[1])[0],
    ),
    'A long way round.',
  );
  await ada.press('Escape');
  await comment(ada, await ada.read(({ editor }) => editor.viewport.toSheet([30, 200])), 'A buffer could go here.');
  await ada.press('Escape');
  await ben.tab('Comments');
  await ben.sees('ohm-comments-panel li', /buffer.*On the sheet.*long way.*On a wire.*Ada Byron.*too small\? On R1/);

  // The pin goes where its part goes.
  const pin = button(ben, /^On R1.*comment by Ada/);
  const before = await pin.boundingBox();
  const [partX, partY] = await ada.where('R1');
  await ada.drag('R1', [partX, partY - 20]);
  await expect.poll(async () => (await pin.boundingBox()).y).toBeLessThan(before.y - 15);
  await pin.click();
  await say(ben, 'Try 2k2.');

  await ada.click('R1');
  await ada.press('Delete');
  await ben.sees('ohm-thread section', /On R1, since deleted.*too small.*Ben.*Try 2k2/);
  await ada.press('ControlOrMeta+z');
  await ben.sees('ohm-thread h3', /^On R1$/);

  await button(ben, 'Resolve').click();
  await expect.poll(() => ada.page.locator('button.pin').count()).toBe(2);
  await ada.page.reload();
  await ada.tab('Comments');
  await ada.page.getByText('Resolved (1)').click();
  await button(ada, /too small/).click();
  await ada.sees('ohm-thread section', 'Resolved by Ben');
  await say(ada, 'Not yet.');
  await expect.poll(() => ben.page.locator('button.pin').count()).toBe(3);
});

test('a version is previewed, restored beside a peer’s edit, undone and copied from', async () => {
  const [ada, ben] = await adaAndBen();
  const original = await ada.parts();
  await ada.setValue('R1', '2k');
  await ben.click('C1');
  await ben.press('Delete');
  await ben.place('l', [250, -40]);
  await ben.sees('.saving', 'Saved');
  await keepVersion(ada, 'With a coil');
  await ada.sees('ohm-history-panel li', /With a coil.*Ada Byron, Ben/);
  const edited = await ada.parts();

  // The first version was kept before anyone edited.
  const first = ada.page.locator('ohm-history-panel button.row').last();
  await first.click();
  const differences = () =>
    ada.page.locator('.differences li button').evaluateAll((all) => all.map(({ title }) => title));
  await expect
    .poll(differences)
    .toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^added: C1/),
        'changed: R1: 2k → 1k',
        expect.stringMatching(/^removed: L1/),
      ]),
    );
  await ada.sees('ohm-version-preview ohm-chart li', 'V(OUT)');
  expect(
    await ada.page
      .locator('ohm-version-preview')
      .evaluate(({ shown }) => [...new Set(shown.marks.value.map(({ ink }) => ink))].sort()),
  ).toEqual(['note-green', 'note-orange', 'note-red']);
  expect(await ben.parts()).toEqual(edited);

  await ben.page.context().setOffline(true);
  await ben.inspect('R1', 'Description', 'Metal film');
  await button(ada, 'Restore').click();
  await expect.poll(() => ada.parts()).toEqual(original);
  await ben.page.context().setOffline(false);
  await expect.poll(() => ben.parts()).toEqual(original);
  const descriptions = ({ editor }) => [...editor.schematic.value.parts.values()].map(({ part }) => part.description);
  await expect.poll(() => ada.read(descriptions)).toContain('Metal film');
  await ada.press('ControlOrMeta+z');
  await expect.poll(() => ben.parts()).toEqual(edited);

  await first.click();
  await button(ada, /^added C1/).click();
  await button(ada, 'Copy the selection into the circuit').click();
  await ada.hover([250, 60]);
  await ada.click([250, 60]);
  await has(
    ben,
    original.find((part) => part.startsWith('C1')),
  );

  await first.click();
  await movingOn(ada, () => button(ada, 'Copy as a new circuit').click());
  expect(await ada.parts()).toEqual(original);
});

test('a comment begun inside a macro is pinned to the macro, and pins stay on the main sheet', async () => {
  const me = await stage.owner('filter-macros');
  await me.click('U1', { clickCount: 2 });
  await expect.poll(() => me.parts()).toContainEqual(expect.stringMatching(/^R1/));
  await comment(me, 'R1', 'Too small?');
  await me.sees('ohm-thread h3', 'On U1');
  await me.press('Escape');
  await me.click('U2', { clickCount: 2 });
  await expect.poll(() => button(me, /comment by/).count()).toBe(0);
});
