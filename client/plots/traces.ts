import { inkOfProbe, numberOfProbe } from '../../schema/drawing/items.ts';
import type { Ink } from '../../schema/drawing/shapes.ts';
import type { Schematic } from '../../schema/layout/schematic.ts';
import { GROUND_NODE, netsOf } from '../../schema/nets/nets.ts';
import type { Plot, Signal } from '../../sim-core/results.ts';

export interface Trace {
  /** The number on its probe. */
  number: string;
  label: string;
  ink: Ink;
  values: Float64Array;
}

export function voltageOf(plot: Plot, node: string): Pick<Signal, 'real' | 'imaginary'> | undefined {
  if (node === GROUND_NODE) return { real: new Float64Array(plot.signals[0]?.real.length ?? 0) };
  return plot.signals.find(({ name }) => name === `v(${node.toLowerCase()})`);
}

function decibels({ real, imaginary }: Pick<Signal, 'real' | 'imaginary'>): Float64Array {
  return real.map((value, index) => 20 * Math.log10(Math.hypot(value, imaginary?.[index] ?? 0)));
}

/** A trace for each of the sheet's probes. `simulated` is the schematic whose node names the plot uses. */
export function tracesOf(sheet: Schematic, simulated: Schematic, plot: Plot): Trace[] {
  const probes = [...sheet.probes.values()].sort((a, b) => a.probe.colour - b.probe.colour);
  return probes.flatMap((probe) => {
    const net = netsOf(simulated).at(probe.on);
    const voltage = net && voltageOf(plot, net.node);
    if (!net || !voltage) return [];
    return [
      {
        number: numberOfProbe(probe),
        label: `V(${net.name})`,
        ink: inkOfProbe(probe),
        values: plot.kind === 'ac' ? decibels(voltage) : voltage.real,
      },
    ];
  });
}
