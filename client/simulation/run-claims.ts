import { signal } from '@preact/signals-core';
import type * as z from 'zod/mini';
import type { RunClaim, Verdict } from '../../schema/logic/run-agreement.ts';
import type { Workspace } from '../workspace.ts';
import type { Agreement } from './agreement.ts';

/** In place of a claim, from a viewer who is running a copy. */
const APART = 'apart';

export interface Claimant<Claim> {
  id: number;
  name: string;
  claim: Claim | undefined;
}

const ALONE: Agreement = {
  state: 'alone',
  label: 'Simulating here',
  detail: 'Nobody else is in this run to compare with.',
};

function agreementOf(peers: readonly { name: string; verdict: Verdict }[], remedy: string): Agreement {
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
    const detail = `The same inputs gave different histories. ${remedy}, and report it if it stays.`;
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

/** What each browser in a free run says that it has computed, in one field of its awareness state. */
export class RunClaims<Claim extends Pick<RunClaim, 'digest'>> {
  readonly agreement = signal(ALONE);
  /** The digest of the history as it was last claimed. */
  readonly digest = signal('');
  private closed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly field: string,
    private readonly schema: z.ZodMiniType<Claim>,
  ) {}

  close(): void {
    this.publish(null);
    this.closed = true;
  }

  protected claim(own: Claim, isShared: boolean): void {
    this.publish(isShared ? own : APART);
    this.digest.value = own.digest.toString(16).padStart(8, '0');
  }

  /** The others in the room's run. */
  protected claimants(): Claimant<Claim>[] {
    const { connection, presence } = this.workspace;
    const states = connection.awareness.getStates();
    return presence.peers.peek().flatMap(({ id, name }) => {
      const said: unknown = states.get(id)?.[this.field];
      return said === APART ? [] : [{ id, name, claim: this.schema.safeParse(said).data }];
    });
  }

  protected conclude(peers: Claimant<Claim>[], verdictOn: (id: number) => Verdict | undefined, remedy: string): void {
    const verdicts = peers.map(({ id, name }) => ({ name, verdict: verdictOn(id) ?? 'waiting' }));
    const agreement = agreementOf(verdicts, remedy);
    if (JSON.stringify(agreement) !== JSON.stringify(this.agreement.peek())) this.agreement.value = agreement;
  }

  private publish(claim: Claim | typeof APART | null): void {
    const { awareness } = this.workspace.connection;
    if (!this.closed && JSON.stringify(awareness.getLocalState()?.[this.field]) !== JSON.stringify(claim))
      awareness.setLocalStateField(this.field, claim);
  }
}
