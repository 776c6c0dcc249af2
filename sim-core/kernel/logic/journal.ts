import { digest, now, setDigest } from './state';

// A ring of the latest changes. A change is `net << 4 | before << 2 | after`.

const STRIDE: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_MIX: u64 = (u64(0xbf58476d) << 32) | 0x1ce4e5b9;
const SECOND_MIX: u64 = (u64(0x94d049bb) << 32) | 0x133111eb;

export let journalTicks: usize = 0;
export let journalChanges: usize = 0;
export let journalDigests: usize = 0;
export let journaling = false;
let mask: u64 = 0;
let length: u64 = 0;

/** The capacity is a power of two. */
export function openJournal(capacity: u32): void {
  journalTicks = heap.alloc(capacity * 8);
  journalChanges = heap.alloc(capacity * 4);
  journalDigests = heap.alloc(capacity * 4);
  mask = capacity - 1;
  journaling = true;
}

export function journalLength(): f64 {
  return f64(length);
}

export function cutJournal(to: f64): void {
  length = u64(to);
}

/** The digest is a sum, so the order of one tick's changes does not matter. The mixer is SplitMix64's. */
export function record(net: i32, before: i32, after: i32): void {
  const change = (net << 4) | (before << 2) | after;
  let mixed = u64(now()) * STRIDE + u64(change);
  mixed = (mixed ^ (mixed >> 30)) * FIRST_MIX;
  mixed = (mixed ^ (mixed >> 27)) * SECOND_MIX;
  setDigest(digest() + u32(mixed >> 32));
  const slot = usize(length++ & mask);
  store<f64>(journalTicks + slot * 8, now());
  store<i32>(journalChanges + slot * 4, change);
  store<u32>(journalDigests + slot * 4, digest());
}
