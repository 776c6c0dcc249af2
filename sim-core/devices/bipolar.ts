// Q1 collector base emitter [substrate] 2n3904 2 off ic=0.6,5
import { argumentsOf } from '../spice/words.ts';
import type { Descriptor, ModelFamily } from './element.ts';

const BIPOLARS: ModelFamily = {
  record: 'BipolarModel',
  types: { npn: { polarity: 1 }, pnp: { polarity: -1 }, lpnp: { polarity: -1, subs: -1 } },
  levels: [1, 2],
  aliases: {
    va: 'vaf',
    vb: 'var',
    ik: 'ikf',
    nk: 'nkf',
    pe: 'vje',
    me: 'mje',
    pc: 'vjc',
    mc: 'mjc',
    ccs: 'cjs',
    csub: 'cjs',
    ps: 'vjs',
    ms: 'mjs',
    pt: 'xti',
    trb: 'trb1',
    trc: 'trc1',
    tre: 'tre1',
  },
};

export const bipolar: Descriptor = (reader) => {
  const { words } = reader;
  const isModel = (index: number): boolean =>
    words[index + 1] !== '=' && reader.findModel(words[index] ?? '') !== undefined;
  const hasSubstrate = isModel(5);
  const modelAt = hasSubstrate ? 5 : 4;
  const nodes = [1, 2, 3].map((index) => reader.node(index));
  // PSpice writes the substrate's name in square brackets.
  if (hasSubstrate) nodes.push(reader.node(4, words[4]?.replace(/^\[(.+)\]$/, '$1')));
  const [collector, base, emitter, substrate = reader.ground] = reader.pins(['c', 'b', 'e', 's'], nodes);
  const model = reader.model(BIPOLARS, reader.word(modelAt, 'its model'));
  const { plain, named } = argumentsOf(words, modelAt + 1);
  const fields = reader.flags('Bipolar', plain, { collector, base, emitter, substrate, model });
  const device = reader.addPrincipal(
    'Bipolar',
    reader.parameters('Bipolar', named, fields, { ic: ['icvbe', 'icvce'] }),
    'area',
  );
  reader.link('conductor', base, emitter, device);
  reader.link('conductor', base, collector, device);
  if (hasSubstrate)
    reader.link(model.fields.cjs || model.fields.iss ? 'conductor' : 'insulator', substrate, collector, device);
};
