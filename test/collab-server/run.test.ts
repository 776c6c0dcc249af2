import * as decoding from 'lib0/decoding';
import { expect, test } from 'vitest';
import { createCircuitAt } from '../support/server.ts';
import { bareSocket, eventually, frame, startRelay, syncedClient } from './harness.ts';

const runOf = (circuit) => ({ ...circuit, id: `${circuit.id}/run` });

test('a run is a document of its own, which editors write and viewers only read', async () => {
  const relay = await startRelay();
  const [editor, viewer] = await Promise.all(
    [relay.keys.edit, relay.keys.view].map((key) => syncedClient(runOf(relay), key)),
  );
  expect(editor.meta.toJSON()).toEqual({});
  viewer.meta.set('by', 'viewer');
  editor.meta.set('speed', 5);
  await eventually(() => viewer.meta.get('speed')).toBe(5);
  await editor.save();

  expect((await syncedClient(runOf(relay), relay.keys.view)).meta.toJSON()).toEqual({ speed: 5 });
  expect((await syncedClient(relay, relay.keys.view)).meta.toJSON()).toEqual({ title: 'new' });
  expect(relay.database.prepare('SELECT count(*) FROM updates').pluck().get()).toBe(1);
});

test('a run is forgotten once its room has stood empty', async () => {
  const relay = await startRelay({ idleRoomMs: 1 });
  const editor = await syncedClient(runOf(relay), relay.keys.edit);
  editor.meta.set('speed', 5);
  await editor.save();
  editor.leave();
  await eventually(async () => {
    const visitor = await syncedClient(runOf(relay), relay.keys.view);
    const seen = visitor.meta.toJSON();
    visitor.leave();
    return seen;
  }).toEqual({});
});

test("another circuit's key does not open a run", async () => {
  const relay = await startRelay();
  const other = await createCircuitAt(relay.origin);
  expect(await (await bareSocket(runOf(relay), other.keys.owner)).closed).toBe(4401);
});

test('the server tells any role its clock', async () => {
  const relay = await startRelay();
  const viewer = await bareSocket(runOf(relay), relay.keys.view);
  const before = Date.now();
  viewer.send(frame(101, 2 ** 40));
  await eventually(() => viewer.received.some((data) => data[0] === 101)).toBe(true);
  const decoder = decoding.createDecoder(viewer.received.find((data) => data[0] === 101));
  const [, number, time] = [0, 1, 2].map(() => decoding.readVarUint(decoder));
  expect(number).toBe(2 ** 40);
  expect(time).toBeGreaterThanOrEqual(before);
  expect(time).toBeLessThanOrEqual(Date.now());
});
