import { type Change, metaSet } from '../document/change.ts';
import type { Id } from '../document/id.ts';
import { setPartData } from '../edits/properties.ts';
import type { Schematic } from '../layout/schematic.ts';
import { modeOf } from '../logic/mode.ts';
import { flatOf } from '../macros/flatten.ts';
import { storedPosition } from '../parts/control.ts';

/** A live analog run is of the sheet, and not of a typed deck. */
export const mayGoLive = (schematic: Schematic): boolean =>
  schematic.circuit.meta.source === 'sheet' && modeOf(schematic) === 'analog';

export const isLive = (schematic: Schematic): boolean => schematic.circuit.meta.live && mayGoLive(schematic);

export const setLive = (live: boolean): Change => [metaSet({ live })];

export const setPosition = (id: Id, position: number): Change =>
  setPartData([id], { settings: { position: String(position) } });

/** Where the circuit keeps a control, which may be inside a macro. */
export function storedPositionIn(schematic: Schematic, id: Id): number {
  const placed = flatOf(schematic).parts.get(id);
  return placed?.definition.control ? storedPosition(placed.part, placed.definition.control) : 0;
}
