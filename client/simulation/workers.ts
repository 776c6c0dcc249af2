import { type Remote, wrap } from 'comlink';
import type { SimulatorService } from './worker.ts';

export interface SimulatorWorker {
  service: Remote<SimulatorService>;
  /** A worker that cannot load never answers, so whoever waits for it also waits for this. */
  broken: Promise<never>;
  stop(): void;
}

let spare: SimulatorWorker | undefined;

function start(): SimulatorWorker {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const broken = new Promise<never>((_, reject) =>
    worker.addEventListener('error', ({ message }) => reject(new Error(message || 'its code could not be loaded'))),
  );
  const started = { service: wrap<SimulatorService>(worker), broken, stop: () => worker.terminate() };
  broken.catch(() => {
    if (spare === started) spare = undefined;
  });
  return started;
}

/** A worker cannot start while the page is busy, so the first is started before the page builds its screen. */
export function startSpareWorker(): void {
  spare ??= start();
}

/** The caller stops it. */
export function takeWorker(): SimulatorWorker {
  const worker = spare ?? start();
  spare = undefined;
  return worker;
}
