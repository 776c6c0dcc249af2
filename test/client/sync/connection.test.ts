import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { eventually, scratchFolder, startRelay, syncedClient } from '../../collab-server/harness.ts';
import { bundle } from '../../support/bundle.mjs';
import { launchLightChromium } from '../../support/chromium.mjs';

const script = await bundle(fileURLToPath(new URL('page.ts', import.meta.url)));
const browser = await launchLightChromium();
afterAll(() => browser.close());

function startRelayWithPage(limits = {}) {
  const clientFolder = scratchFolder();
  writeFileSync(join(clientFolder, 'index.html'), '<!doctype html><script type="module" src="/page.js"></script>');
  writeFileSync(join(clientFolder, 'page.js'), script);
  return startRelay({ clientFolder, storageRetryMs: 20, ...limits });
}

/** Someone with a browser of their own. */
async function visitor(relay, initScript?) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  if (initScript) await context.addInitScript(initScript);
  const page = await context.newPage();
  const sockets = [];
  page.on('websocket', (socket) => {
    const sent = [];
    sockets.push(sent);
    socket.on('framesent', ({ payload }) => sent.push(payload));
  });
  await page.goto(relay.origin);
  const run = (code) => page.evaluate(code);
  return {
    context,
    sockets,
    run,
    reload: () => page.reload(),
    open: (key) => page.evaluate((link) => openLink(...link), [relay.id, key]),
    becomes: (status) => eventually(() => run('connection.status')).toBe(status),
  };
}

async function editorOf(relay, initScript?) {
  const editor = await visitor(relay, initScript);
  await editor.open(relay.keys.edit);
  await editor.becomes('saved');
  return editor;
}

/** Long enough for two reconnections, had any been due. */
const retryTime = () => new Promise((resolve) => setTimeout(resolve, 1000));

it('opens each link with its role, its keys and the content, and saves an edit', async () => {
  const relay = await startRelayWithPage();
  const { owner, edit, view } = relay.keys;
  const [ana, ben] = [await visitor(relay), await visitor(relay)];
  expect(await ana.open(owner)).toEqual({ role: 'owner', keys: { edit, view }, meta: { title: 'new' } });
  expect(await ben.open(view)).toEqual({ role: 'view', keys: { view }, meta: { title: 'new' } });
  await ana.becomes('saved');
  expect(await ana.run('meta.set("title", "edited"), connection.status')).toBe('saving');
  await ana.becomes('saved');
  expect(relay.stored()).toEqual({ title: 'edited' });
  await eventually(() => ben.run('meta.get("title")')).toBe('edited');
  expect(await ana.run('statuses')).toEqual(['connecting', 'saving', 'saved', 'saving', 'saved']);
  expect(await ben.run('[statuses, connection.localStorageFailed]')).toEqual([['connecting', 'saved'], false]);
});

it('creates circuits, and explains what it cannot create or open', async () => {
  const relay = await startRelayWithPage();
  const ana = await visitor(relay);
  const opened = await ana.run('create("divider").then(({ id, keys }) => openLink(id, keys.owner))');
  expect(opened.meta).toEqual({ title: 'divider' });
  expect(await ana.run('create("nothing")')).toEqual({ kind: 'rejected', message: expect.stringContaining('nothing') });
  for (const key of ['wrong', '', 'not a kéy']) expect((await ana.open(key)).kind).toBe('wrong-link');
  await ana.context.setOffline(true);
  expect(await ana.open(relay.keys.edit)).toEqual({
    kind: 'offline',
    message: expect.stringContaining('not been opened'),
  });
  expect((await ana.run('create()')).kind).toBe('offline');
});

it('keeps offline edits through a reload, and calls them saved only once they are stored', async () => {
  const relay = await startRelayWithPage();
  const ana = await editorOf(relay);
  const ben = await syncedClient(relay, relay.keys.edit);
  await ana.context.setOffline(true);
  await ana.becomes('offline');
  await ana.run('meta.set("byAna", 1), meta.delete("title")');
  ben.meta.set('byBen', 2);
  await ben.save();
  await retryTime();
  expect(await ana.run('meta.toJSON()')).toEqual({ byAna: 1 });

  // The page itself comes from the server here, so only the API stays out of reach while it loads.
  await ana.context.route('**/api/**', (route) => route.abort());
  await ana.context.setOffline(false);
  await ana.reload();
  expect(await ana.open(relay.keys.edit)).toMatchObject({ role: 'edit', keys: { view: relay.keys.view } });
  expect(await ana.run('meta.toJSON()')).toEqual({ byAna: 1 });
  await ana.becomes('offline');

  const mend = relay.breakDatabase();
  await ana.context.unrouteAll();
  await eventually(() => ben.meta.toJSON()).toEqual({ byAna: 1, byBen: 2 });
  await eventually(() => relay.logged.filter(({ err }) => err).length).toBeGreaterThan(3);
  expect(await ana.run('statuses')).toEqual(['connecting', 'offline', 'saving']);
  mend();
  await ana.becomes('saved');
  expect(relay.stored()).toEqual({ byAna: 1, byBen: 2 });
});

it('does not let the answer about one edit vouch for the next', async () => {
  const relay = await startRelayWithPage();
  const ana = await editorOf(relay);
  relay.database.exec(`CREATE TRIGGER large BEFORE INSERT ON updates WHEN length(new.data) > 1000
                       BEGIN SELECT RAISE(ABORT, 'disk full'); END`);
  // The second edit is made at the last moment: the first one's answer has arrived but is not yet read.
  await ana.run(`{
    statuses.length = 0;
    meta.set('first', 1);
    for (const end = Date.now() + 500; Date.now() < end; );
    meta.set('second', 'x'.repeat(2000));
  }`);
  await eventually(() => relay.logged.filter(({ err }) => err).length).toBeGreaterThan(3);
  expect(await ana.run('statuses')).toEqual(['saving']);
  relay.database.exec('DROP TRIGGER large');
  await ana.becomes('saved');
});

it('comes back by itself after the server restarts', async () => {
  const relay = await startRelayWithPage();
  const ana = await editorOf(relay);
  await relay.stop();
  await ana.becomes('offline');
  await ana.run('meta.set("meanwhile", 1)');
  await relay.start();
  await ana.becomes('saved');
  expect(relay.stored()).toEqual({ title: 'new', meanwhile: 1 });
});

it('sends only its own awareness, and sees and is seen at once after being offline', async () => {
  const relay = await startRelayWithPage();
  const [ana, ben] = [await editorOf(relay), await editorOf(relay)];
  const namesSeenBy = (person) => () =>
    person.run('[...connection.awareness.states.values()].map((s) => s.name).sort()');
  await ana.run('connection.awareness.setLocalState({ name: "Ana" })');
  await ben.run('connection.awareness.setLocalState({ name: "Ben" })');
  await eventually(namesSeenBy(ana)).toEqual(['Ana', 'Ben']);
  // Without this, the periodic renewal would hide a failure to be seen at once.
  for (const person of [ana, ben]) await person.run('clearInterval(connection.awareness._checkInterval)');
  await ana.context.setOffline(true);
  await eventually(namesSeenBy(ana)).toEqual(['Ana']);
  await ana.context.setOffline(false);
  await ana.becomes('saved');
  for (const person of [ana, ben]) await eventually(namesSeenBy(person)).toEqual(['Ana', 'Ben']);
  expect(['Ana', 'Ben'].map((name) => Buffer.concat(ana.sockets.flat()).includes(`"${name}"`))).toEqual([true, false]);

  await ana.run('connection.close()');
  await eventually(namesSeenBy(ben)).toEqual(['Ben']);
  const opened = ana.sockets.length;
  await retryTime();
  expect(ana.sockets).toHaveLength(opened);
});

it('stops for good when the server refuses a change, and keeps the change', async () => {
  const relay = await startRelayWithPage({ messageBytes: 1000 });
  const ana = await editorOf(relay);
  await ana.run('meta.set("large", "x".repeat(2000))');
  await ana.becomes('refused');
  await ana.run('dispatchEvent(new Event("online"))');
  await retryTime();
  expect(ana.sockets).toHaveLength(1);
  expect(await ana.run('[connection.refusal, meta.has("large")]')).toEqual([
    expect.stringContaining('too large'),
    true,
  ]);
});

it('shows the local copy of a link that the server no longer knows, as refused', async () => {
  const relay = await startRelayWithPage();
  const ana = await editorOf(relay);
  relay.database.exec("DELETE FROM keys WHERE role = 'edit'");
  await ana.reload();
  expect((await ana.open(relay.keys.edit)).meta).toEqual({ title: 'new' });
  await ana.becomes('refused');
  expect(await ana.run('connection.refusal')).toContain('no longer accepts this link');
});

it('never uploads what was written under a view link through an edit link', async () => {
  const relay = await startRelayWithPage();
  const ana = await visitor(relay);
  await ana.open(relay.keys.view);
  await ana.run('meta.set("smuggled", 1)');
  await ana.open(relay.keys.edit);
  await ana.becomes('saved');
  expect(relay.stored()).toEqual({ title: 'new' });
});

it('works, and says so, in a browser that keeps nothing', async () => {
  const relay = await startRelayWithPage();
  const ana = await editorOf(relay, 'IDBFactory.prototype.open = () => { throw new DOMException("denied"); }');
  await ana.run('meta.set("title", "online only")');
  await ana.becomes('saved');
  expect(await ana.run('connection.localStorageFailed')).toBe(true);
  expect(relay.stored()).toEqual({ title: 'online only' });
});

it('gets past a gap in the local copy that the server cannot fill', async () => {
  const relay = await startRelayWithPage();
  const ana = await editorOf(relay);
  await relay.stop();
  await ana.run(`{
    const { add } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.add = () => ({});
    meta.set('lost', 1);
    IDBObjectStore.prototype.add = add;
    meta.set('beyond', 2);
    connection.close();
  }`);
  await relay.start();
  await ana.reload();
  await ana.open(relay.keys.edit);
  await ana.run('meta.set("next", 3)');
  await ana.becomes('saved');
  expect(relay.stored()).toEqual({ title: 'new', next: 3 });
});
