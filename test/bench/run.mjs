// Runs each benchmark in this folder in turn, or only those named: npm run bench -- analog
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const NOTICEABLE_THEFT = 0.02;

const folder = new URL('.', import.meta.url);
const files = new Map(
  readdirSync(folder).flatMap((file) => (file.includes('.bench.') ? [[file.split('.bench.')[0], file]] : [])),
);
const names = process.argv.length > 2 ? process.argv.slice(2) : [...files.keys()].sort();
const unknown = names.find((name) => !files.has(name));
if (unknown) {
  console.error(`there is no benchmark "${unknown}"; choose from ${[...files.keys()].join(', ')}`);
  process.exit(1);
}

/** Linux counts the time in which a virtual machine wanted a processor and its host gave none. */
function processorTicks() {
  if (!existsSync('/proc/stat')) return { used: 0, stolen: 0 };
  const [user, nice, system, , , hard, soft, stolen] = readFileSync('/proc/stat', 'utf8').match(/\d+/g).map(Number);
  return { used: user + nice + system + hard + soft, stolen };
}

for (const name of names) {
  const before = processorTicks();
  console.log(`\n${name}\n`);
  const path = fileURLToPath(new URL(files.get(name), folder));
  const typed = `await (await import('vite')).runnerImport(${JSON.stringify(path)})`;
  const { status } = spawnSync(process.execPath, path.endsWith('.ts') ? ['--input-type=module', '-e', typed] : [path], {
    stdio: 'inherit',
  });
  const after = processorTicks();
  const share = (after.stolen - before.stolen) / (after.used - before.used);
  if (share > NOTICEABLE_THEFT)
    console.log(
      `The host held back a further ${Math.round(100 * share)}% of processor time, so these figures are slow.`,
    );
  if (status !== 0) process.exitCode = 1;
}
