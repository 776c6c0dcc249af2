import type { CircuitData } from '../document/circuit.ts';
import { isFields } from '../document/fields.ts';
import { FORMAT_VERSION } from '../document/settings.ts';
import { sortedByKey } from '../lists.ts';

// {
//   "format": "ohmroom",
//   "meta": { "title": "Divider" },
//   "parts": { "r1": { "type": "resistor", "value": "1k", "placement": { "at": [0, 0] } } },
//   "version": 1
// }

const FORMAT = 'ohmroom';

export class OhmFileError extends Error {
  constructor(
    message: string,
    readonly line: number = 1,
  ) {
    super(message);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = text.slice(0, position ? Number(position) : undefined).split('\n').length;
    throw new OhmFileError('this is not valid JSON: the file is damaged or cut short', line);
  }
}

export function readOhm(text: string): CircuitData {
  const file = parseJson(text.trim());
  if (!isFields(file) || file.format !== FORMAT) {
    throw new OhmFileError(`this JSON is not an Ohmroom circuit: it lacks "format": "${FORMAT}"`);
  }
  const { format: _, version, ...roots } = file;
  if (typeof version !== 'number') throw new OhmFileError('the circuit has no format "version"');
  if (version > FORMAT_VERSION) {
    throw new OhmFileError(`the circuit has format version ${version} and needs a newer Ohmroom`);
  }
  return Object.fromEntries(
    Object.entries(roots).map(([root, fields]) => {
      if (!isFields(fields)) throw new OhmFileError(`"${root}" must be an object`);
      return [root, fields];
    }),
  );
}

/** Sorted and indented with a point on each line, so that it diffs well. */
export function writeOhm(data: CircuitData): string {
  const { formatVersion: _, ...meta } = data.meta ?? {};
  const roots = Object.entries({ ...data, meta }).filter(([, fields]) => Object.keys(fields).length > 0);
  const sortKeys = (_key: string, value: unknown): unknown =>
    isFields(value) ? Object.fromEntries(sortedByKey(Object.entries(value))) : value;
  const json = JSON.stringify({ ...Object.fromEntries(roots), format: FORMAT, version: FORMAT_VERSION }, sortKeys, 2);
  return `${json.replace(/\[\n\s*(-?[\d.]+),\n\s*(-?[\d.]+)\n\s*\]/g, '[$1, $2]')}\n`;
}
