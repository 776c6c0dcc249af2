import * as z from 'zod/mini';
import { claimSchema, type Verdict } from '../../schema/logic/run-agreement.ts';
import { RunClaims } from '../simulation/run-claims.ts';
import type { Workspace } from '../workspace.ts';
import type { Runner } from './runner.ts';

const CHECK_INTERVAL_MS = 500;
/** A verdict outlasts the moments in which an input is on its way to one of the two peers. */
const VERDICT_MS = 3000;

const analogClaim = z.extend(claimSchema, { engine: z.string() });
type Claim = z.infer<typeof analogClaim>;

interface Standing {
  verdict: Verdict;
  until: number;
  /** A claim from ahead of this peer, kept until it gets there. */
  ahead?: Claim | undefined;
}

/** Compares the peers' claims with the history that the worker holds. */
export class PeerCheck extends RunClaims<Claim> {
  /** The furthest tick that a peer in this epoch has claimed. */
  peersTick = 0;
  private standings = new Map<number, Standing>();
  private readonly timer = setInterval(() => this.check(), CHECK_INTERVAL_MS);

  constructor(
    workspace: Workspace,
    private readonly runner: Runner,
    private readonly engine: string,
    private readonly isShared: () => boolean,
  ) {
    super(workspace, 'analogRun', analogClaim);
  }

  override close(): void {
    clearInterval(this.timer);
    super.close();
  }

  private async check(): Promise<void> {
    const { runner, engine } = this;
    const { tick = 0, inputsKey = 0, digest = 0 } = runner.frame.peek() ?? {};
    const own: Claim = { engine, epoch: runner.loaded ?? null, tick, inputsKey, digest };
    this.claim(own, this.isShared());
    const peers = this.isShared() ? this.claimants() : [];
    this.peersTick = Math.max(0, ...peers.map(({ claim }) => (claim?.epoch === own.epoch ? claim.tick : 0)));
    const judged = peers.map(
      async ({ id, claim }) => [id, await this.judge(own, claim, this.standings.get(id))] as const,
    );
    this.standings = new Map(await Promise.all(judged));
    this.conclude(peers, (id) => this.standings.get(id)?.verdict, 'Reset the run');
  }

  private async judge(own: Claim, claim: Claim | undefined, before: Standing | undefined): Promise<Standing> {
    const time = performance.now();
    if (claim && claim.engine !== own.engine) return { verdict: 'other-version', until: time };
    const claims = [before?.ahead, claim].filter(
      (each): each is Claim => own.epoch !== null && each?.epoch === own.epoch,
    );
    const match = (await this.runner.service.matches(claims)).findLast((each) => each !== undefined);
    const ahead = claims.find(({ tick }) => tick > own.tick && tick <= (claim?.tick ?? 0));
    if (match !== undefined) return { verdict: match ? 'agreed' : 'differs', until: time + VERDICT_MS, ahead };
    return before && time < before.until ? { ...before, ahead } : { verdict: 'waiting', until: time, ahead };
  }
}
