// D1 anode cathode 1n4148 2 off ic=0.6
import type { Unknown } from '../circuit/circuit.ts';
import type { ModelCard } from '../circuit/models.ts';
import { fail } from '../spice/problems.ts';
import { argumentsOf } from '../spice/words.ts';
import type { Descriptor, ElementReader, ModelFamily } from './element.ts';
import { Flows } from './flows.ts';
import { addCapacitor } from './passives.ts';

export const DIODES: ModelFamily = {
  record: 'DiodeModel',
  types: { d: {} },
  levels: [1, 2, 3],
  aliases: {
    js: 'is',
    isw: 'jsw',
    ik: 'ikf',
    cj0: 'cjo',
    cj: 'cjo',
    pb: 'vj',
    mj: 'm',
    cjp: 'cjsw',
    vjsw: 'php',
    trs: 'trs1',
    vb: 'bv',
    ib: 'ibv',
    nz: 'nbv',
  },
};
const IDEAL = ['ron', 'roff', 'vfwd', 'vrev', 'rrev', 'cjo'];

/** LTspice's diode of straight lines. */
function addIdealDiode(reader: ElementReader, anode: Unknown, cathode: Unknown, model: ModelCard, m: number): void {
  const {
    ron = 1,
    roff = 1e12,
    vfwd = 0,
    vrev,
    rrev = ron,
    cjo,
  } = reader.modelValues(model, (key) => IDEAL.includes(key));
  if (!(ron > 0 && roff > 0 && rrev > 0)) fail(`the resistances of model ${model.name} must be above zero`);
  const flows = new Flows(reader);
  const device = flows.add(
    anode,
    cathode,
    (c) => {
      const v = c.compile(flows.signal(anode, cathode));
      const forward = c.apply('Multiply', c.apply('Maximum', 0, c.apply('Subtract', v, vfwd)), 1 / ron - 1 / roff);
      const reverse =
        vrev === undefined
          ? 0
          : c.apply('Multiply', c.apply('Minimum', 0, c.apply('Add', v, Math.abs(vrev))), 1 / rrev - 1 / roff);
      return c.apply('Add', c.apply('Divide', v, roff), c.apply('Add', forward, reverse));
    },
    m,
  );
  reader.link('conductor', anode, cathode, device);
  if (cjo) addCapacitor(reader, anode, cathode, cjo, m);
}

export const diode: Descriptor = (reader) => {
  const [anode, cathode] = reader.ends();
  const name = reader.word(3, 'its model');
  const card = reader.modelCard(name, ['d']);
  const { plain, named } = argumentsOf(reader.words, 4);
  const fields = reader.parameters('Diode', named, reader.flags('Diode', plain, { anode, cathode }));
  if (['ron', 'roff', 'vfwd'].some((key) => card.values.has(key)) && !card.values.has('is')) {
    addIdealDiode(reader, anode, cathode, card, (fields.m as number | undefined) ?? 1);
    return;
  }
  fields.model = reader.model(DIODES, name);
  reader.link('conductor', anode, cathode, reader.addPrincipal('Diode', fields, 'area'));
};
