import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { modeOf } from '../../schema/logic/mode.ts';
import { type CircuitProblem, NOWHERE } from '../../schema/nets/problem.ts';
import type { Workspace } from '../workspace.ts';
import type { LogicSession } from './session.ts';

/** Starts and ends logic simulation as the circuit's mode changes. The rest of this folder loads only when it is needed. */
export class LogicMode {
  readonly active: ReadonlySignal<boolean>;
  readonly session = signal<LogicSession | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  readonly problems = computed((): CircuitProblem[] => {
    const message = this.failure.value;
    const failed: CircuitProblem[] = message ? [{ ...NOWHERE, severity: 'error', message }] : [];
    return [...failed, ...(this.session.value?.problems.value ?? [])];
  });
  /** Changes when the run looks different on the sheet, and is cheaper to read than the shapes. */
  readonly redraws = computed(() => {
    const session = this.session.value;
    return (
      session && [
        session.revision.value,
        session.cursor.value,
        session.trace.value,
        session.circuit.value,
        session.status.value,
      ]
    );
  });
  readonly close: () => void;

  constructor(private readonly workspace: Workspace) {
    this.active = computed(() => modeOf(workspace.settled.value) === 'logic');
    this.close = effect(() => {
      if (!this.active.value) return;
      const lifetime = new AbortController();
      this.open(lifetime.signal).catch((error: unknown) => {
        this.failure.value = `The logic simulator could not start: ${error instanceof Error ? error.message : error}. Reload the page.`;
      });
      return () => {
        lifetime.abort();
        this.session.value = undefined;
        this.failure.value = undefined;
      };
    });
  }

  private async open(lifetime: AbortSignal): Promise<void> {
    const { openSession } = await import('./open-session.ts');
    const session = await openSession(this.workspace, lifetime);
    if (!lifetime.aborted) this.session.value = session;
  }
}
