import { expect, it } from 'vitest';
import { awarenessFrame, bareSocket, eventually, frame, startRelay, syncedClient } from './harness.ts';

const ANA = 11;
const withSecret = (secret) => ({ protocols: ['ohmroom.1', `client.${secret}`] });

async function roomWithAna(limits?) {
  const relay = await startRelay(limits);
  const watcher = await syncedClient(relay, relay.keys.owner);
  const ana = await bareSocket(relay, relay.keys.view, withSecret('ana'));
  ana.send(awarenessFrame(ANA, 1, { name: 'Ana' }));
  const seen = (client = ANA) => watcher.awareness.getStates().get(client);
  await eventually(seen).toEqual({ name: 'Ana' });
  async function seenAfter(socket, client = ANA) {
    await socket.handled();
    await watcher.save();
    return seen(client);
  }
  return { relay, ana, seen, seenAfter };
}

it('shows a newcomer who is there, and removes whoever leaves', async () => {
  const { relay, ana, seen } = await roomWithAna();
  const newcomer = await syncedClient(relay, relay.keys.view);
  expect(newcomer.awareness.getStates().get(ANA)).toEqual({ name: 'Ana' });
  ana.socket.terminate();
  await eventually(seen).toBeUndefined();
  await eventually(() => newcomer.awareness.getStates().has(ANA)).toBe(false);
});

it.each([
  ['no secret', {}],
  ['another secret', withSecret('ben')],
])("ignores a change to, or a removal of, another's state from the same key and %s", async (_name, options) => {
  const { relay, seenAfter } = await roomWithAna();
  const forger = await bareSocket(relay, relay.keys.view, options);
  forger.send(awarenessFrame(ANA, 50, { name: 'Forged' }));
  forger.send(awarenessFrame(ANA, 51, null));
  expect(await seenAfter(forger)).toEqual({ name: 'Ana' });
});

it('lets a socket speak for one id only', async () => {
  const { ana, seenAfter } = await roomWithAna();
  ana.send(awarenessFrame(12, 1, { name: 'Puppet' }));
  expect(await seenAfter(ana, 12)).toBeUndefined();
});

it('gives an id to the new socket of the same client, and ends the stale one', async () => {
  const { relay, ana, seen, seenAfter } = await roomWithAna();
  const back = await bareSocket(relay, relay.keys.view, withSecret('ana'));
  back.send(awarenessFrame(ANA, 2, { name: 'Ana again' }));
  await ana.closed;
  expect(await seenAfter(back)).toEqual({ name: 'Ana again' });
  back.socket.close();
  await eventually(seen).toBeUndefined();
});

it('keeps an id for its owner while they are away', async () => {
  const { relay, ana, seen, seenAfter } = await roomWithAna();
  ana.socket.close();
  await eventually(seen).toBeUndefined();
  const squatter = await bareSocket(relay, relay.keys.view);
  squatter.send(awarenessFrame(ANA, 99, { name: 'Squatter' }));
  expect(await seenAfter(squatter)).toBeUndefined();
  const back = await bareSocket(relay, relay.keys.view, withSecret('ana'));
  back.send(awarenessFrame(ANA, 2, { name: 'Back' }));
  expect(await seenAfter(back)).toEqual({ name: 'Back' });
});

it('shows a stock client again after it reconnects', async () => {
  const { relay, seen } = await roomWithAna();
  const ben = await syncedClient(relay, relay.keys.edit);
  ben.awareness.setLocalState({ name: 'Ben' });
  await eventually(() => seen(ben.doc.clientID)).toEqual({ name: 'Ben' });
  ben.provider.disconnect();
  await eventually(() => seen(ben.doc.clientID)).toBeUndefined();
  ben.provider.connect();
  await eventually(() => {
    ben.awareness.setLocalState({ name: 'Ben again' });
    return seen(ben.doc.clientID);
  }).toEqual({ name: 'Ben again' });
});

it('skips a state that is too large', async () => {
  const { ana, seenAfter } = await roomWithAna({ presenceBytes: 100 });
  ana.send(awarenessFrame(ANA, 2, { name: 'A'.repeat(100) }));
  expect(await seenAfter(ana)).toEqual({ name: 'Ana' });
});

it.each(['{broken', '7', '[]', ' null'])('closes a socket whose state is %j', async (state) => {
  const { ana } = await roomWithAna();
  ana.send(frame(1, frame(1, ANA, 2, state)));
  expect(await ana.closed).toBe(4400);
});
