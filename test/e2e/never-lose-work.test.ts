import { join as joinPath } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished } from 'vitest';
import { DATABASE_FILE } from '../../collab-server/storage/sqlite.ts';
import { syncedClient } from '../collab-server/harness.ts';
import { launchChromium } from '../support/chromium.mjs';
import { button, has, join, movingOn } from './sharing.ts';
import { stage, test } from './stage.ts';

test('the app would install', async () => {
  // Only a whole browser can say so.
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(stage.server.origin);
  const { installabilityErrors } = await (await page.context().newCDPSession(page)).send(
    'Page.getInstallabilityErrors',
  );
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
});

test('the app opens offline, and circuits begun there upload later', async () => {
  const me = await stage.person({ serviceWorkers: 'allow' });
  const { page } = me;
  await page.goto(stage.server.origin);
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  await page.context().setOffline(true);
  await page.reload();
  await movingOn(me, () => button(me, /^RC low-pass filter/).click());
  await me.setValue('R1', '5k');
  await me.sees('.saving', 'Offline: changes kept here');
  await me.sees('ohm-chart li', 'V(OUT)');
  const closedOffline = page.url();
  await page.goto(stage.server.origin);
  await me.sees('.recent', 'In this browser only');
  await movingOn(me, () => button(me, 'New circuit').click());
  await me.place('r', [0, 0]);
  const keptOpen = page.url();

  await page.context().setOffline(false);
  await me.sees('.saving', 'Saved');
  await page.goto(stage.server.origin);
  await me.sees('.recent', /Yours.*Yours/);
  await has(await join(stage, closedOffline), 'R1 5k');
  await has(await join(stage, keptOpen), 'R1 1k');
});

test('the top bar says “Saved” only when it is so', async () => {
  const me = await join(stage, (await stage.links('rc-lowpass')).owner);
  await me.page.clock.install();
  const database = new Database(joinPath(stage.server.data, DATABASE_FILE));
  onTestFinished(() => database.close());
  await me.sees('.saving', 'Saved');
  database.exec("CREATE TRIGGER broken BEFORE INSERT ON updates BEGIN SELECT RAISE(ABORT, 'disk full'); END");
  await me.setValue('R1', '2k');
  await me.sees('.saving', 'Saving…');
  await me.page.clock.fastForward(9000);
  await me.sees('.saving', 'Not saved yet: changes kept here');

  // Now the browser's own storage goes too.
  await me.page.evaluate(async () => {
    for (const { name } of await indexedDB.databases()) indexedDB.deleteDatabase(name);
  });
  await me.sees('.saving', 'Storage failed: keep this tab open');
  database.exec('DROP TRIGGER broken');
  await me.sees('.saving', 'Saved');
  await me.sees('[role=alert]', 'This browser is not keeping a copy');
});

test('after the server refuses a change, the work can be copied or discarded', async () => {
  const links = await stage.links('rc-lowpass');
  const me = await stage.person();
  me.page.on('dialog', (dialog) => dialog.accept());
  await me.page.routeWebSocket(`**/sync/${new URL(links.owner).pathname.slice(3)}`, (socket) => {
    const server = socket.connectToServer();
    // An update cut short, which the real server refuses by closing the socket.
    socket.onMessage((message) => {
      if (!message.includes('68k')) return server.send(message);
      socket.onMessage(() => {});
      server.send(message.subarray(0, -4));
    });
  });
  await me.open(links.owner);
  await me.setValue('R1', '68k');
  await me.sees('[role=alert]', 'The server could not read a change');
  await movingOn(me, () => button(me, 'Keep my work as a copy').click());
  await has(await join(stage, me.page.url()), 'R1 68k');

  await me.open(links.owner);
  await has(me, 'R1 68k');
  await button(me, 'Discard my unsent changes').click();
  await me.sees('.saving', 'Saved');
  await has(await me.ready(), 'R1 1k');
});

test('a tab from an older release asks for a reload, and writes nothing to a newer format', async () => {
  const { id, keys } = await stage.server.create({ example: 'rc-lowpass' });
  const me = await join(stage, `${stage.server.origin}/c/${id}#${keys.edit}`);
  await me.page.route('**/index.html?fresh', (route) =>
    route.fulfill({ body: '<script type="module" src="/assets/index-later.js">' }),
  );
  await me.page.waitForLoadState('networkidle');
  await stage.server.restart();
  await me.sees('[role=alert]', 'A newer release of Ohmroom is ready');
  await me.page.unrouteAll();
  await Promise.all([me.page.waitForEvent('load'), button(me, 'Reload').click()]);
  await me.ready();
  await me.sees('.saving', 'Saved');
  expect(await me.page.getByRole('alert').count()).toBe(0);

  await me.click('R1');
  const newer = await syncedClient({ origin: stage.server.origin, id }, keys.edit);
  newer.meta.set('formatVersion', 999);
  await me.sees('dialog [role=alert]', 'Reload the page');
  const parts = await me.parts();
  await me.press('Delete', 'Escape', 'Escape', 'Delete');
  await me.drag('C1', [250, 0]);
  expect(await me.parts()).toEqual(parts);
  expect(await me.read(({ connection }) => connection.status)).toBe('refused');
  expect(await me.read(({ editor }) => editor.steps.value.undo)).toBe(0);
});
