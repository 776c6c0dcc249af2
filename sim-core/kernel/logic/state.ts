// Everything that changes in a run lies in one block with no pointers in it. A copy of the block is a checkpoint, and
// the lists that speed the run up are derived from it.

const TICK = 0;
const DIGEST = 8;

export let block: usize = 0;
export let blockBytes: usize = 12;
/** While the circuit powers up there are no delays and no edges. */
export let powering = true;

/** Returns an offset into the block, which exists once the circuit is built. */
export function reserve(bytes: usize): usize {
  blockBytes += bytes;
  return blockBytes - bytes;
}

export function allocateBlock(): void {
  block = heap.alloc(blockBytes);
}

export function endPowerUp(): void {
  powering = false;
}

export function now(): f64 {
  return load<f64>(block, TICK);
}

export function setNow(tick: f64): void {
  store<f64>(block, tick, TICK);
}

export function digest(): u32 {
  return load<u32>(block, DIGEST);
}

export function setDigest(value: u32): void {
  store<u32>(block, value, DIGEST);
}
