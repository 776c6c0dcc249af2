import type { Port } from '../../sim-core/logic/netlist.ts';
import type { Change } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { setPartData } from '../edits/properties.ts';
import type { PlacedPart } from '../layout/placed-part.ts';
import { append } from '../lists.ts';
import { memoized } from '../memo.ts';
import { netsOf } from '../nets/nets.ts';
import { numbered } from './cells.ts';
import type { LogicCircuit } from './circuit.ts';
import { compareNames, partsOfKind } from './testbench.ts';

/** A row of the timing diagram: one net, or a bus whose nets run from the lowest bit. */
export interface Signal {
  /** A part's id; for a bus of scope probes, its lowest bit's with a suffix. */
  id: string;
  name: string;
  nets: readonly number[];
}

const BUS_SUFFIX = '/bus';
const WIDEST_BUS = 32;

function signalOf(circuit: LogicCircuit, placed: PlacedPart): Signal {
  const { id, part, definition } = placed;
  const kind = definition.logic?.kind;
  const pins = kind === 'hex-key' || kind === 'hex-display' ? numbered('D', 4) : [kind === 'pulser' ? 'Q' : '1'];
  const label = netsOf(circuit.schematic).at({ part: id, pin: '1' })?.labels[0];
  const name = kind === 'scope' ? part.value.trim() || label || placed.name : placed.name;
  return { id, name, nets: pins.map((pin) => circuit.numberAt({ part: id, pin })) };
}

/** Signals named `Q0`, `Q1`, … with no number missing. */
function busesAmong(signals: readonly Signal[]): Signal[] {
  const byStem = new Map<string, { bit: number; signal: Signal }[]>();
  for (const signal of signals) {
    const [, stem, bit] = /^(.*\D)(\d+)$/.exec(signal.name) ?? [];
    if (stem && signal.nets.length === 1) append(byStem, stem, { bit: Number(bit), signal });
  }
  return [...byStem].flatMap(([stem, members]) => {
    const bits = members.sort((a, b) => a.bit - b.bit);
    if (!bits[0] || bits.length < 2 || bits.length > WIDEST_BUS || bits.some(({ bit }, at) => bit !== at)) return [];
    const nets = bits.flatMap(({ signal }) => signal.nets);
    return [{ id: bits[0].signal.id + BUS_SUFFIX, name: `${stem}[${bits.length - 1}:0]`, nets }];
  });
}

/** The part that keeps a row's place, and the setting that it is kept in. */
const placeOf = (id: string): [Id, string] =>
  id.endsWith(BUS_SUFFIX) ? [id.slice(0, -BUS_SUFFIX.length), 'busRow'] : [id, 'row'];

/** The scope probes or, where there are none, the circuit's clocks, switches and displays; in their saved order. */
export const signalsOf = memoized((circuit: LogicCircuit): Signal[] => {
  const ofKinds = (...kinds: Parameters<typeof partsOfKind>[1][]): Signal[] =>
    kinds.flatMap((kind) =>
      partsOfKind(circuit, kind)
        .map((placed) => signalOf(circuit, placed))
        .sort(compareNames),
    );
  const scopes = ofKinds('scope');
  const rows = scopes.length > 0 ? scopes : ofKinds('pulser', 'switch', 'hex-key', 'display', 'hex-display');
  const rowOf = ({ id }: Signal): number => {
    const [part, setting] = placeOf(id);
    return Number(circuit.schematic.parts.get(part)?.part.settings[setting]) || Number.MAX_SAFE_INTEGER;
  };
  return [...rows, ...busesAmong(rows)].sort((a, b) => rowOf(a) - rowOf(b));
});

export function netOfSignal(circuit: LogicCircuit, id: string): number | undefined {
  return signalsOf(circuit).find((signal) => signal.id === id)?.nets[0];
}

export function moveSignal(signals: readonly Signal[], id: string, to: number): Change {
  const ids = signals.map((signal) => signal.id).filter((other) => other !== id);
  ids.splice(to, 0, id);
  return ids.flatMap((each, row) => {
    const [part, setting] = placeOf(each);
    return setPartData([part], { settings: { [setting]: String(row + 1) } });
  });
}

/** The single nets among some signals. */
export const portsOf = (signals: readonly Signal[]): Port[] =>
  signals.flatMap(({ name, nets: [net, more] }) => (net !== undefined && more === undefined ? [{ name, net }] : []));
