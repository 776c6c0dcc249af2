import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import WebSocketPolyfill from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

export const load = async (path) => (await runnerImport(fileURLToPath(new URL(path, import.meta.url)))).module;
export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const { documentFrom } = await load('../../schema/document/shared-document.ts');

/** Makes a circuit of the data on the server, and gives its edit link. */
export async function upload(server, data) {
  const { id, keys } = await server.create();
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(documentFrom(data)));
  const options = { protocols: ['ohmroom.1', `key.${keys.edit}`], WebSocketPolyfill, disableBc: true };
  const provider = new WebsocketProvider(`${server.origin.replace('http', 'ws')}/sync`, id, doc, options);
  await new Promise((resolve) => provider.once('sync', resolve));
  await new Promise((resolve) => {
    provider.messageHandlers[100] = resolve;
    provider.ws.send(Uint8Array.of(100, 1));
  });
  provider.destroy();
  doc.destroy();
  return `${server.origin}/c/${id}#${keys.edit}`;
}
