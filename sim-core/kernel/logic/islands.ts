import { CONFLICT, FLOATING, HIGH, LOW } from './constants';
import { setNet } from './nets';
import { block, reserve } from './state';

// What is done to a net. These are flags, so a net's drivers combine by OR. Two bits up is the same through a resistor.
export const RELEASED = 0;
export const PULLS_LOW = 1;
export const PULLS_HIGH = 2;
const STRONG = PULLS_LOW | PULLS_HIGH;

export function pullTo(level: i32): i32 {
  return PULLS_LOW << level;
}

/** An output's saved state. A change is on its way while `next` differs from `pull`. */
@unmanaged
export class Drive {
  pull: u8;
  next: u8;
  ticksLeft: u8;
}

/** A net that something other than one plain gate decides. */
export class Junction {
  /** Where each of its outputs' `Drive` is. */
  drives: Array<usize> = [];
  island: Island = new Island();
  pulls: i32 = RELEASED;

  constructor(readonly net: i32) {}
}

/** A resistor, or with a control net a contact that is closed while that net is pulled as `closedBy`. */
class Link {
  constructor(
    readonly a: Junction,
    readonly b: Junction,
    readonly control: Junction | null,
    readonly closedBy: i32,
  ) {}
}

/** Nets that resistors and contacts join. They pass a state both ways at once, so the nets are resolved together. */
class Island {
  junctions: Array<Junction> = [];
  links: Array<Link> = [];
  stale: bool = false;
}

let junctions = new StaticArray<Junction | null>(0);
const staleIslands: Island[] = [];
/** For each net, how the state that a probe left on it differs from floating. */
let keptOffset: usize = 0;

export function allocateJunctions(nets: i32): void {
  junctions = new StaticArray<Junction | null>(nets);
  keptOffset = reserve(nets);
}

export function junctionOf(net: i32): Junction {
  const known = junctions[net];
  if (known) return known;
  const junction = new Junction(net);
  junction.island.junctions.push(junction);
  junctions[net] = junction;
  return junction;
}

function merge(into: Island, other: Island): void {
  if (into === other) return;
  for (let at = 0; at < other.junctions.length; at++) {
    other.junctions[at].island = into;
    into.junctions.push(other.junctions[at]);
  }
  for (let at = 0; at < other.links.length; at++) into.links.push(other.links[at]);
}

/** A negative `control` makes a resistor. */
export function addLink(a: i32, b: i32, control: i32, closedAt: i32): void {
  const island = junctionOf(a).island;
  merge(island, junctionOf(b).island);
  if (control >= 0) merge(island, junctionOf(control).island);
  island.links.push(new Link(junctionOf(a), junctionOf(b), control < 0 ? null : junctionOf(control), pullTo(closedAt)));
}

export function disturb(junction: Junction): void {
  if (!junction.island.stale) staleIslands.push(junction.island);
  junction.island.stale = true;
}

export function disturbAll(): void {
  for (let net = 0; net < junctions.length; net++) if (junctions[net]) disturb(junctionOf(net));
}

export function hasStaleIslands(): bool {
  return staleIslands.length > 0;
}

/** The state stays on the net for as long as nothing drives it. */
export function keep(net: i32, state: i32): void {
  store<u8>(block + keptOffset + net, state ^ FLOATING);
  disturb(junctionOf(net));
}

function weakened(pulls: i32): i32 {
  return pulls & STRONG ? (pulls & STRONG) << 2 : pulls;
}

function conduct(links: Array<Link>, throughResistors: bool): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let at = 0; at < links.length; at++) {
      const link = links[at];
      const control = link.control;
      if (control ? control.pulls !== link.closedBy : !throughResistors) continue;
      const a = link.a.pulls;
      const b = link.b.pulls;
      link.a.pulls |= control ? b : weakened(b);
      link.b.pulls |= control ? a : weakened(a);
      if (link.a.pulls !== a || link.b.pulls !== b) changed = true;
    }
  }
}

function resolve(island: Island): void {
  const members = island.junctions;
  for (let at = 0; at < members.length; at++) {
    const junction = unchecked(members[at]);
    junction.pulls = RELEASED;
    for (let each = 0; each < junction.drives.length; each++) {
      junction.pulls |= changetype<Drive>(block + unchecked(junction.drives[each])).pull;
    }
  }
  if (island.links.length > 0) {
    // Contacts go first: a net that one ties to a supply must not pass its pull-up on.
    conduct(island.links, false);
    conduct(island.links, true);
  }
  for (let at = 0; at < members.length; at++) {
    const junction = unchecked(members[at]);
    const kept = block + keptOffset + junction.net;
    const pulls = junction.pulls & STRONG ? junction.pulls & STRONG : junction.pulls >> 2;
    if (pulls === RELEASED) {
      setNet(junction.net, (load<u8>(kept) & 3) ^ FLOATING);
    } else {
      store<u8>(kept, 0);
      setNet(junction.net, pulls === PULLS_LOW ? LOW : pulls === PULLS_HIGH ? HIGH : CONFLICT);
    }
  }
}

export function resolveIslands(): void {
  while (staleIslands.length > 0) {
    const island = staleIslands.pop();
    island.stale = false;
    resolve(island);
  }
}
