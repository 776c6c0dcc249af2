// Applies the values of one run of a sweep, each at the stage where its target comes to exist.
import type { Build } from '../circuit/instance.ts';
import type { Scope } from '../circuit/scope.ts';
import { findTarget, nominalOf, optionNamed } from '../circuit/targets.ts';
import { setOption } from '../spice/options.ts';
import { fail, type Problems, quote } from '../spice/problems.ts';
import type { Change } from './variations.ts';

export class Changes {
  /** What each target has been set to so far. */
  readonly values = new Map<string, number>();
  private readonly changes: Change[];
  private readonly problems: Problems;

  constructor(changes: Change[], problems: Problems) {
    this.changes = changes;
    this.problems = problems;
  }

  get labels(): string[] {
    return this.changes.map(({ target }) => `${target}=${Number(this.values.get(target)?.toPrecision(12))}`);
  }

  /** Returns the parameters' values, given the scope in which they have the deck's own. */
  toParameters(nominal: Scope): Map<string, number> {
    this.apply(({ target, isParameter, value, relative }) => {
      if (!isParameter && !nominal.defines(target)) return undefined;
      return relative ? nominal.number(target) + value : value;
    });
    return new Map(this.values);
  }

  toOptions(options: Map<string, number>): void {
    this.apply(({ target, value, relative }) => {
      const name = optionNamed(target);
      if (!name) return undefined;
      const old = options.get(name) ?? fail(`there is no option ${quote(name)}`);
      setOption(options, name, relative ? old + value : value);
      return options.get(name);
    });
  }

  toParts(build: Build): void {
    this.apply(({ target, value, relative }) => {
      const { record, field } = findTarget(target, build);
      if (!record) return undefined;
      const changed = relative ? nominalOf(record, field, build) + value : value;
      record.fields[field] = changed;
      return changed;
    });
  }

  /** `set` returns the new value, or undefined for a target that is not of its kind. */
  private apply(set: (change: Change) => number | undefined): void {
    for (const change of this.changes) {
      try {
        const value = this.values.has(change.target) ? undefined : set(change);
        if (value !== undefined) this.values.set(change.target, value);
      } catch (error) {
        this.problems.recover(error, change.card);
      }
    }
  }
}
