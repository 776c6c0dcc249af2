import { csvParse } from 'd3-dsv';
import { describe, expect, it } from 'vitest';
import { added, removed, updated } from '../../schema/document/change.ts';
import { applyChange, dataOf } from '../../schema/document/shared-document.ts';
import { deal } from '../../schema/exercises/deal.ts';
import { call, listenTo, setExercise } from '../support/classroom.ts';
import { dataFrom } from '../support/logic.ts';
import { bareSocket, eventually, startRelay } from './harness.ts';

const divider = {
  ...dataFrom({
    V1: 'battery 1=in 2=0 value:10',
    R1: 'resistor 1=in 2=out value:1k',
    R2: 'resistor 1=out 2=0 value:3k',
    N1: 'net-label 1=out value:OUT',
  }),
  checks: { level: { kind: 'measurement', name: 'Level', signal: 'OUT', least: '7', most: '8' } },
};
const FAULT = 'R1 value =9k ?Too little current flows';
const outputOf = async (student) =>
  (await student.readings({ about: 'analog' })).plots[0].signals.find(({ name }) => name === 'v(out)').real[0];

async function classWith(design, limits = {}) {
  const relay = await startRelay(limits);
  return { relay, exercise: await setExercise(relay.origin, divider, design) };
}

it('keeps the board up with all that a student does, and writes it in the timeline', async () => {
  const { exercise } = await classWith({ faults: [FAULT], mode: 'exam' });
  const board = exercise.board();
  const [ann, bob] = [await exercise.enrol('Ann'), await exercise.enrol('Bob')];
  const shows = (row) => eventually(() => board().Ann).toMatchObject(row);
  await shows({
    present: false,
    solved: false,
    checks: [{ passed: false }],
    faults: [{ description: 'R1 is 9k, not 1k' }],
  });
  const feed = ann.listen();
  await shows({ present: true });
  expect(await outputOf(ann)).toBeCloseTo(2.5, 9);

  const { doc, save } = await ann.sheet();
  applyChange(doc, [added('probes', 'p', { on: { wire: 'net out' } })]);
  const wire = dataOf(doc).wires['R2.1'];
  applyChange(doc, [removed('wires', 'R2.1')]);
  await shows({ rewired: 'yes' });
  applyChange(doc, [added('wires', 'R2.1', wire)]);
  await shows({ rewired: 'undone', valuesChanged: false });
  await save();

  await ann.act({ do: 'hand', up: true });
  expect((await ann.act({ do: 'hint' })).hints).toEqual(['Too little current flows']);
  await expect(ann.act({ do: 'hint' })).rejects.toThrow('409 There are no more hints');
  await ann.act({ do: 'replace', part: 'R2' });
  await ann.act({ do: 'diagnose', suspects: [{ part: 'R1' }, { part: 'R2' }] });
  await shows({
    hints: 1,
    soundReplaced: 1,
    faultyReplaced: 0,
    solved: false,
    handSince: expect.toSatisfy((time) => time > 0),
  });
  await ann.act({ do: 'replace', part: 'R1' });
  await shows({ faultyReplaced: 1, checks: [{ passed: true }] });
  expect([await outputOf(ann), await outputOf(bob)].map((volts) => volts.toFixed(6))).toEqual(['7.500000', '2.500000']);
  await ann.act({ do: 'diagnose', suspects: [{ part: 'R1', kind: 'value' }], note: 'Too low' });
  await eventually(() => feed.messages.at(-1)).toMatchObject({
    solved: true,
    replacements: [{ faulty: false }, { faulty: true }],
  });
  const { activeMs } = await eventually(() => board().Ann.solved)
    .toBe(true)
    .then(() => board().Ann);
  feed.close();
  await shows({ present: false, activeMs });
  expect(activeMs).toBeGreaterThan(0);
  expect(board().Bob).toMatchObject({ hints: 0, activeMs: 0, solved: false });

  expect((await (await exercise.visit(ann)).timeline()).filter((text) => text !== 'Probed V(OUT)')).toEqual([
    'Started',
    'Opened the circuit',
    'Rewired the circuit',
    'Put the wiring back as it was',
    'Raised a hand',
    'Took a hint: Too little current flows',
    'Replaced R2, which was sound',
    'Diagnosed R1, R2: wrong',
    'Replaced R1, which was faulty',
    '“Level” now passes',
    'Diagnosed R1 wrong value: right. “Too low”',
    'Left',
  ]);
});

it('enforces its restrictions on the server, and keeps verdicts back if told to', async () => {
  const { exercise } = await classWith({
    faults: [FAULT],
    mode: 'exam',
    restrictions: ['hints', 'replacing', 'verdicts'],
  });
  const ann = await exercise.enrol('Ann');
  await expect(ann.act({ do: 'hint' })).rejects.toThrow('403');
  await expect(ann.act({ do: 'replace', part: 'R1' })).rejects.toThrow('403');
  await exercise.redesign({ restrictions: ['verdicts'] });
  await expect(ann.act({ do: 'replace', part: 'constructor' })).rejects.toThrow('400');
  await ann.act({ do: 'replace', part: 'R1' });
  expect(JSON.stringify(await ann.act({ do: 'diagnose', suspects: [{ part: 'R1' }] }))).not.toMatch(
    /faulty|verdict"|solved|9k/,
  );
  expect((await ann.act({ do: 'hint' })).hints).toHaveLength(1);
  expect(await (await exercise.visit(ann)).view()).toMatchObject({ solved: true, diagnoses: [{ verdict: 'parts' }] });

  await exercise.redesign({ closed: true });
  await expect(ann.act({ do: 'diagnose', suspects: [{ part: 'R2' }] })).rejects.toThrow('closed');
  await expect(exercise.enrol('Late')).rejects.toThrow('closed');
});

it('lets the instructor alone reveal and reset', async () => {
  const { exercise } = await classWith({ faults: [FAULT], mode: 'exam' });
  const ann = await exercise.enrol('Ann');
  const instructor = await exercise.visit(ann);
  for (const action of ['reveal', 'reset']) await expect(ann.act({ do: action })).rejects.toThrow('403');
  await expect(instructor.act({ do: 'hint' })).rejects.toThrow('403');
  await instructor.act({ do: 'reveal' });
  expect((await ann.view()).faults).toEqual([{ part: 'R1', description: 'R1 is 9k, not 1k', cured: false }]);
  await expect(ann.act({ do: 'diagnose', suspects: [{ part: 'R1' }] })).rejects.toThrow('revealed');

  const { doc, save } = await ann.sheet();
  const given = dataOf(doc);
  applyChange(doc, [removed('parts', 'R2'), updated('parts', 'V1', { value: '3' })]);
  await save();
  await ann.act({ do: 'replace', part: 'R1' });
  await instructor.act({ do: 'reset' });
  await eventually(() => dataOf(doc)).toEqual(given);
  expect(await ann.view()).toMatchObject({ revealed: false, replacements: [] });
  expect(await outputOf(ann)).toBeCloseTo(2.5, 9);
  await eventually(exercise.board()).toMatchObject({ Ann: { rewired: 'no', valuesChanged: false } });
});

it('marks a design exercise by the instructor’s checks, whatever the student’s circuit carries', async () => {
  const { exercise } = await classWith({});
  applyChange(exercise.author.doc, [updated('checks', 'level', { least: '4.9', most: '5.1' })]);
  await exercise.author.save();
  const board = exercise.board();
  const { doc } = await (await exercise.enrol('Ann')).sheet();
  applyChange(doc, [
    added('checks', 'level', { kind: 'measurement', signal: 'OUT', least: '0' }),
    updated('parts', 'R2', { value: '2k' }),
  ]);
  await eventually(() => board().Ann).toMatchObject({
    solved: false,
    checks: [{ passed: false, detail: '6.667 V; wanted 4.9 V to 5.1 V' }],
  });
  applyChange(doc, [updated('parts', 'R2', { value: '1k' })]);
  await eventually(() => board().Ann).toMatchObject({ solved: true, valuesChanged: true });
});

it('marks a circuit again as it goes back and forth, and takes a part that is drawn anew as sound', async () => {
  const { exercise } = await classWith({ faults: [FAULT] });
  const board = exercise.board();
  const { doc } = await (await exercise.enrol('Ann')).sheet();
  const reads = (volts) => eventually(() => board().Ann?.checks[0]?.detail).toBe(`${volts} V; wanted 7 V to 8 V`);
  await reads(2.5);
  for (const [value, volts] of [
    ['9k', 5],
    ['3k', 2.5],
    ['9k', 5],
    ['3k', 2.5],
  ]) {
    applyChange(doc, [updated('parts', 'R2', { value })]);
    await reads(volts);
  }
  const { parts, wires } = dataOf(doc);
  const moved = (end) => (end?.part === 'R1' ? { ...end, part: 'R1 anew' } : end);
  applyChange(doc, [
    removed('parts', 'R1'),
    added('parts', 'R1 anew', parts.R1),
    ...Object.entries(wires).map(([id, { from, to }]) => updated('wires', id, { from: moved(from), to: moved(to) })),
  ]);
  await reads(7.5);
});

it('refuses a student’s key on the instructor’s documents and on a classmate’s', async () => {
  const { relay, exercise } = await classWith({ faults: [FAULT] });
  const [ann, bob] = [await exercise.enrol('Ann'), await exercise.enrol('Bob')];
  for (const key of [ann.key, exercise.classKey]) {
    for (const id of [exercise.id, bob.id].flatMap((each) =>
      ['', '/run', '/board', '/attempt'].map((suffix) => each + suffix),
    )) {
      const socket = await bareSocket({ origin: relay.origin, id }, key);
      expect([id, await socket.closed, socket.received]).toEqual([id, 4401, []]);
    }
  }
  for (const link of [ann, { id: exercise.id, key: exercise.keys.edit }])
    expect(await listenTo(relay.origin, link, 'board').closed).toBe(4401);
  const other = await setExercise(relay.origin, divider);
  await expect(other.visit(ann)).rejects.toThrow('404');
});

it('makes a new class link, refuses a stale design, and deletes the attempts with the exercise', async () => {
  const { relay, exercise } = await classWith({ faults: [FAULT] }, { attemptsPerExercise: 1 });
  const ann = await exercise.enrol('Ann');
  await expect(exercise.enrol('Bob')).rejects.toThrow('1 attempts at most');
  await expect(exercise.enrol(' ')).rejects.toThrow('400');
  await expect(exercise.ask('PUT', '', { design: {}, revision: 0 })).rejects.toThrow('409');
  const copy = await exercise.ask('POST', '/copies');
  await exercise.ask('POST', '/class-key');
  await expect(exercise.enrol('Bob')).rejects.toThrow('401');
  expect((await ann.view()).name).toBe('Ann');

  await call(relay.origin, exercise.keys.owner, 'DELETE', `/api/circuits/${exercise.id}`);
  expect(relay.database.prepare('SELECT id FROM circuits').pluck().all().sort()).toEqual([relay.id, copy.id].sort());
  expect(
    (await (await call(relay.origin, copy.keys.owner, 'GET', `/api/exercises/${copy.id}`)).json()).design.faults,
  ).toHaveLength(1);
});

it('exports results that a spreadsheet will not run', async () => {
  const { relay, exercise } = await classWith({ faults: [FAULT] });
  for (const name of ['=HYPERLINK("x","y")', '@a;+b', 'Zoë, "Z"'])
    await (await exercise.enrol(name)).act({ do: 'diagnose', suspects: [{ part: 'R1' }], note: '-1+1\n=2' });
  const rows = csvParse(
    await (await call(relay.origin, exercise.keys.owner, 'GET', `/api/exercises/${exercise.id}/results`)).text(),
  );
  expect(rows.map(({ Name }) => Name)).toEqual([`'=HYPERLINK("x","y")`, "'@a;'+b", 'Zoë, "Z"']);
  expect(rows[0]).toMatchObject({
    Solved: 'yes',
    Reasons: "'-1+1\n'=2",
    Verdict: 'right part',
    Faults: 'R1 is 9k, not 1k',
  });
});

describe('the server’s simulator', () => {
  async function heavyStudent(limits, transient, source) {
    const { exercise } = await classWith({ faults: [FAULT], mode: 'exam' }, limits);
    const [ann, bob] = [await exercise.enrol('Ann'), await exercise.enrol('Bob')];
    const { doc, save } = await ann.sheet();
    applyChange(doc, [updated('parts', 'V1', source), { action: 'set', root: 'analyses', fields: { transient } }]);
    await save();
    return [ann, bob];
  }

  it.each([
    [
      'time',
      { simulationMs: 1500, simulationBytes: 2 ** 31 },
      { start: '4.9999', stop: '5', step: '100n' },
      { type: 'signal-generator', settings: { frequency: '1Meg' } },
    ],
    ['memory', { simulationMs: 50_000, simulationBytes: 2 ** 27 }, { stop: '10', step: '1u' }],
  ])('stops at its limit on %s, and goes on for the others', async (what, limits, transient, source = {}) => {
    const [ann, bob] = await heavyStudent(limits, transient, source);
    await expect(outputOf(ann)).rejects.toThrow(`422 Simulating this takes more ${what}`);
    await eventually(() => outputOf(bob).catch(() => 0)).toBeCloseTo(2.5, 9);
  });

  it('reads only the circuit that is stored, which is the one that the board speaks of', async () => {
    const { exercise } = await classWith({ faults: [FAULT], mode: 'exam' });
    const ann = await exercise.enrol('Ann');
    const { doc, provider } = await ann.sheet();
    provider.disconnect();
    applyChange(doc, [removed('parts', 'R2')]);
    expect(await ann.readings({ about: 'analog' }, doc)).toBeUndefined();
  });
});

it('deals every fault once before any twice, the same way for the same seed', () => {
  const pool = [...'abcdef'].map((id) => ({ id }));
  const hands = (seed, draw) =>
    Array.from({ length: 12 / draw }, (_, seat) => deal(pool, { seed, draw }, seat).map(({ id }) => id)).flat();
  for (const draw of [1, 2, 3]) {
    const dealt = hands('1', draw);
    for (const round of [dealt.slice(0, 6), dealt.slice(6)]) expect(round.toSorted().join('')).toBe('abcdef');
    expect(hands('1', draw)).toEqual(dealt);
    expect(hands('2', draw)).not.toEqual(dealt);
  }
  expect(deal(pool, { seed: '1', draw: 0 }, 5)).toEqual(pool);
});
