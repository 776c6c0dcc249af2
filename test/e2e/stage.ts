import { test as base, expect } from 'vitest';
import { launchLightChromium } from '../support/chromium.mjs';
import { Person } from '../support/person.ts';
import { Profiles } from '../support/profiles.ts';
import { startServer } from '../support/server.ts';

const people: Person[] = [];
let profiles: Profiles;

/** The real server and a real browser, for the tests that this module's `test` declares. */
export const stage = {
  server: undefined,
  async person(options = {}) {
    people.push(new Person(await profiles.newPage(options)));
    return people.at(-1);
  },
  /** A new circuit's links, by role. */
  async links(example?: string) {
    const { id, keys } = await stage.server.create({ example });
    return Object.fromEntries(
      Object.entries(keys).map(([role, key]) => [role, `${stage.server.origin}/c/${id}#${key}`]),
    );
  },
  async owner(example?: string, options = {}) {
    return (await stage.person(options)).open((await stage.links(example)).owner);
  },
  async pair(example?: string) {
    const { owner, edit } = await stage.links(example);
    return [await (await stage.person()).open(owner), await (await stage.person()).open(edit)];
  },
};

/** Every test must leave every console clean. */
export const test = base.extend({
  theatre: [
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const [server, browser] = await Promise.all([startServer(), launchLightChromium()]);
      stage.server = server;
      profiles = new Profiles(browser, server.origin);
      await use(undefined);
      await Promise.all([browser.close(), server.stop()]);
    },
    { scope: 'worker', auto: true },
  ],
  cleanConsoles: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use) => {
      await use(undefined);
      await profiles.takeBack();
      expect(people.splice(0).flatMap(({ errors }) => errors)).toEqual([]);
    },
    { auto: true },
  ],
});

/** The element cards of the netlist tab, sorted. */
export async function cardsSeenBy(person: Person) {
  await person.tab('Netlist');
  const text = await person.page.locator('ohm-dock pre').textContent();
  return text
    .split('\n')
    .filter((line) => /^[A-Z]/.test(line))
    .sort();
}

/** The lowest and highest value of a trace, read from the plot's legend. */
export async function rangeSeenBy(person: Person, label: string) {
  const [text = ''] = await person.page.locator('ohm-chart li', { hasText: label }).locator('.quiet').allTextContents();
  return text.split(' to ').map((end) => Number.parseFloat(end) * (end.endsWith('mV') ? 1e-3 : 1));
}
