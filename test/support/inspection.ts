import { join } from 'node:path';
import axe from 'axe-core';
import { expect } from 'vitest';

export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

export async function seriousFindings({ page }) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false, resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

async function photograph(page, path) {
  const [size, dark] = [
    page.viewportSize(),
    await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches),
  ];
  for (const { viewport } of [LAPTOP, PHONE]) {
    await page.setViewportSize(viewport);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(400);
      await page.screenshot({ path: `${path}-${viewport.width}-${colorScheme}.png`, scale: 'css' });
    }
  }
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: dark ? 'dark' : 'light' });
  await page.waitForTimeout(400);
}

/** Checks a step of a walk. With SCREENSHOTS set to a folder, it is also photographed at both sizes in both themes. */
export async function inspect(person, step) {
  const { page } = person;
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  if (process.env.SCREENSHOTS) await photograph(page, join(process.env.SCREENSHOTS, step));
  expect.soft(await seriousFindings(person), step).toEqual([]);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), step)
    .toBeLessThanOrEqual(0);
}
