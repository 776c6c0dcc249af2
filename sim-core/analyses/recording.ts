// Collects a plot's rows from the kernel, and turns them into signals.
import { LIMITS } from '../limits.ts';
import type { Plot, PlotSink, Signal } from '../results.ts';
import { Refusal } from '../spice/problems.ts';

export type Heading = Pick<Signal, 'name' | 'unit'>;

/** Where the plots of one run of a deck go. */
export class Collection {
  readonly plots: Plot[] = [];
  /** The plot under way. */
  open: Recording | undefined;
  /** How many numbers are held in memory. */
  held = 0;
  readonly sink: PlotSink | undefined;
  title = '';

  constructor(sink: PlotSink | undefined) {
    this.sink = sink;
  }

  soFar(): Plot[] {
    return this.open ? [...this.plots, this.open.soFar()] : [...this.plots];
  }

  /** Ends the plot under way, if there is one, as far as it has come. */
  close(): Plot | undefined {
    const { open } = this;
    this.open = undefined;
    const plot = open?.finish();
    if (plot) this.plots.push(plot);
    return plot;
  }
}

export interface RecordingOptions {
  complex: boolean;
  /** The least number of points that it will have. */
  expected: number;
  /** Whether the numbers are needed after they have gone to the sink. */
  keep: boolean;
  /** Signals to add once the others are complete. */
  derive?: (plot: Plot) => Signal[];
}

export class Recording {
  private readonly collection: Collection;
  private readonly plot: Plot;
  private readonly options: RecordingOptions;
  private readonly streams: boolean;
  private columns: Float64Array[];
  private count = 0;
  private capacity = 0;

  constructor(collection: Collection, plot: Omit<Plot, 'signals'>, headings: Heading[], options: RecordingOptions) {
    const none = new Float64Array(0);
    this.collection = collection;
    this.options = options;
    this.plot = {
      ...plot,
      signals: headings.map((heading) => ({ ...heading, real: none, ...(options.complex && { imaginary: none }) })),
    };
    this.columns = new Array(headings.length * (options.complex ? 2 : 1)).fill(none);
    this.streams = collection.sink !== undefined && !options.keep && !options.derive;
    if (!this.streams) this.reserve(options.expected);
    collection.open = this;
  }

  /** Takes whole rows. */
  append(numbers: Float64Array): void {
    const width = this.columns.length;
    const rows = width === 0 ? 0 : numbers.length / width;
    if (rows === 0) return;
    if (this.streams) {
      if (this.count === 0) this.collection.sink?.begin(this.plot, this.collection.title);
      this.collection.sink?.rows(numbers);
    } else {
      if (this.count + rows > this.capacity) this.reserve(this.count + rows, 1.5);
      for (let column = 0; column < width; column++) {
        const values = this.columns[column] as Float64Array;
        for (let row = 0, at = column; row < rows; row++, at += width) values[this.count + row] = numbers[at] as number;
      }
    }
    this.count += rows;
    if (this.count > LIMITS.points) throw new Refusal(`an analysis may have ${LIMITS.points} points`);
  }

  /** The signals are copies, so that they may be transferred. */
  soFar(): Plot {
    return this.plotOf(this.columns.map((values) => values.slice(0, this.count)));
  }

  finish(): Plot | undefined {
    const { sink, title } = this.collection;
    if (this.count === 0) return undefined;
    if (this.streams) {
      sink?.end();
      return this.plot;
    }
    this.collection.held -= (this.capacity - this.count) * this.columns.length;
    for (let i = 0; this.count < this.capacity && i < this.columns.length; i++)
      this.columns[i] = (this.columns[i] as Float64Array).slice(0, this.count);
    const plot = this.plotOf(this.columns);
    if (sink) pour(plot, title, sink);
    return plot;
  }

  private plotOf(columns: Float64Array[]): Plot {
    const { complex, derive } = this.options;
    const signals = this.plot.signals.map(
      ({ name, unit }, i): Signal =>
        complex
          ? { name, unit, real: columns[2 * i] as Float64Array, imaginary: columns[2 * i + 1] }
          : { name, unit, real: columns[i] as Float64Array },
    );
    const plot = { ...this.plot, signals };
    return derive ? { ...plot, signals: [...signals, ...derive(plot)] } : plot;
  }

  private reserve(rows: number, growth = 1): void {
    const width = this.columns.length;
    const room = Math.floor((LIMITS.values - this.collection.held) / width) + this.capacity;
    if (rows > room)
      throw new Refusal(`the results would hold more than ${LIMITS.values} numbers: ask for fewer points or runs`);
    const capacity = Math.min(room, Math.ceil(rows * growth));
    this.collection.held += (capacity - this.capacity) * width;
    this.capacity = capacity;
    this.columns = this.columns.map((values) => {
      const larger = new Float64Array(capacity);
      larger.set(values);
      return larger;
    });
  }
}

/** Hands a finished plot to a sink. */
export function pour(plot: Plot, title: string, sink: PlotSink): void {
  const columns = plot.signals.flatMap(({ real, imaginary }) => (imaginary ? [real, imaginary] : [real]));
  const count = columns[0]?.length ?? 0;
  const batch = Math.ceil(65536 / columns.length);
  sink.begin(plot, title);
  for (let first = 0; first < count; first += batch) {
    const rows = Math.min(batch, count - first);
    const numbers = new Float64Array(rows * columns.length);
    columns.forEach((values, column) => {
      for (let row = 0; row < rows; row++) numbers[row * columns.length + column] = values[first + row] as number;
    });
    sink.rows(numbers);
  }
  sink.end();
}
