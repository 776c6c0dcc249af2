import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { decodeText } from '../../schema/formats/decode.ts';
import type { SourceFile } from '../../sim-core/simulator.ts';

/** Decks written on Windows name their files in any letter case. */
function findIgnoringCase(path: string): string | undefined {
  if (statSync(path, { throwIfNoEntry: false })) return path;
  const folder = dirname(path) === path ? undefined : findIgnoringCase(dirname(path));
  if (!folder || !statSync(folder).isDirectory()) return undefined;
  const name = readdirSync(folder)
    .sort()
    .find((entry) => entry.toLowerCase() === basename(path).toLowerCase());
  return name && join(folder, name);
}

/** Looks beside the including file, then in the working folder, then beside it again without the path's folders. */
export function readInclude(written: string, from: string | undefined): SourceFile | undefined {
  const path = written.replaceAll('\\', '/');
  const folder = dirname(from ?? '.');
  for (const candidate of [isAbsolute(path) ? path : join(folder, path), path, join(folder, basename(path))]) {
    const name = findIgnoringCase(candidate);
    if (name && statSync(name).isFile()) return { name, text: decodeText(readFileSync(name)) };
  }
  return undefined;
}
