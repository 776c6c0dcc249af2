// Runs counters at top speed in headless Chromium, and measures the page's frames, the run's pace and its memory.
import { launchChromium } from '../support/chromium.mjs';
import { load, quantile, upload } from './harness.mjs';

const SECONDS = Number(process.env.SECONDS_TO_RUN ?? 20);
const BITS = 10;

const { startServer } = await load('../support/server.ts');

/** Rows of ripple counters, each with a clock of its own period. The first has a scope probe on every bit. */
function counters(rowCount) {
  const [parts, wires] = [{}, {}];
  for (let row = 0; row < rowCount; row++) {
    const [left, y] = [(row % 5) * 1600, Math.floor(row / 5) * 140];
    const place = (id, type, at, more) => Object.assign(parts, { [id]: { type, placement: { at }, ...more } });
    place(`${row}-0`, 'pulser', [left, y - 10], { settings: { highTicks: String(5 + (row % 7)) } });
    for (let bit = 1; bit <= BITS; bit++) {
      const [id, x] = [`${row}-${bit}`, left + 140 * bit];
      place(id, 't-flip-flop-falling', [x, y]);
      place(`${id}-supply`, 'supply', [x - 50, y - 30], { value: '+5V' });
      const wire = (name, from, to, ...points) => Object.assign(wires, { [`${id}-${name}`]: { from, to, points } });
      wire(
        'clock',
        { part: `${row}-${bit - 1}`, pin: 'Q' },
        { part: id, pin: 'CLK' },
        [x - 100, y - 20],
        [x - 70, y - 20],
        [x - 70, y],
        [x - 40, y],
      );
      wire(
        'toggle',
        { part: `${id}-supply`, pin: '1' },
        { part: id, pin: 'T' },
        [x - 50, y - 30],
        [x - 50, y - 20],
        [x - 40, y - 20],
      );
      if (row > 0) continue;
      place(`${id}-scope`, 'scope', [x + 40, y - 40], { value: `Q${bit - 1}` });
      wire('probe', { part: `${id}-scope`, pin: '1' }, { part: id, pin: 'Q' }, [x + 40, y - 40], [x + 40, y - 20]);
    }
  }
  return { parts, wires };
}

/** Runs in the page. */
async function watchFrames(seconds) {
  const session = document.querySelector('ohm-circuit-page').workspace.logic.session.value;
  const [firstTick, started, times] = [session.tick.value, performance.now(), []];
  for (let last = await new Promise(requestAnimationFrame); last < started + 1000 * seconds; ) {
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return {
    times,
    pace: (session.tick.value - firstTick) / seconds,
    kernel: session.run.replay.simulator.states.buffer.byteLength,
  };
}

async function measure(browser, server, rowCount) {
  const data = counters(rowCount);
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await page.goto(await upload(server, data));
  await page.getByLabel('Speed').selectOption('1000000');
  console.log(`\nA live run of ${Object.keys(data.parts).length} parts at top speed, all in view`);
  for (const half of ['first', 'second']) {
    const { times, pace, kernel } = await page.evaluate(watchFrames, SECONDS / 2);
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    const frames = `median ${quantile(times, 0.5).toFixed(0)} ms, 95th percentile ${quantile(times, 0.95).toFixed(0)} ms`;
    const memory = `heap ${(usedSize / 2 ** 20).toFixed(1)} MiB, kernel ${(kernel / 2 ** 20).toFixed(0)} MiB`;
    console.log(`  ${half} ${SECONDS / 2} s: ${(pace / 1000).toFixed(0)}k ticks/s; frames ${frames}; ${memory}`);
  }
  await context.close();
}

const [server, browser] = await Promise.all([startServer(), launchChromium()]);
try {
  for (const rowCount of [1, 100]) await measure(browser, server, rowCount);
} finally {
  await Promise.all([browser.close(), server.stop()]);
}
