// One table for each plot, with an empty line between them. A complex signal takes two columns.
import type { Plot } from '../../sim-core/results.ts';
import type { OutputFile } from './output-file.ts';

const ROWS_PER_WRITE = 1000;

/** Text that a spreadsheet would run as a formula gets an apostrophe. */
function cell(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function columnsOf({ signals, curves }: Plot): [string, ArrayLike<number>][] {
  const columns = signals.flatMap(({ name, real, imaginary }, index): [string, ArrayLike<number>][] =>
    imaginary && index > 0
      ? [
          [`re(${name})`, real],
          [`im(${name})`, imaginary],
        ]
      : [[name, real]],
  );
  const swept = signals[0]?.real;
  if (curves && swept)
    columns.splice(1, 0, [
      curves.name,
      swept.map((_, row) => curves.values[Math.floor((row * curves.values.length) / swept.length)] as number),
    ]);
  return columns;
}

export function writeCsv(plots: Plot[], file: OutputFile): void {
  for (const [index, plot] of plots.entries()) {
    const columns = columnsOf(plot);
    const label = plot.variation ? `,${cell(plot.variation.label)}` : '';
    file.write(`${index > 0 ? '\n' : ''}${columns.map(([name]) => cell(name)).join(',')}${label && ',run'}\n`);
    const count = columns[0]?.[1].length ?? 0;
    for (let first = 0; first < count; first += ROWS_PER_WRITE) {
      const rows = Array.from({ length: Math.min(ROWS_PER_WRITE, count - first) }, (_, row) =>
        columns.map(([, values]) => values[first + row]).join(','),
      );
      file.write(`${rows.join(`${label}\n`)}${label}\n`);
    }
  }
}
