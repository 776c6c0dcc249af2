// The circuit's equations, one per unknown:   G x + i0 + d/dt (C x + q0) = 0.
// A device owns `Term`s. It says once where each one goes, and afterwards only writes their values.
import { allocate, create, List, Vector, vector } from './memory';
import { options } from './state';

/** A part of (G, C) or of (i0, q0). */
@unmanaged
export class Term {
  resistive: f64;
  reactive: f64;

  @inline
  set(resistive: f64, reactive: f64): void {
    this.resistive = resistive;
    this.reactive = reactive;
  }
}

/** A node voltage or a branch current, and its equation. The first two fields are its (i0, q0). */
@unmanaged
export class Unknown {
  current: f64;
  charge: f64;
  value: f64;
  /** The value at the last accepted time point or solution. */
  accepted: f64;
  /** The part of d/dt charge that earlier time points fix. */
  history: f64;
  index: i32;
  isCurrent: i32;
  diagonal: Term;
  /** For a node inside a device, the pin that it sits behind. */
  outer: Unknown;
  /** The voltage that `.ic` or `.nodeset` holds it at, or NaN. */
  heldAt: f64;
}

export const TERM: usize = 16;
export const UNKNOWN: usize = offsetof<Unknown>();

/** Terms that are added to, and subtracted from, their places: pairs of (place, term) addresses. */
@unmanaged
class Routes {
  added: List<usize>;
  subtracted: List<usize>;

  apply(): void {
    let at = changetype<usize>(this.added.items);
    for (const end = at + 4 * this.added.length; at < end; at += 8) {
      const place = load<usize>(at);
      v128.store(place, f64x2.add(v128.load(place), v128.load(load<usize>(at, 4))));
    }
    at = changetype<usize>(this.subtracted.items);
    for (const end = at + 4 * this.subtracted.length; at < end; at += 8) {
      const place = load<usize>(at);
      v128.store(place, f64x2.sub(v128.load(place), v128.load(load<usize>(at, 4))));
    }
  }
}

@unmanaged
export class Equations {
  /** Unknown 0 is ground; the others are 1 to `size`. */
  unknowns: usize;
  size: i32;
  /** The row and column of each entry of the matrix. */
  rows: List<i32>;
  columns: List<i32>;
  /** Each row's entries, for finding them while devices connect: a hash table of entry number + 1. */
  table: Vector<i32>;
  tableSize: i32;
  /** A `Term` per entry, and the same with only the constant terms. */
  entries: usize;
  constants: usize;
  constantSlopes: Routes;
  slopes: Routes;
  offsets: Routes;
}

export const equations = changetype<Equations>(memory.data(offsetof<Equations>(), 16));

/** @inline */
export function unknown(index: i32): Unknown {
  return changetype<Unknown>(equations.unknowns + usize(index) * UNKNOWN);
}

/** @inline */
export function entry(index: i32): Term {
  return changetype<Term>(equations.entries + usize(index) * TERM);
}

/** @inline */
export function ground(): Unknown {
  return unknown(0);
}

/** @inline */
export function toleranceOf(x: Unknown): f64 {
  return x.isCurrent ? options.abstol : options.vntol;
}

function createRoutes(): Routes {
  const routes = create<Routes>();
  routes.added = create<List<usize>>();
  routes.subtracted = create<List<usize>>();
  return routes;
}

/** Makes `count` unknowns beside ground, with room for `spare` more inside devices. Returns ground. */
export function createUnknowns(count: i32, spare: i32): Unknown {
  equations.unknowns = allocate(usize(count + spare + 1) * UNKNOWN);
  while (equations.size < count) addUnknown(ground());
  equations.rows = create<List<i32>>();
  equations.columns = create<List<i32>>();
  equations.constantSlopes = createRoutes();
  equations.slopes = createRoutes();
  equations.offsets = createRoutes();
  return ground();
}

export function addUnknown(outer: Unknown): Unknown {
  const added = unknown(++equations.size);
  added.index = equations.size;
  added.outer = outer;
  added.heldAt = NaN;
  return added;
}

function slotOf(row: i32, column: i32): i32 {
  const mask = equations.tableSize - 1;
  let slot = ((row * 0x2545f491 + column * 0x1b873593) >>> 7) & mask;
  for (; equations.table[slot]; slot = (slot + 1) & mask) {
    const found = equations.table[slot] - 1;
    if (equations.rows[found] === row && equations.columns[found] === column) break;
  }
  return slot;
}

function entryAt(row: i32, column: i32): i32 {
  const count = equations.rows.length;
  if (2 * count >= equations.tableSize) {
    equations.tableSize = max(1024, 4 * equations.tableSize);
    equations.table = vector<i32>(equations.tableSize);
    for (let i = 0; i < count; i++) equations.table[slotOf(equations.rows[i], equations.columns[i])] = i + 1;
  }
  const slot = slotOf(row, column);
  if (!equations.table[slot]) {
    equations.rows.push(row);
    equations.columns.push(column);
    equations.table[slot] = count + 1;
  }
  return equations.table[slot] - 1;
}

function route(list: List<usize>, row: Unknown, column: Unknown, term: Term): void {
  if (!row.index || !column.index) return;
  list.push(entryAt(row.index, column.index));
  list.push(changetype<usize>(term));
}

function routeSlope(routes: Routes, term: Term, from: Unknown, to: Unknown, plus: Unknown, minus: Unknown): Term {
  if (from === to || plus === minus) return term;
  route(routes.added, from, plus, term);
  route(routes.subtracted, from, minus, term);
  route(routes.subtracted, to, plus, term);
  route(routes.added, to, minus, term);
  return term;
}

/** How the current and charge that flow `from` one node `to` another vary with `plus - minus`. */
export function slope(from: Unknown, to: Unknown, plus: Unknown, minus: Unknown, term: Term = create<Term>()): Term {
  return routeSlope(equations.slopes, term, from, to, plus, minus);
}

/** A `slope` that is only written in `prepare`. */
export function constantSlope(from: Unknown, to: Unknown, plus: Unknown, minus: Unknown): Term {
  return routeSlope(equations.constantSlopes, create<Term>(), from, to, plus, minus);
}

/** The current and charge that flow `from` one node `to` another when all unknowns are zero. */
export function offset(from: Unknown, to: Unknown, term: Term = create<Term>()): Term {
  if (from === to) return term;
  routeOffset(equations.offsets.added, from, term);
  routeOffset(equations.offsets.subtracted, to, term);
  return term;
}

function routeOffset(list: List<usize>, row: Unknown, term: Term): void {
  if (!row.index) return;
  list.push(changetype<usize>(row));
  list.push(changetype<usize>(term));
}

function resolve(list: List<usize>, base: usize): void {
  for (let i = 0; i < list.length; i += 2) list.items[i] = base + list[i] * TERM;
}

/** Fixes the pattern of the matrix, once every device has connected. */
export function sealEquations(): void {
  for (let i = 1; i <= equations.size; i++) if (!unknown(i).isCurrent) entryAt(i, i);
  // One spare entry stays zero: it stands for the diagonal of a branch, and for fill-in.
  const bytes = usize(equations.rows.length + 1) * TERM;
  equations.entries = allocate(bytes);
  equations.constants = allocate(bytes);
  for (let i = 1; i <= equations.size; i++) {
    unknown(i).diagonal = entry(unknown(i).isCurrent ? equations.rows.length : entryAt(i, i));
  }
  resolve(equations.slopes.added, equations.entries);
  resolve(equations.slopes.subtracted, equations.entries);
  resolve(equations.constantSlopes.added, equations.constants);
  resolve(equations.constantSlopes.subtracted, equations.constants);
}

export function assembleConstants(): void {
  memory.fill(equations.constants, 0, usize(equations.rows.length) * TERM);
  equations.constantSlopes.apply();
}

export function assembleMatrix(): void {
  memory.copy(equations.entries, equations.constants, usize(equations.rows.length) * TERM);
  equations.slopes.apply();
}

export function assembleOffsets(): void {
  let at = equations.unknowns;
  for (const last = at + usize(equations.size) * UNKNOWN; at <= last; at += UNKNOWN) v128.store(at, f64x2.splat(0));
  equations.offsets.apply();
}
