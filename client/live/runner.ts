import { batch, signal } from '@preact/signals-core';
import type { SharedRun } from '../../schema/live/shared-run.ts';
import { speedsFor } from '../../schema/live/speeds.ts';
import type { Epoch } from '../../schema/logic/run-document.ts';
import type { Problem } from '../../sim-core/results.ts';
import type { SimulatorWorker } from '../simulation/workers.ts';
import type { Frame } from './live-service.ts';

/** The scope shows this many seconds of the wall clock. */
const SCOPE_SECONDS = 5;
const PAUSES_MS = { running: 16, still: 250 };
const NOTICEABLE_LAG_MS = 500;
/** A run that gains nothing on its clock for this long is more than this computer can do. */
const OVERLOAD_MS = 2000;
/** A new base is due after this much simulating or this many inputs, and no more often than this. */
const BASES = { workMs: 1500, inputs: 500, intervalMs: 10_000, mostBytes: 4e6 };

export type Pace = 'on-time' | 'catching-up' | 'overloaded';

export interface RunnerOptions {
  worker: SimulatorWorker;
  /** The run to follow now. It is asked for before each slice. */
  run: () => SharedRun;
  signals: () => string[];
  /** Whether this peer may write to the run. */
  writes: () => boolean;
  /** The furthest tick that any other peer is known to have reached. */
  peersTick: () => number;
  onSlowed: (speed: number) => void;
  onFailure: (error: unknown) => void;
}

/** Keeps a worker's simulation up with the run document and the clock. */
export class Runner {
  readonly frame = signal<Frame | undefined>(undefined);
  readonly problem = signal<Problem | undefined>(undefined);
  readonly pace = signal<Pace>('on-time');
  readonly service: SimulatorWorker['service'];
  /** The id of the epoch that the worker holds. */
  loaded: string | undefined;
  private followed: Epoch | undefined;
  private lagging: { time: number; tick: number; lag: number } | undefined;
  private sinceBase = { tick: 0, time: 0, workMs: 0 };
  private rouse: () => void = () => {};
  private woken = false;
  private closed = false;

  constructor(private readonly options: RunnerOptions) {
    this.service = options.worker.service;
    options.worker.broken.catch(options.onFailure);
    // Whoever makes a runner gets to finish before it is first asked for the run.
    queueMicrotask(() => this.loop().catch(options.onFailure));
  }

  /** The tick that the user sees. */
  get present(): number {
    return Math.min(this.options.run().target, this.frame.peek()?.tick ?? 0);
  }

  get span(): number {
    return SCOPE_SECONDS * this.options.run().speed;
  }

  readonly wake = (): void => {
    this.woken = true;
    this.rouse();
  };

  close(): void {
    this.closed = true;
  }

  private async loop(): Promise<void> {
    while (!this.closed) {
      this.woken = false;
      const started = performance.now();
      const pause = await this.slice(this.options.run());
      if (pause === 0 || this.woken) continue;
      await new Promise<void>((resolve) => {
        this.rouse = resolve;
        setTimeout(resolve, started + pause - performance.now());
      });
    }
  }

  /** Returns how long to rest before the next. */
  private async slice(run: SharedRun): Promise<number> {
    const { service, options } = this;
    if (run.stranded && options.writes()) run.restart();
    run.repeatMissedMoves();
    const { epoch, circuit, target, running } = run;
    if (!epoch || !circuit) {
      this.loaded = undefined;
      this.show(undefined);
      return PAUSES_MS.still;
    }
    if (epoch.id !== this.loaded) {
      this.show(undefined, await service.load(circuit, run.startingPositions));
      this.loaded = epoch.id;
      this.followed = undefined;
      this.sinceBase = { tick: 0, time: performance.now(), workMs: 0 };
      return 0;
    }
    if (epoch !== this.followed) await service.follow(run.inputs, epoch.base);
    this.followed = epoch;
    const frame = await service.advance({ target, exactly: !running, signals: options.signals(), span: this.span });
    if (!frame) return PAUSES_MS.still;
    // What is replayed after a late input has been seen already.
    const replaying = !frame.arrived && frame.tick < (this.frame.peek()?.tick ?? 0);
    if (!replaying) this.show(frame, frame.failure);
    if (run.epoch?.id === epoch.id) this.notePace(run, frame);
    if (frame.arrived && options.writes()) await this.offerBase(run, epoch);
    this.sinceBase.workMs += frame.busyMs;
    return !frame.arrived ? 0 : running && !frame.failure ? PAUSES_MS.running : PAUSES_MS.still;
  }

  private show(frame: Frame | undefined, problem?: Problem): void {
    const shown = this.frame.peek();
    const same = (read: (each: Frame) => unknown): boolean => (frame && read(frame)) === (shown && read(shown));
    const look = ({ tick, digest, traces }: Frame): string => [tick, digest, ...traces.keys()].join();
    batch(() => {
      if (!same(look)) this.frame.value = frame;
      if (problem?.message !== this.problem.peek()?.message) this.problem.value = problem;
      if (!frame) this.pace.value = 'on-time';
    });
  }

  /** A run that nobody keeps up with is slowed. One that only this computer falls behind is left to the others. */
  private notePace(run: SharedRun, { arrived, tick }: Frame): void {
    const [time, rate] = [performance.now(), run.epoch?.transport.speed ?? 1];
    const lagAt = (reached: number): number => ((run.target - reached) * 1000) / rate;
    const lag = arrived ? 0 : lagAt(tick);
    if (lag < NOTICEABLE_LAG_MS) {
      this.lagging = undefined;
      this.pace.value = 'on-time';
      return;
    }
    if (!this.lagging) this.pace.value = 'catching-up';
    this.lagging ??= { time, tick, lag };
    const since = this.lagging;
    if (time - since.time < OVERLOAD_MS) return;
    this.lagging = { time, tick, lag };
    this.pace.value = lag < since.lag ? 'catching-up' : 'overloaded';
    const peersTick = this.options.peersTick();
    if (lag < since.lag || !this.options.writes() || (peersTick > 0 && lagAt(peersTick) < OVERLOAD_MS)) return;
    const quantum = run.circuit?.quantum ?? 1;
    const possible = ((tick - since.tick) * quantum * 1000) / (time - since.time);
    const speeds = speedsFor(quantum);
    const speed = speeds.findLast((each) => each <= possible / 2) ?? speeds[0] ?? run.speed;
    if (speed >= run.speed) return;
    run.steer(Math.max(tick, peersTick), { speed });
    this.options.onSlowed(speed);
  }

  private async offerBase(run: SharedRun, { id, base, inputs }: Epoch): Promise<void> {
    const fresh = { tick: base?.tick ?? 0, time: performance.now(), workMs: 0 };
    if (fresh.tick !== this.sinceBase.tick) this.sinceBase = fresh;
    const { time, workMs } = this.sinceBase;
    if (fresh.time - time < BASES.intervalMs || (workMs < BASES.workMs && inputs.length < BASES.inputs)) return;
    this.sinceBase = fresh;
    const offered = await this.service.base();
    if (offered && offered.state.length <= BASES.mostBytes && run.epoch?.id === id) run.setBase(offered);
  }
}
