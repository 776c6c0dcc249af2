import { type Change, type Step, updated } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { isPin, isTap, type WireEnd } from '../document/items.ts';
import {
  axisOf,
  firstOf,
  lengthOf,
  nearestOn,
  type Path,
  passesThrough,
  samePath,
  segmentsOf,
  stretch,
} from '../geometry/path.ts';
import { compose, shiftBy } from '../geometry/placement.ts';
import { distance, ORIGIN, otherAxis, type Point, samePoint, subtract, withCoordinate } from '../geometry/point.ts';
import { type PlacedPart, type PlacedPin, pinOf } from '../layout/placed-part.ts';
import { awayFrom, endOf, otherEnd, type RoutedWire } from '../layout/routed-wire.ts';
import type { Schematic } from '../layout/schematic.ts';
import { leastBy } from '../lists.ts';
import { NET_LABEL } from '../parts/definition.ts';
import {
  type FindObstacles,
  isMisleading,
  type Obstacle,
  obstaclesOn,
  partObstacles,
  wireObstacles,
} from '../routing/obstacles.ts';
import { route } from '../routing/route.ts';

/** Beyond this many stretched wires, they keep their plain shape so that the drag stays smooth. */
const MOST_REROUTED = 48;
/** Wires that tap each other could push each other about for ever. */
const MOST_VISITS = 3;

/** The net label that stands right on a wire by this link, if that is what the link is. */
export function labelHeldBy(schematic: Schematic, link: RoutedWire): PlacedPart | undefined {
  const part = schematic.parts.get([link.from, link.to].find(isPin)?.part ?? '');
  return part?.definition.id === NET_LABEL && part.pins[0]?.wires === 1 && lengthOf(link.path) === 0 ? part : undefined;
}

/** Works out where wires run once some parts or wires have moved. It writes places only, so no net can change. */
export class Reshaping {
  private readonly paths = new Map<Id, Path>();
  private readonly obstacles = new Map<Id, Obstacle[]>();
  /** Wires whose shape the user chose. Only their ends are fitted. */
  private readonly chosen = new Set<Id>();
  private readonly labelMoves = new Map<Id, Step>();
  private readonly waiting = new Set<RoutedWire>();

  constructor(
    private readonly schematic: Schematic,
    private readonly parts: ReadonlyMap<Id, PlacedPart> = new Map(),
  ) {
    for (const [id, part] of parts) {
      this.obstacles.set(id, partObstacles(part));
      for (const wire of schematic.wiresOn(id)) this.waiting.add(wire);
    }
  }

  shape(wire: RoutedWire, path: Path): this {
    this.chosen.add(wire.id);
    this.waiting.add(wire);
    this.record(wire, path);
    return this;
  }

  /** Gives a wire the best route between its ends. */
  reroute(wire: RoutedWire): this {
    return this.shape(wire, this.routed(wire, this.pathOf(wire)));
  }

  pathOf(wire: RoutedWire): Path {
    return this.paths.get(wire.id) ?? wire.path;
  }

  settle(): Change {
    const stretched = [...this.waiting].filter(({ id }) => !this.chosen.has(id));
    const mayReroute = stretched.length <= MOST_REROUTED;
    for (const { id } of stretched) this.obstacles.set(id, []);
    const visits = new Map<Id, number>();
    for (const wire of this.waiting) {
      this.waiting.delete(wire);
      visits.set(wire.id, (visits.get(wire.id) ?? 0) + 1);
      if ((visits.get(wire.id) ?? 0) > MOST_VISITS) continue;
      if (this.carriesLabel(wire)) continue;
      const taps = this.schematic.tapsOn(wire.id).map(({ at }) => at);
      const path = stretch(this.pathOf(wire), this.endPoint(wire, 'from'), this.endPoint(wire, 'to'), taps);
      const free = mayReroute && !this.chosen.has(wire.id) && !samePath(path, wire.path);
      const untidy = free && isMisleading(path, this.obstaclesFor(wire));
      this.record(wire, untidy ? this.routed(wire, path) : path);
    }
    const wires = [...this.paths]
      .filter(([id, path]) => !samePath(path, this.schematic.circuit.wires.get(id)?.points ?? []))
      .map(([id, points]) => updated('wires', id, { points }));
    return [...wires, ...this.labelMoves.values()];
  }

  /** A net label that stands on a wire rides along with it. Says whether `link` is what holds such a label. */
  private carriesLabel(link: RoutedWire): boolean {
    const label = labelHeldBy(this.schematic, link);
    const host = this.schematic.wires.get([link.from, link.to].find(isTap)?.wire ?? '');
    if (!label || !host || this.parts.has(label.id)) return false;
    const { at } = nearestOn(this.pathOf(host), firstOf(link.path));
    const placement = compose(label.part.placement, shiftBy(subtract(at, firstOf(link.path))));
    this.labelMoves.set(label.id, updated('parts', label.id, { placement }));
    this.record(link, [at, at]);
    return true;
  }

  private record(wire: RoutedWire, path: Path): void {
    const moved = !samePath(path, this.pathOf(wire));
    this.paths.set(wire.id, path);
    this.obstacles.set(wire.id, wireObstacles(path));
    if (moved) for (const tap of this.schematic.wiresOn(wire.id)) this.waiting.add(tap);
  }

  /** Its taps will follow a wire, so they are not in its way. */
  private obstaclesFor(wire: RoutedWire): FindObstacles {
    const ignored = [wire, ...this.schematic.wiresOn(wire.id)].map(({ id }): [Id, Obstacle[]] => [id, []]);
    return obstaclesOn(this.schematic, new Map([...this.obstacles, ...ignored]));
  }

  private routed(wire: RoutedWire, path: Path): Path {
    return route(
      { at: endOf(path, 'from'), outward: this.pinAt(wire, 'from')?.outward },
      { at: endOf(path, 'to'), outward: this.pinAt(wire, 'to')?.outward },
      this.obstaclesFor(wire),
    );
  }

  private pinAt(wire: RoutedWire, end: WireEnd): PlacedPin | undefined {
    const anchor = wire[end];
    return isPin(anchor)
      ? pinOf(this.parts.get(anchor.part) ?? this.schematic.parts.get(anchor.part), anchor.pin)
      : undefined;
  }

  private endPoint(wire: RoutedWire, end: WireEnd): Point {
    const anchor = wire[end];
    const path = this.pathOf(wire);
    const host = isTap(anchor) ? this.schematic.wires.get(anchor.wire) : undefined;
    if (!host) return this.pinAt(wire, end)?.at ?? endOf(path, end);
    const hostPath = this.pathOf(host);
    const [tap = ORIGIN, corner = tap] = awayFrom(path, end);
    const across = otherAxis(axisOf([tap, corner]));
    // A straight wire slides along its host with the pin at its other end, and so stays straight.
    const pin = path.length === 2 && !samePoint(tap, corner) ? this.pinAt(wire, otherEnd(end)) : undefined;
    const inLine = (point: Point): Point[] =>
      segmentsOf(hostPath)
        .map((run) => nearestOn(run, point).at)
        .filter((at) => at[across] === point[across]);
    const slid = pin && withCoordinate(tap, across, pin.at[across]);
    const landings = slid && passesThrough(hostPath, slid) ? [slid] : inLine(tap);
    return leastBy(landings, (at) => distance(at, tap)) ?? nearestOn(hostPath, tap).at;
  }
}
