// Turns a pivot order into flat lists of addresses, which `real.ts` and `complex.ts` replay.
// The factors are A = L U with U's diagonal 1; the pivots are kept as their reciprocals.
// Pivots that do not depend on each other form a stage, so that the processor can overlap them.
import { entry, equations, Term } from '../equations';
import { allocate, create, heapTop, List, release, Vector, vector } from '../memory';
import { choosePivots, Pivots } from './pivots';

/** A pivot with this many entries to its right is replayed as a `Block`, which takes a third of the memory. */
const WIDE = 6;

/** Where a stage's share of each list ends. */
@unmanaged
export class Stage {
  pivotsEnd: usize;
  scalingsEnd: usize;
  updatesEnd: usize;
  blocksEnd: usize;
}

/** Every entry from `lower` times every entry from `upper` is subtracted from the next of `targets`. */
@unmanaged
export class Block {
  lower: usize;
  lowerEnd: usize;
  upper: usize;
  upperEnd: usize;
  targets: usize;
}

export const STAGE: usize = offsetof<Stage>();
export const BLOCK: usize = offsetof<Block>();

@unmanaged
export class Plan {
  /** The numbers: pivots, then U and L, then the right-hand side, then the solution. 0 while there is no plan. */
  values: usize;
  right: usize;
  solution: usize;
  valuesEnd: usize;
  /** The term that each number of the factors starts from. */
  sources: Vector<Term>;
  /** By unknown: its places in the right-hand side and in the solution. */
  rightOf: Vector<usize>;
  solutionOf: Vector<usize>;
  stages: usize;
  stagesEnd: usize;
  /** Pairs (entry of U, pivot). Those from `looseScalings` on feed no update, so their size does no harm. */
  scalings: usize;
  looseScalings: usize;
  scalingsEnd: usize;
  /** Triples (target, a, b), for target -= a b. */
  updates: usize;
  blocks: usize;
  forward: usize;
  forwardEnd: usize;
  backward: usize;
  backwardEnd: usize;
  /** Room for the complex numbers of `complex.ts`, or 0. */
  complex: usize;
  /** The unknown for which no pivot was found, or 0. */
  singular: i32;
  heapStart: usize;
  heapEnd: usize;
}

export const plan = changetype<Plan>(memory.data(offsetof<Plan>(), 16));

/** @inline */
function storeTriple(at: usize, target: usize, a: usize, b: usize): void {
  store<usize>(at, target);
  store<usize>(at, a, 4);
  store<usize>(at, b, 8);
}

/** A plan in the making. Pivots are numbered by rank: by stage, then in the order in which they were chosen. */
@unmanaged
class Planner {
  pivots: Pivots;
  /** By rank. */
  rows: Vector<i32>;
  columns: Vector<i32>;
  stageOf: Vector<i32>;
  upperAt: Vector<usize>;
  lowerAt: Vector<usize>;
  /** By rank: where its triples or its block's targets start. */
  updatesAt: Vector<usize>;

  @inline
  upper(rank: i32): List<i32> {
    return this.pivots.upper[this.rows[rank]];
  }

  @inline
  lower(rank: i32): List<i32> {
    return this.pivots.lower[this.columns[rank]];
  }

  rank(size: i32): void {
    const pivots = this.pivots;
    const rowStage = vector<i32>(size + 1);
    const columnStage = vector<i32>(size + 1);
    const starts = vector<i32>(size + 1);
    for (let step = 0; step < size; step++) {
      const stage = max(rowStage[pivots.rows[step]], columnStage[pivots.columns[step]]);
      const below = pivots.lower[pivots.columns[step]];
      const right = pivots.upper[pivots.rows[step]];
      rowStage[pivots.rows[step]] = stage;
      starts[stage + 1] += 1;
      for (let i = 0; i < below.length; i++) rowStage[below[i]] = max(rowStage[below[i]], stage + 1);
      for (let i = 0; i < right.length; i++) columnStage[right[i]] = max(columnStage[right[i]], stage + 1);
    }
    for (let stage = 1; stage <= size; stage++) starts[stage] += starts[stage - 1];
    for (let step = 0; step < size; step++) {
      const stage = rowStage[pivots.rows[step]];
      const rank = starts[stage];
      starts[stage] = rank + 1;
      this.stageOf[rank] = stage;
      this.rows[rank] = pivots.rows[step];
      this.columns[rank] = pivots.columns[step];
    }
  }

  reserve(size: i32): void {
    let uppers: usize = 0;
    let lowers: usize = 0;
    let loose: usize = 0;
    let triples: usize = 0;
    for (let rank = 0; rank < size; rank++) {
      const width = this.upper(rank).length;
      const height = this.lower(rank).length;
      uppers += width;
      lowers += height;
      if (!height) loose += width;
      if (width < WIDE) triples += width * height;
    }
    const factors = usize(size) + uppers + lowers;
    plan.values = allocate(8 * (factors + 2 * size));
    plan.right = plan.values + 8 * factors;
    plan.solution = plan.right + 8 * size;
    plan.valuesEnd = plan.solution + 8 * size;
    plan.sources = vector<Term>(i32(factors) + 1);
    for (let i = 0; i <= i32(factors); i++) plan.sources[i] = entry(equations.rows.length);
    plan.rightOf = vector<usize>(size + 1);
    plan.solutionOf = vector<usize>(size + 1);
    plan.stages = allocate(STAGE * size);
    plan.scalings = allocate(8 * uppers);
    plan.scalingsEnd = plan.scalings + 8 * uppers;
    plan.looseScalings = plan.scalingsEnd - 8 * loose;
    plan.updates = allocate(12 * triples);
    plan.blocks = allocate(BLOCK * size);
    plan.forward = allocate(12 * lowers);
    plan.backward = allocate(12 * uppers);
  }

  layOut(size: i32): void {
    let value = plan.values + 8 * size;
    let scaling = plan.scalings;
    let loose = plan.looseScalings;
    let update = plan.updates;
    let block = plan.blocks;
    for (let rank = 0; rank < size; rank++) {
      const width = usize(this.upper(rank).length);
      const height = usize(this.lower(rank).length);
      const pivot = plan.values + 8 * rank;
      plan.rightOf[this.rows[rank]] = plan.right + 8 * rank;
      plan.solutionOf[this.columns[rank]] = plan.solution + 8 * rank;
      this.upperAt[rank] = value;
      for (const end = value + 8 * width; value < end; value += 8) {
        const at = height ? scaling : loose;
        if (height) scaling += 8;
        else loose += 8;
        store<usize>(at, value);
        store<usize>(at, pivot, 4);
      }
      this.lowerAt[rank] = value;
      value += 8 * height;
      if (width < usize(WIDE)) {
        this.updatesAt[rank] = update;
        update += 12 * width * height;
      } else if (height) {
        const wide = changetype<Block>(block);
        wide.upper = this.upperAt[rank];
        wide.upperEnd = wide.lower = this.lowerAt[rank];
        wide.lowerEnd = value;
        wide.targets = this.updatesAt[rank] = allocate(4 * width * height);
        block += BLOCK;
      }
      const stage = changetype<Stage>(plan.stages + STAGE * this.stageOf[rank]);
      stage.pivotsEnd = pivot + 8;
      stage.scalingsEnd = scaling;
      stage.updatesEnd = update;
      stage.blocksEnd = block;
      plan.stagesEnd = changetype<usize>(stage) + STAGE;
    }
  }

  /** Finds, row by row, the address of each entry: where the matrix lands and where the updates go. */
  aim(size: i32): void {
    const lefts = vector<List<i32>>(size + 1);
    const originals = vector<List<i32>>(size + 1);
    for (let row = 1; row <= size; row++) {
      lefts[row] = create<List<i32>>();
      originals[row] = create<List<i32>>();
    }
    for (let i = 0; i < equations.rows.length; i++) originals[equations.rows[i]].push(i);
    const addresses = vector<usize>(size + 1);
    for (let rank = 0; rank < size; rank++) {
      const below = this.lower(rank);
      for (let i = 0; i < below.length; i++) {
        lefts[below[i]].push(rank);
        lefts[below[i]].push(i);
      }
      const left = lefts[this.rows[rank]];
      const right = this.upper(rank);
      addresses[this.columns[rank]] = plan.values + 8 * rank;
      for (let i = 0; i < right.length; i++) addresses[right[i]] = this.upperAt[rank] + 8 * i;
      for (let i = 0; i < left.length; i += 2)
        addresses[this.columns[left[i]]] = this.lowerAt[left[i]] + 8 * left[i + 1];
      const original = originals[this.rows[rank]];
      for (let i = 0; i < original.length; i++) {
        plan.sources[i32(addresses[equations.columns[original[i]]] - plan.values) >> 3] = entry(original[i]);
      }
      for (let i = 0; i < left.length; i += 2) this.aimUpdates(left[i], left[i + 1], addresses);
    }
  }

  aimUpdates(rank: i32, below: i32, addresses: Vector<usize>): void {
    const right = this.upper(rank);
    const at = this.updatesAt[rank];
    for (let j = 0; j < right.length; j++) {
      const target = addresses[right[j]];
      const nth = below * right.length + j;
      if (right.length >= WIDE) store<usize>(at + 4 * nth, target);
      else storeTriple(at + 12 * nth, target, this.lowerAt[rank] + 8 * below, this.upperAt[rank] + 8 * j);
    }
  }

  substituteForward(size: i32): void {
    let at = plan.forward;
    for (let rank = 0; rank < size; rank++) {
      const below = this.lower(rank);
      for (let i = 0; i < below.length; i++, at += 12) {
        storeTriple(at, plan.rightOf[below[i]], this.lowerAt[rank] + 8 * i, plan.right + 8 * rank);
      }
    }
    plan.forwardEnd = at;
  }

  /** Column by column from the last, so that neighbouring subtractions have different targets and can overlap. */
  substituteBackward(size: i32): void {
    const places = vector<usize>(size + 1);
    for (let rank = 0; rank < size; rank++) {
      const right = this.upper(rank);
      for (let j = 0; j < right.length; j++) places[right[j]] += 12;
    }
    let at = plan.backward;
    for (let rank = size - 1; rank >= 0; rank--) {
      at += places[this.columns[rank]];
      places[this.columns[rank]] = at;
    }
    plan.backwardEnd = at;
    for (let rank = 0; rank < size; rank++) {
      const right = this.upper(rank);
      for (let j = 0; j < right.length; j++) {
        places[right[j]] -= 12;
        storeTriple(places[right[j]], plan.solution + 8 * rank, this.upperAt[rank] + 8 * j, plan.solutionOf[right[j]]);
      }
    }
  }
}

/** Plans the factoring of G + (rate + jω) C. False if that matrix is singular. */
export function makePlan(rate: f64, omega: f64): bool {
  if (plan.heapEnd === heapTop()) release(plan.heapStart);
  plan.heapStart = heapTop();
  plan.values = plan.complex = 0;
  const size = equations.size;
  const planner = create<Planner>();
  planner.pivots = choosePivots(rate, omega);
  plan.singular = planner.pivots.singular;
  if (!plan.singular) {
    planner.rows = vector<i32>(size);
    planner.columns = vector<i32>(size);
    planner.stageOf = vector<i32>(size);
    planner.upperAt = vector<usize>(size);
    planner.lowerAt = vector<usize>(size);
    planner.updatesAt = vector<usize>(size);
    planner.rank(size);
    planner.reserve(size);
    plan.stagesEnd = plan.stages;
    planner.layOut(size);
    planner.aim(size);
    planner.substituteForward(size);
    planner.substituteBackward(size);
  }
  plan.heapEnd = heapTop();
  return !plan.singular;
}
