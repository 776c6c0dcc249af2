import { expect, onTestFinished } from 'vitest';
import { startServer } from '../support/server.ts';
import { slowLineTo } from '../support/slow-line.ts';
import { control, historyOf, readings, rewind, running, setSpeed, tickOf } from './logic-run.ts';
import { stage, test } from './stage.ts';

test('a peer on a slow line with a wrong clock, and a late joiner, have the same history', async () => {
  const links = await stage.links('full-adder');
  const line = await slowLineTo(stage.server.origin);
  const near = await running(await (await stage.person()).open(links.owner));
  const far = await stage.person();
  await far.page.addInitScript(() => {
    const { now } = Date;
    Date.now = () => now() - 3_600_000;
  });
  await running(await far.open(links.edit.replace(stage.server.origin, line.origin)));
  await setSpeed(near, 200);
  line.delay = 700;

  // A starts at 1. Each of the far peer's flips reaches the other after it has run past that tick.
  for (const [person, name] of [
    [far, 'B'],
    [near, 'A'],
    [far, 'B'],
    [near, 'A'],
    [far, 'B'],
    [far, 'CIN'],
  ])
    await person.click(name);
  for (const person of [near, far]) await expect.poll(() => readings(person)).toBe('A=1 B=1 CIN=1 SUM=1 COUT=1');
  for (const person of [near, far]) await person.sees('ohm-room-status .chip', 'Peers agree');

  const { length } = (await historyOf(near)).changes;
  await near.drag('U5', [440, 200]);
  const late = await running(await (await stage.person()).open(links.view));
  await control(far, 'Pause').click();
  for (const person of [far, near, late]) await person.sees('[data-tick]', 'Paused');
  const history = await historyOf(far);
  expect([history.from, history.changes.length, length > 12]).toEqual([0, length, true]);
  for (const person of [near, late]) {
    await expect.poll(() => historyOf(person)).toEqual(history);
    await person.sees('ohm-room-status .chip', 'Peers agree');
    await expect.poll(() => person.digest()).toBe(await far.digest());
  }
});

test('a breakpoint stops everyone at one tick, and an edit starts again for everyone', async () => {
  const [me, you] = await stage.pair('ripple-counter');
  await running(you);
  await rewind(me);
  await me.page.getByLabel('Breakpoint on Q2').selectOption('rising');
  await expect.poll(() => you.page.getByLabel('Breakpoint on Q2').inputValue()).toBe('rising');
  await you.page.getByLabel('Breakpoint on Q3').selectOption('high');
  await me.page.getByLabel('Join breakpoints').selectOption('and');
  await setSpeed(me, 1000);
  await control(me, 'Run').click();
  // The twelfth falling edge is at tick 120, and takes three more ticks to ripple to Q2.
  for (const person of [me, you]) await person.sees('[data-tick]', /breakpoint · tick 123$/);
  expect(await readings(you)).toContain('Q[3:0]=C');

  await you.inspect('U2', 'Delay in ticks', '4');
  for (const person of [me, you]) await person.sees('[data-tick]', /Paused · tick 0$/);
  await me.press('F10');
  for (const person of [me, you]) await person.sees('[data-tick]', /breakpoint · tick 126$/);
});

test('a peer that differs replays and says so', async () => {
  const [me, you] = await stage.pair('full-adder');
  await rewind(you);
  await you.sees('ohm-room-status .chip', 'Peers agree');
  // Stands in for a fault in one browser: nothing that a user can do has this effect.
  await you.read(({ logic }) => logic.session.value.run.replay.simulator.set('b', 1));
  await you.press('Shift+F9');
  await you.sees('.notice', 'differed from a peer');
  for (const person of [me, you]) await person.sees('ohm-room-status .chip', 'Peers agree');
  expect(await readings(you)).toBe('A=1 B=0 CIN=0 SUM=1 COUT=0');
});

test('a viewer can try the switches, which changes nothing for others', async () => {
  const links = await stage.links('full-adder');
  const viewer = await running(await (await stage.person()).open(links.view));
  const owner = await running(await (await stage.person()).open(links.owner));
  await owner.click('B');
  await expect.poll(() => readings(viewer)).toBe('A=1 B=1 CIN=0 SUM=0 COUT=1');
  await viewer.click('CIN');
  await expect.poll(() => readings(viewer)).toBe('A=1 B=1 CIN=1 SUM=1 COUT=1');
  await owner.sees('ohm-room-status .chip', 'Simulating here');
  expect(await readings(owner)).toBe('A=1 B=1 CIN=0 SUM=0 COUT=1');
  await viewer.page.getByRole('button', { name: 'Back to live' }).click();
  await expect.poll(() => readings(viewer)).toBe('A=1 B=1 CIN=0 SUM=0 COUT=1');
});

test('a run whose socket is one too many says so, and goes on alone', async () => {
  const server = await startServer({ flags: ['--limits', 'connectionsPerCircuit=1'] });
  onTestFinished(server.stop);
  const { id, keys } = await server.create({ example: 'full-adder' });
  const me = await running(await (await stage.person()).open(`${server.origin}/c/${id}#${keys.owner}`));
  await me.sees('ohm-problems-list section', 'Only you see this run. The server has as many connections as it allows');
  await me.click('B');
  await expect.poll(() => readings(me)).toBe('A=1 B=1 CIN=0 SUM=0 COUT=1');
  await me.page.goto('about:blank');
});

test('a run outlives a restart of the server', async () => {
  // Nothing may be loading when the server goes.
  const { edit } = await stage.links('full-adder');
  const [me, you] = [await stage.person(), await stage.person()];
  for (const person of [me, you]) await (await running(await person.open(edit))).page.waitForLoadState('networkidle');
  await me.click('B');
  await expect.poll(() => readings(you)).toContain('B=1');
  const before = await tickOf(me);
  await stage.server.kill();
  await you.click('CIN');
  await stage.server.restart();
  await expect.poll(() => readings(me)).toBe('A=1 B=1 CIN=1 SUM=1 COUT=1');
  expect(await tickOf(me)).toBeGreaterThan(before);
  await expect.poll(async () => (await historyOf(me)).changes).toEqual((await historyOf(you)).changes);
});

test('someone who joins a long, fast run starts from a shared checkpoint and agrees', async () => {
  const links = await stage.links('ripple-counter');
  const me = await running(await (await stage.person()).open(links.owner));
  await setSpeed(me, 1_000_000);
  const baseOf = (person) => person.read(({ logic }) => logic.session.value.run.replay.baseTick);
  await expect.poll(() => baseOf(me), { timeout: 60_000 }).toBeGreaterThan(0);
  const late = await (await stage.person()).open(links.edit);
  await late.sees('ohm-room-status .chip', 'Peers agree');
  expect(await baseOf(late)).toBeGreaterThan(0);
  await late.click('RESET');
  await control(late, 'Pause').click();
  await late.sees('[data-tick]', 'Paused');
  const stateOf = async (person) => [await tickOf(person), await person.digest(), await readings(person)];
  await expect.poll(async () => String(await stateOf(me)) === String(await stateOf(late))).toBe(true);
  for (const person of [me, late]) expect(await person.page.locator('.notice').textContent()).not.toContain('differed');
});
