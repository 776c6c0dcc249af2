// J1 drain gate source 2n3819 2 off ic=5,-1      Z1 drain gate source gaas
import { argumentsOf } from '../spice/words.ts';
import type { Descriptor, ModelFamily } from './element.ts';

const aliases = { vt0: 'vto' };
const JFETS: ModelFamily = {
  record: 'JunctionFetModel',
  types: { njf: { polarity: 1 }, pjf: { polarity: -1 } },
  // A JFET's alpha is PSpice's coefficient of ionisation, which is not modelled.
  aliases: { ...aliases, alpha: '' },
};
const MESFETS: ModelFamily = {
  record: 'JunctionFetModel',
  types: { nmf: { polarity: 1, isMesfet: 1 }, pmf: { polarity: -1, isMesfet: 1 } },
  aliases,
};

function junctionFet(family: ModelFamily): Descriptor {
  return (reader) => {
    const [drain, gate, source] = reader.pins(['d', 'g', 's']);
    const model = reader.model(family, reader.word(4, 'its model'));
    const { plain, named } = argumentsOf(reader.words, 5);
    const fields = reader.flags('JunctionFet', plain, { drain, gate, source, model });
    const device = reader.addPrincipal(
      'JunctionFet',
      reader.parameters('JunctionFet', named, fields, { ic: ['icvds', 'icvgs'] }),
      'area',
    );
    reader.link('conductor', gate, source, device);
    reader.link('conductor', gate, drain, device);
  };
}

export const jfet = junctionFet(JFETS);
export const mesfet = junctionFet(MESFETS);
