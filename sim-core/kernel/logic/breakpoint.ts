import { stateOf } from './nets';

class Condition {
  net: i32 = 0;
  level: i32 = 0;
  onEdge: bool = false;
  /** Whether the net was at `level` after the tick before. */
  was: bool = false;
}

/** Conditions are reused, because this kernel never frees memory. */
const conditions: Condition[] = [];
let count = 0;
let needsAll = false;

export function clearBreakpoint(all: bool): void {
  count = 0;
  needsAll = all;
}

export function addCondition(net: i32, level: i32, onEdge: bool): void {
  if (count === conditions.length) conditions.push(new Condition());
  const condition = conditions[count++];
  condition.net = net;
  condition.level = level;
  condition.onEdge = onEdge;
}

/** Whether the joined conditions have become true since the last call. */
export function breakpointMet(): bool {
  let holdNow = 0;
  let heldBefore = 0;
  let edges = 0;
  for (let at = 0; at < count; at++) {
    const condition = unchecked(conditions[at]);
    const is = (stateOf(condition.net) & 1) === condition.level;
    if (condition.onEdge) {
      edges += i32(is && !condition.was);
    } else {
      holdNow += i32(is);
      heldBefore += i32(condition.was);
    }
    condition.was = is;
  }
  const needed = needsAll ? max(count, 1) : 1;
  return holdNow + edges >= needed && (edges > 0 || heldBefore < needed);
}
