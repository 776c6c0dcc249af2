// Chooses the order of elimination by Markowitz's rule: of the entries that are large enough within their
// row, take the one whose row and column are emptiest, as it makes the least fill-in.
import { entry, equations } from '../equations';
import { allocate, create, List, Vector, vector } from '../memory';
import { options } from '../state';

/** How many rows and columns are searched after the first acceptable pivot. */
const SEARCHED_LINES = 4;

/** Rows or columns, in linked lists by how many entries they have left. */
@unmanaged
class Buckets {
  counts: Vector<i32>;
  heads: Vector<i32>;
  tails: Vector<i32>;
  next: Vector<i32>;
  previous: Vector<i32>;

  static of(size: i32): Buckets {
    const buckets = create<Buckets>();
    buckets.counts = vector<i32>(size + 1);
    buckets.heads = vector<i32>(size + 1);
    buckets.tails = vector<i32>(size + 1);
    buckets.next = vector<i32>(size + 1);
    buckets.previous = vector<i32>(size + 1);
    return buckets;
  }

  /** A line joins at the back, so that untouched lines go first and neighbours are not eliminated in a chain. */
  insert(line: i32, count: i32): void {
    const last = this.tails[count];
    this.counts[line] = count;
    this.previous[line] = last;
    this.next[line] = 0;
    this.tails[count] = line;
    if (last) this.next[last] = line;
    else this.heads[count] = line;
  }

  remove(line: i32): void {
    const before = this.previous[line];
    const after = this.next[line];
    if (before) this.next[before] = after;
    else this.heads[this.counts[line]] = after;
    if (after) this.previous[after] = before;
    else this.tails[this.counts[line]] = before;
  }
}

/** The pivots in order. Rows and columns are numbered from 1, like the unknowns. */
@unmanaged
export class Pivots {
  rows: Vector<i32>;
  columns: Vector<i32>;
  /** By row: the columns to the right of its pivot. */
  upper: Vector<List<i32>>;
  /** By column: the rows below its pivot. */
  lower: Vector<List<i32>>;
  /** A column for which there was no pivot, or 0. */
  singular: i32;

  /** By row: complex values, parallel to `upper`. */
  values: Vector<List<f64>>;
  rowDone: Vector<i32>;
  columnDone: Vector<i32>;
  byRow: Buckets;
  byColumn: Buckets;
  /** By column: its place in the pivot row + 1, and the last row update that met it. */
  place: Vector<i32>;
  met: Vector<i32>;
  updates: i32;
  bestRow: i32;
  bestColumn: i32;
  bestCost: f64;
  bestShare: f64;

  append(row: i32, column: i32, real: f64, imaginary: f64): void {
    this.upper[row].push(column);
    this.values[row].push(real);
    this.values[row].push(imaginary);
    this.lower[column].push(row);
  }

  /** Weighs the entries of a row, or only the one in column `only`. */
  consider(row: i32, only: i32): void {
    const columns = this.upper[row];
    const values = this.values[row];
    let largest = 0.0;
    for (let i = 0; i < columns.length; i++) largest = max(largest, abs(values[2 * i]) + abs(values[2 * i + 1]));
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (only && column !== only) continue;
      const cost = f64(columns.length - 1) * f64(this.byColumn.counts[column] - 1);
      const share = (abs(values[2 * i]) + abs(values[2 * i + 1])) / largest;
      if (!(share > 0) || (cost > 0 && share < options.pivrel)) continue;
      if (cost > this.bestCost || (cost === this.bestCost && share <= this.bestShare)) continue;
      this.bestRow = row;
      this.bestColumn = column;
      this.bestCost = cost;
      this.bestShare = share;
    }
  }

  search(remaining: i32): bool {
    this.bestRow = 0;
    this.bestCost = Infinity;
    let searched = 0;
    for (let count = 1; count <= remaining; count++) {
      const least = f64(count - 1) * f64(count - 1);
      for (let row = this.byRow.heads[count]; row; row = this.byRow.next[row]) {
        this.consider(row, 0);
        if (this.bestRow && (this.bestCost <= least || ++searched > 2 * SEARCHED_LINES)) return true;
        if (searched === SEARCHED_LINES) break;
      }
      for (let column = this.byColumn.heads[count]; column; column = this.byColumn.next[column]) {
        const rows = this.lower[column];
        for (let i = 0; i < rows.length; i++) if (!this.rowDone[rows[i]]) this.consider(rows[i], column);
        if (this.bestRow && (this.bestCost <= least || ++searched > 2 * SEARCHED_LINES)) return true;
      }
    }
    return this.bestRow !== 0;
  }

  /** Removes an entry from a row, and returns its value. */
  take(row: i32, column: i32): v128 {
    const columns = this.upper[row];
    const values = changetype<Vector<v128>>(this.values[row].items);
    let i = 0;
    while (columns[i] !== column) i++;
    const taken = values[i];
    const last = --columns.length;
    this.values[row].length -= 2;
    columns.items[i] = columns[last];
    values[i] = values[last];
    return taken;
  }

  /** Adds a multiple of the pivot row to `row`. */
  update(row: i32, pivotRow: i32, factor: v128): void {
    const columns = this.upper[row];
    const values = changetype<Vector<v128>>(this.values[row].items);
    const pivotColumns = this.upper[pivotRow];
    const pivotValues = changetype<Vector<v128>>(this.values[pivotRow].items);
    const update = ++this.updates;
    for (let i = 0; i < columns.length; i++) {
      const place = this.place[columns[i]];
      if (!place) continue;
      values[i] = f64x2.add(values[i], product(factor, pivotValues[place - 1]));
      this.met[columns[i]] = update;
    }
    for (let i = 0; i < pivotColumns.length; i++) {
      const column = pivotColumns[i];
      if (this.met[column] === update) continue;
      const fill = product(factor, pivotValues[i]);
      this.append(row, column, f64x2.extract_lane(fill, 0), f64x2.extract_lane(fill, 1));
      this.byColumn.counts[column] += 1;
    }
  }

  eliminate(pivotRow: i32, pivotColumn: i32): void {
    const factor = negativeInverse(this.take(pivotRow, pivotColumn));
    const columns = this.upper[pivotRow];
    const rows = this.lower[pivotColumn];
    this.rowDone[pivotRow] = 1;
    this.columnDone[pivotColumn] = 1;
    this.byRow.remove(pivotRow);
    this.byColumn.remove(pivotColumn);
    for (let i = 0; i < columns.length; i++) {
      this.place[columns[i]] = i + 1;
      this.byColumn.remove(columns[i]);
    }
    let kept = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (this.rowDone[row]) continue;
      rows.items[kept++] = row;
      this.byRow.remove(row);
      this.update(row, pivotRow, product(this.take(row, pivotColumn), factor));
      this.byRow.insert(row, this.upper[row].length);
    }
    rows.length = kept;
    for (let i = 0; i < columns.length; i++) {
      this.place[columns[i]] = 0;
      this.byColumn.insert(columns[i], this.byColumn.counts[columns[i]] - 1);
    }
  }
}

/** @inline */
function product(a: v128, b: v128): v128 {
  const real = f64x2.extract_lane(a, 0);
  const imaginary = f64x2.extract_lane(a, 1);
  return f64x2.add(
    f64x2.mul(f64x2.splat(real), b),
    f64x2.mul(f64x2(-imaginary, imaginary), v128.shuffle<f64>(b, b, 1, 0)),
  );
}

function negativeInverse(a: v128): v128 {
  const real = f64x2.extract_lane(a, 0);
  const imaginary = f64x2.extract_lane(a, 1);
  if (imaginary === 0) return f64x2(-1 / real, 0);
  const square = real * real + imaginary * imaginary;
  return f64x2(-real / square, imaginary / square);
}

function lists<T>(size: i32): Vector<List<T>> {
  const all = vector<List<T>>(size + 1);
  const first = allocate(usize(size + 1) * 16);
  for (let i = 0; i <= size; i++) all[i] = changetype<List<T>>(first + usize(i) * 16);
  return all;
}

/** Pivots for the matrix G + (rate + jω) C. */
export function choosePivots(rate: f64, omega: f64): Pivots {
  const size = equations.size;
  const pivots = create<Pivots>();
  pivots.rows = vector<i32>(size);
  pivots.columns = vector<i32>(size);
  pivots.upper = lists<i32>(size);
  pivots.lower = lists<i32>(size);
  pivots.values = lists<f64>(size);
  pivots.rowDone = vector<i32>(size + 1);
  pivots.columnDone = vector<i32>(size + 1);
  pivots.place = vector<i32>(size + 1);
  pivots.met = vector<i32>(size + 1);
  pivots.byRow = Buckets.of(size);
  pivots.byColumn = Buckets.of(size);
  for (let i = 0; i < equations.rows.length; i++) {
    const term = entry(i);
    pivots.append(
      equations.rows[i],
      equations.columns[i],
      term.resistive + rate * term.reactive,
      omega * term.reactive,
    );
  }
  for (let i = 1; i <= size; i++) {
    pivots.byRow.insert(i, pivots.upper[i].length);
    pivots.byColumn.insert(i, pivots.lower[i].length);
  }
  for (let step = 0; step < size; step++) {
    if (!pivots.search(size - step)) {
      pivots.singular = 1;
      while (pivots.columnDone[pivots.singular]) pivots.singular++;
      break;
    }
    pivots.rows[step] = pivots.bestRow;
    pivots.columns[step] = pivots.bestColumn;
    pivots.eliminate(pivots.bestRow, pivots.bestColumn);
  }
  return pivots;
}
