// The functions and operators of expressions, in terms of the kernel's operations.
import type { Compiler, Value } from './compiler.ts';

export interface BuiltIn {
  /** The least and the most operands. */
  arity: [number, number];
  build(compiler: Compiler, operands: Value[]): Value;
}

type Build = (compiler: Compiler, a: Value, b: Value, c: Value) => Value;

function fixed(count: number, build: Build): BuiltIn {
  return { arity: [count, count], build: (compiler, [a = 0, b = 0, c = 0]) => build(compiler, a, b, c) };
}

const unary = (operation: string): BuiltIn => fixed(1, (c, a) => c.apply(operation, a));
const binary = (operation: string): BuiltIn => fixed(2, (c, a, b) => c.apply(operation, a, b));
const swapped = (operation: string): BuiltIn => fixed(2, (c, a, b) => c.apply(operation, b, a));
const folded = (operation: string): BuiltIn => ({
  arity: [2, 1000],
  build: (c, operands) => operands.reduce((a, b) => c.apply(operation, a, b)),
});

const negate = (c: Compiler, a: Value): Value => c.apply('Subtract', 0, a);
const not = (c: Compiler, a: Value): Value => c.apply('Equal', a, 0);
const clamp: Build = (c, x, a, b) =>
  c.apply('Minimum', c.apply('Maximum', x, c.apply('Minimum', a, b)), c.apply('Maximum', a, b));
const sizePower = (c: Compiler, a: Value, b: Value): Value => c.apply('Power', c.apply('Abs', a), b);
const signedPower = (c: Compiler, a: Value, b: Value): Value =>
  c.apply('Multiply', c.apply('Sign', a), sizePower(c, a, b));
const unequal = fixed(2, (c, a, b) => not(c, c.apply('Equal', a, b)));
const truncate = fixed(1, (c, a) => c.apply('Multiply', c.apply('Sign', a), c.apply('Floor', c.apply('Abs', a))));

/** `nominal` plus `spread` times a random deviation, or times a share of `nominal`. */
function varied(distribution: 'uniform' | 'gauss', relative: boolean): BuiltIn {
  return {
    arity: distribution === 'gauss' ? [1, 3] : [2, 2],
    build(c, [nominal = 0, spread, sigmas = 1]) {
      const deviation = c.deviation(distribution) * (distribution === 'gauss' ? 3 : 1);
      if (spread === undefined) return c.apply('Multiply', nominal, deviation);
      const width = c.apply('Divide', relative ? c.apply('Multiply', nominal, spread) : spread, sigmas);
      return c.apply('Add', nominal, c.apply('Multiply', width, deviation));
    },
  };
}

const SAME_NAMES = 'Abs Sqrt Exp Ln Log10 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Atanh Floor Sign';

export const BUILT_INS = new Map<string, BuiltIn>([
  ...SAME_NAMES.split(' ').map((operation): [string, BuiltIn] => [operation.toLowerCase(), unary(operation)]),
  ...Object.entries<BuiltIn>({
    '+': binary('Add'),
    '-': binary('Subtract'),
    '*': binary('Multiply'),
    '/': binary('Divide'),
    '%': binary('Remainder'),
    '^': binary('Power'),
    '**': binary('Power'),
    '<': binary('Less'),
    '<=': binary('LessOrEqual'),
    '>': swapped('Less'),
    '>=': swapped('LessOrEqual'),
    '==': binary('Equal'),
    '!=': unequal,
    '<>': unequal,
    '&&': fixed(2, (c, a, b) => not(c, c.apply('Maximum', not(c, a), not(c, b)))),
    '||': fixed(2, (c, a, b) => not(c, c.apply('Minimum', not(c, a), not(c, b)))),
    negate: fixed(1, negate),
    not: fixed(1, not),
    log: unary('Ln'),
    arcsin: unary('Asin'),
    arccos: unary('Acos'),
    arctan: unary('Atan'),
    atan2: binary('Atan2'),
    sgn: unary('Sign'),
    nint: unary('Nearest'),
    round: fixed(1, (c, a) => c.apply('Floor', c.apply('Add', a, 0.5))),
    ceil: fixed(1, (c, a) => negate(c, c.apply('Floor', negate(c, a)))),
    int: truncate,
    fmod: binary('Remainder'),
    sqr: fixed(1, (c, a) => c.apply('Multiply', a, a)),
    hypot: fixed(2, (c, a, b) => c.apply('Sqrt', c.apply('Add', c.apply('Multiply', a, a), c.apply('Multiply', b, b)))),
    db: fixed(1, (c, a) => c.apply('Multiply', 20, c.apply('Log10', c.apply('Abs', a)))),
    pow: binary('Power'),
    pwr: fixed(2, (c, a, b) => (c.signedPwr ? signedPower(c, a, b) : sizePower(c, a, b))),
    pwrs: fixed(2, signedPower),
    min: folded('Minimum'),
    max: folded('Maximum'),
    limit: {
      arity: [2, 3],
      build: (c, [x = 0, a = 0, b]) =>
        b === undefined ? c.apply('Add', x, c.apply('Multiply', a, c.deviation('worst'))) : clamp(c, x, a, b),
    },
    u: fixed(1, (c, a) => c.apply('Divide', c.apply('Add', c.apply('Less', 0, a), c.apply('LessOrEqual', 0, a)), 2)),
    stp: fixed(1, (c, a) => c.apply('Less', 0, a)),
    u2: fixed(1, (c, a) => clamp(c, a, 0, 1)),
    uramp: fixed(1, (c, a) => c.apply('Maximum', 0, a)),
    buf: fixed(1, (c, a) => c.apply('Less', 0.5, a)),
    inv: fixed(1, (c, a) => c.apply('LessOrEqual', a, 0.5)),
    eq0: fixed(1, not),
    ne0: fixed(1, (c, a) => not(c, not(c, a))),
    gt0: fixed(1, (c, a) => c.apply('Less', 0, a)),
    lt0: fixed(1, (c, a) => c.apply('Less', a, 0)),
    ge0: fixed(1, (c, a) => c.apply('LessOrEqual', 0, a)),
    le0: fixed(1, (c, a) => c.apply('LessOrEqual', a, 0)),
    table: { arity: [3, Infinity], build: (c, [x = 0, ...points]) => c.table(x, points, false) },
    tbl: { arity: [3, Infinity], build: (c, [x = 0, ...points]) => c.table(x, points, false) },
    pwl: { arity: [5, Infinity], build: (c, [x = 0, ...points]) => c.table(x, points, true) },
    agauss: varied('gauss', false),
    gauss: varied('gauss', true),
    aunif: varied('uniform', false),
    unif: varied('uniform', true),
    mc: varied('uniform', true),
    flat: fixed(1, (c, a) => c.apply('Multiply', a, c.deviation('uniform'))),
  }),
]);

export const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['boltz', 1.38064852e-23],
  ['echarge', 1.6021766208e-19],
  ['true', 1],
  ['false', 0],
]);
