// Replays the plan on real numbers.
import { larger } from '../arithmetic';
import { BLOCK, Block, makePlan, plan, STAGE, Stage } from './plan';

/** Pivots are chosen again once an entry of U outgrows its pivot by this much. */
export const GROWTH_LIMIT = 1e7;

/** @inline */
function subtractProducts(from: usize, end: usize): void {
  for (let at = from; at < end; at += 12) {
    const target = load<usize>(at);
    store<f64>(target, load<f64>(target) - load<f64>(load<usize>(at, 4)) * load<f64>(load<usize>(at, 8)));
  }
}

/** Returns the largest result. @inline */
function scale(from: usize, end: usize): f64 {
  let largest = 0.0;
  for (let at = from; at < end; at += 8) {
    const target = load<usize>(at);
    const scaled = load<f64>(target) * load<f64>(load<usize>(at, 4));
    store<f64>(target, scaled);
    largest = larger(largest, abs(scaled));
  }
  return largest;
}

/** @inline */
function subtractBlock(block: Block): void {
  let at = block.targets;
  const upperEnd = block.upperEnd;
  for (let lower = block.lower; lower < block.lowerEnd; lower += 8) {
    const factor = load<f64>(lower);
    for (let upper = block.upper; upper < upperEnd; upper += 8, at += 4) {
      const target = load<usize>(at);
      store<f64>(target, load<f64>(target) - factor * load<f64>(upper));
    }
  }
}

function gather(rate: f64): void {
  const rates = f64x2.splat(rate);
  let source = changetype<usize>(plan.sources);
  for (let at = plan.values, end = plan.right; at < end; at += 16, source += 8) {
    const a = v128.load(load<usize>(source));
    const b = v128.load(load<usize>(source, 4));
    v128.store(at, f64x2.add(v128.shuffle<f64>(a, b, 0, 2), f64x2.mul(rates, v128.shuffle<f64>(a, b, 1, 3))));
  }
}

/** Factors G + rate C with the planned pivots. Returns the growth; it is not finite after a zero pivot. */
export function replay(rate: f64): f64 {
  gather(rate);
  let growth = 0.0;
  let reciprocals = 0.0;
  let pivot = plan.values;
  let scaling = plan.scalings;
  let update = plan.updates;
  let block = plan.blocks;
  for (let at = plan.stages; at < plan.stagesEnd; at += STAGE) {
    const stage = changetype<Stage>(at);
    for (const end = stage.pivotsEnd; pivot < end; pivot += 8) {
      const reciprocal = 1 / load<f64>(pivot);
      store<f64>(pivot, reciprocal);
      reciprocals += reciprocal;
    }
    growth = larger(growth, scale(scaling, stage.scalingsEnd));
    scaling = stage.scalingsEnd;
    subtractProducts(update, stage.updatesEnd);
    update = stage.updatesEnd;
    for (; block < stage.blocksEnd; block += BLOCK) subtractBlock(changetype<Block>(block));
  }
  scale(plan.looseScalings, plan.scalingsEnd);
  return growth + 0 * reciprocals;
}

/** Factors G + rate C, choosing pivots anew where the old ones no longer serve. False if it is singular. */
export function factor(rate: f64): bool {
  if (plan.values && replay(rate) < GROWTH_LIMIT) return true;
  return makePlan(rate, 0) && isFinite(replay(rate));
}

/** Solves for `plan.right`, which it overwrites, into `plan.solution`. */
export function solve(): void {
  const toPivot = plan.values - plan.right;
  const toSolution = plan.solution - plan.right;
  for (let at = plan.forward, end = plan.forwardEnd; at < end; at += 12) {
    const target = load<usize>(at);
    const known = load<usize>(at, 8);
    const multiplier = load<f64>(load<usize>(at, 4)) * load<f64>(known + toPivot);
    store<f64>(target, load<f64>(target) - multiplier * load<f64>(known));
  }
  for (let at = plan.right, end = plan.solution; at < end; at += 8) {
    store<f64>(at + toSolution, load<f64>(at) * load<f64>(at + toPivot));
  }
  subtractProducts(plan.backward, plan.backwardEnd);
}
