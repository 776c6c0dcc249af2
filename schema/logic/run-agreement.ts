import * as z from 'zod/mini';
import { LOGIC_ENGINE_VERSION } from '../../sim-core/logic/simulator.ts';
import type { LiveRun } from './live-run.ts';

/** What a peer says that it has computed, up to the end of a tick. */
export const claimSchema = z.object({
  engine: z.number(),
  /** Null for a peer that is waiting for an epoch of its netlist. */
  epoch: z.nullable(z.string()),
  tick: z.number(),
  inputsKey: z.number(),
  digest: z.number(),
});
export type RunClaim = z.infer<typeof claimSchema>;

export type Verdict = 'agreed' | 'waiting' | 'differs' | 'other-version';

/** A verdict outlasts the moments in which an input is on its way to one of the two peers. */
const VERDICT_MS = 3000;

export function claimOf({ epoch, replay }: LiveRun): RunClaim {
  const { tick, digest } = replay.simulator;
  return {
    engine: LOGIC_ENGINE_VERSION,
    epoch: epoch?.id ?? null,
    tick,
    inputsKey: replay.inputsKeyAt(tick) ?? 0,
    digest,
  };
}

/** Undefined where the two have not simulated the same inputs up to the claim's tick. */
function matches({ epoch, replay }: LiveRun, claim: RunClaim): boolean | undefined {
  if (claim.epoch !== epoch?.id || replay.inputsKeyAt(claim.tick) !== claim.inputsKey) return undefined;
  const digest = replay.simulator.journal.digestAt(claim.tick);
  return digest === undefined ? undefined : digest === claim.digest;
}

interface Standing {
  verdict: Verdict;
  until: number;
  /** A claim from ahead of this peer, kept until it gets there. */
  ahead?: RunClaim | undefined;
}

/** Compares peers' claims with one's own history. Neither side can tell which is wrong, so each replays once. */
export class RunAgreement {
  private standings = new Map<number, Standing>();
  private replayedFrom: string | undefined;

  constructor(private readonly onReplay: () => void) {}

  compare(run: LiveRun, claims: ReadonlyMap<number, RunClaim>, time: number): Map<number, Verdict> {
    const inEpoch = [...claims.values()].filter(({ epoch }) => epoch === run.epoch?.id);
    run.peersTick = Math.max(0, ...inEpoch.map(({ tick }) => tick));
    this.standings = new Map(
      Array.from(claims, ([peer, claim]) => [peer, this.judge(run, claim, this.standings.get(peer), time)]),
    );
    const verdicts = new Map(Array.from(this.standings, ([peer, { verdict }]) => [peer, verdict]));
    const from = `${run.epoch?.id} ${run.replay.baseTick}`;
    if (from !== this.replayedFrom && inEpoch.length > 0 && [...verdicts.values()].includes('differs')) {
      this.replayedFrom = from;
      run.replay.restart();
      this.onReplay();
    }
    return verdicts;
  }

  private judge(run: LiveRun, claim: RunClaim, before: Standing | undefined, time: number): Standing {
    if (claim.engine !== LOGIC_ENGINE_VERSION) return { verdict: 'other-version', until: time };
    const held = before?.ahead?.epoch === claim.epoch ? before.ahead : undefined;
    const match = matches(run, claim) ?? (held && matches(run, held));
    const ahead = [held, claim].find((each) => each && each.tick > run.replay.tick && each.tick <= claim.tick);
    if (match !== undefined) return { verdict: match ? 'agreed' : 'differs', until: time + VERDICT_MS, ahead };
    const lasts = before && time < before.until && (before.verdict === 'agreed' || claim.epoch === run.epoch?.id);
    return lasts ? { ...before, ahead } : { verdict: 'waiting', until: time, ahead };
  }
}
