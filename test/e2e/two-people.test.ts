import { expect } from 'vitest';
import { cardsSeenBy, rangeSeenBy, stage, test } from './stage.ts';

async function nameSelf(person, name) {
  await person.page.getByRole('button', { name: /^Your name/ }).click();
  await person.page.getByLabel('Your name', { exact: true }).click();
  await person.enter(name);
  await person.press('Escape');
}

async function copyLink(person, which) {
  await person.page.getByRole('button', { name: 'Share' }).click();
  await person.page.getByRole('button', { name: `Copy the ${which} link` }).click();
  await person.sees('output', 'Copied');
  await person.press('Escape');
  return person.page.evaluate(() => navigator.clipboard.readText());
}

/** An emitter follower on a 2 V offset, into an RC low-pass filter. */
async function drawFollower(me) {
  await me.place('g', [-230, 30]);
  await me.place('q', [-110, -30]);
  await me.place('1', [-100, -90]);
  await me.place('r', [-100, 70], 'r');
  await me.page.getByRole('button', { name: 'Resistor', exact: true }).first().click();
  await me.click([0, -50]);
  await me.place('c', [120, 70]);
  await me.press('Shift+R');
  await me.place('0', [-100, 130]);
  await me.place('l', [220, -60]);
  await me.press('Delete');
  for (const [from, to] of [
    ['V1.1', 'Q1.B'],
    ['V2.1', 'Q1.C'],
    ['Q1.E', 'R1.1'],
    ['R2.1', [-100, 20]],
    ['R2.2', 'C1.1'],
    ['R1.2', 'GND1.1'],
    ['V1.2', [-100, 120]],
    ['C1.2', [-100, 120]],
  ]) {
    await me.drag(from, to);
  }
  await me.drag('R2', [0, 20]);
  await me.setValue('R1', '100');
  await me.setValue('C1', '100 nF');
  await me.inspect('V1', 'DC offset', '2.5');
}

/** The peak-to-peak answer of an RC filter to a 1 V, 1 kHz sine that starts at time 0, in closed form. */
function filteredSwing(seconds) {
  const omega = 2 * Math.PI * 1000;
  const lag = Math.atan(omega * seconds);
  const times = Array.from({ length: 5000 }, (_, step) => step * 1e-6);
  const volts = times.map((t) => Math.cos(lag) * (Math.sin(omega * t - lag) + Math.sin(lag) * Math.exp(-t / seconds)));
  return Math.max(...volts) - Math.min(...volts);
}

async function expectSwing(people, ohms) {
  // At 18 mA the emitter's own resistance is 1.7 Ω, against the load's 100 Ω.
  const swing = (100 / 101.7) * filteredSwing(ohms * 100e-9);
  for (const person of people) {
    const misfit = async () => {
      const [low, high] = await rangeSeenBy(person, 'V(C1_1)');
      return Math.abs((high - low) / swing - 1);
    };
    await expect.poll(misfit).toBeLessThan(0.02);
  }
  for (const person of people) await person.sees('[data-digest]', 'Peers agree');
  expect(new Set(await Promise.all(people.map((person) => person.digest()))).size).toBe(1);
}

test('two people draw one circuit and see the same waveform', { timeout: 300_000 }, async () => {
  const me = await stage.person({ serviceWorkers: 'allow' });
  await me.page.goto(stage.server.origin);
  await me.sees('ohm-gallery ul', /RC low-pass filter.*Common-emitter amplifier/);
  await me.page.getByRole('button', { name: 'New circuit' }).click();
  await me.ready();
  await nameSelf(me, 'Host');
  await me.page.getByLabel('Title', { exact: true }).click();
  await me.enter('Follower');
  await drawFollower(me);
  await me.sees('ohm-problems-list section', 'None found');
  const cards = await cardsSeenBy(me);
  expect(cards).toEqual([
    'C1 C1_1 0 1e-7',
    'Q1 V2 Q1_2 Q1_1 Q2N2222A',
    'R1 Q1_1 0 100',
    'R2 Q1_1 C1_1 1000',
    'V1 Q1_2 0 DC 2.5 AC 1 SIN(2.5 1 1000)',
    'V2 V2 0 DC 5',
  ]);
  await me.tab('Waveforms');

  // A partner joins, and each sees the other's cursor and selection.
  const partner = await (await stage.person()).open(await copyLink(me, 'edit'));
  await nameSelf(partner, 'Partner');
  await partner.click('R2');
  await me.hover('Q1');
  await me.sees('.peer', 'Partner');
  await partner.sees('.peer', 'Host');
  const selectedByPeer = ({ editor, presence }) =>
    presence.peers.value.flatMap(({ selection }) => editor.schematic.value.partsOf(selection).map(({ name }) => name));
  await expect.poll(() => me.read(selectedByPeer)).toEqual(['R2']);
  const [x, y] = await me.onScreen('R2');
  await expect
    .poll(async () => {
      const cursor = await me.page.locator('.peer').boundingBox();
      return Math.hypot(cursor.x - x, cursor.y - y);
    })
    .toBeLessThan(8);

  // One probe gives both the waveform, and both plots follow a new value.
  await me.page.getByRole('group', { name: 'Tools' }).getByRole('button', { name: 'Probe' }).click();
  await me.click([120, 30]);
  await me.press('Escape');
  await expectSwing([me, partner], 1000);
  await me.setValue('V2', '+9V');
  await partner.setValue('R2', '2k2');
  await expectSwing([me, partner], 2200);

  // Undo takes back my edit, although my partner's came later.
  await me.press('ControlOrMeta+z');
  for (const person of [me, partner])
    await expect.poll(() => person.parts()).toEqual(expect.arrayContaining(['V2 +5V', 'R2 2k2']));

  // Offline: an edit, a reload, and a merge.
  await me.page.evaluate(() => navigator.serviceWorker.ready);
  await me.page.context().setOffline(true);
  await me.sees('.saving', 'Offline: changes kept here');
  await me.setValue('V2', '+6V');
  await partner.setValue('R2', '1k5');
  await me.page.reload();
  await me.ready();
  expect(await me.parts()).toEqual(expect.arrayContaining(['V2 +6V', 'R2 2k2']));
  expect(await partner.parts()).toContain('V2 +5V');
  await expect.poll(() => me.digest()).not.toBe('');
  await me.page.context().setOffline(false);
  for (const person of [me, partner])
    await expect.poll(() => person.parts()).toEqual(expect.arrayContaining(['V2 +6V', 'R2 1k5']));
  await expectSwing([me, partner], 1500);

  // The server is killed with nobody left who could send it the circuit again.
  const [viewLink, parts] = [await copyLink(partner, 'view'), await me.parts()];
  for (const person of [me, partner]) await person.sees('.saving', 'Saved');
  for (const person of [me, partner]) {
    await person.page.goto(stage.server.origin);
    await person.page.waitForLoadState('networkidle');
    await person.sees('.recent', 'Follower');
  }
  await stage.server.restart();
  const viewer = await (await stage.person()).open(viewLink);
  expect(await viewer.parts()).toEqual(parts);

  // The viewer follows live, and can change nothing.
  await me.page.getByRole('link', { name: 'Follower' }).click();
  await me.ready();
  await viewer.sees('.saving', 'View only');
  await viewer.click('R2', { clickCount: 2 });
  await viewer.press('Delete', 'ArrowLeft', 'r', 'Enter', 'ControlOrMeta+z');
  await viewer.drag('C1', [200, 0]);
  expect(await viewer.page.getByRole('group', { name: 'Tools' }).count()).toBe(0);
  await me.setValue('R2', '1k');
  await expectSwing([me, viewer], 1000);
  expect([await viewer.parts(), await viewer.where('C1')]).toEqual([await me.parts(), [120, 70]]);
});

test('bad input gets a message beside its place, and the editor keeps working', async () => {
  const me = await stage.owner('rc-lowpass');
  const messageNear = async (text, place) => {
    await me.sees('.message', text);
    const [[x, y], box] = [
      await me.onScreen(place),
      await me.page.locator('.message', { hasText: text }).boundingBox(),
    ];
    expect(Math.hypot(box.x - x, box.y - y)).toBeLessThan(130);
  };
  await expect.poll(() => me.digest()).not.toBe('');
  const digest = await me.digest();

  await me.setValue('R1', 'abc');
  await messageNear('“abc” is not a value', 'R1');
  await me.sees('ohm-dock header', 'Out of date');
  await me.press('ControlOrMeta+z');

  await me.click('GND1');
  await me.press('Delete');
  await messageNear('no ground', 'V1');
  await me.press('ControlOrMeta+z');

  await me.place('c', [180, 70], 'r');
  await me.place('c', [130, 70], 'r');
  await me.drag('C2.1', 'C3.1');
  await messageNear(/c2_1/i, 'C2.1');
  await me.press('ControlOrMeta+z');

  await expect.poll(() => me.digest()).toBe(digest);
  expect(await me.page.locator('.message.error').count()).toBe(0);
});

test('a damaged link says so', async () => {
  const stranger = await stage.person();
  await stranger.page.goto((await stage.links()).edit.slice(0, -3));
  await stranger.sees('[role=alert]', 'This link does not open a circuit');
  expect(stranger.errors.splice(0)).toEqual([expect.stringContaining('401')]);
});
