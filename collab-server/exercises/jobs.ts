// What the worker threads do: everything that reads a circuit, which a student can make as heavy as they like.
import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { catalog } from '../../libraries/catalog.ts';
import type { Check, CheckResult } from '../../schema/checks/check.ts';
import { type CircuitData, readCircuit } from '../../schema/document/circuit.ts';
import { dataOf } from '../../schema/document/shared-document.ts';
import type { Design } from '../../schema/exercises/design.ts';
import { type Given, handOut, type Inspection, inspect } from '../../schema/exercises/hand-out.ts';
import { type Engines, Lab, type Question } from '../../schema/exercises/lab.ts';
import { digestFor, encodeAnswer } from '../../schema/exercises/questions.ts';
import { type Secrets, specimenOf } from '../../schema/exercises/specimen.ts';
import { Schematic } from '../../schema/layout/schematic.ts';
import type { Results } from '../../sim-core/results.ts';
import { loadSimulator, type Simulator } from '../../sim-core/simulator.ts';
import { docFrom } from '../relay/replica.ts';

const LABS_KEPT = 100;

export class OutOfMemory extends Error {}

const kernel = (name: string): WebAssembly.Module =>
  new WebAssembly.Module(readFileSync(new URL(import.meta.resolve(`#dist/kernel/${name}.wasm`))));

/** `mostBytes` bounds a simulation's results. */
export function enginesWithin(mostBytes: number): Engines {
  let simulator: Promise<Simulator> | undefined;
  let logic: WebAssembly.Module | undefined;
  return {
    async simulate(deck: string): Promise<Results> {
      simulator ??= loadSimulator(kernel('analog'));
      const slices = (await simulator).start(deck);
      const before = process.memoryUsage().arrayBuffers;
      for (let slice = slices.next(); ; slice = slices.next()) {
        if (slice.done) return slice.value;
        if (process.memoryUsage().arrayBuffers - before > mostBytes) throw new OutOfMemory();
      }
    },
    async logicKernel(): Promise<WebAssembly.Module> {
      logic ??= kernel('logic');
      return logic;
    },
  };
}

const dataFrom = (updates: Uint8Array[]): CircuitData => dataOf(docFrom(updates));
const sheetFrom = (updates: Uint8Array[]): Schematic => new Schematic(readCircuit(dataFrom(updates)), catalog);

/** Stands for all of a drawing that these checks depend on. Most edits, such as moving a probe, leave it alone. */
function digestForChecks(sheet: Schematic, { wiring }: Inspection, checks: Check[]): string {
  const subjects = new Set(checks.map(({ kind }): Question['about'] => (kind === 'table' ? 'table' : 'analog')));
  // A netlist has no ids, but a fault belongs to one: a part that is drawn anew is sound.
  return [wiring, ...Array.from(subjects, (about) => digestFor(about, sheet))].join();
}

export class Jobs {
  /** A logic run keeps its place, so that the next stretch of it is quick. */
  private readonly labs = new LRUCache<string, Lab>({ max: LABS_KEPT });

  constructor(private readonly engines: Engines) {}

  handOut(master: Uint8Array[], design: Design, seat: number, salt: string): ReturnType<typeof handOut> {
    return handOut(dataFrom(master), catalog, design, seat, salt);
  }

  inspect(updates: Uint8Array[], { names, checks }: Pick<Given, 'names' | 'checks'>): Inspection & { digest: string } {
    const sheet = sheetFrom(updates);
    const inspection = inspect(sheet, names);
    return { ...inspection, digest: digestForChecks(sheet, inspection, checks) };
  }

  async check(
    updates: Uint8Array[],
    secrets: Secrets,
    checks: Check[],
  ): Promise<{ digest: string; results: CheckResult[] }> {
    const sheet = sheetFrom(updates);
    const lab = new Lab(specimenOf(sheet, secrets, catalog), checks, this.engines);
    return {
      digest: digestForChecks(sheet, inspect(sheet, {}), checks),
      results: await lab.answer({ about: 'checks' }),
    };
  }

  /** Undefined if the stored circuit is not the one with that digest. `name` stands for the attempt and its secrets. */
  async read(
    name: string,
    updates: Uint8Array[],
    secrets: Secrets,
    digest: string,
    question: Question,
  ): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const key = `${name} ${digest}`;
    let lab = question.about === 'logic' ? this.labs.get(key) : undefined;
    if (!lab) {
      const sheet = sheetFrom(updates);
      if (digestFor(question.about, sheet) !== digest) return undefined;
      lab = new Lab(specimenOf(sheet, secrets, catalog), [], this.engines);
    }
    if (question.about === 'logic') this.labs.set(key, lab);
    return encodeAnswer(await lab.answer(question));
  }
}
