import { signal } from '@preact/signals-core';
import * as z from 'zod/mini';
import { claimSchema, type Verdict } from '../../schema/logic/run-agreement.ts';
import { APART, agreementOf } from '../logic/peer-check.ts';
import type { Workspace } from '../workspace.ts';
import type { Runner } from './runner.ts';

const FIELD = 'analogRun';
const CHECK_INTERVAL_MS = 500;
/** A verdict outlasts the moments in which an input is on its way to one of the two peers. */
const VERDICT_MS = 3000;

const analogClaim = z.extend(claimSchema, { engine: z.string() });
const published = z.union([analogClaim, z.literal(APART)]);
type Claim = z.infer<typeof analogClaim>;

interface Standing {
  verdict: Verdict;
  until: number;
  /** A claim from ahead of this peer, kept until it gets there. */
  ahead?: Claim | undefined;
}

/** Tells the peers what this browser has computed, and compares what they tell it with its own history. */
export class PeerCheck {
  readonly agreement = signal(agreementOf([]));
  readonly digest = signal('');
  /** The furthest tick that a peer in this epoch has claimed. */
  peersTick = 0;
  private standings = new Map<number, Standing>();
  private readonly timer = setInterval(() => this.check(), CHECK_INTERVAL_MS);
  private closed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: Runner,
    private readonly engine: string,
    private readonly isShared: () => boolean,
  ) {}

  close(): void {
    clearInterval(this.timer);
    this.publish(null);
    this.closed = true;
  }

  private async check(): Promise<void> {
    const { runner, workspace, engine } = this;
    const { tick = 0, inputsKey = 0, digest = 0 } = runner.frame.peek() ?? {};
    const own: Claim = { engine, epoch: runner.loaded ?? null, tick, inputsKey, digest };
    this.publish(this.isShared() ? own : APART);
    this.digest.value = digest.toString(16).padStart(8, '0');

    const states = workspace.connection.awareness.getStates();
    const peers = (this.isShared() ? workspace.presence.peers.peek() : []).flatMap(({ id, name }) => {
      const claim = published.safeParse(states.get(id)?.[FIELD]).data;
      return claim === APART ? [] : [{ id, name, claim }];
    });
    this.peersTick = Math.max(0, ...peers.map(({ claim }) => (claim?.epoch === own.epoch ? claim.tick : 0)));
    const judged = peers.map(
      async ({ id, claim }) => [id, await this.judge(own, claim, this.standings.get(id))] as const,
    );
    this.standings = new Map(await Promise.all(judged));
    const verdicts = peers.map(({ id, name }) => ({ name, verdict: this.standings.get(id)?.verdict ?? 'waiting' }));
    const agreement = agreementOf(verdicts);
    if (agreement.state === 'differs' && !verdicts.some(({ verdict }) => verdict === 'other-version'))
      agreement.detail = 'The same inputs gave different histories. Reset the run, and report it if it stays.';
    if (JSON.stringify(agreement) !== JSON.stringify(this.agreement.peek())) this.agreement.value = agreement;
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

  private publish(claim: Claim | typeof APART | null): void {
    const { awareness } = this.workspace.connection;
    if (!this.closed && JSON.stringify(awareness.getLocalState()?.[FIELD]) !== JSON.stringify(claim))
      awareness.setLocalStateField(FIELD, claim);
  }
}
