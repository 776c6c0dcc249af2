// D1 anode cathode 1n4148 2 off ic=0.6
import type { Unknown } from '../circuit/circuit.ts';
import type { Compiler, Value } from '../circuit/compiler.ts';
import type { ModelCard } from '../circuit/models.ts';
import { fail } from '../spice/problems.ts';
import { argumentsOf } from '../spice/words.ts';
import type { Descriptor, ElementReader, ModelFamily } from './element.ts';
import { Flows } from './flows.ts';
import { addCapacitor } from './parasitics.ts';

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
const IDEAL = ['ron', 'roff', 'vfwd', 'vrev', 'rrev', 'cjo', 'epsilon', 'revepsilon', 'ilimit', 'revilimit'];

/** The current at a voltage `beyond` a knee, which is rounded over `epsilon` volts and levels off at `limit`. */
function conducted(c: Compiler, beyond: Value, conductance: number, epsilon = 0, limit = 0): Value {
  const straight = c.apply('Maximum', 0, c.apply('Subtract', beyond, epsilon));
  const bent = c.apply('Subtract', c.apply('Maximum', 0, beyond), straight);
  const drive =
    epsilon > 0 ? c.apply('Add', straight, c.apply('Multiply', bent, c.apply('Divide', bent, 2 * epsilon))) : straight;
  if (limit <= 0) return c.apply('Multiply', drive, conductance);
  return c.apply('Multiply', limit, c.apply('Tanh', c.apply('Multiply', drive, conductance / limit)));
}

/** LTspice's diode of straight lines. */
function addIdealDiode(reader: ElementReader, anode: Unknown, cathode: Unknown, model: ModelCard, m: number): void {
  const values = reader.modelValues(model, (key) => IDEAL.includes(key));
  const { ron = 1, roff = 1e12, vfwd = 0, vrev, rrev = ron, cjo } = values;
  if (!(ron > 0 && roff > 0 && rrev > 0)) fail(`the resistances of model ${model.name} must be above zero`);
  const flows = new Flows(reader);
  const device = flows.add(
    anode,
    cathode,
    (c) => {
      const v = c.compile(flows.signal(anode, cathode));
      const forward = conducted(c, c.apply('Subtract', v, vfwd), 1 / ron - 1 / roff, values.epsilon, values.ilimit);
      const beyond = c.apply('Subtract', -Math.abs(vrev ?? 0), v);
      const reverse =
        vrev === undefined ? 0 : conducted(c, beyond, 1 / rrev - 1 / roff, values.revepsilon, values.revilimit);
      return c.apply('Add', c.apply('Divide', v, roff), c.apply('Subtract', forward, reverse));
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
