import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBench } from '../../schema/formats/bench.ts';
import { writeOhm } from '../../schema/formats/ohm.ts';
import { TextError } from '../../schema/formats/text-lines.ts';
import { readVectors } from '../../schema/formats/vectors.ts';
import { Oscillation, Tester } from '../../sim-core/logic/tester.ts';
import { benchText, multiplier, randomRows, vectorsText } from '../support/bench-netlists.ts';
import { dataFrom, logicKernel } from '../support/logic.ts';
import { builtCli } from '../support/server.ts';
import { scratchFolder } from './harness.ts';

function logic(files, ...words) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtCli, 'logic', ...words], {
    cwd,
    encoding: 'utf8',
  });
  return { status, stdout, stderr, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}
const apply = (circuit, rows, ...more) => logic({ circuit, rows }, 'circuit', '--vectors', 'rows', ...more);

const TOGGLE = '# Changes state when T is high\nINPUT(T)\nOUTPUT(q)\nOUTPUT(next)\nq = DFF(next)\nnext = XOR(T, q)\n';

test('a multiplier multiplies', () => {
  const circuit = multiplier(8);
  const rows = randomRows(1, 16, 200);
  const { stdout, stderr } = apply(benchText(circuit), vectorsText(circuit.inputs, rows));
  const number = (bits) => Number.parseInt(bits.toReversed().join(''), 2);
  const [header, ...lines] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  expect([header, stderr]).toEqual([circuit.outputs, '']);
  expect(lines.map(number)).toEqual(rows.map((row) => number(row.slice(0, 8)) * number(row.slice(8))));
});

test('a DFF starts at 0 and is clocked after each row is printed', () => {
  expect(apply(TOGGLE, 'T\n1\n0\n1\n1\n').stdout).toBe('q next\n0 1\n1 1\n1 0\n0 1\n');
});

test('files read the same with other line ends, encodings, case, spacing and separators', () => {
  const circuit = Buffer.from('\ufeffinput ( a )\r\nInput(b) # second\r\n\toutput(y)\r\ny=xnor( a ,b )', 'utf16le');
  expect(apply(circuit, '\ufeff# rows\r\n"B";"A"\r\n\r\n0;0\r\n1,\t0\r\n11 # both').stdout).toBe('y\n1\n0\n1\n');
});

test('a net can be tied to a supply, and one that nothing drives reads high', () => {
  const circuit = 'INPUT(a)\nOUTPUT(one)\nOUTPUT(zero)\nOUTPUT(y)\none = vdd\nzero = gnd\ny = AND(a, open)';
  expect(apply(circuit, 'a\n1')).toMatchObject({
    stdout: 'one zero y\n1 0 1\n',
    stderr: 'circuit:7: warning: nothing drives "open", so it reads high\n',
  });
});

test('a gate may have any number of inputs', () => {
  const inputs = Array.from({ length: 70 }, (_, bit) => `i${bit}`);
  const types = ['AND', 'NOR', 'XOR'];
  const circuit = benchText({ inputs, outputs: types, cells: types.map((type) => [type, type, ...inputs]) });
  const rows = [() => 0, () => 1, (bit) => Number(bit === 3), (bit) => Number(bit !== 69)].map((level) =>
    inputs.map((_, bit) => level(bit)),
  );
  expect(apply(circuit, vectorsText(inputs, rows)).stdout).toBe('AND NOR XOR\n0 1 0\n1 0 0\n0 0 1\n0 0 1\n');
});

test('a schematic has its switches as inputs and its displays as outputs', () => {
  const run = logic({ rows: 'CIN B\n0 0\n0 1\n1 1\n' }, 'example:full-adder', '--vectors', 'rows');
  expect(run).toMatchObject({
    status: 0,
    stdout: 'COUT SUM\n0 1\n1 0\n1 1\n',
    stderr: 'rows:1: warning: the header leaves out A, which stays at 1\n',
  });
});

test('an output that floats is named once', () => {
  const circuit = writeOhm(
    dataFrom({ E: 'logic-switch 1=e', U: 'tristate-buffer A=0 E=e Y=y', L: 'logic-display 1=y' }),
  );
  const { stdout, stderr } = apply(circuit, 'E\n1\n0\n0\n');
  expect(stdout).toBe('L\n0\n1\n1\n');
  expect(stderr.match(/^rows.*/gm)).toEqual(['rows:3: warning: L is floating, and is printed as 1']);
});

test('--ticks lets clocks run, and --vcd records them', () => {
  const { status, read } = logic({}, 'example:ripple-counter', '--ticks', '25', '--vcd', 'out.vcd');
  const [head, body] = read('out.vcd').split('$enddefinitions $end');
  function changesOf(name) {
    const [, code] = new RegExp(`^\\$var wire 1 (\\S+) ${name} \\$end$`, 'm').exec(head);
    const moments = body.split(/^#/m).map((moment) => moment.split('\n'));
    return moments
      .flatMap(([tick, ...lines]) => lines.filter((line) => line.slice(1) === code).map((line) => `${line[0]}@${tick}`))
      .join(' ');
  }
  expect(status).toBe(0);
  expect(['CLK', 'Q0', 'Q1'].map(changesOf)).toEqual(['0@0 1@5 0@10 1@15 0@20 1@25', '0@0 1@11 0@21', '0@0 1@22']);
});

test('an oscillation is named, after the rows that did settle', () => {
  const ring = 'INPUT(go)\nOUTPUT(out)\na = NAND(go, c)\nb = NOT(a)\nc = NOT(b)\nout = BUFF(c)\n';
  expect(apply(ring, 'go\n0\n1\n')).toMatchObject({
    status: 1,
    stdout: 'out\n1\n',
    stderr: 'rows:3: the circuit never settles: it oscillates on a, c, b\n',
  });
});

test.each([
  ['INPUT(T)\nOUTPUT(y)\ny = MUX(T)', 'T', 'circuit:3: "MUX" is not a gate'],
  ['INPUT(T)\nOUTPUT(y)\ny = NOT(T, T)', 'T', 'circuit:3: NOT takes one input, not 2'],
  ['INPUT(T)\nOUTPUT(y)\ny = AND(T,', 'T', 'circuit:3: expected INPUT(name)'],
  ['INPUT(T)\nOUTPUT(T)\nT = NOT(T)', 'T', 'circuit:3: "T" is already driven, on line 1'],
  ['INPUT(T)\nOUTPUT(y)', 'T', 'circuit:2: nothing drives the output "y"'],
  ['R1 a b 1k', 'T', 'circuit:1: this is neither a schematic nor'],
  [TOGGLE, '', 'rows:1: the file is empty'],
  [TOGGLE, '0\n1', 'rows:1: "0" is not an input: the first line names inputs, from T'],
  [TOGGLE, 'T T', 'rows:1: the header names "T" twice'],
  [TOGGLE, 'T\n1\n1 0', 'rows:3: the row has 2 values, and the header names 1'],
  [TOGGLE, 'T\n#REF!', 'rows:2: a row holds only 0 and 1, not "#REF!"'],
  [TOGGLE, 'T\nx', 'rows:2: a row holds only 0 and 1, not "x"'],
])('bad input is refused with its place and cause: %#', (circuit, rows, message) => {
  expect(apply(circuit, rows)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});

test('damaged files give a result or a message, and nothing else', () => {
  const circuit = multiplier(3);
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...'()=,#\n 0159an\0é')), { maxLength: 3 });
  const damaged = (text, edits) =>
    edits.reduce((so, [at, cut, put]) => so.slice(0, at % so.length) + put + so.slice((at % so.length) + cut), text);
  let results = 0;
  const property = fc.property(damage, damage, (toCircuit, toRows) => {
    try {
      const { bench } = readBench(damaged(benchText(circuit), toCircuit));
      const names = bench.inputs.map(({ name }) => name);
      const { levels, lines } = readVectors(
        damaged(vectorsText(circuit.inputs, randomRows(2, 6, 20)), toRows),
        names,
        new Uint8Array(names.length),
      );
      const tester = new Tester(logicKernel, bench);
      for (const row of lines.keys())
        tester.apply(levels.subarray(row * names.length), new Uint8Array(bench.outputs.length));
      results++;
    } catch (error) {
      if (!(error instanceof TextError || error instanceof Oscillation)) throw error;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
  expect(results).toBeGreaterThan(100);
});
