import { openCircuit } from '../../../client/sync/connection.ts';
import { createCircuit } from '../../../client/sync/creating.ts';

const statuses = [];
const described = (error) => ({ kind: error.kind, message: error.message });

/** What connection.test.ts drives and reads. */
Object.assign(globalThis, {
  statuses,
  create: (example) => createCircuit(example).catch(described),
  async openLink(id, key) {
    try {
      const connection = await openCircuit(id, key);
      Object.assign(globalThis, { connection, meta: connection.doc.getMap('meta') });
      statuses.push(connection.status);
      connection.subscribe(() => statuses.push(connection.status));
      await connection.loaded;
      return { role: connection.role, keys: connection.keys, meta: connection.doc.getMap('meta').toJSON() };
    } catch (error) {
      return described(error);
    }
  },
});
