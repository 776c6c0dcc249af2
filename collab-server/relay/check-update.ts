import * as Y from 'yjs';

/** Throws unless the update decodes whole and obeys the rules that Yjs relies on without checking. */
export function checkUpdate(update: Uint8Array): void {
  const { structs, ds } = Y.decodeUpdate(update);
  for (const struct of structs) {
    checkRange(struct.id.client, struct.id.clock, struct.length);
    if (struct instanceof Y.Item) checkReferences(struct);
  }
  for (const [client, deletions] of ds.clients) for (const { clock, len } of deletions) checkRange(client, clock, len);
}

function checkRange(client: number, clock: number, length: number): void {
  if (!(length > 0 && Number.isSafeInteger(client) && Number.isSafeInteger(clock + length))) {
    throw new Error('a range is empty or out of bounds');
  }
}

function checkReferences({ id, origin, rightOrigin, parent }: Y.Item): void {
  for (const reference of [origin, rightOrigin, parent]) {
    if (reference instanceof Y.ID && reference.client === id.client && reference.clock >= id.clock) {
      throw new Error('an item refers to itself or to its own future');
    }
  }
}
