// Times `ohmroom logic`, start-up included, on generated circuits; and Icarus Verilog beside it, where it is installed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { load, quantile } from './harness.mjs';

const RUNS = 3;

const { benchText, multiplier, randomRows, stateMachine, vectorsText } = await load('../support/bench-netlists.ts');
const { builtCli } = await load('../support/server.ts');
const cwd = mkdtempSync(join(tmpdir(), 'ohmroom-'));

/** The same gates with a delay of 1, and a test bench that prints what `ohmroom logic` prints. */
function verilogOf({ inputs, outputs, cells }, rowCount) {
  const stores = cells.filter(([, type]) => type === 'DFF');
  const gates = cells.filter(([, type]) => type !== 'DFF');
  return [
    'module top;',
    'reg tick = 0;',
    `reg [1:${inputs.length}] stimulus [1:${rowCount}];`,
    ...inputs.map((name) => `reg ${name};`),
    ...stores.map(([q]) => `reg ${q} = 0;`),
    ...gates.map(([output]) => `wire ${output};`),
    ...gates.map(([output, type, ...from]) => `${type.toLowerCase()} #1 (${output}, ${from});`),
    ...stores.map(([q, , d]) => `always @(posedge tick) ${q} <= #1 ${d};`),
    'integer row;',
    'initial begin',
    '$readmemb("rows.mem", stimulus);',
    `for (row = 1; row <= ${rowCount}; row = row + 1) begin`,
    `{${inputs}} = stimulus[row]; #1000 $displayb({${outputs}}); tick = 1; #1 tick = 0;`,
    'end end endmodule\n',
  ].join('\n');
}

function timed(command, ...words) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(command, words, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return { ms: performance.now() - started, stdout };
}

const runOurs = () => timed(process.execPath, builtCli, 'logic', 'circuit.bench', '--vectors', 'rows.txt');

function compare(title, circuit, rowCount, hasIcarus) {
  const rows = randomRows(1, circuit.inputs.length, rowCount);
  writeFileSync(join(cwd, 'circuit.bench'), benchText(circuit));
  writeFileSync(join(cwd, 'rows.txt'), vectorsText(circuit.inputs, rows));
  writeFileSync(join(cwd, 'rows.mem'), rows.map((row) => row.join('')).join('\n'));
  writeFileSync(join(cwd, 'top.v'), verilogOf(circuit, rowCount));
  if (hasIcarus) timed('iverilog', '-o', 'top.vvp', 'top.v');
  const runs = Array.from({ length: RUNS }, () => [
    runOurs(),
    hasIcarus ? timed('vvp', 'top.vvp') : { ms: Number.NaN },
  ]);
  const [ours, theirs] = [0, 1].map((side) =>
    quantile(
      runs.map((pair) => pair[side].ms),
      0.5,
    ),
  );
  writeFileSync(join(cwd, 'rows.txt'), vectorsText(circuit.inputs, rows.slice(0, 1)));
  const startUp = quantile(
    runs.map(() => runOurs().ms),
    0.5,
  );
  const bits = runs[0][0].stdout.replace(/^.*\n| /g, '');
  if (hasIcarus && bits !== runs[0][1].stdout) throw new Error(`${title}: the outputs differ from Icarus's.`);
  const beside = hasIcarus ? `, Icarus ${theirs.toFixed(0)} ms: ${(theirs / ours).toFixed(1)}x` : '';
  console.log(
    `  ${title}, ${circuit.cells.length} cells, ${rowCount} rows: ${ours.toFixed(0)} ms (one row: ${startUp.toFixed(0)} ms)${beside}`,
  );
  return theirs / ours;
}

try {
  const hasIcarus = !spawnSync('iverilog', ['-V']).error;
  console.log(`\nohmroom logic, the median of ${RUNS}${hasIcarus ? '' : ' (Icarus Verilog is not installed)'}`);
  const ratios = [
    compare('16-bit multiplier', multiplier(16), 5000, hasIcarus),
    compare('small state machine', stateMachine(1, 200, 10), 5000, hasIcarus),
    compare('large state machine', stateMachine(2, 1500, 14), 1000, hasIcarus),
  ];
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  if (hasIcarus) console.log(`  geometric mean: ${mean.toFixed(1)}x`);
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
