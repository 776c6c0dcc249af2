import type { LiveCircuit } from '../../schema/live/circuit.ts';
import { replaySetUp } from '../../schema/live/replay-set-up.ts';
import type { RunClaim } from '../../schema/logic/run-agreement.ts';
import type { Curve } from '../../schema/plots/chart.ts';
import { evaluate, unitOfValues } from '../../schema/plots/evaluate.ts';
import { type ChipReport, type Kernels, kernelsOf } from '../../sim-core/live/free-transient.ts';
import { AnalogReplay } from '../../sim-core/live/replay.ts';
import type { Base, ControlInput } from '../../sim-core/live/turns.ts';
import type { Plot, Problem } from '../../sim-core/results.ts';
import { DeckError } from '../../sim-core/spice/problems.ts';
import { analogKernel } from '../simulation/kernels.ts';
import { RollingTrace } from './rolling-trace.ts';

export type Claim = Pick<RunClaim, 'tick' | 'inputsKey' | 'digest'>;

export interface Request {
  target: number;
  /** Whether to go back to the target, if it is past. */
  exactly: boolean;
  /** The signals on the scope, and how many simulated seconds it shows. */
  signals: readonly string[];
  span: number;
}

export interface Frame extends Claim {
  arrived: boolean;
  busyMs: number;
  /** The latest point, in the form of an operating point. */
  present: Plot;
  /** By signal; text where it has no values. */
  traces: Map<string, (Curve & { unit: string }) | string>;
  failure: Problem | undefined;
  chips: ChipReport;
}

const SLICE_MS = 25;
const CHECKPOINT_MS = 250;
const MESSAGES_SHOWN = 100;

let kernels: Kernels | undefined;
let replay: AnalogReplay | undefined;
let traces = new Map<string, RollingTrace>();
let span = 1;
let checkpointDue = 0;

function record(plot: Plot): void {
  for (const [signal, trace] of traces) {
    const values = evaluate(signal, plot);
    if (typeof values === 'object' && plot.signals[0]) trace.add(plot.signals[0].real, values.real, span);
  }
}

function frameOf(run: AnalogReplay, arrived: boolean, busyMs: number): Frame {
  const { tick, present, failure, chips } = run;
  const shown = Array.from(traces, ([signal, { curve }]) => {
    const values = evaluate(signal, present);
    return [signal, typeof values === 'object' ? { ...curve, unit: unitOfValues(values) } : values] as const;
  });
  const [digest = 0, inputsKey = 0] = [run.digestAt(tick), run.inputsKeyAt(tick)];
  return {
    tick,
    digest,
    inputsKey,
    arrived,
    busyMs,
    failure,
    chips: { messages: chips.messages.slice(-MESSAGES_SHOWN), problems: chips.problems },
    present: { ...present, kind: 'op' },
    traces: new Map(shown),
  };
}

export const liveService = {
  /** Powers a circuit up, in place of the last. Gives the reason if it cannot. */
  async load(circuit: LiveCircuit, positions: number[]): Promise<Problem | undefined> {
    const module = await analogKernel();
    replay = undefined;
    traces = new Map();
    try {
      kernels ??= kernelsOf(module);
      replay = new AnalogReplay(kernels, replaySetUp(circuit, positions), record);
      return undefined;
    } catch (error) {
      if (error instanceof DeckError) return { ...error.place, severity: 'error', message: error.message };
      throw error;
    }
  },

  follow(inputs: ControlInput[], base: Base | undefined): void {
    if (!replay) return;
    const { tick } = replay;
    replay.follow(inputs, base);
    // Nothing is known of the time that a jump to a base leaves out.
    if (replay.tick > tick) traces = new Map();
  },

  /** Simulates toward the target for one slice of time. */
  advance(request: Request): Frame | undefined {
    if (!replay) return undefined;
    const started = performance.now();
    span = request.span;
    const isNew = request.signals.some((signal) => !traces.has(signal));
    traces = new Map(request.signals.map((signal) => [signal, traces.get(signal) ?? new RollingTrace()]));
    if (isNew) record(replay.present);
    if (request.exactly && replay.isPast(request.target)) replay.rewind(request.target);
    let arrived = false;
    while (!arrived && performance.now() < started + SLICE_MS) {
      // A checkpoint can only be taken between ticks.
      const due = started >= checkpointDue;
      arrived = replay.advance(due ? Math.min(request.target, replay.tick + 1) : request.target) && !due;
      if (due && (replay.checkpoint() || replay.failure || replay.tick >= request.target))
        checkpointDue = started + CHECKPOINT_MS;
    }
    return frameOf(replay, arrived, performance.now() - started);
  },

  base: (): Base | undefined => replay?.base(),

  /** Undefined for a claim whose tick this peer has not simulated with the same inputs. */
  matches(claims: Claim[]): (boolean | undefined)[] {
    return claims.map(({ tick, inputsKey, digest }) => {
      const own = replay?.inputsKeyAt(tick) === inputsKey ? replay.digestAt(tick) : undefined;
      return own === undefined ? undefined : own === digest;
    });
  },
};
