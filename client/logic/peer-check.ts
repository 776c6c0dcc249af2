import { signal } from '@preact/signals-core';
import * as z from 'zod/mini';
import { claimOf, claimSchema, RunAgreement, type RunClaim, type Verdict } from '../../schema/logic/run-agreement.ts';
import type { Agreement } from '../simulation/agreement.ts';
import type { Workspace } from '../workspace.ts';
import type { Runner } from './runner.ts';

const CHECK_INTERVAL_MS = 200;
const CLAIM_INTERVAL_MS = 1000;
/** In place of a claim, from a viewer who is running a copy. */
export const APART = 'apart';
const published = z.union([claimSchema, z.literal(APART)]);

const ALONE: Agreement = {
  state: 'alone',
  label: 'Simulating here',
  detail: 'Nobody else is in this run to compare with.',
};

export function agreementOf(peers: readonly { name: string; verdict: Verdict }[]): Agreement {
  const who = (verdict: Verdict): string | undefined => {
    const [first, ...more] = peers.filter((peer) => peer.verdict === verdict);
    return more.length > 0 ? `${more.length + 1} peers` : first?.name;
  };
  if (peers.length === 0) return ALONE;
  if (who('other-version')) {
    const detail = 'You are running different versions of the simulator. Reloading brings everyone to the same one.';
    return { state: 'differs', label: `${who('other-version')}: other version`, detail };
  }
  if (who('differs')) {
    const detail =
      'The same inputs gave different histories, so both of you replay the run. Reload, and report it if it stays.';
    return { state: 'differs', label: `${who('differs')}: other history`, detail };
  }
  if (who('waiting')) {
    const detail = 'One of you is catching up, or an input or an edit is still on its way.';
    return { state: 'waiting', label: `Waiting for ${who('waiting')}`, detail };
  }
  return {
    state: 'agreed',
    label: 'Peers agree',
    detail: `All ${peers.length + 1} browsers have computed the same history.`,
  };
}

/** Tells the peers what this browser has computed, and compares what they tell it. */
export class PeerCheck {
  readonly agreement = signal(ALONE);
  /** The digest of the history as it was last published. */
  readonly digest = signal('');
  private readonly judge: RunAgreement;
  private checkDue = 0;
  private claimDue = 0;

  constructor(private readonly workspace: Workspace) {
    this.judge = new RunAgreement(() =>
      workspace.editor.tell("Your history differed from a peer's, so the run was replayed."),
    );
  }

  check({ run, sharing }: Runner): void {
    const time = performance.now();
    if (time < this.checkDue) return;
    this.checkDue = time + CHECK_INTERVAL_MS;
    const shared = sharing.peek() === 'shared';
    if (time >= this.claimDue || !run.running) {
      this.claimDue = time + CLAIM_INTERVAL_MS;
      const claim = claimOf(run);
      this.publish(shared ? claim : APART);
      this.digest.value = claim.digest.toString(16).padStart(8, '0');
    }

    const states = this.workspace.connection.awareness.getStates();
    const peers = (shared ? this.workspace.presence.peers.peek() : [])
      .map(({ id, name }) => ({ id, name, claim: published.safeParse(states.get(id)?.run).data }))
      .filter(({ claim }) => claim !== APART);
    const claims = new Map(peers.flatMap(({ id, claim }) => (claim && claim !== APART ? [[id, claim] as const] : [])));
    const verdicts = this.judge.compare(run, claims, time);
    const agreement = agreementOf(peers.map(({ id, name }) => ({ name, verdict: verdicts.get(id) ?? 'waiting' })));
    if (JSON.stringify(agreement) !== JSON.stringify(this.agreement.peek())) this.agreement.value = agreement;
  }

  close(): void {
    this.publish(null);
  }

  private publish(claim: RunClaim | typeof APART | null): void {
    const { awareness } = this.workspace.connection;
    if (JSON.stringify(awareness.getLocalState()?.run) !== JSON.stringify(claim))
      awareness.setLocalStateField('run', claim);
  }
}
