import { Unknown } from '../equations';
import { Vector } from '../memory';

/** Rows of results, as in a raw file: the swept value, then each saved unknown. The host empties it. */
@unmanaged
export class Recorder {
  saved: Vector<Unknown>;
  count: i32;
  next: usize;
}

export const recorder = changetype<Recorder>(memory.data(offsetof<Recorder>(), 16));

export function record(swept: f64): void {
  const saved = recorder.saved;
  let at = recorder.next;
  store<f64>(at, swept);
  at += 8;
  for (let i = 0, count = recorder.count; i < count; i++, at += 8) store<f64>(at, saved[i].value);
  recorder.next = at;
}
