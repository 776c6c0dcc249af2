import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { createCircuitAt } from '../support/server.ts';
import { bareSocket, eventually, frame, startRelay, stockClient, syncedClient } from './harness.ts';

it('carries the edits of the owner and of editors to every role', async () => {
  const relay = await startRelay();
  const clients = await Promise.all(Object.values(relay.keys).map((key) => syncedClient(relay, key)));
  clients[0].meta.set('byOwner', 1);
  clients[1].meta.set('byEditor', 2);
  for (const { meta } of clients)
    await eventually(() => meta.toJSON()).toEqual({ title: 'new', byOwner: 1, byEditor: 2 });
});

it("drops a viewer's changes, made before or after connecting, and confirms none", async () => {
  const relay = await startRelay();
  const editor = await syncedClient(relay, relay.keys.edit);
  const doc = new Y.Doc();
  doc.getMap('meta').set('before', 1);
  const viewer = await syncedClient(relay, relay.keys.view, doc);
  viewer.meta.delete('title');
  viewer.provider.ws.send(frame(0, 1, Y.encodeStateAsUpdate(doc)));
  viewer.provider.ws.send(frame(100, 1));
  viewer.awareness.setLocalState({ done: true });
  await eventually(() => editor.awareness.getStates().get(doc.clientID)).toEqual({ done: true });

  editor.meta.set('later', 2);
  await editor.save();
  await eventually(() => viewer.meta.get('later')).toBe(2);
  expect(editor.meta.toJSON()).toEqual({ title: 'new', later: 2 });
  expect(relay.stored()).toEqual({ title: 'new', later: 2 });
  expect(viewer.confirmed).toEqual([]);
});

it("closes with 4401, having sent nothing, for a wrong key, no key, another circuit's key or no such circuit", async () => {
  const relay = await startRelay();
  const other = await createCircuitAt(relay.origin);
  for (const [circuit, key] of [
    [relay, 'A'.repeat(24)],
    [relay, ''],
    [relay, other.keys.owner],
    [{ ...relay, id: 'missing' }, relay.keys.owner],
  ]) {
    const stranger = await bareSocket(circuit, key);
    expect(await stranger.closed).toBe(4401);
    expect(stranger.received).toEqual([]);
  }
});

it('makes a stock client with a wrong key give up', async () => {
  const stranger = stockClient(await startRelay(), 'wrong');
  await eventually(() => stranger.closeCodes).toEqual([4401]);
  expect(stranger.provider.shouldConnect).toBe(false);
});

it('tells a client of another protocol version so', async () => {
  const relay = await startRelay();
  const client = await bareSocket(relay, relay.keys.edit, { protocols: ['ohmroom.2'] });
  expect(await client.closed).toBe(4426);
});

it('keeps circuits apart', async () => {
  const relay = await startRelay();
  const other = { origin: relay.origin, ...(await createCircuitAt(relay.origin, { example: 'divider' })) };
  const [here, there] = await Promise.all([syncedClient(relay, relay.keys.edit), syncedClient(other, other.keys.edit)]);
  here.meta.set('only', 'here');
  await here.save();
  await there.save();
  expect(there.meta.toJSON()).toEqual({ title: 'divider' });
});
