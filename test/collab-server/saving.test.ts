import { expect, it } from 'vitest';
import { bareSocket, eventually, frame, startRelay, syncedClient, updateFrame, updatesOf } from './harness.ts';

const setting = (key, value) => (meta) => meta.set(key, value);
const failures = (relay, message) => relay.logged.filter(({ msg }) => msg === message).length;

it('has an edit in the database by the time it confirms it', async () => {
  const relay = await startRelay({ batchMs: 200 });
  const editor = await syncedClient(relay, relay.keys.edit);
  editor.meta.set('title', 'stored');
  await editor.save();
  expect(relay.stored()).toEqual({ title: 'stored' });
});

it('confirms nothing while the database fails, and catches up in order afterwards', async () => {
  const relay = await startRelay({ storageRetryMs: 10 });
  const [author, echo] = [await bareSocket(relay, relay.keys.edit), await bareSocket(relay, relay.keys.edit)];
  const mend = relay.breakDatabase();
  const [first, second] = updatesOf(setting('a', 1), setting('b', 2));
  for (const data of [updateFrame(first), frame(100, 1), updateFrame(second), frame(100, 2)]) author.send(data);
  await author.handled();
  // To the server's copy this is no news, yet it is not stored either.
  for (const data of [updateFrame(first), frame(100, 7)]) echo.send(data);
  await eventually(() => failures(relay, 'could not store changes')).toBeGreaterThan(3);
  await Promise.all([author.handled(), echo.handled()]);
  expect([...author.confirmed(), ...echo.confirmed()]).toEqual([]);

  mend();
  await eventually(author.confirmed).toEqual([1, 2]);
  await eventually(echo.confirmed).toEqual([7]);
  expect(relay.stored()).toEqual({ title: 'new', a: 1, b: 2 });
});

it('turns writers away, for now, when too much waits for the database, and loses none of it', async () => {
  const relay = await startRelay({ unstoredBytes: 1000, storageRetryMs: 10 });
  const editor = await syncedClient(relay, relay.keys.edit);
  const mend = relay.breakDatabase();
  editor.meta.set('large', 'x'.repeat(2000));
  editor.meta.set('next', 1);
  await eventually(() => editor.closeCodes).toContain(4503);
  mend();
  await eventually(() => Object.keys(relay.stored()).sort()).toEqual(['large', 'next', 'title']);
});

it('keeps an idle room until its changes are stored', async () => {
  const relay = await startRelay({ idleRoomMs: 1, storageRetryMs: 10 });
  const author = await bareSocket(relay, relay.keys.edit);
  const mend = relay.breakDatabase();
  author.send(updateFrame(updatesOf(setting('a', 1))[0]));
  author.socket.close();
  await eventually(() => failures(relay, 'could not store changes')).toBeGreaterThan(5);
  expect((await syncedClient(relay, relay.keys.view)).meta.get('a')).toBe(1);
  mend();
  await eventually(relay.stored).toEqual({ title: 'new', a: 1 });
});

it('stores what waits when it stops, and says so if it cannot', async () => {
  const relay = await startRelay({ batchMs: 3_600_000 });
  async function write(key) {
    const author = await bareSocket(relay, relay.keys.edit);
    author.send(updateFrame(updatesOf(setting(key, 1))[0]));
    await author.handled();
  }
  await write('a');
  await relay.stop();
  expect(relay.stored()).toEqual({ title: 'new', a: 1 });

  await relay.start();
  await write('b');
  relay.breakDatabase();
  await expect(relay.stop()).rejects.toThrow(/could not store/);
});

it('holds an update that came early, and its confirmation, until the gap is filled', async () => {
  const relay = await startRelay();
  const author = await bareSocket(relay, relay.keys.edit);
  const [first, second] = updatesOf(setting('a', 1), setting('b', 2));
  author.send(updateFrame(second));
  author.send(frame(100, 1));
  const requestsForChanges = () => author.received.filter((data) => data[0] === 0 && data[1] === 0);
  await eventually(requestsForChanges).toHaveLength(2);
  const other = await syncedClient(relay, relay.keys.edit);
  await other.save();
  expect(author.confirmed()).toEqual([]);
  expect(other.doc.store.pendingStructs).toBeNull();

  author.send(updateFrame(first));
  await eventually(author.confirmed).toEqual([1]);
  expect(relay.stored()).toEqual({ title: 'new', a: 1, b: 2 });
  await eventually(() => other.meta.toJSON()).toEqual({ title: 'new', a: 1, b: 2 });
});

it('compacts a long log, dropping overwritten content and nothing else', async () => {
  const relay = await startRelay({ updatesBeforeCompaction: 50 });
  const editor = await syncedClient(relay, relay.keys.edit);
  for (let step = 1; step <= 1200; step++) editor.meta.set(`key${step % 3}`, `${step}`.padEnd(500));
  editor.meta.delete('title');
  await editor.save();
  await eventually(() => relay.rows().length).toBeLessThanOrEqual(50);
  expect(Buffer.concat(relay.rows()).length).toBeLessThan(60_000);
  expect(relay.stored()).toEqual({ key1: '1198'.padEnd(500), key2: '1199'.padEnd(500), key0: '1200'.padEnd(500) });
});

it('keeps the log when compaction fails', async () => {
  const relay = await startRelay({ updatesBeforeCompaction: 2 });
  const editor = await syncedClient(relay, relay.keys.edit);
  relay.breakDatabase('DELETE');
  for (const key of 'abc') editor.meta.set(key, 1);
  await editor.save();
  await eventually(() => failures(relay, 'could not compact changes')).toBeGreaterThan(0);
  expect(relay.stored()).toEqual({ title: 'new', a: 1, b: 1, c: 1 });
});

it('compacts and unloads an idle room, and reads the database again for the next visitor', async () => {
  const relay = await startRelay({ idleRoomMs: 10 });
  const editor = await syncedClient(relay, relay.keys.edit);
  editor.meta.set('a', 1);
  await editor.save();
  editor.leave();
  await eventually(relay.rows).toHaveLength(1);
  const [behindItsBack] = updatesOf(setting('b', 2));
  relay.database.prepare('INSERT INTO updates (document_id, data) VALUES (?, ?)').run(relay.id, behindItsBack);
  expect((await syncedClient(relay, relay.keys.view)).meta.toJSON()).toEqual({ title: 'new', a: 1, b: 2 });
});

it('asks clients to try again while a document cannot be read', async () => {
  const relay = await startRelay();
  relay.database.exec('ALTER TABLE updates RENAME TO away');
  expect(await (await bareSocket(relay, relay.keys.view)).closed).toBe(4503);
  relay.database.exec('ALTER TABLE away RENAME TO updates');
  expect((await syncedClient(relay, relay.keys.view)).meta.get('title')).toBe('new');
});
