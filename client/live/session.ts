import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import * as Y from 'yjs';
import type { Id } from '../../schema/document/id.ts';
import { applyChange } from '../../schema/document/shared-document.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { liveCircuitOf } from '../../schema/live/circuit.ts';
import { setPosition, storedPositionIn } from '../../schema/live/mode.ts';
import { SharedRun } from '../../schema/live/shared-run.ts';
import { locateProblem, netlistOf } from '../../schema/netlist/netlist.ts';
import type { CircuitProblem } from '../../schema/nets/problem.ts';
import { storedPosition, withinTravel } from '../../schema/parts/control.ts';
import { formatQuantity } from '../../schema/parts/quantity.ts';
import { type Channel, channelsOf } from '../../schema/plots/channels.ts';
import type { Problem } from '../../sim-core/results.ts';
import type { Run } from '../simulation/analog-simulation.ts';
import { followEdits } from '../simulation/follow-edits.ts';
import type { RunSupplies } from '../simulation/run-mode.ts';
import type { SimulatorWorker } from '../simulation/workers.ts';
import type { Workspace } from '../workspace.ts';
import { ControlOperator } from './operator.ts';
import { PeerCheck } from './peer-check.ts';
import { Runner } from './runner.ts';
import { SheetAnimation } from './sheet-animation.ts';

interface Supplies extends RunSupplies {
  worker: SimulatorWorker;
  engine: string;
  startedHere: boolean;
}

export const speedName = (speed: number): string => (speed === 1 ? 'Real time' : `${formatQuantity(speed, 's', 3)}/s`);

/** The live analog run as this browser shows it. */
export class LiveSession {
  readonly runner: Runner;
  readonly peers: PeerCheck;
  readonly channels: ReadonlySignal<Channel[]>;
  /** A viewer cannot write the room's run, and so has a copy: `alone` while no editor runs it, `private` after acting. */
  readonly sharing = signal<'shared' | 'alone' | 'private'>('shared');
  /** Changes with the run document. */
  readonly revision = signal(0);
  readonly animation = new SheetAnimation(this);
  readonly problems = computed((): CircuitProblem[] => {
    const problem = this.runner.problem.value;
    const violations: Problem[] = JSON.parse(this.violations.value);
    return [...(problem ? [problem] : []), ...violations].map((each) =>
      locateProblem(this.workspace.settled.value, each),
    );
  });
  /** The present moment, in the form from which meters and probe labels read. */
  readonly reading = computed((): Run | undefined => {
    const present = this.runner.frame.value?.present;
    const schematic = this.workspace.settled.value;
    return present && { deck: '', schematic, results: { plots: [present], problems: [] }, fraction: 1, instant: true };
  });
  /** As text, so that a new frame with the same ones changes nothing. */
  private readonly violations = computed(() => JSON.stringify(this.runner.frame.value?.chips.problems ?? []));
  private readonly shared: SharedRun;
  private copy: SharedRun | undefined;

  constructor(
    readonly workspace: Workspace,
    { connection, worker, engine, startedHere, lifetime }: Supplies,
  ) {
    const { editor, settled } = workspace;
    const stored = (id: Id): number => storedPositionIn(editor.top.peek(), id);
    this.shared = new SharedRun({
      doc: connection.doc,
      clock: connection.clock,
      engine,
      storedPosition: stored,
    });
    this.shared.setCircuit(liveCircuitOf(settled.peek()));
    // Controls may have been set since the room's last run.
    if (startedHere) this.shared.restart(true, stored);
    this.channels = computed(() => (netlistOf(settled.value).runnable ? channelsOf(settled.value, settled.value) : []));
    this.runner = new Runner({
      worker,
      run: () => this.chooseRun(),
      signals: () => this.channels.peek().map(({ signal }) => signal),
      writes: () => !editor.readOnly || this.copy !== undefined,
      peersTick: () => this.peers.peersTick,
      onSlowed: (speed) => editor.tell(`This computer could not keep up, so the run was slowed: ${speedName(speed)}.`),
      onFailure: (error) => workspace.live.fail(error),
    });
    this.peers = new PeerCheck(workspace, this.runner, engine, () => this.copy === undefined);
    connection.doc.on('update', this.changed);

    followEdits(workspace, lifetime, liveCircuitOf, (circuit, editedHere) => {
      if (this.shared.setCircuit(circuit) && editedHere && !editor.readOnly) this.shared.restart();
      if (this.copy?.setCircuit(circuit)) this.copy.restart();
      this.changed();
    });
    const operator = new ControlOperator(this);
    editor.operator = operator;
    lifetime.addEventListener('abort', () => {
      if (editor.operator === operator) editor.operator = undefined;
      this.runner.close();
      this.peers.close();
    });
  }

  get run(): SharedRun {
    return this.copy ?? this.shared;
  }

  positionOf({ id, part, definition: { control } }: PlacedPart): number {
    this.revision.value;
    if (!control) return 0;
    return this.simulates(id) ? withinTravel(control, this.run.positionOf(id)) : storedPosition(part, control);
  }

  /** Moves a switch or a wiper in the run. */
  move(placed: PlacedPart, position: number): void {
    if (this.simulates(placed.id) && position !== this.positionOf(placed))
      this.act((run) => run.move(this.runner.present, placed.id, position));
  }

  /** Moves it, and has the circuit keep the position for when it is next opened. That is no edit, so no undo step. */
  put(placed: PlacedPart, position: number): void {
    const { doc, readOnly } = this.workspace.editor;
    this.move(placed, position);
    if (!readOnly) applyChange(doc, setPosition(placed.id, position));
  }

  steer(changes: Parameters<SharedRun['steer']>[1]): void {
    this.act((run) => run.steer(this.runner.present, changes));
  }

  reset(): void {
    this.act((run) => run.restart());
  }

  share(sharing: LiveSession['sharing']['value']): void {
    if (sharing === 'shared') this.copy = undefined;
    else if (!this.copy) {
      const doc = new Y.Doc();
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(this.shared.options.doc));
      this.copy = new SharedRun({ ...this.shared.options, doc });
      this.copy.setCircuit(this.shared.circuit);
      doc.on('update', this.changed);
    }
    this.sharing.value = sharing;
    this.changed();
  }

  private simulates(control: Id): boolean {
    return this.run.circuit?.controls.some(({ id }) => id === control) ?? false;
  }

  private act(action: (run: SharedRun) => void): void {
    if (this.workspace.editor.readOnly) this.share('private');
    action(this.run);
  }

  private chooseRun(): SharedRun {
    const sharing = this.sharing.peek();
    if (sharing === 'shared' && this.workspace.editor.readOnly && this.shared.stranded) this.share('alone');
    else if (sharing === 'alone' && this.shared.epoch) this.share('shared');
    return this.run;
  }

  private readonly changed = (): void => {
    this.revision.value = this.revision.peek() + 1;
    this.runner.wake();
  };
}
