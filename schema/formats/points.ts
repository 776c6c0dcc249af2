import { dsvFormat } from 'd3-dsv';
import { readQuantity } from '../parts/quantity.ts';
import { CardError, spiceNumber } from '../parts/setting.ts';

// The points of a piecewise linear wave, as CircuitMaker's PWL text or as a spreadsheet's two columns:
//
//   * noise data                  Bench run 3
//   + 0 0.66  1e-3 0.63           time (ms);volts
//   + 2m -0.11                    0,5;1,25

export type TimePoint = readonly [seconds: number, level: number];

export const MOST_POINTS = 20_000;

const SECONDS_PER: Readonly<Record<string, string>> = { ms: 'm', us: 'u', µs: 'u', μs: 'u', ns: 'n' };
const LEVELS_PER: Readonly<Record<string, string>> = { mV: 'm', mA: 'm', uV: 'u', µV: 'u', uA: 'u', µA: 'u' };

const BARE_NUMBER = /^[+\-−]?[\d.,]*\d(e[+-]?\d+)?$/i;
const TIME_HEADING = /^(t|time|seconds?)\b/i;

interface Row {
  line: number;
  /** Whether it has cells, and not just words. */
  delimited: boolean;
  cells: string[];
}

const startsLikeNumber = (cell: string = ''): boolean =>
  /^[+\-−]?[.,]?\d/.test(cell) && !/\p{L}{5}|\s\p{L}+\s/u.test(cell);

function rowsOf(text: string): Row[] {
  const lines = text
    .normalize('NFKC')
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .map((content, index) => ({ line: index + 1, content: content.trim() }));
  const kept = lines.filter(({ content }) => !/^(\*|#(\s|$)|[\s;,"\p{Cc}]*$)/u.test(content));
  const sample = kept.findLast(({ content }) => startsLikeNumber(content.replace(/^(\+\s+|")/, '')))?.content ?? '';
  const spaced = /^\+\s/.test(sample) || /^[^\s;"]*[^\s,;"] +[^\s,;"]/.test(sample.replace(/ (?=\p{L})/gu, ''));
  const delimiter =
    spaced && !sample.includes(';') ? undefined : [';', '\t', ','].find((candidate) => sample.includes(candidate));
  return kept.map(({ line, content }) => {
    const cells = delimiter
      ? (dsvFormat(delimiter).parseRows(content)[0] ?? [])
      : content.replace(/^\+\s+/, '').split(/\s+/);
    const trimmed = cells.map((cell) => cell.trim());
    return {
      line,
      delimited: delimiter !== undefined || cells.length === 2,
      cells: trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1),
    };
  });
}

/** The multiplier in a heading such as `Time (ms)`. */
function multiplierOf(heading: string = '', units: Readonly<Record<string, string>>): string {
  const unit = /(?:^|[\s([/_])(\p{L}{2})[)\]]?$/u.exec(heading)?.[1] ?? '';
  return Object.hasOwn(units, unit) ? (units[unit] ?? '') : '';
}

function numberIn(cell: string, line: number, isTime: boolean, multiplier: string): number {
  // A column of measurements has no thousands marks, so a comma left in a cell is a decimal one.
  const text = cell.replace(',', '.');
  const readings = (isTime ? (['s'] as const) : (['V', 'A'] as const)).map((unit) =>
    readQuantity(/\d$/.test(text) ? text + multiplier : text, unit),
  );
  const reading = readings.find((candidate) => 'value' in candidate);
  if (!reading) throw new CardError(`Line ${line}: “${cell}” is not a ${isTime ? 'time' : 'level'}.`);
  return reading.value;
}

export function readPoints(text: string): TimePoint[] {
  const rows = rowsOf(text);
  // One bare number makes a row data, so that a damaged first row is refused and not passed over as a heading.
  const first = rows.findIndex(
    ({ cells, delimited }) =>
      cells.every(startsLikeNumber) || (delimited && cells.some((cell) => BARE_NUMBER.test(cell))),
  );
  if (first < 0) throw new CardError('No line holds a time and a level.');
  const headings = rows[first - 1]?.cells ?? [];
  const timeColumn = !TIME_HEADING.test(headings[0] ?? '') && TIME_HEADING.test(headings[1] ?? '') ? 1 : 0;
  const [timeHeading, levelHeading] = [headings[timeColumn], headings[1 - timeColumn]];
  const [perTime, perLevel] = [multiplierOf(timeHeading, SECONDS_PER), multiplierOf(levelHeading, LEVELS_PER)];
  const severalPairs = /^\s*\+\s/m.test(text);
  const points: TimePoint[] = [];
  for (const { line, cells } of rows.slice(first)) {
    if (cells.length % 2 !== 0 || (cells.length > 2 && !severalPairs)) {
      throw new CardError(
        `Line ${line}: expected a time and a level, and found ${cells.length} value${cells.length === 1 ? '' : 's'}.`,
      );
    }
    for (let at = 0; at < cells.length; at += 2) {
      const time = numberIn(cells[at + timeColumn] ?? '', line, true, perTime);
      if (time < (points.at(-1)?.[0] ?? 0))
        throw new CardError(`Line ${line}: times must start at zero or later, and never go back.`);
      points.push([time, numberIn(cells[at + 1 - timeColumn] ?? '', line, false, perLevel)]);
    }
    if (points.length > MOST_POINTS) throw new CardError(`A generator holds at most ${MOST_POINTS} points.`);
  }
  return points;
}

export const writePoints = (points: readonly TimePoint[]): string =>
  points.map((point) => point.map(spiceNumber).join(' ')).join('\n');
