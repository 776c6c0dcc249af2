import { type Change, removed } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { holderOf } from '../document/items.ts';
import { lengthOf } from '../geometry/path.ts';
import { collectionOf, type Schematic } from '../layout/schematic.ts';

/** Wires stay, with loose ends, so that another part can be dropped in. Those with no length and probes go too. */
export function deleteItems(schematic: Schematic, ids: Iterable<Id>): Change {
  const doomed = new Set(ids);
  for (const id of doomed) {
    for (const wire of schematic.wiresOn(id)) if (lengthOf(wire.path) === 0) doomed.add(wire.id);
  }
  for (const { id, probe } of schematic.probes.values()) {
    if ([probe.on, probe.against].some((anchor) => anchor && doomed.has(holderOf(anchor)))) doomed.add(id);
  }
  return schematic.itemsOf(doomed).map((item) => removed(collectionOf(item), item.id));
}
