// What a newcomer does, from the home page on, with pointer and keyboard alone.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { chip, circuitMakerFile, display, ground } from '../support/circuitmaker.ts';
import { inspect, LAPTOP, PHONE } from '../support/inspection.ts';
import { control, readings, rewind, running } from './logic-run.ts';
import { button, comment, has, movingOn } from './sharing.ts';
import { rangeSeenBy, stage, test } from './stage.ts';

const DARK = { colorScheme: 'dark' };

async function atHome(options = {}) {
  const person = await stage.person({ ...LAPTOP, ...options });
  await person.page.goto(stage.server.origin);
  await person.sees('ohm-gallery ul', 'RC low-pass filter');
  return person;
}

async function openExample(person, title) {
  await person.page.locator('ohm-gallery').getByRole('button', { name: title }).click();
  return person.ready();
}

async function linkFrom(person, kind, step?) {
  await button(person, 'Share').click();
  await button(person, `Copy the ${kind} link`).click();
  await person.sees('output', 'Copied');
  if (step) await inspect(person, step);
  await person.press('Escape');
  return person.page.evaluate(() => navigator.clipboard.readText());
}

test('two people design a band-pass filter, tune it, and export it for a board', { timeout: 300_000 }, async () => {
  const ana = await atHome();
  await inspect(ana, '1a-home');
  await button(ana, 'New circuit').click();
  await ana.ready();
  await inspect(ana, '1b-empty');
  const link = await linkFrom(ana, 'edit', '1c-share');
  const ben = await (await stage.person({ ...LAPTOP, ...DARK })).open(link);

  await ana.place('g', [-160, 10]);
  await ana.place('l', [-80, -50]);
  await ben.place('c', [30, -50]);
  await ben.place('r', [120, 10], 'r');
  await ana.place('0', [-160, 70]);
  await has(ana, 'R1 1k');
  for (const [from, to] of [
    ['V1.1', 'L1.1'],
    ['L1.2', 'C1.1'],
    ['V1.2', 'GND1.1'],
  ])
    await ana.drag(from, to);
  await inspect(ana, '1d-drawing');
  await ben.drag('C1.2', 'R1.1');
  await ben.drag('R1.2', [-160, 60]);
  await ben.press('o');
  await ben.click([100, -50]);
  await ben.press('Escape');
  await ana.sees('ohm-problems-list section', 'None found');

  await ana.tab('Frequency response');
  await button(ana, 'Switch it on').click();
  await button(ana, 'Measurements').click();
  await ben.setValue('L1', '100m');
  await ben.setValue('C1', '253n');
  await ana.setValue('R1', '628');
  // A series RLC with Q = 1 at 1 kHz is 3 dB down at 618 Hz and 1,618 Hz.
  await ana.sees('.measured', /lower −3 dB 6[12]\d(\.\d)? Hz upper −3 dB 1\.6[0-3]\d* kHz/);
  await ben.sees('[data-digest]', 'Peers agree');
  await inspect(ana, '1e-bode');

  await ben.menu('File', 'Export');
  await button(ben, /KiCad/).click();
  await ben.sees('ohm-export-dialog pre', '(export');
  await ben.sees('.warnings li', /Wired only to test gear.*L1 pin 1/);
  await inspect(ben, '1f-export');
  await ben.press('Escape');
  await ben.inspect('V1', 'Package', 'SIP2');
  await ben.menu('File', 'Export a PCB netlist');
  await ben.sees('ohm-export-dialog pre', 'SIP2');
  expect(await ben.page.locator('.warnings').count()).toBe(0);
  const [file] = await Promise.all([ben.page.waitForEvent('download'), button(ben, 'Download').click()]);
  const netlist = readFileSync(await file.path(), 'utf8');
  for (const part of ['V1', 'L1', 'C1', 'R1'])
    expect(netlist.match(new RegExp(`\\(node \\(ref "${part}"\\)`, 'g'))).toHaveLength(2);
});

test('an instructor makes an exercise of an example, and helps one of two students', { timeout: 300_000 }, async () => {
  const instructor = await openExample(await atHome(), /^Common-emitter/);
  await instructor.tab('Exercise');
  await inspect(instructor, '2a-exercise');
  await instructor.click('RC');
  await button(instructor, /^Short/).click();
  await instructor.sees('ohm-fault-comparison li', /faulty.*good/s);
  await instructor.sees('ohm-design-panel footer', 'Exercise saved');
  await inspect(instructor, '2b-fault');
  const link = await instructor.page.getByRole('textbox', { name: 'Class link' }).inputValue();
  const board = await instructor.newTab(instructor.page.getByRole('link', { name: 'Open the class board' }));
  await instructor.page.close();
  await board.sees('ohm-board-page p', 'Nobody has started yet');
  await inspect(board, '2c-no-students');

  const students = [];
  for (const [name, look] of [
    ['Student 1', {}],
    ['Student 2', DARK],
  ]) {
    const student = await stage.person({ ...LAPTOP, ...look });
    await student.page.goto(link);
    await student.page.getByLabel('Your name').fill(name);
    if (students.length === 0) await inspect(student, '2d-name');
    await student.press('Enter');
    students.push(await student.ready());
  }
  const [quick, stuck] = students;
  await quick.click('RC');
  await button(quick, 'Add to diagnosis').click();
  await button(quick, 'Submit diagnosis').click();
  await quick.sees('ohm-attempt-panel p', 'Solved.');
  await button(stuck, 'Raise hand').click();
  await inspect(stuck, '2e-student');
  const hand = board.page.getByRole('group', { name: 'Hands up' }).getByRole('button');
  await hand.waitFor();
  await inspect(board, '2f-board');

  const visit = await (await board.newTab(hand)).ready();
  await comment(visit, 'RC', 'What is across this?');
  await inspect(visit, '2g-helping');
  await stuck.tab('Comments');
  await stuck.sees('ohm-comments-panel li', 'What is across this?');

  await stuck.page.setViewportSize(PHONE.viewport);
  await stuck.page.reload();
  await button(stuck, 'Ask for a hint').waitFor();
});

test('a stranger plays with a demo on a phone, and makes a copy', { timeout: 300_000 }, async () => {
  // One click from the home page shows a waveform.
  const author = await openExample(await atHome(), /^RC low-pass/);
  await author.sees('ohm-chart li', 'V(OUT)');
  const stranger = await (await stage.person(PHONE)).open(await linkFrom(author, 'view'));
  await stranger.sees('ohm-chart li', /V\(OUT\).* to /);
  await inspect(stranger, '3a-demo');
  const [, peak] = await rangeSeenBy(stranger, 'V(OUT)');
  await stranger.page.touchscreen.tap(...(await stranger.onScreen('R1')));
  await stranger.page.getByLabel('Resistance').tap();
  await stranger.enter('10k');
  await expect.poll(async () => (await rangeSeenBy(stranger, 'V(OUT)'))[1]).toBeLessThan(peak / 3);
  await inspect(stranger, '3b-playing');
  await movingOn(stranger, () => button(stranger, 'Make my own copy').tap());
  await has(stranger, 'R1 10k');
  await inspect(stranger, '3c-copy');
  await has(author, 'R1 1k');
});

/** A pulser clocks half a 74LS393, whose pins here are its clock, its reset and its three lowest bits. */
const COUNTER = circuitMakerFile({
  devices: [
    { symbol: 'Pulser', code: 4, name: 'V1', at: [100, 100], numbers: [1, 2, 3, 4], slots: { 7: 10, 8: 10 } },
    chip('74LS393', 'U1', '74LS393', [300, 120], [1, 2, 3, 4, 5]),
    ground('GND1', [240, 200]),
    ...[0, 1, 2].map((bit) => display(`Q${bit}`, [400 + 40 * bit, 60])),
  ],
  wires: [
    { from: 'V1.3', to: 'U1.1', points: [124, 91, 268, 91] },
    { from: 'U1.2', to: 'GND1.1', points: [268, 120, 240, 120, 240, 194] },
    ...[0, 1, 2].map((bit) => {
      const [x, y] = [400 + 40 * bit, 100 + 9 * bit];
      return { from: `U1.${3 + bit}`, to: `Q${bit}.1`, points: [332, y, x, y, x, 78] };
    }),
  ],
});

test('a student drops a CircuitMaker counter on the page, and watches it count', { timeout: 300_000 }, async () => {
  const student = await atHome(DARK);
  const dataTransfer = await student.page.evaluateHandle((text) => {
    const carried = new DataTransfer();
    carried.items.add(new File([text], 'COUNTER.CKT'));
    return carried;
  }, COUNTER);
  await student.page.getByRole('heading').first().dispatchEvent('drop', { dataTransfer });
  const open = student.page.locator('ohm-open-dialog button.primary');
  await open.waitFor();
  await inspect(student, '4a-dropped');
  await running(await movingOn(student, () => open.click()));
  await inspect(student, '4b-counting');

  await rewind(student);
  const counts = [];
  for (let period = 1; period <= 9; period++) {
    for (const _ of ['low', 'high']) await control(student, /^Step one cycle/).click();
    await student.sees('[data-tick]', new RegExp(`tick ${20 * period}$`));
    const rows = await readings(student);
    counts.push([0, 1, 2].reduce((count, bit) => count + (rows.includes(`Q${bit}=1`) ? 1 << bit : 0), 0));
  }
  expect(counts).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 0]);
});
