import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { PHONE } from '../support/inspection.ts';
import { button, has, join, keepVersion, makeLink, movingOn, revoke } from './sharing.ts';
import { rangeSeenBy, stage, test } from './stage.ts';

const probesOf = (person) => person.read(({ editor }) => editor.schematic.value.probes.size);
const sharedContent = (person) =>
  person.read(({ connection: { doc } }) =>
    JSON.stringify(['parts', 'probes', 'meta', 'analyses'].map((root) => doc.getMap(root))),
  );

test('a viewer’s menus come when they are first opened, by keyboard or pointer', async () => {
  const { view } = await stage.links('rc-lowpass');
  const viewer = await join(stage, view);
  expect(await viewer.page.evaluate(() => customElements.get('wa-dropdown') === undefined)).toBe(true);
  await button(viewer, 'More').press('Enter');
  await viewer.page.getByRole('menuitemcheckbox', { name: 'Dark theme' }).click();
  await viewer.page.locator('html.wa-dark').waitFor();
  await viewer.page.reload();
  await (await viewer.ready()).click('R1', { button: 'right' });
  await viewer.page.getByRole('menuitem', { name: 'Copy' }).waitFor();
});

test('a viewer on a phone plays privately, goes back to live, and makes a copy', async () => {
  const links = await stage.links('rc-lowpass');
  const owner = await join(stage, links.owner);
  const viewer = await join(stage, links.view, 'Nobody', PHONE);
  const tap = async (place) => viewer.page.touchscreen.tap(...(await viewer.onScreen(place)));
  const tryValue = async (text) => {
    await tap('R1');
    await viewer.page.getByLabel('Resistance').tap();
    await viewer.enter(text);
    await button(viewer, 'Close').tap();
  };
  await viewer.sees('ohm-chart li', 'V(OUT)');
  expect(await viewer.page.locator('ohm-parts-browser, ohm-inspector, nav, [aria-label=Tools]').count()).toBe(0);
  expect(await viewer.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await owner.sees('.viewers', '1 watching');
  expect(await button(owner, /^Follow/).count()).toBe(0);

  const [before, probes, [, peak]] = [
    await sharedContent(owner),
    await probesOf(owner),
    await rangeSeenBy(viewer, 'V(OUT)'),
  ];
  await tryValue('100k');
  await expect.poll(async () => (await rangeSeenBy(viewer, 'V(OUT)'))[1]).toBeLessThan(peak / 5);
  await button(viewer, 'Probe').tap();
  await tap('C1');
  await viewer.sees('ohm-chart li', 'P(C1)');
  await button(viewer, 'Probe').tap();
  expect([await sharedContent(viewer), await sharedContent(owner)]).toEqual([before, before]);
  await owner.sees('[data-digest]', 'Simulated');

  // The room's edits still arrive under the viewer's own.
  await owner.setValue('C1', '47n');
  await has(viewer, 'C1 47n');
  expect(await viewer.parts()).toContain('R1 100k');
  await button(viewer, 'Back to live').tap();
  await has(viewer, 'R1 1k');
  expect(await probesOf(viewer)).toBe(probes);
  await owner.sees('[data-digest]', 'Peers agree');

  await tryValue('33k');
  await movingOn(viewer, () => button(viewer, 'Make my own copy').tap());
  expect(await viewer.parts()).toEqual(expect.arrayContaining(['R1 33k', 'C1 47n']));
  expect(await viewer.read(({ connection }) => connection.role)).toBe('owner');
  expect(await owner.parts()).toContain('R1 1k');
});

test('a viewer works the switch and the wiper of a live run, for themselves alone', async () => {
  const links = await stage.links('led-dimmer');
  const [owner, viewer] = [await join(stage, links.owner), await join(stage, links.view)];
  const positions = (person) =>
    person.read(({ editor, live }) =>
      [...editor.schematic.value.parts.values()]
        .filter(({ definition }) => definition.control)
        .map((placed) => [placed.name, placed.definition.control, live.session.value?.positionOf(placed)]),
    );
  await viewer.sees('[data-digest]', 'Peers agree');
  const before = await positions(owner);
  const [[lever], [knob]] = ['switch', 'wiper'].map((kind) => before.find(([, control]) => control === kind));
  await viewer.click(lever);
  const [x, y] = await viewer.where(knob);
  await viewer.drag(knob, [x + 14, y + 14]);
  await expect
    .poll(async () => (await positions(viewer)).filter((each, index) => each[2] === before[index][2]))
    .toEqual([]);
  expect(await positions(owner)).toEqual(before);
  await button(viewer, 'Back to live').click();
  await expect.poll(() => positions(viewer)).toEqual(before);
  await viewer.sees('[data-digest]', 'Peers agree');
});

test('a pinned link shows its version whatever happens to the circuit', async () => {
  const owner = await join(stage, (await stage.links('rc-lowpass')).owner);
  await owner.setValue('R1', '2k');
  await keepVersion(owner, 'Handed in');
  const link = await makeLink(owner, 'Examiner', 'Handed in');
  await owner.setValue('R1', '3k');
  await owner.sees('.saving', 'Saved');
  const viewer = await join(stage, link);
  await viewer.sees('.saving', 'Handed in');
  await viewer.sees('ohm-chart li', 'V(OUT)');
  expect(await viewer.parts()).toContain('R1 2k');
  await revoke(owner, 'pinned link “Examiner”');
  await viewer.sees('[role=alert]', 'The owner has revoked this link');
});

test('another site can frame the viewer, and nothing else', async () => {
  const links = await stage.links('rc-lowpass');
  const owner = await join(stage, links.owner);
  await button(owner, 'Share').click();
  await button(owner, 'Embed the view link').click();
  const snippet = await owner.page.getByLabel('embed code', { exact: true }).inputValue();
  const others = [links.edit, links.view, links.edit.replace('/c/', '/embed/')].map(
    (link) => `<iframe src="${link}"></iframe>`,
  );
  const site = createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').end(snippet + others.join('')),
  );
  await once(site.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void site.close());

  const reader = await stage.person();
  await reader.page.goto(`http://127.0.0.1:${site.address().port}`);
  const frames = [0, 1, 2, 3].map((index) => reader.page.locator('iframe').nth(index).contentFrame());
  await frames[0].locator('ohm-chart li', { hasText: 'V(OUT)' }).waitFor();
  await frames[3].getByText('Only a view link can be embedded').waitFor();
  for (const frame of frames.slice(1)) expect(await frame.locator('ohm-sheet').count()).toBe(0);
  expect(reader.errors.splice(0)).toEqual([0, 1].map(() => expect.stringContaining('frame-ancestors')));

  const [tab] = await Promise.all([
    reader.page.context().waitForEvent('page'),
    frames[0].getByRole('button', { name: 'Make my own copy' }).click(),
  ]);
  await tab.getByRole('button', { name: 'Share' }).waitFor();
  await expect.poll(() => tab.title()).toBe('RC low-pass filter (copy) – Ohmroom');
});
