import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder, startRelay } from './harness.ts';

const post = ({ origin }, body) => fetch(`${origin}/api/circuits`, { method: 'POST', body, duplex: 'half' });
const access = ({ origin, id }, key) =>
  fetch(`${origin}/api/circuits/${id}/access`, { headers: key ? { authorization: `Bearer ${key}` } : {} });

describe('creating a circuit', () => {
  it('gives three different base64url keys of at least 128 bits', async () => {
    const { keys } = await startRelay();
    expect(Object.keys(keys)).toEqual(['owner', 'edit', 'view']);
    expect(new Set(Object.values(keys)).size).toBe(3);
    for (const key of Object.values(keys)) expect(key).toMatch(/^[\w-]{22,}$/);
  });

  it.each([
    ['broken JSON', '{"example":', 400, /not valid JSON/],
    ['a list', '[]', 400, /must be/],
    ['null', 'null', 400, /must be/],
    ['a number for a name', '{"example":3}', 400, /must be/],
    ['a misspelt field', '{"exmaple":"divider"}', 400, /must be/],
    ['an unknown example', '{"example":"nothing"}', 404, /no example called "nothing"/],
    ['a large body', ' '.repeat(20_000), 413, /larger than/],
    ['a large body of unstated length', new Blob([' '.repeat(20_000)]).stream(), 413, /larger than/],
  ])('explains what is wrong with %s', async (_name, body, status, error) => {
    const response = await post(await startRelay(), body);
    expect(response.status).toBe(status);
    expect((await response.json()).error).toMatch(error);
  });

  it('leaves nothing behind when the database fails', async () => {
    const relay = await startRelay();
    relay.breakDatabase();
    expect((await post(relay, '{}')).status).toBe(500);
    expect(relay.database.prepare('SELECT id FROM circuits').pluck().all()).toEqual([relay.id]);
  });
});

describe('access', () => {
  it('gives each role the keys that it may hand on, and never a greater one', async () => {
    const relay = await startRelay();
    const { owner, edit, view } = relay.keys;
    expect(await (await access(relay, owner)).json()).toEqual({ role: 'owner', keys: { edit, view } });
    expect(await (await access(relay, edit)).json()).toEqual({ role: 'edit', keys: { edit, view } });
    expect(await (await access(relay, view)).json()).toEqual({ role: 'view', keys: { view } });
    expect((await access(relay, view)).headers.get('cache-control')).toBe('no-store');
  });

  it('answers a wrong key and an unknown circuit alike', async () => {
    const relay = await startRelay();
    const answers = [await access(relay, 'wrong'), await access({ ...relay, id: 'missing' }, relay.keys.owner)];
    expect([...answers, await access(relay, '')].map(({ status }) => status)).toEqual([401, 401, 401]);
    expect(await answers[0].json()).toEqual(await answers[1].json());
  });
});

describe('the client', () => {
  const PAGE = '<!doctype html><title>Ohmroom</title>';
  const LARGE = 'compressible '.repeat(500);

  async function serveClient() {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'client/assets'), { recursive: true });
    const files = { 'index.html': PAGE, 'sw.js': '', 'assets/a1.js': LARGE, 'assets/k1.wasm': LARGE, '../secret': '' };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, 'client', name), text);
    const { origin } = await startRelay({ clientFolder: join(folder, 'client') });
    return (path) => fetch(origin + path);
  }

  it('is served at / and at every link, under a policy that allows no other host', async () => {
    const get = await serveClient();
    for (const path of ['/', '/c/any-id']) {
      const page = await get(path);
      expect(await page.text()).toBe(PAGE);
      expect(page.headers.get('cache-control')).toBe('no-cache');
      expect(page.headers.get('x-content-type-options')).toBe('nosniff');
      expect(page.headers.get('content-security-policy')).toContain(
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval';",
      );
    }
    expect((await get('/sw.js')).headers.get('cache-control')).toBe('no-cache');
  });

  it.each([
    ['/assets/a1.js', /^text\/javascript/],
    ['/assets/k1.wasm', /^application\/wasm$/],
  ])('gets %s compressed, with its type, to keep for good', async (path, type) => {
    const asset = await (await serveClient())(path);
    expect(asset.headers.get('content-type')).toMatch(type);
    expect(asset.headers.get('content-encoding')).toBe('gzip');
    expect(asset.headers.get('cache-control')).toContain('immutable');
    expect(await asset.text()).toBe(LARGE);
  });

  it.each(['/assets/gone.js', '/..%2fsecret', '/assets/..%2f..%2fsecret', '/api/none'])('finds no %s', async (path) => {
    const missing = await (await serveClient())(path);
    expect(missing.status).toBe(404);
    expect(missing.headers.get('cache-control')).toBe('no-cache');
  });

  it('is said to be missing when it is not built', async () => {
    const page = await fetch((await startRelay()).origin);
    expect([page.status, await page.text()]).toEqual([503, expect.stringContaining('npm run build')]);
  });
});
