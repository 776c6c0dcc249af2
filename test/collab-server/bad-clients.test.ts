import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import {
  awarenessFrame,
  bareSocket,
  eventually,
  frame,
  startRelay,
  syncedClient,
  updateFrame,
  updatesOf,
} from './harness.ts';

const [GOOD] = updatesOf((meta) => meta.set('good', 1));

it.each([
  ['an empty frame', new Uint8Array()],
  ['text', 'hello'],
  ['an unknown type', frame(77)],
  ['an unknown sync step', frame(0, 9, GOOD)],
  ['a length beyond the frame', Uint8Array.of(0, 2, 50, 0, 0)],
  ['an update cut short', updateFrame(GOOD.subarray(0, -1))],
  ['an item that follows itself', updateFrame(Uint8Array.of(1, 1, 5, 0, 0x84, 5, 0, 1, 65, 0))],
  ['an item of no length', updateFrame(Uint8Array.of(1, 1, 5, 0, 0, 0, 0))],
  ['a state vector cut short', frame(0, 0, Uint8Array.of(3, 1))],
  ['a confirmation with no number', frame(100)],
])('closes with 4400 for %s, and takes nothing that follows', async (_name, data) => {
  const relay = await startRelay();
  const writer = await bareSocket(relay, relay.keys.edit);
  for (const message of [data, updateFrame(GOOD), frame(100, 1)]) writer.send(message);
  expect(await writer.closed).toBe(4400);
  expect(writer.confirmed()).toEqual([]);
  expect((await syncedClient(relay, relay.keys.view)).meta.toJSON()).toEqual({ title: 'new' });
});

it('leaves no trace of an update that fails half way through being applied', async () => {
  const relay = await startRelay();
  const bystander = await syncedClient(relay, relay.keys.edit);
  // Maps nested so deep that deleting the outermost overflows the stack.
  const doc = new Y.Doc();
  let map = doc.getMap('meta');
  doc.transact(() => {
    for (let depth = 0; depth < 30_000; depth++) map = map.set('inner', new Y.Map());
  });
  const withDeletion = Buffer.concat([Y.encodeStateAsUpdate(doc).subarray(0, -1), frame(1, doc.clientID, 1, 0, 1)]);
  const writer = await bareSocket(relay, relay.keys.edit);
  writer.send(updateFrame(withDeletion));
  expect(await writer.closed).toBe(4400);

  bystander.meta.set('after', 1);
  await bystander.save();
  const newcomer = await syncedClient(relay, relay.keys.view);
  expect(newcomer.meta.toJSON()).toEqual({ title: 'new', after: 1 });
  for (const { doc: copy } of [bystander, newcomer]) expect(Y.getState(copy.store, doc.clientID)).toBe(0);
});

it('closes for good on a message that is too large', async () => {
  const relay = await startRelay({ messageBytes: 1000 });
  const editor = await syncedClient(relay, relay.keys.edit);
  editor.meta.set('large', 'x'.repeat(1000));
  await eventually(() => editor.closeCodes).toEqual([4413]);
  expect(editor.provider.shouldConnect).toBe(false);
});

it.each([
  ['updates', 2, 4509],
  ['step 2', 1, 4400],
])('caps the changes held for a gap in %s', async (_name, step, code) => {
  const relay = await startRelay({ heldBytes: 1000 });
  const writer = await bareSocket(relay, relay.keys.edit);
  const [, ...afterGap] = updatesOf(...[...'abcde'].map((key) => (meta) => meta.set(key, key.repeat(400))));
  for (const update of afterGap) writer.send(frame(0, step, update));
  expect(await writer.closed).toBe(code);
});

it('drops a reader that falls behind, and serves the others', async () => {
  const relay = await startRelay({ unreadBytes: 100_000 });
  const editor = await syncedClient(relay, relay.keys.edit);
  const slow = await bareSocket(relay, relay.keys.view);
  slow.socket.pause();
  for (let round = 0; !relay.logged.some(({ reason }) => reason === 'reads too slowly'); round++) {
    expect(round).toBeLessThan(200);
    editor.meta.set('large', 'x'.repeat(500_000));
    await editor.save();
  }
  slow.socket.resume();
  expect(await slow.closed).toBe(1006);
  expect(editor.closeCodes).toEqual([]);
});

it('sends a quiet client something to hear, and drops one that answers no pings', async () => {
  const relay = await startRelay({ keepAliveMs: 100 });
  const quiet = await bareSocket(relay, relay.keys.view);
  const dead = await bareSocket(relay, relay.keys.view, { autoPong: false });
  expect(await dead.closed).toBe(1006);
  await eventually(() => quiet.received.length).toBeGreaterThan(5);
  expect(await quiet.handled()).toBe(true);
});

function framesOfEveryKind(client) {
  const doc = new Y.Doc();
  doc.clientID = client;
  const frames = [awarenessFrame(client, 1, { name: 'Fuzz' }), frame(0, 0, Uint8Array.of(1, 5, 2)), frame(100, 300)];
  doc.on('update', (update) => frames.push(updateFrame(update)));
  const part = doc.getMap('parts').set('r1', new Y.Map([['at', { x: 1.5, y: [2] }]]));
  const note = part.set('note', new Y.Text('héllo'));
  note.insert(2, 'bold', { bold: true });
  note.delete(1, 3);
  part.set('at', Uint8Array.of(1, 2));
  return [...frames, frame(0, 1, Y.encodeStateAsUpdate(doc))];
}

it('survives damaged frames, after which everyone and the database still agree', async () => {
  const relay = await startRelay({ updatesBeforeCompaction: 40 });
  const bystander = await syncedClient(relay, relay.keys.edit);
  const damage = fc.array(fc.record({ which: fc.nat(), at: fc.nat(), byte: fc.nat(255) }), {
    minLength: 1,
    maxLength: 3,
  });
  const cases = fc.sample(fc.noBias(damage), { seed: 47, numRuns: 300 });
  let refused = 0;
  for (const [index, changes] of cases.entries()) {
    const frames = framesOfEveryKind(1000 + index);
    for (const { which, at, byte } of changes) {
      const victim = frames[which % frames.length];
      victim[at % victim.length] = byte;
    }
    const vandal = await bareSocket(relay, relay.keys.edit);
    for (const data of frames) vandal.send(data);
    await vandal.handled();
    vandal.socket.close(1000);
    if ((await vandal.closed) === 4400) refused++;
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(cases.length);

  bystander.meta.set('title', 'unharmed');
  await bystander.save();
  expect(bystander.closeCodes).toEqual([]);
  expect(relay.logged.filter(({ err }) => err)).toEqual([]);
  await relay.stop();
  bystander.provider.disconnect();
  await relay.start();
  const newcomer = await syncedClient(relay, relay.keys.view);
  expect(newcomer.meta.get('title')).toBe('unharmed');
  expect(Y.encodeStateVector(newcomer.doc)).toEqual(Y.encodeStateVector(bystander.doc));
  expect(newcomer.doc.getMap('parts').toJSON()).toEqual(bystander.doc.getMap('parts').toJSON());
});
