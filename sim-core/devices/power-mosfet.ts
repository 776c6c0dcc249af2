// M1 drain gate source irf530      M2 drain gate source junction case irfp240 thermal
import { type Fields, KernelRecord, type Unknown } from '../circuit/circuit.ts';
import { call, constant } from '../spice/expression.ts';
import { fail } from '../spice/problems.ts';
import { argumentsOf } from '../spice/words.ts';
import { DIODES } from './diode.ts';
import type { ElementReader, ModelFamily } from './element.ts';
import { Flows } from './flows.ts';
import { addCapacitor } from './parasitics.ts';

/** The body diode's parameters, with its names for them. */
const BODY_DIODE: Record<string, string> = {
  ...Object.fromEntries('is n tt bv ibv nbv cjo vj m fc eg xti'.split(' ').map((name) => [name, name])),
  rb: 'rs',
  trb1: 'trs1',
  trb2: 'trs2',
};
const POWER_MOSFETS: ModelFamily = {
  record: 'PowerMosfetModel',
  types: { vdmos: { polarity: 1 }, vdmosn: { polarity: 1 }, vdmosp: { polarity: -1 } },
  aliases: { vth0: 'vto', bex: 'mu' },
  others: [...Object.keys(BODY_DIODE), 'nchan', 'pchan', 'rthjc', 'rthca', 'cthj', 'vtotc'],
};

/** Heat flows from the junction through the case to the circuit's temperature. */
function addHeatPath(
  reader: ElementReader,
  junction: Unknown,
  casing: Unknown,
  values: Record<string, number>,
  m: number,
): void {
  const { rthjc = 1, rthca = 1000, cthj = 10e-6 } = values;
  if (!(rthjc > 0 && rthca > 0)) fail('RTHJC and RTHCA must be above zero');
  const inner = reader.add('Gain', { from: junction, to: casing, plus: junction, minus: casing, gain: m / rthjc });
  const flows = new Flows(reader);
  const excess = call('-', flows.signal(casing), constant(reader.scope.option('temp')));
  reader.link('conductor', junction, casing, inner);
  reader.link('conductor', casing, reader.ground, flows.add(casing, reader.ground, excess, m / rthca));
  addCapacitor(reader, junction, reader.ground, cthj, m);
}

/** `modelAt` is 4, or 5 where LTspice repeats the source, or 6 with thermal nodes. */
export function addPowerMosfet(reader: ElementReader, modelAt: number): void {
  const [drain, gate, source] = reader.pins(['d', 'g', 's']);
  const name = reader.word(modelAt, 'its model');
  const model = reader.model(POWER_MOSFETS, name);
  const card = reader.modelCard(name, Object.keys(POWER_MOSFETS.types));
  const values = Object.fromEntries(
    [...card.values]
      .filter(([key]) => POWER_MOSFETS.others?.includes(key))
      .map(([key, word]) => [key, card.scope.number(word)]),
  );
  if (values.pchan) model.fields.polarity = -1;
  const polarity = model.fields.polarity as number;
  if (values.vtotc !== undefined) model.fields.tcvth = -polarity * values.vtotc;

  const { plain, named } = argumentsOf(reader.words, modelAt + 1);
  const heats = modelAt === 6 && reader.words.includes('thermal');
  const sized = new Map([...named].map(([key, words]) => [key, words.filter((word) => word !== 'thermal')]));
  const fields: Fields = reader.flags(
    'PowerMosfet',
    plain.filter((word) => word !== 'thermal'),
    { drain, gate, source, model },
  );
  reader.parameters('PowerMosfet', sized, fields, { ic: ['icvds', 'icvgs'] });
  const { m = 1, temp = Number.NaN, dtemp = 0 } = fields as Record<string, number>;
  if (modelAt === 6) addHeatPath(reader, reader.node(4), reader.node(5), values, m);
  if (heats) fields.junction = reader.node(4);
  reader.link('insulator', gate, source, reader.addPrincipal('PowerMosfet', fields, 'm'));

  const diode: Fields = { vj: 0.8, ibv: 1e-10, tnom: model.fields.tnom ?? Number.NaN };
  for (const [key, own] of Object.entries(BODY_DIODE)) if (values[key] !== undefined) diode[own] = values[key];
  const [anode, cathode] = polarity > 0 ? [source, drain] : [drain, source];
  reader.link(
    'conductor',
    anode,
    cathode,
    reader.add('Diode', { anode, cathode, m, temp, dtemp, model: new KernelRecord(DIODES.record, diode) }),
  );
}
