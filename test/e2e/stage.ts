import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchLightChromium } from '../support/chromium.mjs';
import { Person } from '../support/person.ts';
import { startServer } from '../support/server.ts';

/** The real server and a real browser for one test file. Every test must leave every console clean. */
export function useStage() {
  const people: Person[] = [];
  const stage = {
    server: undefined,
    browser: undefined,
    async person(options = {}) {
      people.push(await Person.arrive(stage.browser, options));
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
  beforeAll(async () => {
    [stage.server, stage.browser] = await Promise.all([startServer(), launchLightChromium()]);
  });
  afterEach(async () => {
    const leaving = people.splice(0);
    await Promise.all(leaving.map(({ page }) => page.context().close()));
    expect(leaving.flatMap(({ errors }) => errors)).toEqual([]);
  });
  afterAll(() => Promise.all([stage.browser?.close(), stage.server?.stop()]));
  return stage;
}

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
