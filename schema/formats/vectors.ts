import { quoted, TextError, withoutComment } from './text-lines.ts';

// A B CIN   # a header of input names
// 0 0 1
// 1 1 0

export interface Vectors {
  /** Row after row, each with a level for every input in the order in which the inputs were given. */
  levels: Uint8Array;
  /** The line that each row is on. */
  lines: number[];
  /** The inputs that the header leaves out. */
  unlisted: string[];
  headerLine: number;
}

const ZERO = 48;
const ONE = 49;
const SPACE = 32;
const NEWLINE = 10;
/** Commas, semicolons and quotes are what a spreadsheet adds. */
const SEPARATOR = /[\s,;"]+/;
/** Such as `#DIV/0!`, which would hide its row if it were taken for a comment. */
const SPREADSHEET_ERROR = /^"?#(N\/A|[A-Z/0]+[!?])(?=$|[\t,;"])/;
const INPUTS_NAMED = 12;

function readHeader(code: string, inputs: readonly string[], line: number): number[] {
  const exact = new Map(inputs.map((name, index) => [name, index]));
  const anyCase = new Map(inputs.map((name, index) => [name.toUpperCase(), index]));
  const columns = new Set<number>();
  for (const name of code.split(SEPARATOR).filter(Boolean)) {
    const input = exact.get(name) ?? anyCase.get(name.toUpperCase());
    if (input === undefined) {
      const known = inputs.slice(0, INPUTS_NAMED).join(', ') + (inputs.length > INPUTS_NAMED ? ', …' : '');
      const hint = known ? `the first line names inputs, from ${known}` : 'the circuit has none';
      throw new TextError(`${quoted(name)} is not an input: ${hint}`, line);
    }
    if (columns.has(input)) throw new TextError(`the header names ${quoted(name)} twice`, line);
    columns.add(input);
  }
  return [...columns];
}

/** Returns how many levels the row has. */
function readRow(code: string, columns: readonly number[], levels: Uint8Array, line: number): number {
  let count = 0;
  for (let at = 0; at < code.length; at++) {
    const character = code.charCodeAt(at);
    if (character === ZERO || character === ONE) levels[columns[count++] ?? 0] = character - ZERO;
    else if (character !== SPACE && !SEPARATOR.test(code.charAt(at))) {
      const word = code.split(SEPARATOR).find((each) => /[^01]/.test(each)) ?? code;
      throw new TextError(`a row holds only 0 and 1, not ${quoted(word)}`, line);
    }
  }
  return count;
}

/** `resting` holds the level of each input that the header leaves out. Throws a `TextError`. */
export function readVectors(text: string, inputs: readonly string[], resting: Uint8Array): Vectors {
  const sources = text.split(/\r\n?|\n/);
  const width = inputs.length;
  const levels = new Uint8Array(sources.length * width);
  const lines: number[] = [];
  let columns: number[] = [];
  let headerLine = 0;
  sources.forEach((source, index) => {
    const line = index + 1;
    const code = SPREADSHEET_ERROR.test(source) ? source : withoutComment(source);
    if (columns.length === 0) {
      columns = readHeader(code, inputs, line);
      headerLine = line;
      return;
    }
    const row = levels.subarray(lines.length * width, (lines.length + 1) * width);
    row.set(resting);
    const count = readRow(code, columns, row, line);
    if (count === columns.length) lines.push(line);
    else if (count > 0)
      throw new TextError(`the row has ${count} values, and the header names ${columns.length}`, line);
  });
  if (columns.length === 0) throw new TextError('the file is empty: it needs a header of input names, then rows', 1);
  const listed = new Set(columns);
  return { levels, lines, unlisted: inputs.filter((_, input) => !listed.has(input)), headerLine };
}

/** A line of 0 and 1 for each `width` states, as they read. */
export function writeRows(states: Uint8Array, width: number): Uint8Array {
  const text = new Uint8Array(states.length * 2).fill(SPACE);
  for (let at = 0; at < states.length; at++) text[2 * at] = ZERO + ((states[at] as number) & 1);
  for (let end = 2 * width - 1; end > 0 && end < text.length; end += 2 * width) text[end] = NEWLINE;
  return text;
}
