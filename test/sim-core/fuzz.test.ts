import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulator } from './simulate.ts';

const folder = new URL('decks/', import.meta.url);
const EXTRAS = `extras
.param k=2
v1 a 0 pulse(0 1 0 1u 1u 1m 2m) ac 1 rser=1
e1 b 0 laplace {v(a)} = {1/(1+s/1k)}
g1 c 0 table {v(b)} = (0,0) (1,1m)
b1 d 0 v=idt(v(a)) + ddt(v(b)) + i(r1)
r1 c 0 {agauss(1k, k, 3)}
s1 a c b 0 s
.model s vswitch von=1 voff=0 ron=1 dev=5%
.probe alli z(v1)
.step param k list 1 2
.mc 1 gauss
.tol r1 dev/1=5% lot=2
.tran 1m
.four 1k v(b)
.meas tran t trig v(a) val=0.5 rise=1 targ v(b) val=0.5 rise=1
.meas tran m max v(b) from=0 to=1m`;
const DECKS = [
  EXTRAS,
  EXTRAS,
  ...readdirSync(folder)
    .filter((name) => name.endsWith('.cir'))
    .map((name) => readFileSync(new URL(name, folder), 'utf8')),
];
const ODD_WORDS =
  `0 -1 1e300 1e-300 { } ( ) ' " = , + * ; $ \\\\ \u0000 µ gnd constructor __proto__ toString time v( i( poly(2) params: ako: list
  .subckt .ends .if .else .endif .lib .endl .control .end .param .func .model .step .ic .options {1/0} {k**k**k} level=2 m=0 off uic`.split(
    / +/,
  );
/** A mutant may ask for a long run in good faith; the test only needs it to keep yielding. */
const MOST_SLICES = 6;
const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);

function survives(deck) {
  const slices = simulator.start(deck);
  let slice = slices.next();
  for (let i = 0; i < MOST_SLICES && !slice.done; i++) slice = slices.next();
  const plots = slice.done ? slice.value.plots : slice.value.plots();
  for (const { real } of plots.flatMap((plot) => plot.signals)) expect(real.some(Number.isNaN)).toBe(false);
  if (slice.done)
    expect(plots.length > 0 || slice.value.problems.some((problem) => problem.severity === 'error')).toBe(true);
}

test('no mutation of a good deck crashes or hangs the simulator', () => {
  const edit = fc.record({ at: fc.nat(), removed: fc.nat(2), word: fc.oneof(fc.constantFrom(...ODD_WORDS), fc.nat()) });
  const mutant = fc
    .tuple(fc.constantFrom(...DECKS), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([deck, edits]) => {
      const words = deck.match(/[^\s=()]+|[\s=()]/g);
      for (const { at, removed, word } of edits)
        words.splice(at % words.length, removed, typeof word === 'number' ? words[word % words.length] : word);
      return words.join('');
    });
  fc.assert(fc.property(mutant, survives), { seed: 3, numRuns: RUNS });
});

test('no random text crashes or hangs the simulator', () => {
  const start = fc.constantFrom(
    ...'bcdefghijklmoqrstuvwxz'.split('').map((letter) => `${letter}1 a 0 `),
    '.',
    '.tran ',
    '.dc ',
    '.meas ',
    '.model ',
    '',
  );
  const rest = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fc.constantFrom(...ODD_WORDS)).map((words) => words.join(' ')),
  );
  const deck = fc
    .array(fc.tuple(start, rest), { maxLength: 4 })
    .map((lines) => `title\nv9 a 0 1\n${lines.map((parts) => parts.join('')).join('\n')}`);
  fc.assert(fc.property(deck, survives), { seed: 4, numRuns: RUNS });
});

test.each(['(', '{', "'", '=', ' ', '1', 'a', 'a=', '$', ',', '-', 'v(', '1+'])(
  'a very long line of %j ends',
  (piece) => {
    for (const start of ['r1 a 0 ', 'b1 a 0 v=', 'x1 a ', '.param ', '.ic ', '.meas tran ', 'v1 a 0 '])
      survives(`title\nv9 a 0 1\n${start}${piece.repeat(50_000)}!`);
  },
);
