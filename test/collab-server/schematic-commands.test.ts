import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { examples } from '../../libraries/examples.ts';
import { dataOf } from '../../schema/document/shared-document.ts';
import { writeOhm } from '../../schema/formats/ohm.ts';
import { divider } from '../support/drafter.ts';
import { builtCli } from '../support/server.ts';

const cwd = mkdtempSync(join(tmpdir(), 'ohmroom-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const ohmroom = (...args) => spawnSync(process.execPath, [builtCli, ...args], { cwd, encoding: 'utf8' });
function on(content, command, ...flags) {
  writeFileSync(join(cwd, 'circuit.txt'), content);
  return ohmroom(command, 'circuit.txt', ...flags);
}
const fileOf = (me) => writeOhm(dataOf(me.doc));

test('nets lists drawn pins by package number, and the parts that it does not know', () => {
  const me = divider()
    .place('74ls02', [400, 0])
    .drag('U1A.Y', 'R2.1')
    .place('output', [300, 200])
    .set('J1', { type: 'mystery' });
  expect(JSON.parse(on(fileOf(me), 'nets').stdout)).toEqual({
    nets: [
      { name: 'GND', pins: ['GND1.1', 'R2.2', 'V1.2'] },
      { name: 'R1_1', pins: ['R1.1', 'V1.1'] },
      { name: 'R1_2', pins: ['R1.2', 'R2.1', 'U1A.1'] },
      { name: 'U1A_2', pins: ['U1A.2'] },
      { name: 'U1A_3', pins: ['U1A.3'] },
    ],
    placeholders: ['J1'],
  });
});

test('sim knows a schematic by its content', () => {
  expect(on(fileOf(divider()), 'sim')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/v\(r1_2\)\s+5 V/),
  });
});

test('an example gives one digest by name, as a file, and as Windows saves it', () => {
  const text = examples.get('rc-lowpass');
  const { stdout } = ohmroom('sim', 'example:rc-lowpass', '--digest');
  expect(stdout).toMatch(/^[0-9a-f]{32}\n$/);
  expect(on(text, 'sim', '--digest').stdout).toBe(stdout);
  expect(on(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'), 'sim', '--digest').stdout).toBe(stdout);
});

test('a bad value is reported at its part’s line', () => {
  const me = divider().set('R2', { value: 'abc' });
  const line =
    fileOf(me)
      .split('\n')
      .findIndex((text) => text.includes(`"${me.part('R2').id}": {`)) + 1;
  expect(on(fileOf(me), 'sim')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`circuit.txt:${line}: R2: “abc” is not a value`),
  });
});

test.each([
  [() => ohmroom('nets', 'example:nothing'), /no such example; choose from .*rc-lowpass/],
  [() => ohmroom('nets', 'absent.ohm'), /^absent.ohm: there is no such file/],
  [() => on('divider\nR1 1 0 1k\n', 'nets'), /^circuit.txt:1: this is not a schematic/],
  [() => on(examples.get('rc-lowpass').slice(0, 300), 'nets'), /^circuit.txt:\d+: this is not valid JSON/],
  [() => on('{"format": "ohmroom", "version": 1}', 'sim'), /nothing to simulate/],
])('failure %# names its cause', (attempt, reason) => {
  expect(attempt()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(reason) });
});
