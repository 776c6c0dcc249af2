import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { writeOhm } from '../../schema/formats/ohm.ts';
import { OP_AMP_FILE } from '../libraries/vendor-files.ts';
import { rangeSeenBy, stage, test } from './stage.ts';

async function drop({ page }, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.locator('ohm-sheet').dispatchEvent('drop', { dataTransfer });
}

const button = ({ page }, name) => page.getByRole('button', { name, exact: true });
const carries = (person) => expect.poll(() => person.read(({ editor }) => editor.tool.value.name)).toBe('place');

async function fill(person, label, text) {
  await person.page.locator('wa-dialog').getByLabel(label, { exact: true }).click();
  await person.press('ControlOrMeta+a');
  await person.enter(text);
}

/** Where a point of the symbol that is being edited lies on the screen. */
const inSymbol = ({ page }, x, y) =>
  page.locator('ohm-symbol-canvas svg').evaluate(
    (svg, at) => {
      const point = new DOMPoint(...at).matrixTransform(svg.getScreenCTM());
      return [point.x, point.y];
    },
    [x, y],
  );

/** Four switches into two AND gates and a NOR gate, and a display. */
function andNorFile() {
  const part = (type, designator, ...at) => [designator, { type, designator, placement: { at } }];
  const wire = (from, to, ...points) => {
    const [start, end] = [from, to].map((place) => ({ part: place.split('.')[0], pin: place.split('.')[1] }));
    return [from + to, { from: start, to: end, points }];
  };
  const rows = [-90, -30, 30, 90];
  return writeOhm({
    parts: Object.fromEntries([
      ...rows.map((y, row) => part('logic-switch', `S${row + 1}`, -220, y)),
      part('and-2', 'U1', -60, -60),
      part('and-2', 'U2', -60, 60),
      part('nor-2', 'U3', 60, 0),
      part('logic-display', 'L1', 200, -20),
    ]),
    wires: Object.fromEntries([
      ...rows.map((y, row) => {
        const pin = (y < 0 ? -60 : 60) + (row % 2 ? 10 : -10);
        return wire(
          `S${row + 1}.1`,
          `U${1 + (row >> 1)}.${'AB'[row % 2]}`,
          [-190, y],
          [-140, y],
          [-140, pin],
          [-100, pin],
        );
      }),
      wire('U1.Y', 'U3.A', [-20, -60], [0, -60], [0, -10], [20, -10]),
      wire('U2.Y', 'U3.B', [-20, 60], [0, 60], [0, 10], [20, 10]),
      wire('U3.Y', 'L1.1', [100, 0], [200, 0]),
    ]),
  });
}

const lamp = (person) =>
  person.read(({ logic, editor }) => {
    const { id } = [...editor.top.value.parts.values()].find(({ name }) => name === 'L1');
    const session = logic.session.value;
    return session?.states.value[session.circuit.value.numberAt({ part: id, pin: '1' })];
  });

test('the AND-NOR macro: made, given a symbol, edited by two, run, and kept for another circuit', async () => {
  const [ada, ben] = await stage.pair();
  await drop(ada, 'gates.ohm', andNorFile());
  await button(ada, 'Open in this empty circuit').click();
  await expect.poll(() => ada.parts()).not.toEqual([]);
  await ada.click('U1');
  await ada.page.keyboard.down('Shift');
  for (const gate of ['U2', 'U3']) await ada.click(gate);
  await ada.page.keyboard.up('Shift');
  await ada.menu('Parts', 'Make a macro');
  await ada.enter('AND-NOR');
  await expect.poll(() => ben.parts()).toEqual(['L1', 'S1', 'S2', 'S3', 'S4', 'U1']);

  await button(ada, 'Edit part…').click();
  await ada.page.getByRole('list', { name: 'Pins' }).getByRole('button', { name: /^OUT/ }).click();
  await fill(ada, 'Pin name', '{O1}');
  await ada.page.getByLabel('Bubble').check();
  await button(ada, 'Done').click();
  const pins = (person) =>
    person.read(({ editor }) =>
      [...editor.catalog.values()]
        .find(({ macro }) => macro)
        .symbol.pins.map(({ name }) => name)
        .sort(),
    );
  await expect.poll(() => pins(ben)).toEqual(['IN1', 'IN2', 'IN3', 'IN4', 'O1']);

  await expect.poll(() => lamp(ben)).toBe(1);
  await ada.click('S1');
  await ben.click('S2');
  for (const person of [ada, ben]) await expect.poll(() => lamp(person)).toBe(0);

  for (const person of [ada, ben]) await person.click('U1', { clickCount: 2 });
  await ben.sees('ohm-macro-bar nav', /Main sheet.*U1 AND-NOR/);
  // With the first gate gone, the NOR gate's open input reads high whatever the switches say.
  await ada.click('U1');
  await ada.press('Delete');
  await expect.poll(async () => (await ben.parts()).filter((name) => name.startsWith('U'))).toEqual(['U2', 'U3']);
  await button(ben, 'Main sheet').click();
  await ben.click('S1');
  await ada.press('ControlOrMeta+z');
  await expect.poll(() => lamp(ben)).toBe(1);

  await ada.press('Escape', 'Escape');
  await ada.menu('Parts', 'My parts…');
  await button(ada, 'Keep in My parts').last().click();
  const [download] = await Promise.all([ada.page.waitForEvent('download'), button(ada, 'Export all').click()]);
  await ben.open((await stage.links()).owner);
  await drop(ben, download.suggestedFilename(), readFileSync(await download.path(), 'utf8'));
  await ben.page.locator('ohm-parts-browser').getByRole('button', { name: 'AND-NOR' }).click();
  await carries(ben);
  await ben.click([0, 0]);
  await ben.click('U1', { clickCount: 2 });
  await expect.poll(async () => (await ben.parts()).filter((name) => name.startsWith('U'))).toEqual(['U1', 'U2', 'U3']);
});

test('a vendor’s op-amp is dropped in, and a second peer and a viewer simulate it alike', async () => {
  const links = await stage.links('inverting-amplifier');
  const [ada, ben] = [await (await stage.person()).open(links.owner), await (await stage.person()).open(links.edit)];
  const before = await ben.digest();
  const socket = await ada.read(
    ({ editor }) => [...editor.top.value.parts.values()].find(({ name }) => name === 'U1').part.placement.at,
  );
  await ada.click('U1');
  await ada.press('Delete');

  await drop(ada, 'oa100.lib', OP_AMP_FILE);
  await ada.sees('ohm-model-import nav li', /^ ?OA100 ?5 nodes QA200 ?PNP ?$/);
  const pinFor = (node) =>
    ada.page.getByLabel(`Pin for node ${node}`).evaluate((select) => select.selectedOptions[0].text);
  expect(await Promise.all([1, 2, 3, 4, 5].map(pinFor))).toEqual([
    'output',
    'positive supply',
    'minus input',
    'plus input',
    'negative supply',
  ]);
  await button(ada, 'Place OA100').click();
  await carries(ada);
  await ada.click(socket);

  await expect.poll(() => ben.digest()).not.toBe(before);
  await expect.poll(async () => (await rangeSeenBy(ben, 'V(OUT)'))[1]).toBeCloseTo(1, 1);
  await ben.click('U1');
  await ben.sees('ohm-inspector h2', 'OA100');
  const viewer = await (await stage.person()).open(links.view);
  for (const person of [ada, viewer]) await expect.poll(() => person.digest()).toBe(await ben.digest());
});

test('a model is edited as a copy, and a symbol is drawn from a package', async () => {
  const ada = await stage.owner('common-emitter');
  const before = await ada.digest();
  await ada.click('Q1');
  await button(ada, 'Edit a copy…').click();
  await fill(ada, 'BF Forward gain', '40');
  await expect.poll(() => ada.page.getByLabel('SPICE text').inputValue()).toContain('BF=40 ');
  await ada.tab('Details');
  await button(ada, 'Add a parameter').click();
  await ada.page.getByRole('button', { name: 'Remove parameter' }).click();
  await button(ada, 'Done').click();
  await expect.poll(() => ada.digest()).not.toBe(before);
  await ada.sees('ohm-problems-list p', 'None found');

  await button(ada, 'New part').click();
  await fill(ada, 'Name', 'Sensor');
  await button(ada, 'QFP').click();
  await ada.page.getByRole('button', { name: 'Arc' }).click();
  await ada.page.mouse.move(...(await inSymbol(ada, -10, 0)));
  await ada.page.mouse.down();
  await ada.page.mouse.move(...(await inSymbol(ada, 10, 0)));
  await ada.page.mouse.up();
  await ada.press('p');
  await ada.page.mouse.click(...(await inSymbol(ada, 60, 30)));
  await ada.enter('R/{W}');
  await ada.press('Escape');
  await ada.tab('Behaviour');
  await button(ada, 'Place').click();
  await carries(ada);
  await ada.click([100, -60]);
  const symbol = await ada.read(({ editor }) => editor.selected.value[0].definition.symbol);
  expect(symbol.pins.at(-1)).toMatchObject({ name: 'R/W', at: [60, 30], side: 'right' });
  expect([symbol.pins.length, symbol.strokes.filter((stroke) => 'arc' in stroke)]).toEqual([
    9,
    [{ arc: [0, 0, 10, 180, 360] }],
  ]);
});

test('the gallery draws its examples, and a family loads when its part is wanted', async () => {
  const me = await stage.person();
  const fetched = [];
  me.page.on('request', (request) => fetched.push(request.url()));
  await me.page.goto(stage.server.origin);
  await me.page.locator('ohm-gallery li svg').nth(5).waitFor();
  await me.page.getByLabel('Search examples').fill('macro');
  await me.page.getByRole('button', { name: /Filter stages as macros/ }).click();
  await me.ready();
  await me.click('U2', { clickCount: 2 });
  await me.click('C1');
  await me.sees('ohm-inspector ohm-field p', '1.592 nF in U2');
  await me.press('o');
  await me.click([190, 10]);
  await me.sees('ohm-chart li', /V\(U2›C1_1\)/);
  await button(me, 'Main sheet').click();

  expect(fetched.filter((url) => url.includes('thyristors'))).toEqual([]);
  await me.page.getByLabel('Search parts').fill('triac');
  await me.page.getByRole('button', { name: 'BT136' }).click();
  await carries(me);
  await me.click([250, 80]);
  await expect.poll(() => me.parts()).toContain('Q1 BT136');
});
