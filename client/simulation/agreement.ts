import type { Peer, ResultClaim } from '../sync/presence.ts';

export interface Agreement {
  state: 'none' | 'alone' | 'waiting' | 'agreed' | 'differs';
  label: string;
  detail: string;
}

type Claimant = Pick<Peer, 'name' | 'result'>;

const namesOf = (peers: readonly Claimant[]): string =>
  peers.length === 1 ? (peers[0]?.name ?? '') : `${peers.length} peers`;

/** Compares one's own result with what each peer says that it computed. */
export function agreementOf(own: ResultClaim | null, peers: readonly Claimant[]): Agreement {
  if (!own) return { state: 'none', label: 'No result', detail: 'There is no result to compare yet.' };
  if (peers.length === 0)
    return {
      state: 'alone',
      label: 'Simulated',
      detail: 'Computed in this browser. Nobody else is here to compare with.',
    };
  const comparable = peers.filter(({ result }) => result?.netlist === own.netlist);
  const differing = comparable.filter(({ result }) => result?.digest !== own.digest);
  if (differing.length > 0) {
    const otherEngine = differing.some(({ result }) => result?.engine !== own.engine);
    return {
      state: 'differs',
      label: `${namesOf(differing)}: ${otherEngine ? 'other version' : 'other result'}`,
      detail: otherEngine
        ? 'You are running different versions of the simulator. Reloading brings everyone to the same one.'
        : 'The same netlist and simulator gave different numbers. Reload, and report it if it stays.',
    };
  }
  const behind = peers.filter((peer) => !comparable.includes(peer));
  if (behind.length > 0) {
    return {
      state: 'waiting',
      label: `Waiting for ${namesOf(behind)}`,
      detail: 'They are still simulating, or an edit has yet to reach one of you.',
    };
  }
  return { state: 'agreed', label: 'Peers agree', detail: `All ${peers.length + 1} browsers computed the same bits.` };
}
