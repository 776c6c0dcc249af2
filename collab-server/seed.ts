import * as Y from 'yjs';
import { examples } from '../libraries/examples.ts';
import { EMPTY_CIRCUIT } from '../schema/document/circuit.ts';
import { documentFrom } from '../schema/document/shared-document.ts';
import { readOhm } from '../schema/formats/ohm.ts';

/** A new circuit's content as a Yjs update, or undefined for an unknown example. */
export async function seedFor(example?: string): Promise<Uint8Array | undefined> {
  if (example === undefined) return Y.encodeStateAsUpdate(documentFrom({ meta: { title: EMPTY_CIRCUIT.meta.title } }));
  const file = examples.get(example);
  return file === undefined ? undefined : Y.encodeStateAsUpdate(documentFrom(readOhm(file)));
}
