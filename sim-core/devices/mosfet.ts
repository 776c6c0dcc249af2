// M1 drain gate source bulk nch l=1u w=10u ad=20p off ic=5,2,0
import { fail, quote } from '../spice/problems.ts';
import { argumentsOf } from '../spice/words.ts';
import type { Descriptor, ModelFamily } from './element.ts';
import { addPowerMosfet } from './power-mosfet.ts';

const MOSFETS: ModelFamily = {
  record: 'MosfetModel',
  types: { nmos: { polarity: 1 }, pmos: { polarity: -1 } },
  levels: [1, 2, 3, 6],
  aliases: { vt0: 'vto', u0: 'uo', delvt0: 'delvto' },
};

export const mosfet: Descriptor = (reader) => {
  const { words, scope } = reader;
  const modelAt = [5, 4, 6].find((index) => words[index + 1] !== '=' && reader.findModel(words[index] ?? '')) ?? 5;
  if (reader.findModel(words[modelAt] ?? '')?.type.startsWith('vdmos')) return addPowerMosfet(reader, modelAt);
  if (words[5] !== undefined && scope.holderOf(`${words[5]}.1`))
    fail(`model ${quote(words[5])} is a set of BSIM bins, which is not supported`);
  const model = reader.model(MOSFETS, reader.word(modelAt, 'its model'));
  if (modelAt === 6) fail('it has five nodes, where a MOSFET has four');
  const [drain, gate, source, bulk = source] =
    modelAt === 4 ? reader.pins(['d', 'g', 's']) : reader.pins(['d', 'g', 's', 'b']);
  const { plain, named } = argumentsOf(words, modelAt + 1);
  const sizes = plain.filter((word) => word !== 'off').slice(0, 2);
  const fields = reader.flags(
    'Mosfet',
    plain.filter((word) => !sizes.includes(word)),
    { drain, gate, source, bulk, model },
  );
  if (sizes[0]) fields.l = scope.number(sizes[0]);
  if (sizes[1]) fields.w = scope.number(sizes[1]);
  reader.parameters('Mosfet', named, fields, { ic: ['icvds', 'icvgs', 'icvbs'] });
  const { l = scope.option('defl'), ld = 0, xl = 0 } = model.fields as Record<string, number>;
  const length = fields.l === undefined ? l : (fields.l as number) * scope.option('scale');
  if (!(length + xl - 2 * ld > 0)) fail('its channel has no length: L must be above 2 LD');
  const device = reader.addPrincipal('Mosfet', fields, 'w');
  reader.link('conductor', bulk, source, device);
  reader.link('conductor', bulk, drain, device);
  reader.link('insulator', gate, source, device);
};
