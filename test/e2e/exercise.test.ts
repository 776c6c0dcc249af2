import { readFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';
import { expect } from 'vitest';
import { cardsSeenBy, rangeSeenBy, stage, test } from './stage.ts';

const HOSTILE = '=1+<b>Bob</b>';
const HINT = 'Which part lies straight across it?';

const button = ({ page }, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const topOf = async (person, label) => (await rangeSeenBy(person, label))[1];

async function instructorOf(title) {
  const instructor = await stage.person();
  await instructor.page.goto(stage.server.origin);
  await instructor.page.getByRole('list', { name: 'Exercises' }).getByRole('button', { name: title }).click();
  return instructor.ready();
}

async function classLinkOf(instructor) {
  await instructor.sees('ohm-design-panel footer', 'Exercise saved');
  return instructor.page.getByRole('textbox', { name: 'Class link' }).inputValue();
}

async function student(link, name, prepare = async (_page) => {}) {
  const person = await stage.person();
  await prepare(person.page);
  await person.page.goto(link);
  await person.page.getByLabel('Your name').fill(name);
  await button(person, 'Start').click();
  return person.ready();
}

/** Every response body and socket frame that reaches a page, but for the app's own files, which are the same for all. */
function recordInto(received) {
  return async (page) => {
    page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => received.push(Buffer.from(payload))));
    await page.route('**/api/**', async (route) => {
      const response = await route.fetch().catch(() => undefined);
      if (!response) return;
      received.push(Buffer.from(JSON.stringify(response.headers())), await response.body());
      await route.fulfill({ response }).catch(() => {});
    });
  };
}

test.each(['Practice', 'Exam'])(
  'runs the power supply with an instructor and two students, in %s mode',
  async (mode) => {
    const instructor = await instructorOf('Power supply');
    const goodCards = await cardsSeenBy(instructor);
    await button(instructor, 'C1 shorted').click();
    await instructor.sees('ohm-fault-comparison li', /V\(OUT\) faulty.*V\(OUT\) good/s);
    await button(instructor, mode).click();
    const link = await classLinkOf(instructor);
    const board = await instructor.newTab(instructor.page.getByRole('link', { name: 'Open the class board' }));
    await instructor.page.close();
    const rowOf = (name) => board.page.getByRole('row').filter({ hasText: name });
    const shows = (name, text) =>
      expect.poll(async () => (await rowOf(name).innerText()).replace(/\s+/g, ' ')).toMatch(text);

    const received = [];
    const ann = await student(link, 'Ann', recordInto(received));
    const bob = await student(link, HOSTILE);
    await shows('Ann', /Here Working/);
    await shows(HOSTILE, /Here Working/);

    await ann.press('o');
    await ann.click([540, -40]);
    await expect.poll(() => topOf(ann, 'V(RAW)')).toSatisfy((volts) => volts > 0.01 && volts < 0.2);
    await ann.press('v');
    await ann.click('C1');
    await ann.press('Delete');
    await ann.sees('ohm-inspector p', 'Part data is locked');
    expect(await ann.parts()).toContain('C1 1000uF');

    expect(await cardsSeenBy(ann)).toEqual(goodCards);
    await ann.press('ControlOrMeta+a', 'ControlOrMeta+c');
    const [file] = await Promise.all([ann.page.waitForEvent('download'), ann.menu('File', 'Download as .ohm')]);
    const shown = [
      await ann.page.locator('body').ariaSnapshot(),
      await ann.page.evaluate(() => navigator.clipboard.readText()),
      readFileSync(await file.path(), 'utf8'),
    ];
    expect(shown.map((text) => [text.includes('C1'), text.match(/short(?!cut)|straight across/i)])).toEqual(
      Array(3).fill([true, null]),
    );
    await ann.press('Escape');
    await ann.tab('Waveforms');

    await button(ann, 'Raise hand').click();
    const visit = await (
      await board.newTab(board.page.getByRole('group', { name: 'Hands up' }).getByRole('button'))
    ).ready();
    await visit.sees('ohm-attempt-panel li', 'C1 shorted');
    await expect.poll(() => visit.digest()).toBe(await ann.digest());
    expect(await topOf(visit, 'V(RAW)')).toBe(await topOf(ann, 'V(RAW)'));
    await button(visit, 'Lower the hand').click();
    await button(ann, 'Raise hand').waitFor();
    await visit.page.close();

    // Practice is the control: the same search does find the fault where it is sent.
    const bytes = Buffer.concat(received);
    expect(bytes.includes('1000uF')).toBe(true);
    expect(bytes.includes(HINT)).toBe(false);
    expect(/short|"pins"|"faults"/i.test(bytes.toString('latin1'))).toBe(mode === 'Practice');

    await button(ann, 'Ask for a hint').click();
    await ann.sees('ohm-attempt-panel li', HINT);
    await ann.click('C1');
    await button(ann, 'Replace').click();
    await ann.sees('ohm-attempt-panel li', 'Replaced C1: it was faulty');
    await expect.poll(() => topOf(ann, 'V(RAW)')).toBeGreaterThan(14);
    await button(ann, 'Add to diagnosis').click();
    await ann.page.getByLabel('What is wrong with C1').selectOption('Shorted');
    await button(ann, 'Submit diagnosis').click();
    await ann.sees('ohm-attempt-panel p', 'Solved.');

    await bob.click('Q1');
    await button(bob, 'Replace').click();
    await bob.sees('ohm-attempt-panel li', 'Replaced Q1: nothing was wrong');
    await bob.page.goto(link);
    await bob.page.getByRole('link', { name: `Go on as ${HOSTILE}` }).click();
    await bob.sees('ohm-attempt-panel li', 'Replaced Q1');
    await shows('Ann', /Solved \d+:\d\d 1 1 0 Right 1 of 1 As given/);
    await shows(HOSTILE, /Working \d+:\d\d 0 0 1 – 0 of 1 As given/);

    await button(board, 'Timeline of Ann').click();
    await board.sees(
      'ohm-timeline li',
      /Probed V\(RAW\).*Raised a hand.*Took a hint.*Replaced C1.*Diagnosed C1 shorted: right/s,
    );
    await button(board, `Timeline of ${HOSTILE}`).click();
    board.page.on('dialog', (dialog) => dialog.accept());
    await button(board, 'Reveal').click();
    await bob.sees('ohm-attempt-panel li', 'C1 shorted');
    const [results] = await Promise.all([board.page.waitForEvent('download'), button(board, 'Results as CSV').click()]);
    expect([...csvParse(readFileSync(await results.path(), 'utf8').slice(1))]).toMatchObject([
      { Name: 'Ann', Solved: 'yes', Hints: '1' },
      { Name: `'${HOSTILE}`, Solved: 'no', 'Sound parts replaced': '1', Revealed: 'yes' },
    ]);
  },
);

test('sets a logic fault by hand, warns of one that cannot be found, and keeps an exam interactive', async () => {
  const instructor = await stage.owner('full-adder');
  await instructor.tab('Exercise');
  await instructor.click('U5');
  await button(instructor, 'Open').click();
  await instructor.sees('ohm-fault-comparison span', 'COUT ≠');
  await instructor.click('SUM');
  await button(instructor, 'Open').click();
  await instructor.sees('ohm-design-panel li', 'This fault changes no reading');
  await button(instructor, 'Remove the fault: SUM open').click();
  await button(instructor, 'Exam').click();
  await instructor.page.getByText('Students may').click();
  for (const right of ['draw and change wires', 'export and copy']) await instructor.page.getByLabel(right).uncheck();
  const link = await classLinkOf(instructor);
  await instructor.page.close();

  const ann = await student(link, 'Ann');
  const levels = () =>
    ann.read(({ logic }) => {
      const { states, circuit } = logic.session.value ?? {};
      return states && ['cout', 'sum'].map((part) => states.value[circuit.value.numberAt({ part, pin: '1' })]).join('');
    });
  // A is at 1, and the carry's gate has an open input, which reads high.
  await expect.poll(levels).toBe('11');
  await ann.click('A');
  await expect.poll(levels).toBe('10');
  await ann.tab('Truth table');
  await expect
    .poll(async () => (await ann.page.locator('ohm-truth-table tbody td.first-output').allTextContents()).join(''))
    .toBe('11111111');
  await ann.click('U5');
  await button(ann, 'Replace').click();
  await expect.poll(levels).toBe('00');
  await expect
    .poll(async () => (await ann.page.locator('ohm-truth-table tbody td.first-output').allTextContents()).join(''))
    .toBe('00010111');

  await ann.press('ControlOrMeta+c');
  await ann.sees('ohm-sheet [role=status], ohm-sheet [role=alert]', 'cannot be exported or copied');
  expect(await button(ann, /^Wire/).count()).toBe(0);
});

test('shows checks passing and failing as the circuit is edited', async () => {
  const ann = await stage.owner('rc-lowpass');
  await ann.tab('Checks');
  await button(ann, 'Measurement').click();
  await ann.page.getByRole('combobox', { name: 'Measure' }).selectOption('Response in dB');
  for (const [label, text] of [
    ['At', '1kHz'],
    ['At least', '-3.5'],
  ]) {
    await ann.page.locator('ohm-checks-panel').getByLabel(label, { exact: true }).click();
    await ann.enter(text);
  }
  await ann.sees('ohm-checks-panel h2', '1 of 1 pass');
  await ann.setValue('R1', '10k');
  await ann.sees('ohm-checks-panel li', /fails:-20\.\d+ dB; wanted at least -3\.5 dB/);
});

test('a black box works with nothing inside it, for a student and their lab partner', async () => {
  const instructor = await stage.owner('filter-macros');
  await expect.poll(() => topOf(instructor, 'V(OUT)')).toBeGreaterThan(0.01);
  const good = await topOf(instructor, 'V(OUT)');
  await instructor.tab('Exercise');
  await instructor.page.getByText('Black boxes').click();
  await instructor.page.getByRole('checkbox', { name: 'Low-pass' }).check();
  await button(instructor, 'Exam').click();
  const ann = await student(await classLinkOf(instructor), 'Ann');
  await instructor.page.close();

  await button(ann, 'Invite a partner').click();
  const link = await ann.page.getByRole('textbox', { name: 'Link to this attempt' }).inputValue();
  const partner = await (await stage.person()).open(link);
  for (const person of [ann, partner]) {
    await expect.poll(() => topOf(person, 'V(OUT)')).toBeCloseTo(good, 2);
    const stored = await person.read(({ connection: { doc } }) => JSON.stringify(doc.getMap('parts')));
    expect([stored.includes('own/stage'), stored.includes('op-amp')]).toEqual([true, false]);
  }
  await button(partner, 'Raise hand').click();
  await button(ann, 'Hand is up').waitFor();
});

test('a model that is typed wrong for a part is shown against the good one', async () => {
  const instructor = await stage.owner('common-emitter');
  await instructor.tab('Exercise');
  await instructor.click('Q1');
  await button(instructor, 'Wrong model').click();
  const model = instructor.page.getByLabel('Real model');
  await model.fill((await model.inputValue()).replace(/\bbf=\S+/i, 'bf=2'));
  await model.blur();
  // Two thirds of the emitter's current now reach the collector: 0.1 V × 2/3 × 4.49 kΩ / 1.07 kΩ.
  await expect.poll(() => topOf(instructor, 'V(OUT) faulty')).toBeCloseTo(0.28, 1);
  expect(await topOf(instructor, 'V(OUT) good')).toBeGreaterThan(0.42);
});
