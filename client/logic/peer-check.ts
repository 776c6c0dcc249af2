import { claimOf, claimSchema, RunAgreement, type RunClaim } from '../../schema/logic/run-agreement.ts';
import { RunClaims } from '../simulation/run-claims.ts';
import type { Workspace } from '../workspace.ts';
import type { Runner } from './runner.ts';

const CHECK_INTERVAL_MS = 200;
const CLAIM_INTERVAL_MS = 1000;

/** Compares the peers' claims with the logic run, which is replayed if they differ. */
export class PeerCheck extends RunClaims<RunClaim> {
  private readonly judge: RunAgreement;
  private checkDue = 0;
  private claimDue = 0;

  constructor(workspace: Workspace) {
    super(workspace, 'run', claimSchema);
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
      this.claim(claimOf(run), shared);
    }
    const peers = shared ? this.claimants() : [];
    const claims = new Map(peers.flatMap(({ id, claim }) => (claim ? [[id, claim] as const] : [])));
    const verdicts = this.judge.compare(run, claims, time);
    this.conclude(peers, (id) => verdicts.get(id), 'Both of you replay the run. Reload');
  }
}
