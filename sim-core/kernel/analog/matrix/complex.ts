// Replays the plan on complex numbers, for two frequencies at once: one in each SIMD lane.
// A number takes 32 bytes (two real parts, then two imaginary parts), at four times its address in the plan.
import { allocate, heapTop } from '../memory';
import { BLOCK, Block, makePlan, plan, STAGE, Stage } from './plan';
import { GROWTH_LIMIT } from './real';

/** What to add to four times an address in the plan. @inline */
function origin(): usize {
  return plan.complex - (plan.values << 2);
}

/** Where the complex number for an address in the plan is. @inline */
export function complexAt(address: usize): usize {
  return origin() + (address << 2);
}

/** @inline */
function subtractProduct(target: usize, real: v128, imaginary: v128, other: usize): void {
  const otherReal = v128.load(other);
  const otherImaginary = v128.load(other, 16);
  const productReal = f64x2.sub(f64x2.mul(real, otherReal), f64x2.mul(imaginary, otherImaginary));
  const productImaginary = f64x2.add(f64x2.mul(real, otherImaginary), f64x2.mul(imaginary, otherReal));
  v128.store(target, f64x2.sub(v128.load(target), productReal));
  v128.store(target, f64x2.sub(v128.load(target, 16), productImaginary), 16);
}

/** Returns the size of the product. @inline */
function multiply(target: usize, a: usize, b: usize): v128 {
  const real = f64x2.sub(f64x2.mul(v128.load(a), v128.load(b)), f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  const imaginary = f64x2.add(f64x2.mul(v128.load(a), v128.load(b, 16)), f64x2.mul(v128.load(a, 16), v128.load(b)));
  v128.store(target, real);
  v128.store(target, imaginary, 16);
  return f64x2.add(f64x2.abs(real), f64x2.abs(imaginary));
}

/** @inline */
function subtractProducts(from: usize, end: usize, base: usize): void {
  for (let at = from; at < end; at += 12) {
    const a = base + (load<usize>(at, 4) << 2);
    subtractProduct(base + (load<usize>(at) << 2), v128.load(a), v128.load(a, 16), base + (load<usize>(at, 8) << 2));
  }
}

/** Returns the largest results. @inline */
function scale(from: usize, end: usize, base: usize): v128 {
  let largest = f64x2.splat(0);
  for (let at = from; at < end; at += 8) {
    const target = base + (load<usize>(at) << 2);
    largest = f64x2.pmax(largest, multiply(target, target, base + (load<usize>(at, 4) << 2)));
  }
  return largest;
}

function subtractBlock(block: Block, base: usize): void {
  let at = block.targets;
  const upperStart = base + (block.upper << 2);
  const upperEnd = base + (block.upperEnd << 2);
  for (let lower = block.lower; lower < block.lowerEnd; lower += 8) {
    const real = v128.load(base + (lower << 2));
    const imaginary = v128.load(base + (lower << 2), 16);
    for (let upper = upperStart; upper < upperEnd; upper += 32, at += 4) {
      subtractProduct(base + (load<usize>(at) << 2), real, imaginary, upper);
    }
  }
}

function gather(omegas: v128): void {
  if (!plan.complex) {
    const onTop = plan.heapEnd === heapTop();
    plan.complex = (allocate(((plan.valuesEnd - plan.values) << 2) + 32) + 31) & ~31;
    if (onTop) plan.heapEnd = heapTop();
  }
  let source = changetype<usize>(plan.sources);
  for (let at = plan.complex, end = complexAt(plan.right); at < end; at += 32, source += 4) {
    const term = load<usize>(source);
    v128.store(at, v128.load64_splat(term));
    v128.store(at, f64x2.mul(omegas, v128.load64_splat(term, 8)), 16);
  }
}

/** Returns the growth in each lane. */
function replay(omegas: v128): v128 {
  gather(omegas);
  const base = origin();
  let growth = f64x2.splat(0);
  let reciprocals = f64x2.splat(0);
  let pivot = plan.complex;
  let scaling = plan.scalings;
  let update = plan.updates;
  let block = plan.blocks;
  for (let at = plan.stages; at < plan.stagesEnd; at += STAGE) {
    const stage = changetype<Stage>(at);
    for (const end = base + (stage.pivotsEnd << 2); pivot < end; pivot += 32) {
      const real = v128.load(pivot);
      const imaginary = v128.load(pivot, 16);
      const reciprocal = f64x2.div(f64x2.splat(1), f64x2.add(f64x2.mul(real, real), f64x2.mul(imaginary, imaginary)));
      v128.store(pivot, f64x2.mul(real, reciprocal));
      v128.store(pivot, f64x2.neg(f64x2.mul(imaginary, reciprocal)), 16);
      reciprocals = f64x2.add(reciprocals, reciprocal);
    }
    growth = f64x2.pmax(growth, scale(scaling, stage.scalingsEnd, base));
    scaling = stage.scalingsEnd;
    subtractProducts(update, stage.updatesEnd, base);
    update = stage.updatesEnd;
    for (; block < stage.blocksEnd; block += BLOCK) subtractBlock(changetype<Block>(block), base);
  }
  scale(plan.looseScalings, plan.scalingsEnd, base);
  return f64x2.add(growth, f64x2.mul(f64x2.splat(0), reciprocals));
}

/** Factors G + jωC at two frequencies. Returns how many of them, from the first, can be solved. */
export function factorComplex(first: f64, second: f64): i32 {
  const omegas = f64x2(first, second);
  let growth = plan.values ? replay(omegas) : f64x2.splat(NaN);
  if (!(f64x2.extract_lane(growth, 0) < GROWTH_LIMIT)) {
    if (!makePlan(0, first)) return 0;
    growth = replay(omegas);
    if (!isFinite(f64x2.extract_lane(growth, 0))) return 0;
  }
  return f64x2.extract_lane(growth, 1) < GROWTH_LIMIT ? 2 : 1;
}

/** Zeroes the right-hand side and the solution. */
export function clearComplex(): void {
  for (let at = complexAt(plan.right), end = complexAt(plan.valuesEnd); at < end; at += 16)
    v128.store(at, f64x2.splat(0));
}

/** Solves for the right-hand side, into the solution. */
export function solveComplex(): void {
  const base = origin();
  const toPivot = (plan.values - plan.right) << 2;
  const toSolution = (plan.solution - plan.right) << 2;
  let at = plan.forward;
  const end = plan.forwardEnd;
  for (let known = plan.right; known < plan.solution; known += 8) {
    const right = base + (known << 2);
    multiply(right + toSolution, right, right + toPivot);
    const real = v128.load(right + toSolution);
    const imaginary = v128.load(right + toSolution, 16);
    for (; at < end && load<usize>(at, 8) === known; at += 12) {
      subtractProduct(base + (load<usize>(at) << 2), real, imaginary, base + (load<usize>(at, 4) << 2));
    }
  }
  subtractProducts(plan.backward, plan.backwardEnd, base);
}

/** Solves the transposed system: from the places of the solution, into those of a zeroed right-hand side. */
export function solveTransposed(): void {
  for (let at = plan.backwardEnd; at > plan.backward; ) {
    at -= 12;
    const known = complexAt(load<usize>(at));
    subtractProduct(
      complexAt(load<usize>(at, 8)),
      v128.load(known),
      v128.load(known, 16),
      complexAt(load<usize>(at, 4)),
    );
  }
  let at = plan.forwardEnd;
  for (let place = plan.solution; place > plan.right; ) {
    place -= 8;
    const sum = complexAt(place + plan.solution - plan.right);
    for (; at > plan.forward && load<usize>(at - 4) === place; at -= 12) {
      const known = complexAt(load<usize>(at - 12));
      subtractProduct(sum, v128.load(known), v128.load(known, 16), complexAt(load<usize>(at - 8)));
    }
    multiply(complexAt(place), sum, complexAt(place + plan.values - plan.right));
  }
}
