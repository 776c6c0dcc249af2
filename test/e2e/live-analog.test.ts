import { expect } from 'vitest';
import { slowLineTo } from '../support/slow-line.ts';
import { stage, test } from './stage.ts';

const STATUS = 'ohm-live-dock [role=status]';
const CHIP = 'ohm-room-status .chip';
const button = (person, name) => person.page.getByRole('button', { name, exact: true });
const signalOf = (person, name) =>
  person.read(
    ({ live }, wanted) =>
      live.session.value?.runner.frame.value?.present.signals.find((it) => it.name === wanted).real[0],
    name,
  );
const epochOf = (person) => person.read(({ live }) => live.session.value.runner.loaded);
const speed = (person, label) => person.page.getByLabel('Speed').selectOption({ label });

/** A running sheet is never done being drawn, so the scope tells when it is ready. */
async function join(url) {
  const person = await stage.person();
  await person.page.goto(url);
  await person.sees(STATUS, /Running|Paused/);
  return person;
}

async function expectSameBits(first, ...others) {
  await first.sees(STATUS, 'Paused');
  for (const person of others) {
    await expect
      .poll(async () => (await signalOf(person, 'v(base)')) === (await signalOf(first, 'v(base)')))
      .toBe(true);
    await expect.poll(async () => (await person.digest()) === (await first.digest())).toBe(true);
  }
  for (const person of [first, ...others]) await person.sees(CHIP, 'Peers agree');
}

test('a switch flipped over a slow line puts the LED out for everyone, and a late joiner agrees', async () => {
  const links = await stage.links('led-dimmer');
  const line = await slowLineTo(stage.server.origin);
  const near = await join(links.owner);
  const far = await join(links.edit.replace(stage.server.origin, line.origin));
  await speed(near, '5 s/s');
  await expect.poll(() => signalOf(far, 'i(d1)')).toBeGreaterThan(8e-3);
  const epoch = await epochOf(near);

  line.delay = 500;
  await far.click('S1');
  for (const person of [near, far]) await expect.poll(() => signalOf(person, 'i(d1)')).toBeLessThan(1e-6);
  for (const person of [near, far]) await person.sees(CHIP, 'Peers agree');
  await near.drag('R1', [470, 180]);
  await far.click('S1');
  await expect.poll(() => signalOf(near, 'i(d1)')).toBeGreaterThan(1e-3);
  await button(far, 'Pause').click();
  const late = await join(links.view);
  await expectSameBits(near, far, late);
  expect(await epochOf(late)).toBe(epoch);

  await late.click('S1');
  await button(late, 'Run').click();
  await expect.poll(() => signalOf(late, 'i(d1)')).toBeLessThan(1e-6);
  await button(late, 'Back to live').click();
  await expectSameBits(near, late);
  await Promise.all([near, far, late].map(({ page }) => page.goto('about:blank')));
});

test('a wiper follows the pointer, an edit restarts the run with it kept, and the analyses take it over', async () => {
  const me = await join((await stage.links('led-dimmer')).owner);
  await speed(me, '10 s/s');
  await me.drag('RV1', [175, 60]);
  await expect.poll(() => signalOf(me, 'v(base)')).toBeCloseTo(9, 2);
  const epoch = await epochOf(me);
  await me.setValue('V1', '6V');
  await expect.poll(() => signalOf(me, 'v(base)')).toBeCloseTo(6, 2);
  expect(await epochOf(me)).not.toBe(epoch);

  await me.click('RV1');
  await me.page.getByLabel('Wiper', { exact: true }).fill('75');
  await expect.poll(() => signalOf(me, 'v(base)')).toBeCloseTo(1.5, 2);
  await button(me, 'Live').click();
  await me.tab('Netlist');
  await me.sees('ohm-dock pre', 'POT ra=7500 rb=2500');
  await button(me, 'Live').click();
  await expect.poll(() => signalOf(me, 'v(base)')).toBeGreaterThan(1.4);
});

test('a run that nobody can keep up with is slowed, and a late joiner starts from a base', async () => {
  const links = await stage.links('common-emitter');
  const me = await (await stage.person()).open(links.owner);
  await button(me, 'Live').click();
  await me.sees(STATUS, 'Running');
  await me.page
    .getByLabel('Speed')
    .selectOption({ index: (await me.page.getByLabel('Speed').locator('option').count()) - 1 });
  await me.page.getByText('could not keep up').first().waitFor();
  await expect
    .poll(() => me.read(({ live }) => live.session.value.run.epoch.base?.tick ?? 0), { timeout: 40_000 })
    .toBeGreaterThan(0);
  await button(me, 'Pause').click();
  const late = await join(links.edit);
  await expect.poll(async () => (await late.digest()) === (await me.digest()), { timeout: 30_000 }).toBe(true);
  expect(await signalOf(late, 'v(out)')).toBe(await signalOf(me, 'v(out)'));
  await late.sees(CHIP, 'Peers agree');
});
