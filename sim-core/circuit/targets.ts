// What a sweep or a tolerance varies:   r1   v1   q3[bf]   m1[w]   2n3904[is]   temp   option[gmin]
import { fail, quote } from '../spice/problems.ts';
import { KernelRecord } from './circuit.ts';
import type { Build } from './instance.ts';

export interface Target {
  /** Undefined for an option. */
  record: KernelRecord | undefined;
  field: string;
}

export function optionNamed(name: string): string | undefined {
  return name === 'temp' || name === 'temper' ? 'temp' : /^options?\[(\w+)\]$/.exec(name)?.[1];
}

/** An element whose model's parameter is varied gets a model of its own, so call this before the circuit is loaded. */
export function findTarget(name: string, { circuit, layout, models }: Build): Target {
  const isParameter = (record: KernelRecord, field: string): boolean =>
    layout.record(record.kind).fields.get(field)?.isParameter === true;
  const option = optionNamed(name);
  if (option)
    return layout.record('Options').fields.has(option)
      ? { record: undefined, field: option }
      : fail(`the option ${option} cannot be swept`);
  const [, holder = name, parameter] = /^(.*)\[(\w+)\]$/.exec(name) ?? [];
  const principal = circuit.principals.get(holder);
  if (principal) {
    const { device } = principal;
    const field =
      (/^(resistance|capacitance|inductance|value|dcv0)$/.test(parameter ?? 'value') ? principal.field : parameter) ??
      fail(`${holder} has no value to vary`);
    if (isParameter(device, field)) return { record: device, field };
    const model = device.fields.model;
    if (!(model instanceof KernelRecord) || !isParameter(model, field))
      fail(`${holder} has no parameter ${quote(field)}`);
    if (model.element !== device.element)
      device.fields.model = new KernelRecord(model.kind, { ...model.fields }, device.element);
    return { record: device.fields.model as KernelRecord, field };
  }
  const record =
    [...models].find(([model]) => model.name === holder)?.[1] ??
    fail(`there is no element, model or parameter ${quote(holder)} to vary`);
  return parameter && isParameter(record, parameter)
    ? { record, field: parameter }
    : fail(`model ${holder} has no parameter ${quote(parameter ?? '')}`);
}

/** The value that the deck gives a target. */
export function nominalOf(record: KernelRecord, field: string, { layout }: Build): number {
  const value = (record.fields[field] as number | undefined) ?? layout.field(record.kind, field).default;
  return Number.isNaN(value) ? fail(`${field} has no value in the deck to vary from`) : value;
}
