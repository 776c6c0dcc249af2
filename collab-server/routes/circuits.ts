import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import * as z from 'zod/mini';
import { createCircuit, findAccess } from '../access/circuits.ts';
import type { Services } from '../services.ts';

/** A new circuit's content as a Yjs update, or undefined for an unknown example. */
export type Seed = (example?: string) => Promise<Uint8Array | undefined>;

const CreationRequest = z.strictObject({ example: z.optional(z.string()) });

export function circuitRoutes({ storage, limits }: Services, seed: Seed): Hono {
  const routes = new Hono();
  const limit = bodyLimit({
    maxSize: limits.requestBytes,
    onError: () => {
      throw new HTTPException(413, { message: `The request is larger than ${limits.requestBytes} bytes.` });
    },
  });

  routes.use(async (context, next) => {
    context.header('Cache-Control', 'no-store');
    await next();
  });

  routes.post('/', limit, async (context) => {
    const example = requestedExample(await context.req.text());
    const content = await seed(example);
    if (!content) throw new HTTPException(404, { message: `There is no example called "${example}".` });
    return context.json(await createCircuit(storage, content));
  });

  routes.get('/:id/access', async (context) => {
    const key = /^Bearer +(\S+)$/i.exec(context.req.header('Authorization') ?? '')?.[1];
    const access = key && (await findAccess(storage, context.req.param('id'), key));
    if (access) return context.json(access);
    context.header('WWW-Authenticate', 'Bearer');
    const message = key ? 'The key does not open this circuit.' : 'Send the key as "Authorization: Bearer KEY".';
    throw new HTTPException(401, { message });
  });

  return routes;
}

function requestedExample(body: string): string | undefined {
  let json: unknown;
  try {
    json = JSON.parse(body || '{}');
  } catch {
    throw new HTTPException(400, { message: 'The request is not valid JSON.' });
  }
  const request = CreationRequest.safeParse(json);
  if (!request.success) throw new HTTPException(400, { message: 'The request must be {} or {"example": "NAME"}.' });
  return request.data.example;
}
