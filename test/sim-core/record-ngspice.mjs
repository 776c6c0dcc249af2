// Records what ngspice gives for the decks in decks/, which ngspice.test.ts then compares with.
// Usage: node test/sim-core/record-ngspice.mjs [NAME...]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRawFile } from './raw-reader.mjs';

const TIMES = 40;
const ANALYSIS = /^\.(op|dc|ac|tran|tf|noise)\b/;
const folder = new URL('decks/', import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), 'ohmroom-record-'));
const rounded = (values) => values.map((value) => Number(value.toPrecision(6))).join(' ');

function sample({ signals }, values, times) {
  const axis = signals[0].real;
  return times.map((time) => {
    const i = axis.findIndex((later) => later > time);
    return values[i - 1] + ((values[i] - values[i - 1]) * (time - axis[i - 1])) / (axis[i] - axis[i - 1]);
  });
}

/** One run for each analysis, as ngspice carries state from one to the next. */
function record(circuit, card) {
  const kind = ANALYSIS.exec(card)[1];
  writeFileSync(join(scratch, 'deck.cir'), [...circuit, card, '.end'].join('\n'));
  execFileSync('ngspice', ['-b', '-r', 'out.raw', 'deck.cir'], { cwd: scratch, stdio: 'ignore' });
  const [plot] = readRawFile(readFileSync(join(scratch, 'out.raw')));
  const stop = plot.signals[0].real.at(-1);
  const times = Array.from({ length: TIMES }, (_, i) => Number((((i + 0.37) * stop) / TIMES).toPrecision(6)));
  const signals = {};
  for (const [index, { name, real, imaginary }] of plot.signals.entries()) {
    if (kind === 'tf') signals[/transfer_function|(in|out)put_impedance/.exec(name)[0]] = rounded(real);
    else if (/[#.$]|_int\d|^i\((ec|be)|\(i-sweep/.test(name)) continue;
    else if (kind === 'tran') signals[name] = rounded(sample(plot, real, times));
    else signals[name] = imaginary && index > 0 ? `${rounded(real)} / ${rounded(imaginary)}` : rounded(real);
  }
  return { kind, signals };
}

const names =
  process.argv.length > 2
    ? process.argv.slice(2)
    : readdirSync(folder).flatMap((file) => /^(.*)\.cir$/.exec(file)?.[1] ?? []);
for (const name of names) {
  const lines = readFileSync(new URL(`${name}.cir`, folder), 'utf8').split('\n');
  const circuit = lines.filter((line) => !ANALYSIS.test(line) && line !== '.end');
  const plots = lines.filter((line) => ANALYSIS.test(line)).map((card) => record(circuit, card));
  writeFileSync(new URL(`${name}.json`, folder), `${JSON.stringify(plots, null, 2)}\n`);
}
rmSync(scratch, { recursive: true });
