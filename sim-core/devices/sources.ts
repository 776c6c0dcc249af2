// V1 in 0 dc 5 ac 1 90 sin(0 1 1k) rser=50      I1 0 a pwl(0 0 1m 2m) r=0 td=1u
import type { Fields, KernelRecord, Unknown } from '../circuit/circuit.ts';
import { parseExpression } from '../spice/expression.ts';
import { parseSpiceNumber } from '../spice/number.ts';
import { fail, quote } from '../spice/problems.ts';
import { splitWords } from '../spice/words.ts';
import type { Descriptor, ElementReader } from './element.ts';
import { Flows } from './flows.ts';
import { addParasitics } from './parasitics.ts';

/** The numbers as the card gives them, and the transient's step and length, to the numbers that the kernel reads. */
type Waveform = (given: (number | undefined)[], step: number, stop: number) => number[];

const FOREVER = 1e30;
const MOST_REPEATED = 1_000_000;

const pulse: Waveform = ([low = 0, high = 0, delay = 0, rise, fall, width, period, count = 0], step, stop) => {
  if (Math.min(rise ?? 0, fall ?? 0, width ?? 0, period ?? 0) < 0) fail('the times of a pulse cannot be negative');
  return [low, high, delay, rise || step, fall || step, width || stop, period || FOREVER, count];
};
const sine: Waveform = (
  [offset = 0, amplitude = 0, frequency, delay = 0, damping = 0, phase = 0, cycles = 0],
  _,
  stop,
) => [offset, amplitude, frequency || 1 / stop, delay, damping, phase, cycles];

const WAVEFORMS = new Map<string, [shape: string, Waveform]>([
  ['pulse', ['Pulse', pulse]],
  ['sin', ['Sine', sine]],
  ['sine', ['Sine', sine]],
  [
    'exp',
    [
      'Exponential',
      ([low = 0, high = 0, delay, rise, later, fall], step) => [
        low,
        high,
        delay || step,
        rise || step,
        later || (delay || step) + step,
        fall || step,
      ],
    ],
  ],
  [
    'sffm',
    [
      'FrequencyModulated',
      ([offset = 0, amplitude = 0, carrier, index = 0, signal, a = 0, b = 0], _, stop) => [
        offset,
        amplitude,
        carrier || 1 / stop,
        index,
        signal || 1 / stop,
        a,
        b,
      ],
    ],
  ],
  [
    'am',
    [
      'AmplitudeModulated',
      ([amplitude = 0, offset = 0, signal, carrier = 0, delay = 0, a = 0, b = 0], _, stop) => [
        amplitude,
        offset,
        signal || 1 / stop,
        carrier,
        delay,
        a,
        b,
      ],
    ],
  ],
]);
const KEYWORDS = new Set([...WAVEFORMS.keys(), 'pwl', 'dc', 'ac', 'distof1', 'distof2', 'trnoise', 'trrandom']);

/** The words after each keyword or `name=`. Those before the first are filed under `dc`. */
function sectionsOf(words: string[]): Map<string, string[]> {
  let section: string[] = [];
  const sections = new Map([['', section]]);
  for (let at = 3; at < words.length; at++) {
    const word = words[at] as string;
    const joined = /^(dc|ac)([-+.\d].*)$/.exec(word);
    if (word === '=') continue;
    if (
      joined ||
      KEYWORDS.has(word) ||
      words[at + 1] === '=' ||
      (sections.has('pwl') && (word === 'r' || word === 'td'))
    ) {
      section = joined ? [joined[2] as string] : [];
      sections.set(joined?.[1] ?? word, section);
    } else if (/^(pulse|sine?|exp|sffm|am|pwl)\(/.test(word)) {
      const [keyword = '', ...rest] = splitWords(word);
      sections.set(keyword, rest);
    } else section.push(word);
  }
  return sections;
}

function piecewise(reader: ElementReader, words: string[], sections: Map<string, string[]>): number[] {
  const option = (name: string, otherwise: number): number => {
    const given = sections.get(name);
    sections.delete(name);
    for (const word of given?.slice(1) ?? []) words.push(word);
    return given ? reader.scope.number(given[0] ?? '0') : otherwise;
  };
  if (sections.has('file') || words[0] === 'file')
    fail('PWL points cannot be read from a file: write them on the card');
  const numbers = [option('td', 0), option('r', -1)];
  const [timeScale, valueScale] = [option('time_scale_factor', 1), option('value_scale_factor', 1)];
  // PSpice and LTspice write REPEAT FOREVER or REPEAT FOR n, the points, and ENDREPEAT.
  const repeats = words[0] !== 'repeat' ? 1 : words[1] === 'forever' ? Infinity : reader.scope.number(words[2] ?? '');
  const points =
    words[0] === 'repeat'
      ? words.slice(repeats === Infinity ? 2 : 3, words.at(-1) === 'endrepeat' ? -1 : undefined)
      : words;
  if (points.length < 2 || points.length % 2 !== 0) fail('PWL needs pairs of a time and a value');
  const rounds = repeats === Infinity ? 1 : repeats;
  if (!(rounds >= 1) || (rounds > 1 && rounds * points.length > MOST_REPEATED))
    fail(`a PWL may be repeated to ${MOST_REPEATED} numbers`);
  const { step = 1 } = reader.build.transient ?? {};
  let last = -Infinity;
  for (let round = 0, start = 0; round < rounds; round++, start = last) {
    for (let i = 0; i < points.length; i += 2) {
      const word = points[i] as string;
      const time = reader.scope.number(word) * timeScale + (word[0] === '+' && i > 0 ? last : start);
      if (time < last - 1e-3 * step) fail(`the times of PWL must not fall, but ${quote(word)} does`);
      last = time > last ? time : last + Math.max(1e-6 * step, 1e-13 * Math.abs(last));
      numbers.push(last, reader.scope.number(points[i + 1] as string) * valueScale);
    }
  }
  if (repeats === Infinity) numbers[1] = 0;
  if ((numbers[1] as number) >= Math.max(last, 0)) fail('PWL must repeat from before its last point');
  return numbers;
}

function readWaveform(reader: ElementReader, sections: Map<string, string[]>): Fields {
  const keyword = [...sections.keys()].findLast((name) => name === 'pwl' || WAVEFORMS.has(name));
  if (keyword === undefined) return {};
  const words = sections.get(keyword) ?? [];
  sections.delete(keyword);
  const { step = 1e-9, stop = 1 } = reader.build.transient ?? {};
  const [shape, waveform] = WAVEFORMS.get(keyword) ?? ['Piecewise'];
  if (words.length === 0 && waveform) {
    reader.warn(`${keyword.toUpperCase()} has no values, and is ignored`);
    return {};
  }
  const numbers =
    waveform?.(
      words.map((word) => reader.scope.number(word)),
      step,
      stop,
    ) ?? piecewise(reader, words, sections);
  const { circuit } = reader.build;
  const period =
    shape === 'Pulse' && !numbers[7]
      ? numbers[6]
      : shape === 'Sine' && !numbers[6] && numbers[1]
        ? 1 / Math.abs(numbers[2] as number)
        : Infinity;
  circuit.isDriven = true;
  circuit.shortestPeriod = Math.min(circuit.shortestPeriod, period as number);
  return {
    shape: reader.build.layout.code('Shape', shape),
    numbers: Float64Array.from(numbers),
    count: numbers.length,
  };
}

/** Adds the `Source`, and returns it with the parasitics that the card asks for. */
function readSource(
  reader: ElementReader,
  fields: Fields & { from: Unknown; to: Unknown },
): [KernelRecord, Record<string, number>] {
  const { scope } = reader;
  const sections = sectionsOf(reader.words);
  Object.assign(fields, readWaveform(reader, sections));
  const source = reader.addPrincipal('Source', fields, 'dc');
  const parasitics: Record<string, number> = {};
  for (const [name, [first, second]] of sections) {
    if (name === 'ac') {
      reader.build.circuit.excitations.push({
        source,
        magnitude: scope.number(first ?? '1'),
        phase: scope.number(second ?? '0'),
      });
    } else if (name === 'trnoise' || name === 'trrandom') fail(`${name.toUpperCase()} sources are not supported`);
    else if (first === undefined) continue;
    else if (name === '' || name === 'dc') {
      const flows = new Flows(reader);
      const value = parseSpiceNumber(first) ?? flows.constantValue(parseExpression(first));
      fields.dc = value ?? 0;
      if (value === undefined) flows.add(fields.from, fields.to, parseExpression(first));
      if (second !== undefined) reader.ignore(second);
    } else if (name === 'rser' || name === 'cpar' || name === 'rpar' || name === 'm')
      parasitics[name] = scope.number(first);
    else reader.warn(`parameter ${quote(name)} is ignored`);
  }
  return [source, parasitics];
}

export const voltageSource: Descriptor = (reader) => {
  const plus = reader.node(1);
  const minus = reader.node(2);
  const branch = reader.ownCurrent(plus, minus);
  const [, parasitics] = readSource(reader, { from: reader.ground, to: branch });
  reader.branch(addParasitics(reader, plus, minus, parasitics), minus, branch);
};

export const currentSource: Descriptor = (reader) => {
  const [from, to] = reader.ends();
  const [source, { m = 1, rpar = 0, cpar = 0 }] = readSource(reader, { from, to });
  source.fields.m = m * reader.instance.multiplier;
  addParasitics(reader, from, to, { rpar, cpar });
  reader.link('current', from, to, source);
};
