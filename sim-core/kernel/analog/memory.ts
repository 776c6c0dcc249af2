// All of the kernel's state lives in linear memory, so a copy of the memory is a checkpoint.

const HEAP_TOP = memory.data(4);
const PAGE: usize = 65536;
const LIMIT: u64 = 0x70000000;

export function heapTop(): usize {
  return max(load<usize>(HEAP_TOP), (__heap_base + 31) & ~31);
}

/** Zeroed memory, aligned for SIMD. Traps where the heap would pass its limit. */
export function allocate(bytes: usize): usize {
  const start = heapTop();
  if (u64(start) + u64(bytes) > LIMIT) unreachable();
  const end = (start + bytes + 15) & ~15;
  const missing = i32(end / PAGE) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, max(16, memory.size() >> 2))) < 0) unreachable();
  store<usize>(HEAP_TOP, end);
  return start;
}

/** Frees everything allocated since `heapTop()` returned `mark`. */
export function release(mark: usize): void {
  memory.fill(mark, 0, heapTop() - mark);
  store<usize>(HEAP_TOP, mark);
}

/** @inline */
export function create<T>(): T {
  return changetype<T>(allocate(offsetof<T>()));
}

/** A bare array of numbers or references. */
@unmanaged
export class Vector<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (usize(index) << alignof<T>()), value);
  }
}

export function vector<T>(length: i32): Vector<T> {
  if (u64(length) * sizeof<T>() > LIMIT) unreachable();
  return changetype<Vector<T>>(allocate(usize(length) * sizeof<T>()));
}

/** An array that grows. */
@unmanaged
export class List<T> {
  items: Vector<T>;
  length: i32;
  capacity: i32;

  @inline
  @operator('[]')
  get(index: i32): T {
    return this.items[index];
  }

  @inline
  push(value: T): void {
    if (this.length === this.capacity) this.grow();
    this.items[this.length++] = value;
  }

  grow(): void {
    this.capacity = max(8, 2 * this.capacity);
    const items = vector<T>(this.capacity);
    memory.copy(changetype<usize>(items), changetype<usize>(this.items), usize(this.length) * sizeof<T>());
    this.items = items;
  }
}
