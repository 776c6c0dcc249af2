import * as encoding from 'lib0/encoding';
import type { WebsocketProvider } from 'y-websocket';

/** Sends one of our own messages, a type and a number. Says whether the socket was ready for it. */
export function askRelay({ ws }: WebsocketProvider, type: number, number: number): boolean {
  if (!ws || ws.readyState !== ws.OPEN) return false;
  ws.send(
    encoding.encode((encoder) => {
      encoding.writeVarUint(encoder, type);
      encoding.writeVarUint(encoder, number);
    }),
  );
  return true;
}
