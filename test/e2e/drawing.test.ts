import { expect } from 'vitest';
import { bigSheet } from '../bench/big-sheet.mjs';
import { upload } from '../bench/harness.mjs';
import { cardsSeenBy, stage, test } from './stage.ts';

const selectedBy = (person) =>
  person.read(({ editor }) => editor.selected.value.map((item) => item.name ?? item.kind).sort());
const viewOf = (person) => person.read(({ editor }) => editor.viewport.view.value);

test('the first tutorial: a transistor, two resistors, a supply and a ground', async () => {
  const me = await stage.owner();
  await me.press('x');
  await me.enter('2n2222a');
  await me.click([20, 40]);
  await me.place('r', [30, -60], 'r');
  await me.place('r', [-70, -60], 'r');
  await me.place('1', [30, -130]);
  await me.place('0', [30, 100]);
  await me.inspect('R1', 'Resistance', '870');
  await me.inspect('R1', 'Designator', 'RC');
  await me.inspect('R2', 'Resistance', '220k');
  await me.inspect('R2', 'Designator', 'RB');
  await me.setValue('V1', '+15V');
  await me.inspect('V1', 'Designator', 'Vcc');
  await me.page.getByText('Labels', { exact: true }).click();
  await me.page.getByLabel('Show designator').check();
  await me.page.getByRole('button', { name: 'Wire', exact: true }).click();
  for (const [from, to] of [
    ['Q1.E', 'GND1.1'],
    ['RC.2', 'Q1.C'],
    ['RC.1', 'Vcc.1'],
    ['RB.2', 'Q1.B'],
    ['RB.1', [30, -110]],
  ])
    await me.drag(from, to);
  await me.press('Escape');
  await me.drag('RB', [-90, -50]);

  await me.sees('ohm-problems-list section', 'None found');
  expect(await cardsSeenBy(me)).toEqual([
    'Q1 Q1_3 Q1_2 0 Q2N2222A',
    'RB Vcc Q1_2 220000',
    'RC Vcc Q1_3 870',
    'Vcc Vcc 0 DC 15',
  ]);
  await me.tab('Readings');
  await me.sees('.readings', /Q1_2 [67]\d\d(\.\d)? mV.*Vcc 15 V/);
});

test('placing, wiring, editing and probing by keyboard alone', async () => {
  const me = await stage.owner();
  await me.press('b', 'Enter', 'r', 'r', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Enter', 'Enter');
  await me.enter('4,7k');
  await me.press('0', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Enter');
  await me.press('w', '.');
  await me.sees('[role=status]', 'V1 plus');
  await me.press(
    'Enter',
    '.',
    '.',
    'Enter',
    '.',
    'Enter',
    '.',
    'Enter',
    ',',
    ',',
    ',',
    'Enter',
    '.',
    '.',
    '.',
    'Enter',
  );
  await me.press('o', '.', 'Shift+Enter');
  await me.tab('Readings');
  await me.sees('[role=tabpanel]', 'V(R1_1) 10 V');
  expect(await cardsSeenBy(me)).toEqual(['R1 R1_1 0 4700', 'V1 R1_1 0 DC 10']);

  await me.tab('Outline');
  const outline = await me.page.locator('ohm-circuit-outline').ariaSnapshot();
  expect(outline).toContain('R1 Resistor 4,7k pin 1 on R1_1, pin 2 on GND');
  await me.page.getByRole('list', { name: 'Parts' }).getByRole('button').first().focus();
  await me.press('ArrowDown', 'Enter');
  expect(await selectedBy(me)).toEqual(['R1']);
});

test('copy and paste go through the system clipboard, into another circuit', async () => {
  const me = await stage.owner('rc-lowpass');
  await me.drag([80, -50], [280, 100]);
  await me.press('ControlOrMeta+x');
  await expect.poll(() => me.parts()).not.toContain('R1 1k');
  await me.open((await stage.links()).owner);
  await me.hover([0, 0]);
  await me.press('ControlOrMeta+v');
  await me.click([0, 0]);
  expect(await me.parts()).toEqual(['C1 160nF', 'R1 1k']);
  await me.press('ControlOrMeta+d');
  await me.click([0, 100]);
  expect(await me.parts()).toEqual(['C1 160nF', 'C2 160nF', 'R1 1k', 'R2 1k']);
});

test('the palette, find, menus, the context menu and the problems list', async () => {
  const me = await stage.owner('common-emitter');
  await me.press('?');
  await me.page.getByRole('dialog').waitFor();
  await me.press('Escape');
  expect(await me.page.getByRole('dialog').count()).toBe(0);
  await expect.poll(() => me.page.locator('[role=application]:focus').count()).toBe(1);

  await me.press('ControlOrMeta+f');
  await me.enter('1u*');
  await expect.poll(() => selectedBy(me)).toEqual(expect.arrayContaining(['C1', 'C2']));
  await me.page.locator('ohm-inspector').getByLabel('Capacitance').click();
  await me.enter('10µF');
  expect(await me.parts()).toEqual(expect.arrayContaining(['C1 10µF', 'C2 10µF']));

  await me.press('ControlOrMeta+k');
  await me.enter('inductor');
  await me.sees('[role=status]', 'Placing Inductor');
  await me.click([400, 0]);
  await me.click('L1', { button: 'right' });
  await me.page.getByRole('menuitem', { name: 'Rotate' }).click();
  await expect.poll(() => me.where('L1.1')).toEqual([400, -30]);

  await me.click([330, 0]);
  await me.page.getByRole('button', { name: 'L1 is not connected' }).click();
  expect(await selectedBy(me)).toEqual(['L1']);

  await me.menu('View', 'Dark theme');
  await expect.poll(() => me.page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe('dark');
  await me.menu('Edit', 'Undo');
  await expect.poll(() => me.where('L1.1')).toEqual([370, 0]);
});

test('a part that is slow to arrive goes where it was clicked, and does not hold up the next', async () => {
  const me = await stage.owner();
  const held = new Promise((hold) => me.page.route('**/op-amps-*.js', hold));
  await me.press('x');
  await me.enter('741');
  await me.click([0, 0]);
  await me.place('r', [-140, -10]);
  await me.press('c');
  expect(await me.parts()).toEqual(['R1 1k']);
  await (await held).continue();
  expect(await me.where('U1')).toEqual([expect.closeTo(0, -1), 0]);
  await me.click([140, 0]);
  expect((await me.parts()).map((part) => part.split(' ')[0])).toEqual(['C1', 'R1', 'U1']);
});

test('a part can be dragged in from the browser, and given a hotkey that lasts', async () => {
  const me = await stage.owner();
  await me.page.getByRole('button', { name: 'Digital' }).click();
  await me.page.getByLabel('Search parts').fill('74*08');
  await me.page.getByRole('button', { name: '74LS08' }).hover();
  await me.page.mouse.down();
  await me.hover([0, 0]);
  await me.page.mouse.up();
  await expect.poll(() => me.parts()).toEqual(['U1A 74LS08']);

  await me.press('?');
  await me.page.getByLabel('Hotkey for 74LS08').press('w');
  expect(await me.page.getByLabel('Hotkey for 74LS08').evaluate((input) => input.validationMessage)).toBe(
    '“w” is taken by Wire.',
  );
  await me.page.getByLabel('Hotkey for 74LS08').press('8');
  await me.sees('.saving', 'Saved');
  await me.page.reload();
  await me.ready();
  await me.place('8', [0, 80]);
  expect(await me.parts()).toEqual(['U1A 74LS08', 'U1B 74LS08']);
});

test('two people type in one note at once, and its text stays text', async () => {
  const [me, partner] = await stage.pair();
  await me.press('n');
  await me.click([0, 0]);
  await me.page.getByRole('textbox', { name: 'Note' }).pressSequentially('<img src=x>');
  await expect
    .poll(() => partner.read(({ editor }) => [...editor.schematic.value.notes.values()][0]?.note.text))
    .toBe('<img src=x>');
  await partner.click([20, 6], { clickCount: 2 });
  await partner.page.getByRole('textbox', { name: 'Note' }).press('Home');
  await Promise.all([
    me.page.keyboard.type(' after', { delay: 30 }),
    partner.page.keyboard.type('before ', { delay: 30 }),
  ]);
  for (const person of [me, partner]) await person.sees('.note', 'before <img src=x> after');
  await me.press('Escape', 'ControlOrMeta+z');
  await expect.poll(() => partner.page.locator('.note').textContent()).toMatch(/^before (?!.*after)/);
});

test('a peer’s drag and half-drawn wire show before they are made', async () => {
  const [me, partner] = await stage.pair('rc-lowpass');
  const inkAt = async (place) => {
    const at = await me.read(({ editor }, point) => editor.viewport.toScreen(point), place);
    return me.page.locator('canvas.overlay').evaluate(
      (canvas, [x, y]) =>
        canvas
          .getContext('2d')
          .getImageData(x - 2, y - 2, 4, 4)
          .data.some(Boolean),
      at,
    );
  };
  await partner.hover('R1');
  await partner.page.mouse.down();
  await partner.hover([130, 70]);
  await expect.poll(() => inkAt([106, 70])).toBe(true);
  expect(await me.where('R1')).toEqual([130, 0]);
  await partner.press('Escape');
  await partner.page.mouse.up();
  await expect.poll(() => inkAt([106, 70])).toBe(false);

  await partner.click('R1.2');
  await partner.hover([160, 90]);
  await expect.poll(() => inkAt([160, 60])).toBe(true);
});

test('the wheel pans, Ctrl and the wheel zoom at the pointer, and two fingers pinch', async () => {
  const me = await stage.owner('rc-lowpass', { hasTouch: true });
  const [x, y] = await me.onScreen('C1');
  const { zoom } = await viewOf(me);
  await me.hover('C1');
  await me.page.keyboard.down('Control');
  await me.page.mouse.wheel(0, -100);
  await me.page.keyboard.up('Control');
  await expect.poll(async () => (await viewOf(me)).zoom).toBeGreaterThan(zoom);
  await me.page.mouse.wheel(30, 50);
  await expect.poll(() => me.onScreen('C1')).toEqual([expect.closeTo(x - 30, 0), expect.closeTo(y - 50, 0)]);

  await me.press('f');
  const touch = await me.page.context().newCDPSession(me.page);
  const fingers = (type, spread) =>
    touch.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: spread
        ? [
            { x: x - spread, y, id: 0 },
            { x: x + spread, y, id: 1 },
          ]
        : [],
    });
  await fingers('touchStart', 50);
  await fingers('touchMove', 100);
  await fingers('touchEnd');
  await expect.poll(async () => (await viewOf(me)).zoom).toBeCloseTo(2 * zoom);
  expect(await me.onScreen('C1')).toEqual([expect.closeTo(x, 0), expect.closeTo(y, 0)]);
});

test('a large sheet, which is drawn first, then simulates and lists its problems', async () => {
  const circuit = bigSheet(520);
  circuit.parts.spare = { type: 'resistor', designator: 'R900', value: '1k', placement: { at: [-200, -200] } };
  const me = await (await stage.person()).open(await upload(stage.server, circuit));
  await me.sees('ohm-problems-list li', 'R900');
  await expect.poll(() => me.digest()).not.toBe('');
});
