import { LIMITS } from '../limits.ts';
import type { Transient } from '../spice/analyses.ts';
import { Refusal } from '../spice/problems.ts';
import { attachRecorder, type Bench, pointsPerSlice, savedHeadings, startPlot, type Work } from './bench.ts';
import { findOperatingPoint, hold, refuseRunaway } from './operating-point.ts';

const ADVICE = 'give the node some capacitance, or soften whatever switches there';

export function* transient(bench: Bench, { step, stop, start, longestStep, fromConditions }: Transient): Work {
  const { engine, options } = bench;
  const { kernel, circuit } = engine;
  const steps = Math.ceil(stop / longestStep);
  if (steps > LIMITS.points)
    throw new Refusal(`an analysis may have ${LIMITS.points} points, and this one asks for ${steps}`);
  const recording = startPlot(
    bench,
    'tran',
    [{ name: 'time', unit: 's' }, ...savedHeadings(circuit)],
    Math.ceil((stop - start) / longestStep) + 16,
  );
  const take = attachRecorder(engine, false);
  kernel.set('State', 'timed', 1);
  try {
    if (fromConditions) hold(engine, new Map([...circuit.hints, ...circuit.conditions]), true);
    else {
      engine.prepare(true);
      yield* findOperatingPoint(bench, circuit.conditions);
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
    const running = kernel.layout.code('Outcome', 'Running');
    const slice = pointsPerSlice(engine) / 2;
    for (let outcome = running; outcome === running; ) {
      outcome = kernel.call.advance(slice);
      recording.append(take());
      const time = kernel.get('State', 'acceptedTime');
      if (outcome === kernel.layout.code('Outcome', 'Stuck'))
        throw engine.failure(`the transient stopped at ${time.toPrecision(6)} s`, ADVICE);
      if (kernel.get('State', 'points') > LIMITS.points)
        throw new Refusal(`an analysis may have ${LIMITS.points} points`);
      yield time / stop;
    }
  } finally {
    hold(engine, new Map([...circuit.hints, ...circuit.conditions]), false);
    kernel.set('State', 'timed', 0);
    kernel.call.stopTransient();
  }
}
