// The relay under load, with SQLite on. Linux only: it reads /proc. BENCH_SECONDS shortens each measurement.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import * as Y from 'yjs';
import { load } from './harness.mjs';
import { joinHocuspocus, joinOurs, measure, several } from './relay-load.mjs';

const { startServer } = await load('../support/server.ts');
const seconds = Number(process.env.BENCH_SECONDS ?? 8);
/** The app sends 25 a second while the pointer moves, so these are everyone moving for 8% and 20% of the time. */
const MOVES_PER_SECOND = { usual: 2, heavy: 5 };
/** The rooms are measured for this many times as long, to take in a full garbage collection of their larger heap. */
const ROOMS_LONGER = 8;
const editing = (among) => ({ among, perSecond: 10, act: (client) => client.edit() });
const pointing = (among, perSecond) => ({ among, perSecond, act: (client) => client.point() });

async function withServer(work, ...flags) {
  const server = await startServer({ flags });
  return work(server).finally(server.stop);
}

async function busyRoom(pid, join) {
  const clients = await several(100, join);
  return measure({ pid, clients, seconds, actions: [editing(clients.slice(0, 10))] });
}

const ours = await withServer(async (server) => {
  const { id, keys } = await server.create();
  return busyRoom(server.pid(), () => joinOurs(server.origin, id, keys.edit));
});

const peer = spawn(process.execPath, [fileURLToPath(new URL('relay-peer.mjs', import.meta.url))], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.once('exit', () => peer.kill('SIGKILL'));
const peerOrigin = String(await once(peer.stdout, 'data')).trim();
const theirs = await busyRoom(peer.pid, () => joinHocuspocus(peerOrigin, 'room'));
peer.kill('SIGKILL');

const lecture = await withServer(async (server) => {
  const { id, keys } = await server.create({ example: 'common-emitter' });
  const lecturer = await joinOurs(server.origin, id, keys.edit);
  const viewers = await several(1000, async () => {
    const viewer = await joinOurs(server.origin, id, keys.view);
    viewer.point();
    return viewer;
  });
  // Every client renews its presence each 15 s.
  const actions = [editing([lecturer]), pointing([lecturer], 25), pointing(viewers, 1 / 15)];
  return measure({ pid: server.pid(), clients: [lecturer, ...viewers], seconds, actions });
});

const labs = await withServer(async (server) => {
  const rooms = await several(500, async () => {
    const { id, keys } = await server.create({ example: 'common-emitter' });
    return several(4, () => joinOurs(server.origin, id, keys.edit));
  });
  // Seat by seat, so that people in one room do not move in the same instant and share a write.
  const clients = [0, 1, 2, 3].flatMap((seat) => rooms.map((room) => room[seat]));
  const edits = { ...editing(rooms.map(([first]) => first)), perSecond: 0.2 };
  const at = (rate, seconds) =>
    measure({ pid: server.pid(), clients, seconds, actions: [pointing(clients, rate), edits] });
  return {
    usual: await at(MOVES_PER_SECOND.usual, ROOMS_LONGER * seconds),
    heavy: await at(MOVES_PER_SECOND.heavy, seconds),
  };
});

const opening = await withServer(
  async (server) => {
    const { id, keys } = await server.create();
    const author = await joinOurs(server.origin, id, keys.edit);
    const doc = new Y.Doc();
    doc.on('update', (update) => author.send(0, 2, update));
    const parts = doc.getMap('parts');
    const saved = () =>
      new Promise((resolve) => {
        author.socket.once('message', function wait(data) {
          if (data[0] === 100) resolve();
          else author.socket.once('message', wait);
        });
        author.send(100, 1);
      });
    for (let edit = 1; edit <= 100_000; edit++) {
      const name = `part${(edit * 7919) % 2000}`;
      doc.transact(() =>
        (parts.get(name) ?? parts.set(name, new Y.Map([['type', 'resistor']]))).set('placement', { at: [edit, 0] }),
      );
      if (edit % 333 === 0 || edit === 100_000) await saved();
    }
    async function timeOpening() {
      await server.restart();
      const started = performance.now();
      const visitor = await joinOurs(server.origin, id, keys.edit);
      const copy = new Y.Doc();
      Y.applyUpdate(copy, visitor.content);
      const elapsed = performance.now() - started;
      visitor.close();
      if (Y.getState(copy.store, doc.clientID) !== Y.getState(doc.store, doc.clientID))
        throw new Error('edits are missing');
      return Math.round(elapsed);
    }
    // The first time its log is as the crash left it. Once its room has stood empty, that is compacted.
    const afterCrash = await timeOpening();
    await sleep(3000);
    return { afterCrash, usually: await timeOpening() };
  },
  '--limits',
  'idleRoomMs=100',
);

console.table({
  '100 clients, 10 writers': ours,
  'the same on Hocuspocus': theirs,
  '1,000 viewers': lecture,
  '500 rooms, 2 moves a second': labs.usual,
  '500 rooms, 5 moves a second': labs.heavy,
});
console.log(
  `A circuit with 100,000 edits behind it opens in ${opening.usually} ms, and just after a crash in ${opening.afterCrash} ms`,
);

const roomy = (figures) =>
  figures['load sent, %'] >= 98 && figures['99th percentile, ms'] < 100 && figures['peak memory, MB'] < 500;
const targets = {
  'latency no worse than Hocuspocus': ours['median, ms'] <= theirs['median, ms'],
  'CPU no worse than Hocuspocus': ours['server CPU, %'] <= theirs['server CPU, %'],
  '1,000 viewers under 100 ms and 500 MB': roomy(lecture),
  '500 rooms at 2 moves a second, under 100 ms and 500 MB': roomy(labs.usual),
  'opening under a second': opening.usually < 1000,
};
for (const [target, met] of Object.entries(targets)) console.log(`${met ? 'met   ' : 'MISSED'}  ${target}`);
