import { LIMITS } from '../limits.ts';
import type { Problem } from '../results.ts';

export type Place = Omit<Problem, 'severity' | 'message'>;

/** Something wrong with the deck. Whoever catches it adds the place that it does not know itself. */
export class DeckError extends Error {
  readonly place: Place;

  constructor(message: string, place: Place = {}) {
    super(message);
    this.place = place;
  }
}

/** A limit was reached, so reading on is pointless. */
export class Refusal extends DeckError {}

export function fail(message: string, place?: Place): never {
  throw new DeckError(message, place);
}

/** Users' text, short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

export function listOf(names: string[]): string {
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** Collects problems, each once. */
export class Problems {
  readonly list: Problem[] = [];
  errors = 0;
  private readonly seen = new Set<string>();

  warn(message: string, place: Place = {}): void {
    this.add('warning', message, place);
  }

  error(message: string, place: Place = {}): void {
    if (++this.errors > LIMITS.errors) throw new Refusal('there are too many errors to go on');
    this.add('error', message, place);
  }

  /** Records a `DeckError` so that the next card can be read. Anything else is thrown on. */
  recover(error: unknown, place: Place): void {
    if (!(error instanceof DeckError)) throw error;
    const both = { file: place.file, line: place.line, elements: place.elements, ...error.place };
    if (error instanceof Refusal) throw new Refusal(error.message, both);
    this.error(error.message, both);
  }

  add(severity: Problem['severity'], message: string, { file, line, elements, nodes }: Place): void {
    const key = `${file}:${line}:${elements}:${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const problem: Problem = { severity, message };
    if (file !== undefined) problem.file = file;
    if (line !== undefined) problem.line = line;
    if (elements?.length) problem.elements = elements;
    if (nodes?.length) problem.nodes = nodes;
    this.list.push(problem);
  }
}
