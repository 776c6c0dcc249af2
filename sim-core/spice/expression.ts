// Parses expressions:   {2 * rload}   'v(in, ref) > 0 ? 5 : 0'   if(time < 1m, 0, limit(i(vs) * 1k, -5, 5))
import { LIMITS } from '../limits.ts';
import { parseSpiceNumber } from './number.ts';
import { fail, quote } from './problems.ts';

export type Expression =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string }
  /** `v(a, b)`, `i(v1)`, `vdb(out)`: the arguments are names of nodes or elements. */
  | { type: 'signal'; name: string; of: string[] }
  /** A function or an operator. The unary operators are `negate`, `not` and `~`, and the conditional is `if`. */
  | { type: 'call'; name: string; operands: Expression[] };

const PRECEDENCE = new Map<string, number>(
  [
    ['||', '|'],
    ['!'],
    ['&&', '&'],
    ['==', '!=', '<>'],
    ['<', '<=', '>', '>='],
    ['+', '-'],
    ['*', '/', '%'],
    [],
    ['**', '^'],
  ].flatMap((operators, level) => operators.map((operator): [string, number] => [operator, level + 1])),
);
const UNARY_LEVEL = 8;
const CLOSERS: Record<string, string> = { '(': ')', '{': '}', "'": "'", '"': '"' };
const SIGNALS = /^(?:[vi](?:db|m|p|r|i)?)$/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[a-zµμ°ω]*\d*/y;
const NAME = /[a-z_$@][\w$#.]*/y;
const OPERATOR = /\*\*|\|\||&&|[=!<>]=|<>|[-+*/%^<>&|!]/y;
const SPACE = /\s*/y;

export const call = (name: string, ...operands: Expression[]): Expression => ({ type: 'call', name, operands });
export const constant = (value: number): Expression => ({ type: 'number', value });

/** Reads expressions off a text, and leaves what follows them. */
export class ExpressionReader {
  private readonly text: string;
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    this.text = text;
  }

  get rest(): string {
    return this.text.slice(this.at).trim();
  }

  get atEnd(): boolean {
    return this.peek() === '';
  }

  peek(): string {
    this.match(SPACE);
    return this.text[this.at] ?? '';
  }

  /** Takes `letter` if it is next. */
  skip(letter: string): boolean {
    if (this.peek() !== letter) return false;
    this.at++;
    return true;
  }

  expect(letter: string): void {
    if (!this.skip(letter)) this.unexpected(letter);
  }

  name(): string {
    this.peek();
    return this.match(NAME) ?? this.unexpected('a name');
  }

  expression(): Expression {
    const condition = this.binary(1);
    if (!this.skip('?')) return condition;
    const chosen = this.nested(() => this.expression());
    this.expect(':');
    return call(
      'if',
      condition,
      chosen,
      this.nested(() => this.expression()),
    );
  }

  /** A number, name, call or bracketed expression, with its sign. */
  operand(): Expression {
    return this.nested(() => {
      if (this.skip('-')) return call('negate', this.binary(UNARY_LEVEL));
      if (this.skip('+')) return this.binary(UNARY_LEVEL);
      if (this.skip('!')) return call('not', this.binary(UNARY_LEVEL));
      return this.skip('~') ? call('~', this.binary(UNARY_LEVEL)) : this.atom();
    });
  }

  private nested(read: () => Expression): Expression {
    if (++this.depth > LIMITS.expressionDepth) fail(`an expression may be nested ${LIMITS.expressionDepth} deep`);
    const expression = read();
    this.depth--;
    return expression;
  }

  private binary(least: number): Expression {
    let left = this.operand();
    while (true) {
      this.peek();
      const start = this.at;
      const operator = this.match(OPERATOR) ?? '';
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < least) {
        this.at = start;
        return left;
      }
      left = call(operator, left, this.binary(level + 1));
    }
  }

  private atom(): Expression {
    const closer = CLOSERS[this.peek()];
    if (closer) {
      this.at++;
      const inner = this.expression();
      this.expect(closer);
      return inner;
    }
    const digits = this.match(NUMBER);
    if (digits) return constant(parseSpiceNumber(digits) ?? fail(`${quote(digits)} is not a number`));
    const name = this.match(NAME) ?? this.unexpected('a value');
    if (!this.skip('(')) return { type: 'name', name };
    if (SIGNALS.test(name)) return this.signal(name);
    const operands: Expression[] = [];
    if (this.skip(')')) return call(name);
    do operands.push(this.expression());
    while (this.skip(','));
    this.expect(')');
    return { type: 'call', name, operands };
  }

  private signal(name: string): Expression {
    const inside = this.match(/(?:net-\([^)]*\)|[^)])*/y) ?? '';
    const of = inside.split(/[\s,]+/).filter((word) => word !== '');
    this.expect(')');
    if (of.length < 1 || of.length > (name[0] === 'v' ? 2 : 1))
      fail(`${name}() takes ${name[0] === 'v' ? 'one or two nodes' : 'one element'}`);
    return { type: 'signal', name, of };
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found) this.at += found.length;
    return found;
  }

  private unexpected(wanted: string): never {
    return fail(
      `expected ${wanted} ${this.atEnd ? `at the end of ${quote(this.text.trim())}` : `before ${quote(this.rest)}`}`,
    );
  }
}

export function parseExpression(text: string): Expression {
  const reader = new ExpressionReader(text);
  const expression = reader.expression();
  if (!reader.atEnd) fail(`${quote(text)} is not a number or an expression`);
  return expression;
}
