import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals-core';
import * as z from 'zod/mini';
import { type LogicCircuit, logicCircuitOf } from '../../schema/logic/circuit.ts';
import type { LiveRun } from '../../schema/logic/live-run.ts';
import { haltProblems, logicProblems, stateProblems } from '../../schema/logic/problems.ts';
import type { History } from '../../schema/logic/replayer.ts';
import type { Transport } from '../../schema/logic/run-document.ts';
import type { CircuitProblem } from '../../schema/nets/problem.ts';
import type { ChipMessage } from '../../sim-core/simcode/reports.ts';
import { followEdits } from '../simulation/follow-edits.ts';
import type { RunSupplies } from '../simulation/run-mode.ts';
import { storedSignal } from '../stored.ts';
import type { Choice } from '../together/outlook.ts';
import type { Workspace } from '../workspace.ts';
import { liveShapes, probeShapes } from './live-shapes.ts';
import { SwitchOperator } from './operator.ts';
import { PeerCheck } from './peer-check.ts';
import { Runner } from './runner.ts';

export const LOGIC_TABS = ['Timing', 'Truth table', 'Memory', 'Messages'] as const;

export interface RunStatus extends Pick<Transport, 'speed' | 'join' | 'conditions'> {
  state: 'running' | 'catching-up' | 'paused' | 'at-breakpoint' | 'halted' | 'waiting';
}

const SEVERITIES: readonly CircuitProblem['severity'][] = ['error', 'warning', 'unfinished'];
const NOTICEABLE_LAG_MS = 500;
/** A bus that is being handed over floats or conflicts for a moment, which is not worth a message. */
const PROBLEM_INTERVAL_MS = 500;

function statusOf({ epoch, replay, running, lag, transport: { speed, join, conditions } }: LiveRun): RunStatus {
  const moving = lag > NOTICEABLE_LAG_MS ? 'catching-up' : 'running';
  const still = replay.stoppedAt === undefined ? 'paused' : replay.simulator.halt ? 'halted' : 'at-breakpoint';
  return { speed, join, conditions, state: epoch ? (running ? moving : still) : 'waiting' };
}

const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The live logic run as this browser shows it. */
export class LogicSession {
  readonly circuit: ReadonlySignal<LogicCircuit>;
  readonly runner: Runner;
  readonly peers: PeerCheck;
  readonly operator: SwitchOperator;
  readonly tick = signal(0);
  readonly status: Signal<RunStatus>;
  /** Changes whenever any net's history, or any input, may have. Time alone does not change it. */
  readonly revision = signal('');
  /** The past tick that the sheet shows, in place of the present. */
  readonly cursor = signal<number | undefined>(undefined);
  /** Each net's state at the cursor, or now. */
  readonly states: ReadonlySignal<Uint8Array>;
  readonly trace = storedSignal('logic-trace', z.catch(z.boolean(), true));
  readonly tab: Choice<(typeof LOGIC_TABS)[number]>;
  readonly shapes = computed(() => liveShapes(this));
  /** Drawn over everything else. */
  readonly reading = computed(() => probeShapes(this));
  readonly problems: ReadonlySignal<CircuitProblem[]>;
  /** What the SimCode chips have said lately. */
  readonly messages = signal<ChipMessage[]>([]);
  readonly hasMessages = computed(() => this.messages.value.length > 0);
  private readonly halts = signal<CircuitProblem[]>([]);
  private readonly passing = signal<CircuitProblem[]>([]);
  private problemsSeen = { time: 0, messages: new Set<string>() };
  private shown: LiveRun['replay'] | undefined;
  private runsShown = 0;

  constructor(
    readonly workspace: Workspace,
    readonly module: WebAssembly.Module,
    { connection, lifetime }: RunSupplies,
  ) {
    const { editor, settled, attempt } = workspace;
    const circuitOf = attempt?.logicCircuitOf ?? logicCircuitOf;
    this.tab = workspace.outlook.choice('logic tab', z.catch(z.enum(LOGIC_TABS), 'Timing'));
    const onFailure = (error: unknown): void => workspace.logic.fail(error, 'Press Reset');
    const circuit = signal(circuitOf(settled.peek()));
    this.circuit = circuit;
    this.peers = new PeerCheck(workspace);
    this.runner = new Runner(
      { connection, module, attempt, writes: !editor.readOnly, onProgress: () => this.show(), onFailure },
      circuit.peek(),
    );
    this.status = signal(statusOf(this.run));
    this.states = computed(() => {
      this.revision.value;
      circuit.value;
      return this.journal.statesAt(this.cursor.value ?? Infinity);
    });
    this.problems = computed(() => {
      return [...this.halts.value, ...this.passing.value, ...logicProblems(circuit.value)].sort(
        (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
      );
    });
    this.operator = new SwitchOperator(this);

    followEdits(workspace, lifetime, circuitOf, (next, editedHere) => {
      this.runner.setCircuit(next, editedHere);
      circuit.value = next;
    });
    editor.operator = this.operator;
    lifetime.addEventListener('abort', () => {
      editor.operator = undefined;
      if (editor.tool.peek().name === 'probe') editor.use();
      this.runner.close();
      this.peers.close();
    });
    if (editor.tool.peek().name === 'probe') editor.use(this.operator.probe());
  }

  get run(): LiveRun {
    return this.runner.run;
  }

  get journal(): History {
    return this.run.replay.simulator.journal;
  }

  /** Does something to the run, and brings the sheet back from the past to show it. */
  act(action: (run: LiveRun) => void): void {
    this.cursor.value = undefined;
    this.runner.act(action);
  }

  private show(): void {
    const { run } = this;
    const { replay } = run;
    this.peers.check(this.runner);
    batch(() => {
      if (replay !== this.shown) {
        this.shown = replay;
        this.runsShown++;
        this.cursor.value = undefined;
      }
      const status = statusOf(run);
      if (!sameJson(status, this.status.peek())) {
        if (status.state === 'at-breakpoint')
          this.workspace.editor.announce(`Stopped at a breakpoint, at tick ${replay.tick}.`);
        this.status.value = status;
      }
      this.hearChips();
      this.tick.value = replay.tick;
      const inputs = [replay.inputsKeyAt(replay.tick), replay.inputsKeyAt(Infinity)];
      this.revision.value = [this.runsShown, replay.simulator.digest, replay.stamp, ...inputs].join();
      const cursor = this.cursor.peek();
      if (cursor !== undefined && cursor < this.journal.firstTick) {
        this.cursor.value = undefined;
        this.workspace.editor.tell('The run has moved on too far to show that tick. Pause it to look back at leisure.');
      }
      this.workspace.logic.failure.value = undefined;
      this.notePassingProblems();
    });
  }

  private hearChips(): void {
    const { simulator, stoppedAt } = this.run.replay;
    const { messages, halt } = simulator;
    const halts = haltProblems(this.circuit.peek(), halt);
    if (!sameJson(halts, this.halts.peek())) this.halts.value = halts;
    if (sameJson(messages, this.messages.peek())) return;
    this.messages.value = messages;
    if (stoppedAt !== undefined && messages.at(-1)?.kind === 'prompt') this.tab.value = 'Messages';
  }

  private notePassingProblems(): void {
    const time = performance.now();
    // In an exercise, a message about a conflict or a floating input would point at the fault.
    if (this.workspace.attempt || time - this.problemsSeen.time < PROBLEM_INTERVAL_MS) return;
    const found = stateProblems(this.circuit.peek(), this.states.peek());
    const lasting = found.filter(({ message }) => this.problemsSeen.messages.has(message));
    this.problemsSeen = { time, messages: new Set(found.map(({ message }) => message)) };
    if (!sameJson(lasting, this.passing.peek())) this.passing.value = lasting;
  }
}
