import { expect, test } from 'vitest';
import { agreementOf } from '../../client/simulation/agreement.ts';

const own = { engine: '1', netlist: 'n', digest: 'd' };
const peer = (name, differences) => ({ name, result: differences && { ...own, ...differences } });

test.each([
  [[], 'alone', 'Simulated'],
  [[peer('A', {}), peer('B', {})], 'agreed', 'Peers agree'],
  [[peer('A', {}), peer('B', null)], 'waiting', 'Waiting for B'],
  [[peer('A', { netlist: 'older', digest: 'x' })], 'waiting', 'Waiting for A'],
  [[peer('A', { digest: 'x' }), peer('B', null)], 'differs', 'A: other result'],
  [[peer('A', { engine: '2', digest: 'x' })], 'differs', 'A: other version'],
])('%j is %s', (peers, state, label) => {
  expect(agreementOf(own, peers)).toMatchObject({ state, label });
});
