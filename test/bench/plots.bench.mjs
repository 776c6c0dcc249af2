// How soon a changed value is a new waveform on two screens, and how smoothly a million points pan.
import { launchChromium } from '../support/chromium.mjs';
import { load, quantile, upload } from './harness.mjs';

const EDITS = 21;
const FRAMES = 240;
const TARGETS = { latency: 100, frame: 17 };

const { startServer } = await load('../support/server.ts');
const verdict = (met) => (met ? '(meets the target)' : '(MISSES the target)');

async function open(browser, url) {
  const page = await (await browser.newContext({ viewport: { width: 1440, height: 900 } })).newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await page.locator('[data-digest]:not([data-digest=""])').waitFor();
  return page;
}

/** Runs in the page: notes the time of the frame after the one in which the output's peak is first drawn anew. */
function watchForNewPeak(pane) {
  const peak = () => Math.max(...pane.pane.traces.at(-1).curves[0].ys);
  const before = peak();
  globalThis.redrawn = new Promise((resolve) => {
    const look = () =>
      requestAnimationFrame(peak() === before ? look : () => resolve(performance.timeOrigin + performance.now()));
    look();
  });
  addEventListener('keydown', (event) => (globalThis.pressed = performance.timeOrigin + event.timeStamp), true);
}

async function latency(browser, server) {
  const { id, keys } = await server.create({ example: 'inverting-amplifier' });
  const pages = [
    await open(browser, `${server.origin}/c/${id}#${keys.edit}`),
    await open(browser, `${server.origin}/c/${id}#${keys.edit}`),
  ];
  const [own] = pages;
  await own.evaluate(() => document.querySelector('ohm-circuit-page').workspace.editor.select(['rf']));
  const times = [[], []];
  for (let edit = 0; edit < EDITS; edit++) {
    await own.getByLabel('Resistance').fill(`${20 + 3 * edit}k`);
    for (const page of pages) await page.locator('ohm-plot-pane').evaluate(watchForNewPeak);
    await own.keyboard.press('Enter');
    const redrawn = await Promise.all(pages.map((page) => page.evaluate(() => globalThis.redrawn)));
    const pressed = await own.evaluate(() => globalThis.pressed);
    for (const [index, time] of redrawn.entries()) times[index].push(time - pressed);
    await own.waitForTimeout(200);
  }
  for (const [index, whose] of ['own', 'peer’s'].entries()) {
    const median = quantile(times[index], 0.5);
    console.log(
      `Enter to the new waveform, ${whose} screen: median ${median.toFixed(0)} ms, slowest ${Math.max(...times[index]).toFixed(0)} ms ${verdict(median < TARGETS.latency)}`,
    );
  }
  for (const page of pages) await page.context().close();
}

/** Runs in the page: zooms in a little, so that most points stay in view, then pans on every frame. */
async function pan(pane, frames) {
  const wheel = (deltas) =>
    pane.shadowRoot
      .querySelector('.marks')
      .dispatchEvent(new WheelEvent('wheel', { clientX: 700, cancelable: true, ...deltas }));
  wheel({ deltaY: -10 });
  const times = [];
  for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < frames; frame++) {
    wheel({ deltaX: 3 * Math.cos(frame / 12) });
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  const { xs, ys } = pane.pane.traces[0].curves[0];
  const spike = ys.findIndex((volts) => volts > 4);
  const { data } = pane.shadowRoot
    .querySelector('canvas')
    .getContext('2d')
    .getImageData(pane.x(xs[spike]) - 1, pane.y(4), 3, 1);
  return { times, points: xs.length, spikeShown: data.some(Boolean) };
}

async function panning(browser, server) {
  const text = 'spike\nV1 out a SIN(0 1 2k)\nV2 a 0 PULSE(0 6 0.4321 0.1u 0.1u 0.1u 2)\nR1 out 0 1k\n.tran 1u 1\n';
  const url = await upload(server, {
    meta: { source: 'deck' },
    deck: { text },
    probes: { out: { reads: 'expression', expression: 'v(out)' } },
  });
  const page = await open(browser, url);
  const { times, points, spikeShown } = await page.locator('ohm-plot-pane').evaluate(pan, FRAMES);
  const median = quantile(times, 0.5);
  console.log(
    `Panning ${points} points: median ${median.toFixed(1)} ms, 95th percentile ${quantile(times, 0.95).toFixed(1)} ms, spike ${spikeShown ? 'shown' : 'LOST'} ${verdict(median <= TARGETS.frame && spikeShown)}`,
  );
}

const [server, browser] = await Promise.all([startServer(), launchChromium()]);
try {
  await latency(browser, server);
  await panning(browser, server);
} finally {
  await Promise.all([browser.close(), server.stop()]);
}
