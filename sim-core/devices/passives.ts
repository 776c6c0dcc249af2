// R1 a b 4k7 tc=1m,2u      R2 a b rpoly l=12u w=1u      R3 a b r={1k + v(c)}
// C1 a b 10u ic=3 rser=20m      C2 a b q=1n*tanh(x)      L1 a b 1m rser=2      K1 L1 L2 0.99
import type { KernelRecord } from '../circuit/circuit.ts';
import { elementName } from '../circuit/instance.ts';
import { call } from '../spice/expression.ts';
import { fail, quote } from '../spice/problems.ts';
import type { Descriptor } from './element.ts';
import { Flows, withName } from './flows.ts';
import { addParasitics } from './parasitics.ts';
import { CAPACITOR, INDUCTOR, RESISTOR, readPassive } from './passive-card.ts';

export const resistor: Descriptor = (reader) => {
  const [plus, minus] = reader.ends();
  const { fields, varying } = readPassive(reader, RESISTOR);
  if (varying) {
    // As v = R i, which holds where R passes through zero too.
    const flows = new Flows(reader);
    const branch = reader.hidden(true);
    reader.link('conductor', plus, minus, reader.add('Branch', { plus, minus, branch }));
    flows.add(
      reader.ground,
      branch,
      call('*', varying.expression, flows.signal(branch)),
      1 / ((fields.m as number | undefined) ?? 1),
    );
    return;
  }
  if (fields.r === 0) reader.warn('a resistance of zero is taken as 1 milliohm');
  fields.plus = plus;
  fields.minus = minus;
  reader.link('conductor', plus, minus, reader.addPrincipal('Resistor', fields, 'r'));
};

export const capacitor: Descriptor = (reader) => {
  const [outer, minus] = reader.ends();
  const { fields, varying, parasitics } = readPassive(reader, CAPACITOR);
  const m = fields.m as number | undefined;
  const plus = addParasitics(reader, outer, minus, parasitics, m);
  if (varying) {
    if (fields.ic !== undefined) reader.warn('IC= is ignored where the value is an expression: use .ic');
    const flows = new Flows(reader);
    const voltage = flows.signal(plus, minus);
    const { stores } = varying;
    const flow = stores
      ? withName(varying.expression, 'x', voltage)
      : call('*', varying.expression, call('ddt', voltage));
    reader.link('insulator', plus, minus, flows.add(plus, minus, flow, m, stores));
    return;
  }
  fields.plus = plus;
  fields.minus = minus;
  reader.link('capacitor', plus, minus, reader.addPrincipal('Capacitor', fields, 'c'));
};

export const inductor: Descriptor = (reader) => {
  const outer = reader.node(1);
  const minus = reader.node(2);
  const branch = reader.ownCurrent(outer, minus);
  const { fields, varying, parasitics } = readPassive(reader, INDUCTOR);
  const plus = addParasitics(reader, outer, minus, parasitics, fields.m as number | undefined);
  if (varying) {
    const flows = new Flows(reader);
    const current = call('/', flows.signal(branch), { type: 'number', value: (fields.m as number | undefined) ?? 1 });
    const { stores } = varying;
    flows.add(
      reader.ground,
      branch,
      stores ? withName(varying.expression, 'x', current) : call('*', varying.expression, call('ddt', current)),
      1,
      stores,
    );
    fields.l = 0;
  }
  fields.plus = plus;
  fields.minus = minus;
  fields.branch = branch;
  reader.link('inductor', plus, minus, reader.addPrincipal('Inductor', fields, 'l'));
};

export const coupling: Descriptor = (reader) => {
  const words = reader.words.filter((word, i) => i > 0 && word !== '=' && reader.words[i + 1] !== '=');
  const last = words.pop() ?? '';
  if (reader.findModel(last)) fail(`the magnetic core model ${last} is not supported`);
  if (words.length < 2) fail('it needs two inductors and a coefficient');
  const k = reader.scope.number(last);
  if (Math.abs(k) > 1) reader.warn(`no real coils have a coupling coefficient of ${k}: it lies between -1 and 1`);
  const { principals } = reader.build.circuit;
  const find = (name: string): KernelRecord => {
    const device = principals.get(elementName(reader.instance, name))?.device;
    return device?.kind === 'Inductor' ? device : fail(`there is no inductor ${quote(name)}`);
  };
  const couple = (): void => {
    for (let i = 0; i < words.length; i++) {
      for (let j = i + 1; j < words.length; j++) {
        if (words[i] === words[j]) fail(`${words[i]} cannot be coupled to itself`);
        reader.addPrincipal('Coupling', { first: find(words[i] as string), second: find(words[j] as string), k }, 'k');
      }
    }
  };
  reader.build.afterwards.push([reader.element, couple]);
};
