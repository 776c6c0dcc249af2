import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { digestOf } from '../../sim-core/digest.ts';
import { readRawFile } from './raw-reader.mjs';
import { expectNear, simulator } from './simulate.ts';

const COMMAND = fileURLToPath(new URL('../../dist/cli/ohmroom.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'ohmroom-sim-'));
const read = (name) => readFileSync(join(folder, name));
afterAll(() => rmSync(folder, { recursive: true }));

function sim(deck, ...flags) {
  writeFileSync(join(folder, 'deck.cir'), deck);
  return spawnSync(process.execPath, [COMMAND, 'sim', 'deck.cir', ...flags], { cwd: folder, encoding: 'utf8' });
}

const FILTER = 'Filter\nV1 in 0 2 AC 1\nR1 in Out 1k\nC1 out 0 1µ\nR2 out 0 3k\n.op\n.ac list 212.2065908\n.tran 1m\n';

test('prints a summary', () => {
  const { stdout, stderr, status } = sim(`${FILTER}.meas tran top max v(out)\n.four 1k v(out)`);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Filter\n\nOperating Point\n {2}v\(in\) +2 V\n {2}v\(out\) +1.5 V\n {2}i\(v1\) +-500 µA\n/);
  expect(stdout).toMatch(/\|v\(out\)\| +530.33 mV/);
  expect(stdout).toMatch(/Fourier analysis of v\(out\)[\s\S]*top +1.5/);
});

test('writes the same raw file alone as beside a CSV file', () => {
  expect(sim(FILTER, '--raw', 'alone.raw').stdout).toBe('');
  sim(FILTER, '--raw', 'both.raw', '--csv', 'both.csv');
  const plots = readRawFile(read('alone.raw'));
  expect(readRawFile(read('both.raw'))).toEqual(plots);
  expect(plots.map((plot) => plot.name)).toEqual(['Operating Point', 'AC Analysis', 'Transient Analysis']);
  expect(plots[1].signals.map((signal) => signal.name)).toEqual(['frequency', 'v(in)', 'v(out)', 'i(v1)']);
  expectNear(plots[1].signals[2].imaginary[0], -0.375);
  expect(plots[2].signals[0].real.at(-1)).toBe(1e-3);
  const tables = read('both.csv').toString().split('\n\n');
  expect(tables[0]).toBe('v(in),v(out),i(v1)\n2,1.5,-0.0005');
  expect(tables[1]).toMatch(/^frequency,re\(v\(in\)\),im\(v\(in\)\),/);
});

test('a large raw file is whole', () => {
  sim('t\nv1 a 0 ac 1\nr1 a b 1k\nc1 b 0 1u\n.ac lin 100000 1 100000\n.op', '--raw', 'large.raw');
  const [{ signals }, last] = readRawFile(read('large.raw'));
  expect(signals[0].real.every((frequency, i) => frequency === i + 1)).toBe(true);
  expect(signals[2].real.every((value, i) => Math.abs(value * (1 + (2e-3 * Math.PI * (i + 1)) ** 2) - 1) < 1e-9)).toBe(
    true,
  );
  expect([signals[0].real.length, last.name]).toEqual([100000, 'Operating Point']);
});

test("a CSV file names each row's curve and run, and holds no formula", () => {
  sim('t\nv1 a 0 1\nv2 b 0 1\n.dc v1 1 1 1 v2 3 4 1\n.step param -x list 5', '--csv', 'runs.csv');
  expect(read('runs.csv').toString()).toBe(
    "v(v-sweep),v2,v(a),v(b),i(v1),i(v2),run\n1,3,1,3,0,0,'-x=5\n1,4,1,4,0,0,'-x=5\n",
  );
});

test('--digest prints only the digest', () => {
  expect(sim(FILTER, '--digest').stdout).toBe(`${digestOf(FILTER, simulator.run(FILTER))}\n`);
});

test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${FILTER}`)],
  ['UTF-16', Buffer.from(`\ufeff${FILTER}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(FILTER, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${FILTER}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(FILTER, 'latin1')],
  ['UTF-8 with a line of Windows-1252', Buffer.concat([Buffer.from(FILTER), Buffer.from('* © 1998', 'latin1')])],
])('reads %s', (_, bytes) => {
  expect(sim(bytes).stdout).toMatch(/^Filter\n[\s\S]*530.33 mV/);
});

test('finds included files beside the file that names them, as Windows would', () => {
  mkdirSync(join(folder, 'Models'));
  writeFileSync(join(folder, 'Models', 'Parts.LIB'), '.inc value.txt\nr1 a 0 {r}');
  writeFileSync(join(folder, 'Models', 'value.txt'), '.param r=7');
  expect(sim('t\ni1 0 a 1\n.include models\\parts.lib\n.op').stdout).toMatch(/v\(a\) +7 V/);
});

test('reports an error by file and line, and writes nothing', () => {
  const { status, stderr, stdout } = sim('t\nv1 a 0 1\nr1 a 0 abc\n.op', '--raw', 'none.raw');
  expect([status, stdout, stderr]).toEqual([1, '', 'deck.cir:3: r1: "abc" is not a number or a known parameter\n']);
  expect(existsSync(join(folder, 'none.raw'))).toBe(false);
});

test('names an output file that cannot be written', () => {
  const { status, stderr } = sim(FILTER, '--raw', 'nowhere/out.raw');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^nowhere\/out.raw: cannot be written/)]);
});
