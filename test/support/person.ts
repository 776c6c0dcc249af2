import type { Locator, Page } from 'playwright-core';
import { expect, vi } from 'vitest';

/** Someone with a browser context of their own, who uses the real mouse and keyboard. */
export class Person {
  /** `errors` gathers uncaught errors and console errors, apart from requests that failed while offline. */
  constructor(
    readonly page: Page,
    readonly errors: string[] = [],
  ) {
    page.on('pageerror', (error) => this.errors.push(error.stack || String(error)));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.text().includes('net::ERR_')) this.errors.push(message.text());
    });
  }

  async open(url: string) {
    await this.page.goto(url);
    return this.ready();
  }

  async ready() {
    await this.page.locator('ohm-sheet-canvas[drawn]').waitFor();
    return this;
  }

  /** The tab that a click opens, as the same person. */
  async newTab(control: Locator) {
    const [page] = await Promise.all([this.page.context().waitForEvent('page'), control.click()]);
    return new Person(page, this.errors);
  }

  /** Reads from the page's workspace. Tests use it to look, and never to act. */
  read(reader, argument?) {
    return this.page.evaluate(
      `(${reader})(document.querySelector('ohm-circuit-page').workspace, ${JSON.stringify(argument)})`,
    );
  }

  /** Each part as `R1 1k`. */
  parts() {
    return this.read(({ editor }) =>
      [...editor.schematic.value.parts.values()].map(({ name, part }) => `${name} ${part.value}`.trim()).sort(),
    );
  }

  /** Where a part (`R1`), a pin (`R1.2`) or a point is on the sheet, once it is there to be seen. */
  async where(place) {
    if (typeof place !== 'string') return place;
    const look = () =>
      this.read(({ editor }, [name, pin]) => {
        const placed = [...editor.schematic.value.parts.values()].find((part) => part.name === name);
        if (!placed) return undefined;
        const { pins, body } = placed;
        return pin ? pins.find(({ id }) => id === pin).at : [(body.minX + body.maxX) / 2, (body.minY + body.maxY) / 2];
      }, place.split('.'));
    return vi.waitFor(async () => (await look()) ?? expect.fail(`There is no ${place} on the sheet`), 20_000);
  }

  async onScreen(place): Promise<[number, number]> {
    return this.read(
      ({ editor }, at) => {
        const screen = document.querySelector('ohm-circuit-page').shadowRoot.firstElementChild;
        const box = screen.shadowRoot.querySelector('ohm-sheet').getBoundingClientRect();
        const [x, y] = editor.viewport.toScreen(at);
        return [box.x + x, box.y + y];
      },
      await this.where(place),
    );
  }

  async hover(place) {
    await this.page.mouse.move(...(await this.onScreen(place)), { steps: 3 });
  }

  async click(place, options = {}) {
    await this.page.mouse.click(...(await this.onScreen(place)), options);
  }

  async drag(from, to) {
    await this.hover(from);
    await this.page.mouse.down();
    await this.hover(to);
    await this.page.mouse.up();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Places a part by its hotkey, with further keys pressed while it is in hand. */
  async place(hotkey: string, at, ...keys: string[]) {
    await this.hover(at);
    await this.press(hotkey, ...keys);
    await this.click(at);
  }

  /** Types into the field that has, or is about to get, the focus. */
  async enter(text: string) {
    await this.page.locator('input:focus').waitFor();
    await this.page.keyboard.type(text);
    await this.press('Enter');
  }

  async setValue(part: string, value: string) {
    await this.click(part, { clickCount: 2 });
    await this.enter(value);
  }

  /** Selects a part and fills a field of the inspector. */
  async inspect(part: string, label: string, text: string) {
    await this.click(part);
    await this.page.locator('ohm-inspector').getByLabel(label, { exact: true }).click();
    await this.press('ControlOrMeta+a');
    await this.enter(text);
  }

  async menu(name: string, item: string) {
    await this.page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
    await this.page.locator('wa-dropdown[open] wa-dropdown-item', { hasText: item }).first().click();
  }

  async tab(name: string) {
    await this.page.getByRole('tab', { name }).click();
  }

  /** Waits until some element that matches has the text. */
  async sees(selector: string, text: string | RegExp) {
    await expect
      .poll(async () => (await this.page.locator(selector).allTextContents()).join('\n').replace(/[ \n]+/g, ' '))
      .toMatch(text);
  }

  digest() {
    return this.page.locator('[data-digest]').getAttribute('data-digest');
  }
}
