// Times `ohmroom sim` on generated circuits, beside ngspice where it is installed; then how time and memory grow.
// Both programs write a raw file, and each one's time on a trivial deck is subtracted.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buckConverter, cmosAdder, dtlAdder, lcFilter, rcLadder, rcMesh } from './analog-circuits.mjs';

const RUNS = 3;
const MOST_MEGABYTES = 500;
/** Ten times the nodes may take this many times as long, and still count as linear. */
const MOST_GROWTH = 15;
const REPORT_MEMORY = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

const built = (path) => fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'ohmroom-bench-'));
const hasNgspice = spawnSync('ngspice', ['-v']).status === 0;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
writeFileSync(join(cwd, '.spiceinit'), 'set num_threads=1\n');

function timed(command, args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return { ms: performance.now() - start, stdout };
}

function race(deck, withPeer) {
  writeFileSync(join(cwd, 'deck.cir'), deck);
  const runs = Array.from({ length: RUNS }, () => ({
    ours: timed(process.execPath, [
      '--import',
      REPORT_MEMORY,
      built('cli/ohmroom.js'),
      'sim',
      'deck.cir',
      '--raw',
      'ours.raw',
    ]),
    peer: withPeer ? timed('ngspice', ['-b', '-r', 'peer.raw', 'deck.cir']).ms : Number.NaN,
  }));
  return {
    ours: median(runs.map((run) => run.ours.ms)),
    peer: median(runs.map((run) => run.peer)),
    megabytes: Number(runs[0].ours.stdout) / 1024,
  };
}

const idle = race('trivial\nv1 a 0 1\nr1 a 0 1\n.op\n.end\n', hasNgspice);

function rowOf(deck, withPeer) {
  const { ours, peer, megabytes } = race(deck, withPeer);
  const [ms, peerMs] = [Math.max(1, ours - idle.ours), peer - idle.peer];
  const beside = withPeer && { 'ngspice ms': Math.round(peerMs), ratio: Number((peerMs / ms).toFixed(2)) };
  return { ms: Math.round(ms), MB: Math.round(megabytes), ...beside };
}

function table(decks, withPeer) {
  const rows = Object.fromEntries(Object.entries(decks).map(([name, deck]) => [name, rowOf(deck, withPeer)]));
  console.table(rows);
  return rows;
}

function verdict(text, holds) {
  console.log(`${text}${holds ? '' : ': MISSED'}`);
  if (!holds) process.exitCode = 1;
}

console.log(`start-up: ${Math.round(idle.ours)} ms and ${Math.round(idle.megabytes)} MB`);
const speeds = table(
  {
    'CMOS adder, level 1': cmosAdder(8, 1),
    'CMOS adder, level 2': cmosAdder(8, 2),
    'CMOS adder, level 3': cmosAdder(8, 3),
    'DTL adder': dtlAdder(8),
    'buck converter': buckConverter(),
    'LC filter, AC': lcFilter(200),
    'RC mesh, 30 by 30': rcMesh(30),
  },
  hasNgspice,
);
if (hasNgspice) {
  const ratios = Object.values(speeds).map((row) => row.ratio);
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  verdict(`${mean.toFixed(2)} times as fast as ngspice (geometric mean), against a target of 2`, mean >= 2);
}

const sizes = table(
  {
    ...Object.fromEntries([1000, 2000, 5000, 10_000].map((nodes) => [`ladder of ${nodes} nodes`, rcLadder(nodes)])),
    ...Object.fromEntries([32, 50, 70, 100].map((side) => [`mesh of ${side} by ${side}`, rcMesh(side)])),
  },
  false,
);
const growth = sizes['ladder of 10000 nodes'].ms / sizes['ladder of 1000 nodes'].ms;
verdict(`ten times the ladder takes ${growth.toFixed(1)} times as long`, growth <= MOST_GROWTH);
verdict(
  `the largest mesh takes ${sizes['mesh of 100 by 100'].MB} MB, of ${MOST_MEGABYTES}`,
  sizes['mesh of 100 by 100'].MB < MOST_MEGABYTES,
);
console.log(
  `the kernel is ${Math.round(gzipSync(readFileSync(built('kernel/analog.wasm'))).length / 1000)} KB gzipped`,
);
rmSync(cwd, { recursive: true });
