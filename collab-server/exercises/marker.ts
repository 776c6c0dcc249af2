import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { type CheckResult, nameOfCheck } from '../../schema/checks/check.ts';
import { Declined } from '../declined.ts';
import type { Services } from '../services.ts';
import { readUpdates } from '../storage/update-store.ts';
import { changeAttempt, findAttempt } from './attempts.ts';
import { type Attempt, noteChecks, noteInspection } from './progress.ts';
import { Repeater } from './repeater.ts';
import { secretsOf } from './views.ts';
import { TooHeavy, type Workshop } from './workshop.ts';

/** Edits that come this close together are marked as one. */
const PAUSE_MS = 150;
/** One student's huge circuit must not hold up the rest of the board. */
const LARGE_BYTES = 500_000;
const OTHERS_REMEMBERED = 50_000;
const RESULTS_REMEMBERED = 10_000;

/** Stands for everything that the results of an attempt's checks depend on. */
function caseOf(attempt: Attempt, drawingDigest: string): string {
  const facts = [attempt.id, drawingDigest, attempt.given.checks, secretsOf(attempt)];
  return createHash('sha256').update(JSON.stringify(facts)).digest('base64');
}

/**
 * Keeps each attempt's progress in step with its stored circuit. Inspecting is quick and checking may not be, so they
 * run apart.
 */
export class Marker {
  private readonly notAttempts = new LRUCache<string, true>({ max: OTHERS_REMEMBERED });
  private readonly results = new LRUCache<string, CheckResult[]>({ max: RESULTS_REMEMBERED });
  private readonly underWay = new Map<string, Repeater>();
  private stopped = false;

  constructor(
    private readonly services: Services,
    private readonly quick: Workshop,
    private readonly slow: Workshop,
  ) {
    services.hooks.edited.add((id) => this.mark(id));
  }

  mark(id: string): void {
    if (!this.notAttempts.has(id)) this.soon(`inspect ${id}`, () => this.inspect(id));
  }

  /** For those whose server stopped between an edit and its marking. */
  async markOverdue(exerciseId: string): Promise<void> {
    const overdue = await this.services.database.all<{ id: string }>(
      `SELECT id FROM attempts WHERE exercise_id = ?
       AND marked_through <> (SELECT max(sequence) FROM updates WHERE document_id = attempts.id)`,
      exerciseId,
    );
    for (const { id } of overdue) if (!this.underWay.has(`check ${id}`)) this.mark(id);
  }

  stop(): void {
    this.stopped = true;
  }

  private soon(name: string, task: () => Promise<void>): void {
    const report = (error: unknown): void => {
      if (!this.stopped && !(error instanceof Declined))
        this.services.log.error({ err: error }, 'could not mark an attempt');
    };
    const repeater =
      this.underWay.get(name) ??
      new Repeater(
        async () => (this.stopped ? undefined : task()),
        report,
        () => this.underWay.delete(name),
      );
    this.underWay.set(name, repeater);
    repeater.ask();
  }

  private async inspect(id: string): Promise<void> {
    const { database } = this.services;
    const attempt = await findAttempt(database, id);
    if (!attempt) return void this.notAttempts.set(id, true);
    const { names, checks } = attempt.given;
    const { updates, through } = await readUpdates(database, id);
    const isLarge = updates.reduce((bytes, { length }) => bytes + length, 0) > LARGE_BYTES;
    const inspection = await (isLarge ? this.slow : this.quick)
      .run(id, 'inspect', updates, { names, checks })
      .catch((error: unknown) => {
        if (!(error instanceof TooHeavy)) throw error;
        return { wiring: '', values: '', probes: [], digest: '' };
      });
    const results = checks.length > 0 ? this.results.get(caseOf(attempt, inspection.digest)) : [];
    if (!results) this.soon(`check ${id}`, () => this.check(id));
    await this.note(attempt, through, results !== undefined, (latest) => [
      ...noteInspection(latest, inspection),
      ...(results ? noteChecks(latest, results) : []),
    ]);
    await sleep(PAUSE_MS, undefined, { ref: false });
  }

  private async check(id: string): Promise<void> {
    const { database } = this.services;
    const attempt = await findAttempt(database, id);
    if (!attempt) return;
    const { checks } = attempt.given;
    const { updates, through } = await readUpdates(database, id);
    const results = await this.slow
      .run(id, 'check', updates, secretsOf(attempt), checks)
      .then(({ digest, results }) => {
        this.results.set(caseOf(attempt, digest), results);
        return results;
      })
      .catch((error: unknown): CheckResult[] => {
        if (!(error instanceof TooHeavy)) throw error;
        return checks.map((check) => ({
          name: nameOfCheck(check),
          passed: false,
          detail: 'the circuit is too much for the server to simulate',
        }));
      });
    await this.note(attempt, through, true, (latest) => noteChecks(latest, results));
    await sleep(PAUSE_MS, undefined, { ref: false });
  }

  /** A finding is dropped if the attempt has moved on meanwhile, perhaps on another server, and is then made again. */
  private async note(
    { id, progress }: Attempt,
    through: number,
    isLast: boolean,
    change: Parameters<typeof changeAttempt>[2],
  ): Promise<void> {
    await changeAttempt(this.services, id, async (latest, sql) => {
      const newer =
        'SELECT 1 FROM attempts WHERE id = ? AND marked_through > ? AND marked_through <= (SELECT max(sequence) FROM updates WHERE document_id = ?)';
      if (latest.progress.revision !== progress.revision) this.mark(id);
      if (latest.progress.revision !== progress.revision || (await sql.get(newer, id, through, id))) return [];
      if (isLast) await sql.run('UPDATE attempts SET marked_through = ? WHERE id = ?', through, id);
      return change(latest, sql);
    });
  }
}
