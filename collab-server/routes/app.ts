import { upgradeWebSocket } from '@hono/node-server';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { WebSocket } from 'ws';
import { RUN_SUFFIX, SYNC_PATH } from '../../schema/sync/protocol.ts';
import { readOffer } from '../relay/offer.ts';
import type { Relay } from '../relay/relay.ts';
import type { Services } from '../services.ts';
import { circuitRoutes, type Seed } from './circuits.ts';
import { clientRoutes } from './client-files.ts';
import { securityHeaders } from './security-headers.ts';

export interface AppOptions extends Services {
  seed: Seed;
  clientFolder: string;
}

export function createApp(options: AppOptions, relay: Relay): Hono {
  const app = new Hono();
  app.use(securityHeaders);
  app.get('/healthz', (context) => context.json({ ok: true }));
  for (const [kind, suffix] of [
    ['circuit', ''],
    ['run', RUN_SUFFIX],
  ] as const) {
    app.get(
      `${SYNC_PATH}/:id${suffix}`,
      upgradeWebSocket((context) => {
        const id = context.req.param('id') ?? '';
        const offer = readOffer(context.req.header('Sec-WebSocket-Protocol'));
        return { onOpen: (_event, socket) => relay.accept(socket.raw as WebSocket, id, kind, offer) };
      }),
      (context) => context.json({ error: 'This address takes WebSocket connections.' }, 426, { Upgrade: 'websocket' }),
    );
  }
  app.route('/api/circuits', circuitRoutes(options, options.seed));
  app.route('/', clientRoutes(options.clientFolder));
  app.notFound((context) => context.json({ error: 'There is nothing at this address.' }, 404));
  app.onError((error, context) => {
    if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
    // The address and headers stay out of the log: either may hold a key.
    options.log.error({ err: error, method: context.req.method }, 'could not answer a request');
    return context.json({ error: 'The server failed. Try again, or tell whoever runs it.' }, 500);
  });
  return app;
}
