import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { builtCli, startServer } from '../support/server.ts';
import { bareSocket, scratchFolder, syncedClient, updateFrame, updatesOf } from './harness.ts';

async function serverWithCircuit() {
  const server = await startServer();
  onTestFinished(server.stop);
  return { server, circuit: { origin: server.origin, ...(await server.create()) } };
}

function complaintOf(...flags) {
  const options = { cwd: scratchFolder(), encoding: 'utf8', timeout: 30_000 };
  const { status, stderr } = spawnSync(process.execPath, [builtCli, 'serve', '--port', '0', ...flags], options);
  expect(status).toBe(1);
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

it('keeps every confirmed edit and deletion through kill -9', async () => {
  const { server, circuit } = await serverWithCircuit();
  for (const round of [1, 2, 3]) {
    const editor = await syncedClient(circuit, circuit.keys.edit);
    editor.meta.set('round', round);
    editor.meta.delete('title');
    await editor.save();
    await server.kill();
    editor.leave();
    await server.restart();
    const viewer = await syncedClient(circuit, circuit.keys.view);
    expect([viewer.meta.get('round'), viewer.meta.has('title')]).toEqual([round, false]);
    viewer.leave();
  }
});

it.each(['SIGTERM', 'SIGINT'])('stores unconfirmed edits and exits cleanly on %s', async (signal) => {
  const { server, circuit } = await serverWithCircuit();
  const author = await bareSocket(circuit, circuit.keys.edit);
  author.send(updateFrame(updatesOf((meta) => meta.set('last', 1))[0]));
  await author.handled();
  expect(await server.kill(signal)).toBe(0);
  expect(await author.closed).toBe(4503);
  await server.restart();
  expect((await syncedClient(circuit, circuit.keys.view)).meta.get('last')).toBe(1);
});

it('writes no key to its files or its log', async () => {
  const { server, circuit } = await serverWithCircuit();
  const keys = Object.values(circuit.keys);
  for (const key of keys) {
    await fetch(`${server.origin}/api/circuits/${circuit.id}/access`, { headers: { authorization: `Bearer ${key}` } });
    const refused = await bareSocket(circuit, key);
    refused.send('not binary');
    await refused.closed;
    await (await bareSocket({ ...circuit, id: 'missing' }, key)).closed;
  }
  await server.kill();
  const files = Buffer.concat(readdirSync(server.data).map((name) => readFileSync(join(server.data, name))));
  expect(files.includes(circuit.id)).toBe(true);
  expect(server.output()).toContain('socket refused');
  for (const key of keys) {
    expect(files.includes(key) || files.includes(Buffer.from(key, 'base64url'))).toBe(false);
    expect(server.output()).not.toContain(key);
  }
});

it('names a port in use', async () => {
  const { port } = new URL((await serverWithCircuit()).server.origin);
  expect(complaintOf('--port', port)).toContain(`127.0.0.1:${port}: the port is in use`);
});

it.each([
  [['--port', 'abc'], '--port needs a whole number'],
  [['--port', '70000'], '--port needs a whole number'],
  [['--host', ''], '--host needs'],
  [['--prot', '1'], "unknown option '--prot'"],
])('rejects %j', (flags, complaint) => {
  expect(complaintOf(...flags)).toContain(complaint);
});

it('names a data folder that it cannot use, and leaves what is there alone', () => {
  const folder = scratchFolder();
  const file = join(folder, 'ohmroom.sqlite');
  const database = new Database(file);
  database.pragma('user_version = 999');
  database.close();
  expect(complaintOf('--data', folder)).toContain('from a newer Ohmroom');

  writeFileSync(file, 'some other file');
  expect(complaintOf('--data', folder)).toContain('not a database');
  expect(complaintOf('--data', join(file, 'below'))).toContain(`cannot keep data in ${join(file, 'below')}`);
  expect(readFileSync(file, 'utf8')).toBe('some other file');
});
