import { expect } from 'vitest';
import { simulator } from '../sim-core/simulate.ts';
import { Drafter } from './drafter.ts';

/** Parts in a row, each as its type, its pins' nets and its fields. A label on each pin names its net. */
export function wired(...parts) {
  const me = new Drafter();
  for (const [index, [type, nets, fields]] of parts.entries()) {
    me.place(type, [index * 300, 0], fields);
    const { pins } = [...me.schematic.parts.values()].find(
      ({ part }) => part.type === type && part.placement.at[0] === index * 300,
    );
    for (const [pin, net] of nets.split(' ').entries()) me.place('net-label', pins[pin].at, { value: net });
  }
  return me;
}

/** Simulates a drafter's circuit as the worker does, and expects no complaint. */
export function runOf({ netlist, schematic }) {
  const results = simulator.run(netlist.text);
  expect([...netlist.problems.filter(({ severity }) => severity !== 'unfinished'), ...results.problems]).toEqual([]);
  return { deck: netlist.text, schematic, results, fraction: 1 };
}
