// T1 a 0 b 0 z0=50 td=10n      T2 a 0 b 0 z0=50 f=100meg nl=0.25      O1 a 0 b 0 coax      U1 a b 0 poly l=50u n=6
import { type Fields, KernelRecord, type Unknown } from '../circuit/circuit.ts';
import { fail } from '../spice/problems.ts';
import { argumentsOf } from '../spice/words.ts';
import { DIODES } from './diode.ts';
import type { Descriptor, ElementReader } from './element.ts';
import { addCapacitor, addResistor } from './parasitics.ts';

type Pair = [plus: Unknown, minus: Unknown];

/** A section of a lossy line has at most this much resistance, as a share of its impedance. */
const SECTION_LOSS = 0.04;
const MOST_SECTIONS = 100;
const LTRA_PARAMETERS = /^(r|l|g|c|len)$/;
/** These tune ngspice's convolution, which has no counterpart here. */
const LTRA_CONTROLS = /^(rel|abs|(no)?steplimit|nocontrol|(lin|quad|mixed)interp|compact(rel|abs)|trunc(nr|dontcut))$/;

function addSection(reader: ElementReader, [plus1, minus1]: Pair, [plus2, minus2]: Pair, fields: Fields): KernelRecord {
  const device = reader.add('Line', {
    plus1,
    minus1,
    plus2,
    minus2,
    current1: reader.hidden(true),
    current2: reader.hidden(true),
    ...fields,
  });
  reader.link('conductor', plus1, minus1, device);
  reader.link('conductor', plus2, minus2, device);
  return device;
}

function portsOf(reader: ElementReader): [Pair, Pair] {
  const [a, b, c, d] = reader.pins(['1', '2', '3', '4']);
  return [
    [a, b],
    [c, d],
  ];
}

/** A line by its resistance, inductance, conductance and capacitance per length. */
function addLossyLine(
  reader: ElementReader,
  [near, far]: [Pair, Pair],
  { r = 0, l = 0, g = 0, c = 0, len = 0 }: Record<string, number>,
): void {
  if (!(len > 0) || Math.min(r, l, g, c) < 0 || !(l * c > 0 || (r > 0 && l === 0)))
    fail('a lossy line needs LEN, and either L and C or else R');
  const m = reader.instance.multiplier;
  const z0 = Math.sqrt(l / c);
  const waves = l * c > 0;
  const count = waves
    ? Math.min(MOST_SECTIONS, Math.max(1, Math.ceil((len * (r / z0 + g * z0)) / SECTION_LOSS)))
    : MOST_SECTIONS;
  const { maths } = reader.scope;
  // Without waves it is a ladder, whose rungs crowd towards the ends, where fast changes die out.
  const position = (i: number): number => len * (waves ? i / count : 0.5 - 0.5 * maths.cos((Math.PI * i) / count));
  const shunt = ([plus, minus]: Pair, length: number): void => {
    if (g > 0) addResistor(reader, plus, minus, 1 / (g * length));
    if (c > 0 && !waves) addCapacitor(reader, plus, minus, c * length);
  };
  let start = near;
  for (let i = 0; i < count; i++) {
    const length = position(i + 1) - position(i);
    const end: Pair = i === count - 1 ? far : [reader.hidden(), waves ? reader.ground : near[1]];
    if (waves)
      addSection(reader, start, end, { z0: z0 / m, td: length * Math.sqrt(l * c), resistance: (r * length) / m });
    else addResistor(reader, start[0], end[0], r * length);
    shunt(start, length / 2);
    shunt(end, length / 2);
    start = end;
  }
}

export const idealLine: Descriptor = (reader) => {
  const ports = portsOf(reader);
  const { named } = argumentsOf(reader.words, 5);
  const values: Record<string, number> = {};
  const others = new Map(named);
  for (const [name, [word = '']] of named) {
    if ((/^(f|nl)$/.test(name) || LTRA_PARAMETERS.test(name) || LTRA_CONTROLS.test(name)) && others.delete(name))
      values[name] = reader.scope.number(word);
  }
  if (values.len !== undefined) return addLossyLine(reader, ports, values);
  const {
    m = 1,
    z0 = 0,
    td = (values.nl ?? 0.25) / (values.f ?? 0),
    ...conditions
  } = reader.parameters('Line', others, {}, { zo: ['z0'], ic: ['v1', 'i1', 'v2', 'i2'] }) as Record<string, number>;
  if (!(z0 > 0 && td > 0 && Number.isFinite(td))) fail('it needs Z0, and TD or F, above zero');
  const device = addSection(reader, ...ports, { z0: z0 / m, td, ...conditions });
  reader.build.circuit.principals.set(reader.element.name, { device, field: 'td' });
};

export const lossyLine: Descriptor = (reader) => {
  const ports = portsOf(reader);
  const model = reader.modelCard(reader.word(5, 'its model'), ['ltra']);
  addLossyLine(
    reader,
    ports,
    reader.modelValues(model, (key) => LTRA_PARAMETERS.test(key) || LTRA_CONTROLS.test(key)),
  );
};

/** Gertzberg's ladder (1974): from each end, every lump is `k` times the one before. */
export const distributedLine: Descriptor = (reader) => {
  if (reader.findModel(reader.words[4] ?? '')?.type !== 'urc')
    fail('it needs three nodes and a URC model; PSpice digital parts are not supported');
  const [first, last, common] = reader.pins(['1', '2', '3']);
  const model = reader.modelCard(reader.word(4, 'its model'), ['urc']);
  const values = reader.modelValues(model, (key) => /^(k|fmax|rperl|cperl|isperl|rsperl)$/.test(key));
  const { k = 1.5, fmax = 1e9, rperl = 1000, cperl = 1e-12, isperl = 0, rsperl = 0 } = values;
  const { named } = argumentsOf(reader.words, 5);
  const { scope } = reader;
  const length = scope.number(named.get('l')?.[0] ?? fail('its length L= is missing'));
  if (!(k > 1 && length > 0 && rperl > 0)) fail('a URC line needs K above 1, and L and RPERL above zero');
  const speed = 2 * Math.PI * fmax * rperl * cperl * length * length;
  const enough =
    speed < 35 ? 3 : Math.max(3, Math.trunc(scope.maths.ln((speed * (k - 1) * (k - 1)) / (k * k)) / scope.maths.ln(k)));
  const lumps = Math.round(scope.number(named.get('n')?.[0] ?? `${enough}`));
  if (!(lumps >= 1 && lumps <= MOST_SECTIONS)) fail(`a URC line may have from 1 to ${MOST_SECTIONS} lumps`);

  const resistance = (rperl * length * (k - 1)) / (2 * scope.maths.power(k, lumps) - 2);
  const share = (length * (k - 1)) / (scope.maths.power(k, lumps - 1) * (k + 1) - 2);
  const junction = new KernelRecord(DIODES.record, {
    is: isperl * share,
    cjo: cperl * share,
    rs: length * lumps * rsperl,
  });
  const shunt = (anode: Unknown, size: number): void => {
    if (isperl === 0) addCapacitor(reader, anode, common, cperl * share * size);
    else
      reader.link(
        'conductor',
        anode,
        common,
        reader.add('Diode', { anode, cathode: common, model: junction, area: size, m: reader.instance.multiplier }),
      );
  };
  let [left, right] = [first, last];
  for (let lump = 1, size = 1; lump <= lumps; lump++, size *= k) {
    const nextLeft = reader.hidden();
    const nextRight = lump === lumps ? nextLeft : reader.hidden();
    addResistor(reader, left, nextLeft, resistance * size);
    addResistor(reader, right, nextRight, resistance * size);
    shunt(nextLeft, size);
    if (lump < lumps) shunt(nextRight, size);
    [left, right] = [nextLeft, nextRight];
  }
};
