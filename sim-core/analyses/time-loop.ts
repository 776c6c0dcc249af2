// Starts the kernel's time loop and runs it in slices.
import type { Unknown } from '../circuit/circuit.ts';
import { LIMITS } from '../limits.ts';
import type { Transient } from '../spice/analyses.ts';
import { Refusal } from '../spice/problems.ts';
import { attachRecorder, type Bench, pointsPerSlice } from './bench.ts';
import { findOperatingPoint, hold, refuseRunaway } from './operating-point.ts';

const ADVICE = 'give the node some capacitance, or soften whatever switches there';

export interface Slice {
  time: number;
  /** The rows recorded in this slice; they are only valid until the next. */
  rows: Float64Array;
}

export function* timeLoop(
  bench: Bench,
  { step, stop, start, longestStep, fromConditions }: Transient,
  conditions: Map<Unknown, number>,
): Generator<Slice, void> {
  const { engine, options } = bench;
  const { kernel, circuit } = engine;
  const take = attachRecorder(engine, false);
  const starts = new Map([...circuit.hints, ...conditions]);
  kernel.set('State', 'timed', 1);
  try {
    if (fromConditions) hold(engine, starts, true);
    else {
      engine.prepare(true);
      for (const _ of findOperatingPoint(bench, conditions)) yield { time: 0, rows: take() };
      refuseRunaway(engine);
    }
    engine.prepare(false);
    kernel.set('Clock', 'firstRecorded', start);
    kernel.set('Clock', 'stop', stop);
    kernel.set('Clock', 'longestStep', longestStep);
    kernel.set('Clock', 'step', Math.min(stop / 100, step, longestStep) / 10);
    kernel.set('Clock', 'gear', options.get('gear') as number);
    if (!kernel.call.startTransient(Number(fromConditions)))
      throw engine.failure('the initial conditions cannot be met', ADVICE);
    const [running, stuck] = ['Running', 'Stuck'].map((name) => kernel.layout.code('Outcome', name));
    for (let outcome = running; outcome === running; ) {
      outcome = kernel.call.advance(pointsPerSlice(engine) / 2);
      const time = kernel.get('State', 'acceptedTime');
      yield { time, rows: take() };
      if (outcome === stuck) throw engine.failure(`the transient stopped at ${Number(time.toPrecision(6))} s`, ADVICE);
      if (kernel.get('State', 'points') > LIMITS.points)
        throw new Refusal(`an analysis may have ${LIMITS.points} points`);
    }
  } finally {
    hold(engine, starts, false);
    kernel.set('State', 'timed', 0);
    kernel.call.stopTransient();
  }
}
