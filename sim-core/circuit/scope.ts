// The names that one instance of a subcircuit sees. What it does not define, it looks for in its caller.
import type { Maths } from '../engine/maths.ts';
import { LIMITS } from '../limits.ts';
import { type Card, keywordOf } from '../spice/cards.ts';
import type { Block } from '../spice/deck.ts';
import { type Expression, ExpressionReader, parseExpression } from '../spice/expression.ts';
import { parseSpiceNumber } from '../spice/number.ts';
import { DeckError, fail, type Problems, quote } from '../spice/problems.ts';
import { Compiler, type Names, type UserFunction } from './compiler.ts';
import type { Distribution, Random } from './random.ts';

/** What every scope of one run shares. */
export interface Surroundings {
  maths: Maths;
  problems: Problems;
  options: Map<string, number>;
  /** The options that the circuit has been built from, such as `temp` where an expression reads it. */
  usedOptions: Set<string>;
  /** Absent in a nominal run. */
  random: Random | undefined;
}

interface Parameter {
  expression: Expression | undefined;
  value: number | undefined;
  card: Card | undefined;
  /** Set while it is being evaluated. */
  busy: boolean;
}

/** `a=1 b = {2 * a}, f(x) = x * x`: calls `take` with each name, its value, and a function's parameters. */
export function readAssignments(
  text: string,
  take: (name: string, value: Expression, parameters?: string[]) => void,
): void {
  const reader = new ExpressionReader(text);
  while (!reader.atEnd) {
    const name = reader.name();
    let parameters: string[] | undefined;
    if (reader.peek() === '(' && /^\([\w\s,]*\)\s*[^\s,]/.test(reader.rest)) {
      reader.expect('(');
      for (parameters = []; !reader.skip(')'); reader.skip(',')) parameters.push(reader.name());
    }
    reader.skip('=');
    take(name, reader.expression(), parameters);
    // Some vendors' models close a bracket that they never opened.
    reader.skip(')');
    reader.skip(',');
  }
}

function refersToSignals(expression: Expression): boolean {
  if (expression.type === 'name') return expression.name === 'time';
  return expression.type === 'signal' || (expression.type === 'call' && expression.operands.some(refersToSignals));
}

export class Scope implements Names {
  readonly block: Block;
  readonly caller: Scope | undefined;
  readonly maths: Maths;
  readonly surroundings: Surroundings;
  /** Parameters that the caller or a sweep has set, which the block's own cards cannot change. */
  private readonly given: Map<string, number>;
  private readonly parameters = new Map<string, Parameter>();
  private readonly functions = new Map<string, UserFunction>();
  readonly models = new Map<string, Card>();
  readonly elements: Card[] = [];
  readonly commands: Card[] = [];
  private depth = 0;

  constructor(block: Block, caller: Scope | undefined, given: Map<string, number>, surroundings: Surroundings) {
    this.block = block;
    this.caller = caller;
    this.given = given;
    this.surroundings = surroundings;
    this.maths = surroundings.maths;
    if (block.defaults) this.define(block.defaults, block.card);
    this.sortCards();
  }

  /** The value of a word: a number, a parameter or an expression. */
  number(word: string): number {
    return parseSpiceNumber(word) ?? this.evaluate(parseExpression(word));
  }

  evaluate(expression: Expression): number {
    const value = new Compiler(this).compile(expression) as number;
    return Number.isFinite(value) ? value : fail('an expression has no finite value');
  }

  defines(name: string): boolean {
    return this.parameters.has(name);
  }

  lookUp(name: string): number | Expression | undefined {
    const parameter = this.parameters.get(name);
    const known = this.given.get(name) ?? parameter?.value;
    if (known !== undefined) return known;
    if (!parameter?.expression) return this.caller?.lookUp(name);
    if (refersToSignals(parameter.expression)) return parameter.expression;
    if (parameter.busy) return this.caller?.lookUp(name) ?? fail(`parameter ${name} is defined in terms of itself`);
    if (this.depth > LIMITS.expressionDepth) fail(`parameters may refer to each other ${LIMITS.expressionDepth} deep`);
    parameter.busy = true;
    this.depth++;
    try {
      parameter.value = this.evaluate(parameter.expression);
      return parameter.value;
    } catch (error) {
      if (error instanceof DeckError && parameter.card && !error.place.line)
        Object.assign(error.place, { file: parameter.card.file, line: parameter.card.line });
      throw error;
    } finally {
      parameter.busy = false;
      this.depth--;
    }
  }

  userFunction(name: string): UserFunction | undefined {
    return this.functions.get(name) ?? this.caller?.userFunction(name);
  }

  option(name: string): number {
    this.surroundings.usedOptions.add(name);
    return this.surroundings.options.get(name) ?? 0;
  }

  deviation(distribution: Distribution): number {
    return this.surroundings.random?.deviation(distribution) ?? 0;
  }

  subcircuit(name: string): Block | undefined {
    return this.block.subcircuits.get(name) ?? this.caller?.subcircuit(name);
  }

  /** The scope that holds the model of this name. */
  holderOf(model: string): Scope | undefined {
    return this.models.has(model) ? this : this.caller?.holderOf(model);
  }

  private define(text: string, card: Card | undefined): void {
    readAssignments(text, (name, expression, parameters) => {
      if (parameters) this.functions.set(name, { parameters, body: expression });
      else this.parameters.set(name, { expression, value: undefined, card, busy: false });
    });
  }

  /** Files each card as a definition, an element or a command, and leaves out what `.if` excludes. */
  private sortCards(): void {
    const branches: { active: boolean; taken: boolean; card: Card }[] = [];
    let active = true;
    for (const card of this.block.cards) {
      if (card.text[0] !== '.') {
        if (active) this.elements.push(card);
        continue;
      }
      const keyword = keywordOf(card);
      const rest = card.text.slice(keyword.length);
      try {
        if (keyword === '.if') branches.push({ active: false, taken: !active, card });
        if (keyword === '.if' || keyword === '.elseif' || keyword === '.else') {
          const branch = branches.at(-1) ?? fail(`${keyword} has no .if`);
          branch.active =
            !branch.taken &&
            (keyword === '.else' || this.evaluate(parseExpression(rest.replace(/(?<![=!<>])=(?!=)/g, '=='))) !== 0);
          branch.taken ||= branch.active;
        } else if (keyword === '.endif') branches.pop() ?? fail('.endif has no .if');
        else if (active) this.file(card, keyword, rest);
      } catch (error) {
        this.surroundings.problems.recover(error, card);
      }
      active = branches.at(-1)?.active ?? true;
    }
    if (branches[0]) this.surroundings.problems.error('.if has no .endif', branches[0].card);
  }

  private file(card: Card, keyword: string, rest: string): void {
    if (['.param', '.params', '.func', '.global_param'].includes(keyword)) this.define(rest, card);
    else if (keyword === '.model') {
      const name = /[^\s(,]+/.exec(rest)?.[0] ?? fail('.model needs a name and a type');
      const first = this.models.get(name);
      if (!first) this.models.set(name, card);
      else if (first.text !== card.text)
        this.surroundings.problems.warn(`model ${quote(name)} is defined again; the first one is used`, card);
    } else this.commands.push(card);
  }
}
