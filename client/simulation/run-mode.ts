import { computed, effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { type CircuitProblem, NOWHERE } from '../../schema/nets/problem.ts';
import { RunConnection } from '../sync/run-connection.ts';
import type { Workspace } from '../workspace.ts';

/** What a session is started with. It lasts until `lifetime` aborts. */
export interface RunSupplies {
  connection: RunConnection;
  lifetime: AbortSignal;
}

export type StartSession<Session> = (supplies: RunSupplies) => Session;

export interface RunKind<Session> {
  name: string;
  isActive(): boolean;
  /** Fetches the session's code and kernel. */
  load(lifetime: AbortSignal): Promise<StartSession<Session>>;
}

/** Starts and ends a free run, logic or analog, as the circuit says. Its code, kernel and socket come side by side. */
export class RunMode<Session extends { problems: ReadonlySignal<CircuitProblem[]> }> {
  readonly active: ReadonlySignal<boolean>;
  readonly session = signal<Session | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  readonly problems = computed((): CircuitProblem[] => {
    const [failure, refusal] = [this.failure.value, this.connection.value?.refusal.value];
    const own: CircuitProblem[] = [];
    if (failure) own.push({ ...NOWHERE, severity: 'error', message: failure });
    if (refusal) own.push({ ...NOWHERE, severity: 'warning', message: `Only you see this run. ${refusal}` });
    return [...own, ...(this.session.value?.problems.value ?? [])];
  });
  /** Resolves once the run that is wanted now has its session, or has failed. */
  opening: Promise<unknown> | undefined;
  readonly close: () => void;
  private readonly connection = signal<RunConnection | undefined>(undefined);

  constructor(
    protected readonly workspace: Workspace,
    private readonly kind: RunKind<Session>,
  ) {
    this.active = computed(kind.isActive);
    this.close = effect(() => {
      if (!this.active.value) return;
      const lifetime = new AbortController();
      const connection = new RunConnection(workspace.link, workspace.connection);
      this.connection.value = connection;
      this.opening = this.open(connection, lifetime.signal).catch(
        (error: unknown) => lifetime.signal.aborted || this.fail(error),
      );
      return () => {
        lifetime.abort();
        connection.close();
        this.connection.value = undefined;
        this.session.value = undefined;
        this.failure.value = undefined;
      };
    });
  }

  fail(error: unknown, remedy: string = 'Reload the page'): void {
    this.failure.value = `The ${this.kind.name} simulator failed: ${error instanceof Error ? error.message : error}. ${remedy}.`;
  }

  private async open(connection: RunConnection, lifetime: AbortSignal): Promise<void> {
    const [start] = await Promise.all([this.kind.load(lifetime), connection.ready]);
    if (!lifetime.aborted) this.session.value = start({ connection, lifetime });
  }
}
