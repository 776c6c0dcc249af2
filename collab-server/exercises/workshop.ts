import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { LRUCache } from 'lru-cache';
import { Declined } from '../declined.ts';
import type { Limits } from '../limits.ts';
import type { Jobs } from './jobs.ts';

const IDLE_MS = 60_000;
const MOST_WAITING = 2000;
const WASM_PAGE_BYTES = 1 << 16;
const MIB = 1 << 20;

type JobName = keyof Jobs;

export interface Order {
  job: JobName;
  values: unknown[];
}

export interface Outcome {
  ready?: true;
  result?: unknown;
  exceeded?: 'time' | 'memory';
  failure?: string;
}

/** The circuit needs more time or memory than the server gives. */
export class TooHeavy extends Declined {
  constructor(what: 'time' | 'memory') {
    super(422, `Simulating this takes more ${what} than the server allows. Shorten the analysis, or reset the run.`);
  }
}

/** One worker thread, started when it is needed, and ended when it overruns or stands idle. */
class Bench {
  busy = false;
  private worker?: Worker;
  private idleTimer?: NodeJS.Timeout;

  constructor(private readonly limits: Limits) {}

  async run(order: Order): Promise<Outcome> {
    clearTimeout(this.idleTimer);
    const started = this.worker ? undefined : await this.outcomeOf(this.start());
    let outcome = started;
    if (this.worker && (!started || started.ready)) {
      this.worker.postMessage(order);
      outcome = await this.outcomeOf(this.worker, this.limits.simulationMs);
    }
    if (outcome?.exceeded) this.stop();
    else this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
    return outcome ?? { failure: 'the worker was stopped' };
  }

  stop(): void {
    clearTimeout(this.idleTimer);
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker {
    const { simulationBytes } = this.limits;
    // A worker's own limits cover neither WebAssembly's memory, which this does, nor results, which it watches itself.
    setFlagsFromString(`--wasm-max-mem-pages=${Math.ceil(simulationBytes / WASM_PAGE_BYTES)}`);
    const worker = new Worker(createRequire(import.meta.url).resolve('#dist/cli/lab-worker.js'), {
      workerData: { mostBytes: simulationBytes / 4 },
      resourceLimits: { maxOldGenerationSizeMb: Math.ceil(simulationBytes / MIB) },
      execArgv: [],
    });
    const forget = (): unknown => this.worker === worker && this.stop();
    worker.on('error', forget).once('exit', forget);
    this.worker = worker;
    return worker;
  }

  private outcomeOf(worker: Worker, patienceMs?: number): Promise<Outcome> {
    return new Promise((resolve) => {
      const settle = (outcome: Outcome): void => {
        clearTimeout(timer);
        worker.off('message', settle).off('error', failed).off('exit', ended);
        resolve(outcome);
      };
      const failed = ({ code, message }: NodeJS.ErrnoException): void =>
        settle(code === 'ERR_WORKER_OUT_OF_MEMORY' ? { exceeded: 'memory' } : { failure: message });
      const ended = (): void => settle({ failure: 'the worker was stopped' });
      const timer = patienceMs === undefined ? undefined : setTimeout(() => settle({ exceeded: 'time' }), patienceMs);
      worker.on('message', settle).on('error', failed).on('exit', ended);
    });
  }
}

interface Waiting {
  owner: string;
  start(bench: Bench): void;
}

/** Runs jobs on worker threads, within the limits on time and memory. Nobody has two jobs running at once. */
export class Workshop {
  private readonly benches: Bench[];
  private readonly waiting: Waiting[] = [];
  private readonly running = new Set<string>();
  /** Where each owner's last job ran, since that worker may still have their run. */
  private readonly lastBench = new LRUCache<string, Bench>({ max: MOST_WAITING });
  private closed = false;

  constructor(size: number, limits: Limits) {
    this.benches = Array.from({ length: size }, () => new Bench(limits));
  }

  waitingFor(owner: string): number {
    return this.waiting.filter((other) => other.owner === owner).length;
  }

  async run<Name extends JobName>(
    owner: string,
    job: Name,
    ...values: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (this.waiting.length >= MOST_WAITING)
      throw new Declined(429, 'The server is busy simulating. Try again in a moment.');
    const bench = await new Promise<Bench>((start) => {
      this.waiting.push({ owner, start });
      this.dispatch();
    });
    const outcome: Outcome = await (this.closed
      ? Promise.resolve({ failure: 'the server is stopping' })
      : bench.run({ job, values })
    ).finally(() => {
      bench.busy = false;
      this.running.delete(owner);
      this.dispatch();
    });
    if (outcome.exceeded) throw new TooHeavy(outcome.exceeded);
    if (outcome.failure) throw new Error(outcome.failure);
    return outcome.result as Awaited<ReturnType<Jobs[Name]>>;
  }

  close(): void {
    this.closed = true;
    for (const bench of this.benches) bench.stop();
  }

  private dispatch(): void {
    const free = this.benches.filter(({ busy }) => !busy);
    const at = this.waiting.findIndex(({ owner }) => !this.running.has(owner));
    const next = this.waiting[at];
    const bench = free.find((each) => each === this.lastBench.get(next?.owner ?? '')) ?? free[0];
    if (!next || !bench) return;
    this.waiting.splice(at, 1);
    this.running.add(next.owner);
    this.lastBench.set(next.owner, bench);
    bench.busy = true;
    next.start(bench);
    this.dispatch();
  }
}
