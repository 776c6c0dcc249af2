// Finds what would make the equations singular. It mends what has a plain meaning, and names the rest.
import { listOf, type Place, type Problems } from '../spice/problems.ts';
import { type Circuit, type Element, KernelRecord, type Link, placeOf, type Unknown } from './circuit.ts';

/** The most that a capacitor leaks (S) or an inductor resists (Ω) where nothing else fixes a DC value. */
const LEAK = 1e-12;
const LOSS = 1e-9;
/** A voltage or current that only such a leak or loss limits is at least this large. */
const RUNAWAY = 1e5;

export interface Mends {
  /** Fields that are set while the circuit is solved at rest, and cleared for a transient. */
  aids: { device: KernelRecord; field: string; value: number }[];
  /** Unknowns that have no true DC value if they run away, and what to say then. */
  watched: { unknown: Unknown; limit: number; message: string; place: Place }[];
}

class Groups {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size).fill(-1);
  }

  /** Ground is always the root of its group. */
  rootOf({ index }: Unknown): number {
    const { parents } = this;
    let root = index;
    while ((parents[root] as number) >= 0) root = parents[root] as number;
    for (let at = index; at !== root; ) {
      const next = parents[at] as number;
      parents[at] = root;
      at = next;
    }
    return root;
  }

  /** False if the link's ends were joined already. */
  join({ a, b }: Link): boolean {
    const first = this.rootOf(a);
    const second = this.rootOf(b);
    if (first < second) this.parents[second] = first;
    else if (second < first) this.parents[first] = second;
    return first !== second;
  }
}

const elementsOf = (links: Link[]): Element[] => [...new Set(links.map((link) => link.device.element as Element))];
const namesOf = (links: Link[]): string => listOf(elementsOf(links).map((element) => element.name));

function placeOfAll(links: Link[]): Place {
  const elements = elementsOf(links);
  return { ...placeOf(elements.at(-1)), elements: [...new Set(elements.map((element) => element.owner))] };
}

/** The loop that `closing` makes with links of the forest. */
function loopOf(closing: Link, forest: Map<Unknown, Link[]>): Link[] {
  const arrivals = new Map<Unknown, Link>([[closing.a, closing]]);
  for (const node of arrivals.keys()) {
    if (arrivals.has(closing.b)) break;
    for (const link of forest.get(node) ?? []) {
      const next = link.a === node ? link.b : link.a;
      if (!arrivals.has(next)) arrivals.set(next, link);
    }
  }
  const loop: Link[] = [];
  for (let node = closing.b; node !== closing.a; ) {
    const link = arrivals.get(node) as Link;
    loop.push(link);
    node = link.a === node ? link.b : link.a;
  }
  return [...loop, closing];
}

/** Spreads an aid over devices in proportion to their values, as their charge or flux would spread. */
function aid(links: Link[], field: string, value: string, most: number, mends: Mends): void {
  const largest = links.reduce(
    (size, { device }) => Math.max(size, Math.abs((device.fields[value] as number | undefined) ?? 1e-9)),
    1e-18,
  );
  for (const { device } of links) mends.aids.push({ device, field, value: most / largest });
}

function mendLoops(
  { links }: Circuit,
  groups: Groups,
  atRest: Problems | undefined,
  problems: Problems,
  mends: Mends,
): void {
  const shorts = [
    ...links.filter((link) => link.kind === 'voltage'),
    ...links.filter((link) => link.kind === 'inductor'),
  ];
  const closing = new Set(shorts.filter((link) => !groups.join(link)));
  if (closing.size === 0) return;
  const forest = new Map<Unknown, Link[]>();
  for (const link of shorts) {
    if (!closing.has(link))
      for (const node of [link.a, link.b]) forest.get(node)?.push(link) ?? forest.set(node, [link]);
  }
  const lossy = new Set<Link>();
  for (const link of closing) {
    const loop = loopOf(link, forest);
    const place = placeOfAll(loop);
    const names = namesOf(loop);
    const single = elementsOf(loop).length === 1;
    if (link.kind === 'voltage') {
      problems.error(
        single
          ? `${names} is short-circuited`
          : `${names} form a loop of voltage sources: remove one, or put a resistor in the loop`,
        place,
      );
      continue;
    }
    for (const member of loop) if (member.kind === 'inductor') lossy.add(member);
    const what = single ? `${names} is short-circuited` : `${names} form a loop without resistance`;
    atRest?.warn(`${what}; it is taken to hold no flux at the start`, place);
    const message = `${what}, so its DC current has no limit: add a series resistance, or start the transient with UIC`;
    mends.watched.push({ unknown: link.device.fields.branch as Unknown, limit: RUNAWAY, message, place });
  }
  aid([...lossy], 'loss', 'l', LOSS, mends);
}

/** The groups that do not reach ground: their nodes, and the links that leave them. */
function islandsOf({ unknowns, links }: Circuit, groups: Groups): { nodes: Unknown[]; border: Link[] }[] {
  const islands = new Map<number, { nodes: Unknown[]; border: Link[] }>();
  for (const node of unknowns) {
    const root = node.isCurrent ? 0 : groups.rootOf(node);
    if (root !== 0) islands.get(root)?.nodes.push(node) ?? islands.set(root, { nodes: [node], border: [] });
  }
  for (const link of islands.size > 0 ? links : []) {
    const roots = [groups.rootOf(link.a), groups.rootOf(link.b)];
    if (roots[0] !== roots[1]) for (const root of roots) islands.get(root)?.border.push(link);
  }
  return [...islands.values()];
}

function describe(nodes: Unknown[]): [subject: string, Place] {
  const names = nodes.filter((node) => node.saved).map((node) => node.name);
  const place = { ...placeOf(nodes[0]?.element), nodes: names };
  if (names.length === 0) return [`a pin of ${nodes[0]?.name} has`, place];
  return [names.length > 1 ? `nodes ${listOf(names)} have` : `node ${names[0]} has`, { ...place, elements: undefined }];
}

function mendIslands(
  circuit: Circuit,
  groups: Groups,
  atRest: Problems | undefined,
  problems: Problems,
  mends: Mends,
): void {
  const leaky = new Set<Link>();
  const cutOff = islandsOf(circuit, groups);
  if (cutOff.length === 0) return;
  for (const { nodes, border } of cutOff) {
    const [subject, place] = describe(nodes);
    const capacitors = border.filter((link) => link.kind === 'capacitor');
    const driving = border.filter((link) => link.kind === 'current');
    for (const link of capacitors) leaky.add(link);
    if (border.some((link) => link.kind === 'dependent')) continue;
    if (driving.length > 0) {
      const message = `${subject} no DC path for the current of ${namesOf(driving)}: add a resistor to ground`;
      const both = { ...placeOfAll(driving), nodes: place.nodes };
      if (driving.length < border.length)
        mends.watched.push({
          unknown: nodes[0] as Unknown,
          limit: RUNAWAY,
          message: `${message}, or an initial condition`,
          place: both,
        });
      else
        problems.error(
          driving.length > 1 ? `${namesOf(driving)} are current sources in series: ${message}` : message,
          both,
        );
    }
    const held = nodes.some((node) => circuit.conditions.has(node));
    if (capacitors.length > 0 && !held)
      atRest?.warn(`${subject} no DC path to ground; the capacitors there are taken to hold no net charge`, place);
  }
  aid([...leaky], 'leakage', 'c', LEAK, mends);
  for (const link of leaky) if (link.device.fields.c !== 0) groups.join(link);
  for (const { nodes, border } of islandsOf(circuit, groups)) {
    const [subject, place] = describe(nodes);
    const node = nodes[0] as Unknown;
    const { ground } = circuit;
    circuit.devices.push(
      new KernelRecord(
        'Gain',
        { from: node, to: ground, plus: node, minus: ground, gain: border.length > 0 ? LEAK : 1 },
        node.element,
      ),
    );
    if (!border.some((link) => link.kind === 'dependent' || link.kind === 'current'))
      problems.warn(`${subject} no path to ground; ${node.saved ? node.name : 'it'} is taken to be at 0 V`, place);
  }
}

/** `solvedAtRest` is false where every analysis starts from initial conditions. */
export function checkTopology(circuit: Circuit, solvedAtRest: boolean, problems: Problems): Mends {
  const mends: Mends = { aids: [], watched: [] };
  const { links, ground } = circuit;
  if (links.length > 0 && !links.some(({ a, b }) => a === ground || b === ground)) {
    problems.error('the circuit has no ground: connect one of its nodes to node 0', {
      nodes: [...circuit.nodes.keys()].slice(1, 2),
    });
    return mends;
  }
  const groups = new Groups(circuit.unknowns.length);
  const atRest = solvedAtRest ? problems : undefined;
  mendLoops(circuit, groups, atRest, problems, mends);
  for (const link of links) if (link.kind === 'conductor') groups.join(link);
  mendIslands(circuit, groups, atRest, problems, mends);
  return mends;
}
