// Opens view links in a browser that has never seen the app: how many bytes, and how long, to the first waveform.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from 'puppeteer-core';
import { puppeteerOptions } from '../support/chromium.mjs';
import { load, quantile } from './harness.mjs';

const EXAMPLES = ['rc-lowpass', 'common-emitter', 'led-dimmer', 'ripple-counter'];
const OPENINGS = 9;
/** Chromium keeps two cores busy for most of a second after it opens a window, even a blank one. */
const WINDOW_SETTLES_MS = 1500;
/** With the browser's own bars, this leaves the page about 800 pixels. */
const WINDOW = { width: 1280, height: 900, newWindow: true };
const TARGETS = { kilobytes: 500, ms: 1000 };

const { startServer } = await load('../support/server.ts');

/** A way to the server that counts what comes back: workers' requests, headers and sockets included. */
async function meteredLine(origin) {
  const line = { bytes: 0 };
  line.server = createServer((near) => {
    const far = connect(Number(new URL(origin).port), '127.0.0.1');
    far.on('data', ({ length }) => (line.bytes += length));
    for (const socket of [near, far]) socket.on('error', () => {});
    near.pipe(far).pipe(near);
  });
  await once(line.server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(line, { origin: `http://127.0.0.1:${line.server.address().port}` });
}

/** Runs before the page's own code. It notes the first frame in which a plot has its traces or the timing diagram its lanes. */
function watchForWaveform() {
  const signs = { 'ohm-plot-pane': 'canvas[width]', 'ohm-timing-diagram': '.plot path' };
  const { attachShadow } = Element.prototype;
  globalThis.waveformTime = new Promise((resolve) => {
    Element.prototype.attachShadow = function (options) {
      const [root, sign] = [attachShadow.call(this, options), signs[this.localName]];
      const check = () => root.querySelector(sign) && requestAnimationFrame(() => resolve(performance.now()));
      if (sign) new MutationObserver(check).observe(root, { subtree: true, childList: true, attributes: true });
      return root;
    };
  });
}

/** Through the bare protocol: a driver's page follows every request and halts every worker, which no visitor's does. */
async function open(browser, url) {
  const control = await browser.target().createCDPSession();
  const context = await control.send('Target.createBrowserContext');
  const { targetId } = await control.send('Target.createTarget', { url: 'about:blank', ...context, ...WINDOW });
  const page = await control.connection().createSession({ targetId });
  await page.send('Page.enable');
  await page.send('Page.addScriptToEvaluateOnNewDocument', { source: `(${watchForWaveform})()` });
  await sleep(WINDOW_SETTLES_MS);
  await page.send('Page.navigate', { url });
  const { result } = await page.send('Runtime.evaluate', { expression: 'waveformTime', awaitPromise: true });
  await control.send('Target.disposeBrowserContext', context);
  if (result.type !== 'number') throw new Error(result.description);
  return result.value;
}

const server = await startServer();
const browser = await launch({ ...(await puppeteerOptions()), targetFilter: () => false, waitForInitialPage: false });
const line = await meteredLine(server.origin);
try {
  const rows = {};
  for (const example of EXAMPLES) {
    const { id, keys } = await server.create({ example });
    const path = `/c/${id}#${keys.view}`;
    line.bytes = 0;
    await open(browser, line.origin + path);
    const times = [];
    for (let run = 0; run < OPENINGS; run++) times.push(await open(browser, server.origin + path));
    rows[example] = { kilobytes: Math.ceil(line.bytes / 1000), ms: Math.round(quantile(times, 0.5)) };
  }
  console.table({ ...rows, target: TARGETS });
  if (Object.values(rows).some(({ kilobytes, ms }) => kilobytes >= TARGETS.kilobytes || ms >= TARGETS.ms)) {
    console.log('A target is missed.');
    process.exitCode = 1;
  }
} finally {
  line.server.close();
  await Promise.all([browser.close(), server.stop()]);
}
