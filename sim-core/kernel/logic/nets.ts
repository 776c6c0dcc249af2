import { FLOATING, LOW } from './constants';
import { journaling, record } from './journal';
import { block, reserve } from './state';

const POINTER: u8 = 4;

/**
 * Whatever listens to nets. A plain gate, which has a delay of 1 and its net to itself, is nothing more than this
 * record. Any other reader stands for a `Cell`.
 */
@unmanaged
export class Reader {
  /** The weights of the inputs that read high: a count for a gate, and one bit for each pin of anything else. */
  sum: i32;
  /** A plain gate's output for each `sum`. Zero for a cell. */
  truth: u32;
  /** How far marking it moves the end of the marked list: a pointer's width, or zero once it is in the list. */
  step: u8;
  /** What a plain gate last decided. */
  level: u8;
  /** A plain gate's net, or a cell's number. */
  target: i32;
  firstTap: usize;
  endTap: usize;
}

@unmanaged
class Tap {
  reader: Reader;
  weight: i32;
}

export let netCount = 0;
export let readerCount = 0;
export let netStates: usize = 0;
let statesOffset: usize = 0;
let readers: usize = 0;
/** Net, reader and weight in turn, until `connect` sorts them by net. */
const wiring: i32[] = [];
let tapBounds = new StaticArray<usize>(0);
let plainGates = new StaticArray<usize>(0);

/** The readers with an input that changed in this tick. */
let marked: usize = 0;
let markedEnd: usize = 0;
/** The plain gates whose output changes in the next tick. */
let flipping: usize = 0;
let flippingEnd: usize = 0;

export function allocateNets(nets: i32, mostReaders: i32): void {
  netCount = nets;
  statesOffset = reserve(nets);
  readers = heap.alloc(mostReaders * offsetof<Reader>());
  tapBounds = new StaticArray<usize>(nets + 1);
  plainGates = new StaticArray<usize>(nets);
  // Both lists are written one place past their end.
  marked = markedEnd = heap.alloc((mostReaders + 1) * POINTER);
  flipping = flippingEnd = heap.alloc((mostReaders + 1) * POINTER);
}

export function readerAt(index: i32): Reader {
  return changetype<Reader>(readers + index * offsetof<Reader>());
}

export function addReader(truth: u32, target: i32): Reader {
  const reader = readerAt(readerCount++);
  reader.truth = truth;
  reader.target = target;
  if (truth) plainGates[target] = changetype<usize>(reader);
  return reader;
}

/** Makes the reader that was added last listen to a net. */
export function listen(net: i32, weight: i32): void {
  wiring.push(net);
  wiring.push(changetype<i32>(readerAt(readerCount - 1)));
  wiring.push(weight);
}

export function connect(): void {
  const width = offsetof<Tap>();
  for (let at = 0; at < wiring.length; at += 3) tapBounds[wiring[at]] += width;
  let end = heap.alloc(usize(wiring.length / 3) * width);
  for (let net = 0; net <= netCount; net++) {
    end += tapBounds[net];
    tapBounds[net] = end;
  }
  for (let at = wiring.length - 3; at >= 0; at -= 3) {
    tapBounds[wiring[at]] -= width;
    const tap = changetype<Tap>(tapBounds[wiring[at]]);
    tap.reader = changetype<Reader>(wiring[at + 1]);
    tap.weight = wiring[at + 2];
  }
  netStates = block + statesOffset;
  for (let net = 0; net < netCount; net++) {
    const gate = plainGateOn(net);
    store<u8>(netStates + net, gate ? LOW : FLOATING);
    if (!gate) continue;
    gate.firstTap = tapBounds[net];
    gate.endTap = tapBounds[net + 1];
  }
}

export function plainGateOn(net: i32): Reader | null {
  return changetype<Reader | null>(plainGates[net]);
}

export function stateOf(net: i32): i32 {
  return load<u8>(netStates + net);
}

export function decide(gate: Reader): u8 {
  return u8((gate.truth >> gate.sum) & 1);
}

/** Tells the taps of a rise (1) or a fall (-1). Which reader is already marked cannot be predicted, so no branch asks. */
function spread(first: usize, end: usize, sign: i32, listEnd: usize): usize {
  let next = listEnd;
  for (let at = first; at < end; at += offsetof<Tap>()) {
    const tap = changetype<Tap>(at);
    const reader = tap.reader;
    reader.sum += sign * tap.weight;
    store<Reader>(next, reader);
    next += reader.step;
    reader.step = 0;
  }
  return next;
}

export function mark(reader: Reader): void {
  store<Reader>(markedEnd, reader);
  markedEnd += reader.step;
  reader.step = 0;
}

/** Returns whether it was marked. For power-up, which walks the readers in order and has no use for the list. */
export function takeMark(reader: Reader): bool {
  const was = reader.step === 0;
  reader.step = POINTER;
  markedEnd = marked;
  return was;
}

export function setNet(net: i32, state: i32): void {
  const before = stateOf(net);
  if (before === state) return;
  store<u8>(netStates + net, state);
  if (journaling) record(net, before, state);
  const sign = (state & 1) - (before & 1);
  if (sign) markedEnd = spread(unchecked(tapBounds[net]), unchecked(tapBounds[net + 1]), sign, markedEnd);
}

export function isBusy(): bool {
  return flippingEnd > flipping || markedEnd > marked;
}

export function flipGates(): void {
  const states = netStates;
  const end = flippingEnd;
  let listEnd = markedEnd;
  for (let at = flipping; at < end; at += POINTER) {
    const gate = load<Reader>(at);
    const level = i32(gate.level);
    store<u8>(states + gate.target, level);
    const firstTap = gate.firstTap;
    const endTap = gate.endTap;
    listEnd = inline.always(spread(firstTap, endTap, 2 * level - 1, listEnd));
  }
  markedEnd = listEnd;
  if (!journaling) return;
  for (let at = flipping; at < end; at += POINTER) {
    const gate = load<Reader>(at);
    record(gate.target, gate.level ^ 1, gate.level);
  }
}

/** Decides the marked plain gates, and leaves the marked cells for `nextMarkedCell`. Returns how many were marked. */
export function decideGates(): i32 {
  const end = markedEnd;
  let cellsEnd = marked;
  let listEnd = flipping;
  for (let at = marked; at < end; at += POINTER) {
    const reader = load<Reader>(at);
    reader.step = POINTER;
    if (reader.truth) {
      const level = decide(reader);
      store<Reader>(listEnd, reader);
      listEnd += usize(level ^ reader.level) * POINTER;
      reader.level = level;
    } else {
      store<Reader>(cellsEnd, reader);
      cellsEnd += POINTER;
    }
  }
  flippingEnd = listEnd;
  markedEnd = cellsEnd;
  return i32((end - marked) / POINTER);
}

export function nextMarkedCell(): Reader | null {
  if (markedEnd === marked) return null;
  markedEnd -= POINTER;
  return load<Reader>(markedEnd);
}

/** Derives every sum, and the plain gates that are about to flip, from the nets' states. */
export function deriveReaders(): void {
  for (let index = 0; index < readerCount; index++) {
    readerAt(index).sum = 0;
    takeMark(readerAt(index));
  }
  for (let at = 0; at < wiring.length; at += 3) {
    changetype<Reader>(wiring[at + 1]).sum += (stateOf(wiring[at]) & 1) * wiring[at + 2];
  }
  for (let index = 0; index < readerCount; index++) {
    const reader = readerAt(index);
    if (!reader.truth) continue;
    reader.level = u8(stateOf(reader.target) & 1);
    mark(reader);
  }
  decideGates();
}
