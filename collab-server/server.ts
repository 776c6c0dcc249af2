import { once } from 'node:events';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { Relay } from './relay/relay.ts';
import { type AppOptions, createApp } from './routes/app.ts';

export interface ServerOptions extends AppOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
}

export interface RunningServer {
  url: string;
  /** Disconnects everyone and stores what waits. The storage stays open. */
  close(): Promise<void>;
}

export async function listen(options: ServerOptions): Promise<RunningServer> {
  const relay = new Relay(options);
  const app = createApp(options, relay);
  const server = createAdaptorServer({ fetch: app.fetch, websocket: { server: relay.sockets } }) as Server;
  await once(server.listen(options.port, options.host), 'listening');
  server.on('error', (error) => options.log.error({ err: error }, 'could not accept a connection'));
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${isIPv6(options.host) ? `[${options.host}]` : options.host}:${port}`,
    async close(): Promise<void> {
      server.close();
      try {
        await relay.close();
      } finally {
        server.closeAllConnections();
      }
    },
  };
}
