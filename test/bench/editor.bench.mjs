// Opens, pans, zooms, drags and edits a large circuit in headless Chromium, served by the real server.
import { launchChromium } from '../support/chromium.mjs';
import { bigSheet } from './big-sheet.mjs';
import { load, quantile, upload } from './harness.mjs';

const FRAMES = 240;
const OPENINGS = 5;
/** Chromium keeps two cores busy for most of a second after it opens a window, even a blank one. */
const WINDOW_SETTLES_MS = 1500;
const TARGETS = { parts: 2000, median: 17, p95: 34, open: 1500 };

const { startServer } = await load('../support/server.ts');

/** From navigation in a browser that has never seen the app, until every tile of the fitted sheet is drawn. */
async function open(browser, url, pause) {
  const page = await (await browser.newContext({ viewport: { width: 1440, height: 900 } })).newPage();
  page.setDefaultTimeout(120_000);
  await page.waitForTimeout(pause);
  await page.goto(url, { waitUntil: 'commit' });
  const drawnAt = await page.waitForFunction(() => {
    const inside = (element, name) => element?.shadowRoot?.querySelector(name);
    const screen = inside(document.querySelector('ohm-circuit-page'), 'ohm-editor-screen');
    globalThis.sheet = inside(inside(screen, 'ohm-sheet'), 'ohm-sheet-canvas');
    return sheet?.hasAttribute('drawn') && performance.now();
  });
  return { page, ms: await drawnAt.jsonValue() };
}

/** The median time, and the last page, still open. */
async function openRepeatedly(browser, url, pause) {
  const openings = [];
  for (let run = 0; run < OPENINGS; run++) {
    await openings.at(-1)?.page.context().close();
    openings.push(await open(browser, url, pause));
  }
  const times = openings.map(({ ms }) => ms);
  return { page: openings.at(-1).page, ms: quantile(times, 0.5) };
}

/** Runs in the page: one input event on every frame, and the time from each frame to the next. */
async function gesture({ kind, x, y, frames }) {
  const surface = sheet.shadowRoot.querySelector('[role=application]');
  const times = [];
  for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < frames; frame++) {
    const angle = (4 * Math.PI * frame) / frames;
    const at = { clientX: x, clientY: y, cancelable: true };
    const events = {
      pan: () => new WheelEvent('wheel', { ...at, deltaX: 24 * Math.cos(angle), deltaY: 14 * Math.sin(angle) }),
      zoom: () => new WheelEvent('wheel', { ...at, ctrlKey: true, deltaY: -5 * Math.sin(angle) }),
      drag: () =>
        new PointerEvent('pointermove', {
          pointerId: 1,
          clientX: x + 130 * Math.sin(angle),
          clientY: y + 90 * Math.sin(2 * angle),
        }),
    };
    surface.dispatchEvent(events[kind]());
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

/** Runs in the page: centres a part near the middle, and gives its place on screen. */
function look({ id, zoom }) {
  const { viewport, schematic } = sheet.editor;
  const { at } = schematic.value.parts.get(id).part.placement;
  if (zoom) viewport.centreOn(at, zoom);
  else viewport.fit(schematic.value.bounds);
  const { left, top } = sheet.getBoundingClientRect();
  const [x, y] = viewport.toScreen(at);
  return { x: left + x, y: top + y };
}

/** Runs in the page: how long a new value takes to be drawn, and how many tiles that takes. */
async function edit(id) {
  const [tiles, started] = [sheet.tiles.drawn, performance.now()];
  sheet.editor.commit(() => [{ action: 'update', root: 'parts', id, fields: { value: '2k2' } }]);
  await new Promise(requestAnimationFrame);
  return { ms: performance.now() - started, tiles: sheet.tiles.drawn - tiles };
}

async function measure(browser, server, parts) {
  const data = bigSheet(parts);
  const url = await upload(server, data);
  const starting = await openRepeatedly(browser, url, 0);
  await starting.page.context().close();
  const { page, ms: opened } = await openRepeatedly(browser, url, WINDOW_SETTLES_MS);
  const verdict = (met) => (parts !== TARGETS.parts ? '' : met ? '  (meets the target)' : '  (MISSES the target)');
  console.log(`\n${parts} parts, ${Object.keys(data.wires).length} wires`);
  console.log(`  open: ${opened.toFixed(0)} ms, the median of ${OPENINGS}${verdict(opened < TARGETS.open)}`);
  console.log(`  open while the browser's window is still starting: ${starting.ms.toFixed(0)} ms`);

  const id = `series${parts / 8 + 10}`;
  const settle = async () => {
    await page.locator('[data-digest]:not([data-digest=""])').waitFor();
    await page.locator('ohm-sheet-canvas[drawn]').waitFor();
  };
  for (const [view, zoom] of [
    ['whole sheet', 0],
    ['close up', 1],
  ]) {
    for (const kind of ['pan', 'zoom', 'drag']) {
      const at = await page.evaluate(look, { id, zoom });
      await page.mouse.move(at.x, at.y);
      await settle();
      if (kind === 'drag') await page.mouse.down();
      const times = await page.evaluate(gesture, { kind, ...at, frames: FRAMES });
      if (kind === 'drag') {
        const carried = await page.evaluate(() => sheet.editor.feedback.value.cursor === 'grabbing');
        if (!carried) throw new Error('The drag picked nothing up.');
        await page.keyboard.press('Escape');
        await page.mouse.up();
      }
      const [median, p95] = [quantile(times, 0.5), quantile(times, 0.95)];
      console.log(
        `  ${kind}, ${view}: median ${median.toFixed(1)} ms, 95th percentile ${p95.toFixed(1)} ms${verdict(median <= TARGETS.median && p95 < TARGETS.p95)}`,
      );
    }
  }
  await settle();
  const { ms, tiles } = await page.evaluate(edit, id);
  console.log(`  one edit: ${ms.toFixed(0)} ms to the screen, ${tiles} tile(s) drawn again`);
  await page.context().close();
}

const [server, browser] = await Promise.all([startServer(), launchChromium()]);
try {
  for (const parts of process.env.PARTS ? [Number(process.env.PARTS)] : [2000, 20_000])
    await measure(browser, server, parts);
} finally {
  await Promise.all([browser.close(), server.stop()]);
}
