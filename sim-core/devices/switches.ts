// S1 a b c 0 relay off      W1 a b vsense fuse
// SW and CSW models switch abruptly; PSpice's VSWITCH and ISWITCH, and LTspice's negative hysteresis, smoothly.
import type { Unknown } from '../circuit/circuit.ts';
import { fail } from '../spice/problems.ts';
import { argumentsOf } from '../spice/words.ts';
import type { Descriptor, ElementReader, ModelFamily } from './element.ts';
import { Flows } from './flows.ts';

const SWITCHES: ModelFamily = {
  record: 'SwitchModel',
  types: { sw: {}, csw: {}, vswitch: { roff: 1e6 }, iswitch: { roff: 1e6 } },
  aliases: { it: 'vt', ih: 'vh', ion: 'von', ioff: 'voff' },
};

function addSwitch(reader: ElementReader, modelAt: number, control: (flows: Flows) => [Unknown, Unknown]): void {
  const [plus, minus] = reader.ends();
  const flows = new Flows(reader);
  const [controlPlus, controlMinus] = control(flows);
  const name = reader.word(modelAt, 'its model');
  const card = reader.modelCard(name, Object.keys(SWITCHES.types));
  const { plain, named } = argumentsOf(reader.words, modelAt + 1);
  const fields = reader.parameters(
    'Switch',
    named,
    reader.flags('Switch', plain, { plus, minus, controlPlus, controlMinus }),
  );
  const values = reader.modelValues(card, (key) => ['von', 'voff', 'vt', 'vh', 'ron', 'roff'].includes(key), SWITCHES);
  const { vt = 0, vh = 0, ron = 1, roff = card.type.endsWith('switch') ? 1e6 : 1e12 } = values;
  if (!(ron > 0 && roff > 0)) fail(`RON and ROFF of model ${name} must be above zero`);
  const byThreshold =
    values.von === undefined &&
    values.voff === undefined &&
    (!card.type.endsWith('switch') || 'vt' in values || 'vh' in values);
  if (byThreshold && vh >= 0) {
    reader.link(
      'conductor',
      plus,
      minus,
      reader.addPrincipal('Switch', { ...fields, model: reader.model(SWITCHES, name) }),
    );
    return;
  }
  const { von = byThreshold ? vt - vh : card.type === 'iswitch' ? 1e-3 : 1, voff = byThreshold ? vt + vh : 0 } = values;
  if (von === voff) fail(`model ${name} turns on and off at the same value`);
  // Between the two, the logarithm of the conductance follows a cubic that is flat at both ends; for an ISWITCH,
  // as in ngspice, a straight line.
  const device = flows.add(
    plus,
    minus,
    (c) => {
      const share = c.table(c.compile(flows.signal(controlPlus, controlMinus)), [voff, 0, von, 1], false);
      const eased = c.apply(
        'Multiply',
        c.apply('Multiply', share, share),
        c.apply('Subtract', 3, c.apply('Multiply', 2, share)),
      );
      const conductance = c.apply('Power', roff / ron, card.type === 'iswitch' ? share : eased);
      return c.apply('Multiply', conductance, c.compile(flows.signal(plus, minus)));
    },
    ((fields.m as number | undefined) ?? 1) / roff,
  );
  reader.link('conductor', plus, minus, device);
}

export const voltageSwitch: Descriptor = (reader) => addSwitch(reader, 5, () => [reader.node(3), reader.node(4)]);

export const currentSwitch: Descriptor = (reader) =>
  addSwitch(reader, 4, (flows) => [flows.current(reader.word(3, 'its controlling source')), reader.ground]);
