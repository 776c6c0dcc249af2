import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import type { Schematic } from '../../schema/layout/schematic.ts';
import { isLive } from '../../schema/live/mode.ts';
import { modeOf } from '../../schema/logic/mode.ts';
import { locateProblem, netlistOf } from '../../schema/netlist/netlist.ts';
import { type CircuitProblem, NOWHERE } from '../../schema/nets/problem.ts';
import { ENGINE_VERSION } from '../../sim-core/digest.ts';
import type { Results } from '../../sim-core/results.ts';
import type { AttemptSession } from '../exercises/attempt-session.ts';
import type { ResultClaim } from '../sync/presence.ts';
import { WorkerPool } from './worker-pool.ts';

export interface Run {
  deck: string;
  /** The schematic whose node names the results use. */
  schematic: Schematic;
  results: Results;
  /** From 0 to 1. */
  fraction: number;
  /** Only a finished run has one. */
  digest?: string;
  /** Its operating point is one moment of a live run, which tells no average. */
  instant?: boolean;
}

const SEVERITIES: readonly CircuitProblem['severity'][] = ['error', 'warning', 'unfinished'];

/** Simulates whenever the netlist changes. Moving parts changes no netlist. */
export class AnalogSimulation {
  readonly pool = new WorkerPool();
  /** Resolves once the first worker takes messages, which it cannot begin to do while the page is busy. */
  opening: Promise<void> | undefined;
  private readonly failure = signal<string | undefined>(undefined);
  private readonly latest = signal<Run | undefined>(undefined);
  private readonly lastWithPlots = signal<Run | undefined>(undefined);
  private readonly stoppedDeck = signal<string | undefined>(undefined);
  private readonly inUse = computed(() => modeOf(this.schematic.value) !== 'logic' && !isLive(this.schematic.value));
  private readonly deck = computed(() => {
    if (this.held.value || !this.inUse.value) return undefined;
    const { text, runnable } = netlistOf(this.schematic.value);
    // In an exercise the same drawing gives other readings once a part has been replaced.
    const revision = this.attempt ? `* ${this.attempt.revision.value}\n` : '';
    return runnable ? text + revision : undefined;
  });
  private readonly ofThisDeck = computed(() =>
    this.latest.value?.deck === this.deck.value ? this.latest.value : undefined,
  );
  private readonly stopFollowing: () => void;

  /** The finished run of the circuit as it is now. */
  readonly current = computed(() => (this.ofThisDeck.value?.digest ? this.ofThisDeck.value : undefined));
  readonly stopped = computed(() => this.deck.value !== undefined && this.deck.value === this.stoppedDeck.value);
  readonly running = computed(
    () =>
      this.held.value ||
      (this.deck.value !== undefined && !this.current.value && !this.stopped.value && !this.failure.value),
  );
  /** Undefined until a run has lasted long enough to report. */
  readonly progress = computed(() => (this.running.value ? this.ofThisDeck.value?.fraction : undefined));
  readonly stale = computed(
    () =>
      this.lastWithPlots.value !== undefined &&
      this.lastWithPlots.value.deck !== this.deck.value &&
      !this.running.value,
  );

  /** The latest plots, finished or not. They stay to be looked at while the circuit is being mended. */
  readonly shown = computed((): Run | undefined => {
    const run = this.lastWithPlots.value;
    // The sheet as it is now gives the same node names, and has the wires that were drawn since.
    return run && run.deck === this.deck.value ? { ...run, schematic: this.schematic.value } : run;
  });

  readonly claim = computed((): ResultClaim | null => {
    const { deck = '', digest, results } = this.current.value ?? {};
    return digest && results?.plots.length
      ? { engine: ENGINE_VERSION, netlist: bytesToHex(sha256(utf8ToBytes(deck))).slice(0, 16), digest }
      : null;
  });

  readonly problems = computed((): CircuitProblem[] => {
    if (this.held.value) return [];
    const schematic = this.schematic.value;
    const reported = this.current.value?.results.problems.map((problem) => locateProblem(schematic, problem)) ?? [];
    const failure = this.failure.value;
    const broken: CircuitProblem[] = failure
      ? [{ ...NOWHERE, severity: 'error', message: `The simulator failed: ${failure}. Reload the page.` }]
      : [];
    return [...broken, ...reported, ...netlistOf(schematic).problems].sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
    );
  });

  constructor(
    private readonly schematic: ReadonlySignal<Schematic>,
    private readonly held: ReadonlySignal<boolean>,
    private readonly attempt?: AttemptSession,
  ) {
    this.stopFollowing = effect(() => {
      if (this.held.value || this.inUse.value) this.opening ??= this.pool.warmUp();
      const deck = this.deck.value;
      if (deck === undefined || this.stopped.value) return;
      const cancel = new AbortController();
      this.simulate(deck, schematic.peek(), cancel.signal);
      return () => cancel.abort();
    });
  }

  /** Stops this browser's run, and keeps what it has. */
  stop(): void {
    this.stoppedDeck.value = this.deck.peek();
  }

  restart(): void {
    this.stoppedDeck.value = undefined;
  }

  close(): void {
    this.stopFollowing();
    this.pool.close();
  }

  private async simulate(deck: string, schematic: Schematic, cancelled: AbortSignal): Promise<void> {
    const publish = (run: Omit<Run, 'deck' | 'schematic'>): void => {
      this.failure.value = undefined;
      this.latest.value = { ...run, deck, schematic };
      if (run.results.plots.length > 0) this.lastWithPlots.value = this.latest.value;
    };
    try {
      const outcome = await (this.attempt?.simulate(deck, schematic, this.pool, cancelled) ??
        this.pool.simulate(deck, cancelled, (fraction, plots) => {
          // A last report can arrive after the result, since it travels by another channel.
          if (!this.current.peek()) publish({ fraction, results: { plots, problems: [] } });
        }));
      if (outcome) publish({ ...outcome, fraction: 1 });
    } catch (error) {
      this.failure.value = error instanceof Error ? error.message : String(error);
    }
  }
}
