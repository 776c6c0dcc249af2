import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { wrap } from 'comlink';
import type { Schematic } from '../../schema/layout/schematic.ts';
import { modeOf } from '../../schema/logic/mode.ts';
import { locateProblem, netlistOf } from '../../schema/netlist/netlist.ts';
import { type CircuitProblem, NOWHERE } from '../../schema/nets/problem.ts';
import { ENGINE_VERSION } from '../../sim-core/digest.ts';
import type { ResultClaim } from '../sync/presence.ts';
import type { AnalogService, Outcome } from './analog-worker.ts';

/** A finished run, with the schematic whose node names it uses. */
export interface Run extends Outcome {
  deck: string;
  schematic: Schematic;
}

const SEVERITIES: readonly CircuitProblem['severity'][] = ['error', 'warning', 'unfinished'];

/** Simulates in a worker whenever the netlist changes. Moving parts or adding probes changes no netlist. */
export class AnalogSimulation {
  private readonly worker = new Worker(new URL('./analog-worker.ts', import.meta.url), { type: 'module' });
  private readonly service = wrap<AnalogService>(this.worker);
  private readonly failure = signal<string | undefined>(undefined);
  private readonly latest = signal<Run | undefined>(undefined);
  private readonly deck = computed(() => {
    if (modeOf(this.schematic.value) === 'logic') return undefined;
    const { text, runnable } = netlistOf(this.schematic.value);
    return runnable ? text : undefined;
  });
  private readonly stop: () => void;

  /** The last run that gave plots, kept to look at while the circuit is being mended. */
  readonly lastGood = signal<Run | undefined>(undefined);
  /** The run of the circuit as it is now. */
  readonly current = computed(() => (this.latest.value?.deck === this.deck.value ? this.latest.value : undefined));
  readonly running = computed(() => this.deck.value !== undefined && !this.current.value && !this.failure.value);

  readonly claim = computed((): ResultClaim | null => {
    const run = this.current.value;
    return run
      ? { engine: ENGINE_VERSION, netlist: bytesToHex(sha256(utf8ToBytes(run.deck))).slice(0, 16), digest: run.digest }
      : null;
  });

  readonly problems = computed((): CircuitProblem[] => {
    const schematic = this.schematic.value;
    const reported = this.current.value?.results.problems.map((problem) => locateProblem(schematic, problem)) ?? [];
    const failure = this.failure.value;
    const broken: CircuitProblem[] = failure
      ? [{ ...NOWHERE, severity: 'error', message: `The simulator failed: ${failure}` }]
      : [];
    return [...broken, ...reported, ...netlistOf(schematic).problems].sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
    );
  });

  constructor(private readonly schematic: ReadonlySignal<Schematic>) {
    this.worker.addEventListener('error', (event) => {
      this.failure.value = event.message || 'its code could not be loaded. Reload the page.';
    });
    this.stop = effect(() => void this.simulate(this.deck.value, schematic.peek()));
  }

  close(): void {
    this.stop();
    this.worker.terminate();
  }

  private async simulate(deck: string | undefined, schematic: Schematic): Promise<void> {
    try {
      const outcome = await this.service.simulate(deck);
      if (!outcome || deck === undefined) return;
      this.failure.value = undefined;
      this.latest.value = { ...outcome, deck, schematic };
      if (outcome.results.plots.length > 0) this.lastGood.value = this.latest.value;
    } catch (error) {
      this.failure.value = error instanceof Error ? error.message : String(error);
    }
  }
}
