// Runs each benchmark in this folder in turn, or only those named: npm run bench -- analog
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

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

for (const name of names) {
  console.log(`\n${name}\n`);
  const path = fileURLToPath(new URL(files.get(name), folder));
  const typed = `await (await import('vite')).runnerImport(${JSON.stringify(path)})`;
  const { status } = spawnSync(process.execPath, path.endsWith('.ts') ? ['--input-type=module', '-e', typed] : [path], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
