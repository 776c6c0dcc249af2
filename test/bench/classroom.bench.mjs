// A class in exam mode, and how far the instructor's board is behind it. BENCH_SECONDS shortens the measurement.
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import * as Y from 'yjs';
import { load, quantile } from './harness.mjs';
import { joinOurs } from './relay-load.mjs';

const { startServer } = await load('../support/server.ts');
const { dataOf } = await load('../../schema/document/shared-document.ts');
const { digestFor } = await load('../../schema/exercises/questions.ts');
const { sheetOf } = await load('../support/lab.ts');

const STUDENTS = Number(process.env.BENCH_STUDENTS ?? 100);
const SECONDS = Number(process.env.BENCH_SECONDS ?? 45);
/** Each student does something this often. */
const PAUSE_MS = 4000;
/** The class arrives within this time, and finds the fault within this time. */
const SPREAD_MS = 10_000;

const server = await startServer();

async function ask(key, path, body, method = 'POST') {
  const response = await fetch(`${server.origin}/api${path}`, {
    method,
    headers: { authorization: `Bearer ${key}` },
    body: body && JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
  return response.headers.get('content-type').includes('json') ? response.json() : response.arrayBuffer();
}

const feedOf = ({ id, key }, name) =>
  new WebSocket(`${server.origin.replace('http', 'ws')}/sync/${id}/${name}`, ['ohmroom.1', `key.${key}`]);

const { id, keys } = await ask('none', '/exercises', { example: 'power-supply' });
const { design, classKey } = await ask(keys.owner, `/exercises/${id}`, undefined, 'GET');
await ask(
  keys.owner,
  `/exercises/${id}`,
  { design: { ...design, mode: 'exam', restrictions: [] }, revision: 1 },
  'PUT',
);

const delays = {};
const awaited = new Map();
feedOf({ id, key: keys.owner }, 'board').on('message', (data) => {
  for (const row of data[0] === '{'.charCodeAt(0) ? JSON.parse(data).rows : []) awaited.get(row.name)?.(row);
});

async function timed(what, work) {
  const started = performance.now();
  const result = await work();
  delays[what] = [...(delays[what] ?? []), performance.now() - started];
  return result;
}

/** Times from the start of an action until the board has a row that shows it. */
function onBoard(what, name, action, shows) {
  const shown = new Promise((resolve) => awaited.set(name, (row) => shows(row) && resolve()));
  return timed(`board: ${what}`, () => Promise.all([shown, action()]));
}

async function arrive(seat) {
  const name = `Student ${seat}`;
  await sleep((seat * SPREAD_MS) / STUDENTS);
  const link = await timed('starting an attempt', () => ask(classKey, `/exercises/${id}/attempts`, { name }));
  await onBoard(
    'arrival',
    name,
    () => feedOf(link, 'attempt'),
    ({ present }) => present,
  );
  const client = await joinOurs(server.origin, link.id, link.key);
  const doc = new Y.Doc();
  Y.applyUpdate(doc, client.content);
  doc.on('update', (update) => client.send(0, 2, update));
  return { name, link, doc };
}

async function work({ name, link, doc }, seat, digest, until) {
  const act = (action) => () => ask(link.key, `/attempts/${link.id}/actions`, action);
  const read = () =>
    timed('readings from the server', () =>
      ask(link.key, `/attempts/${link.id}/readings`, { digest, question: { about: 'analog' } }),
    );
  const wire = doc.getMap('wires').get('wire10');
  const end = wire.get('to');
  let [replaced, hand] = [0, false];
  const steps = [
    () => {
      hand = !hand;
      return onBoard('hand', name, act({ do: 'hand', up: hand }), ({ handSince }) => handSince > 0 === hand);
    },
    () =>
      doc
        .getMap('probes')
        .get('probe1')
        .set('at', [740 + (replaced % 4) * 10, -40]),
    async () => {
      replaced++;
      await onBoard(
        'replacement',
        name,
        act({ do: 'replace', part: 'r1' }),
        ({ soundReplaced }) => soundReplaced === replaced,
      );
      await read();
    },
    async () => {
      await onBoard(
        'rewiring',
        name,
        () => wire.delete('to'),
        ({ rewired }) => rewired === 'yes',
      );
      await onBoard(
        'rewiring',
        name,
        () => wire.set('to', end),
        ({ rewired }) => rewired === 'undone',
      );
    },
    () =>
      doc
        .getMap('probes')
        .get('probe1')
        .set('colour', replaced % 8),
  ];
  await sleep((seat * PAUSE_MS) / STUDENTS);
  for (let step = seat; performance.now() < until; step++)
    await Promise.all([steps[step % steps.length](), sleep(PAUSE_MS)]);
}

async function mend({ name, link }, seat) {
  await sleep((seat * SPREAD_MS) / STUDENTS);
  const replace = () => ask(link.key, `/attempts/${link.id}/actions`, { do: 'replace', part: 'c1' });
  await onBoard('a check that now passes', name, replace, ({ checks }) => checks[0]?.passed);
}

const students = await Promise.all(Array.from({ length: STUDENTS }, (_, seat) => arrive(seat)));
const digest = digestFor('analog', sheetOf(dataOf(students[0].doc)));
const until = performance.now() + SECONDS * 1000;
await Promise.all(students.map((student, seat) => work(student, seat, digest, until)));
await Promise.all(students.map(mend));
await server.stop();

const figures = (times) => ({
  count: times.length,
  'median, ms': Math.round(quantile(times, 0.5)),
  '99th percentile, ms': Math.round(quantile(times, 0.99)),
  'slowest, ms': Math.round(Math.max(...times)),
});
console.table(
  Object.fromEntries(
    Object.entries(delays)
      .sort()
      .map(([what, times]) => [what, figures(times)]),
  ),
);
const behind = Math.max(...Object.entries(delays).flatMap(([what, times]) => (what.startsWith('board') ? times : [])));
console.log(`${behind < 1000 ? 'met   ' : 'MISSED'}  the board is under a second behind ${STUDENTS} students`);
process.exit();
