import * as Y from 'yjs';

/** A new circuit's content as a Yjs update, or undefined for an unknown example. */
export async function seedFor(example?: string): Promise<Uint8Array | undefined> {
  if (example !== undefined) return undefined;
  const doc = new Y.Doc();
  doc.getMap('meta').set('title', 'Untitled circuit');
  return Y.encodeStateAsUpdate(doc);
}
