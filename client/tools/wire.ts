import { idsAdded } from '../../schema/document/change.ts';
import { WIRE_ENDS, type WireStyle } from '../../schema/document/items.ts';
import { drawWire, routeBetween, type Terminus } from '../../schema/edits/draw-wire.ts';
import { lastOf, nearestOn, type Path, tidy } from '../../schema/geometry/path.ts';
import { distance, type Point, samePoint, subtract } from '../../schema/geometry/point.ts';
import { canJoin, jointAt } from '../../schema/layout/hit-test.ts';
import { pinOf } from '../../schema/layout/placed-part.ts';
import { endOf } from '../../schema/layout/routed-wire.ts';
import type { Schematic } from '../../schema/layout/schematic.ts';
import type { Editor } from '../editor/editor.ts';
import type { Feedback, Pointer, Tool } from './tool.ts';

/** While `pressed`, a drag routes the wire by itself. A click instead goes on to `drawing`, corner by corner. */
type State =
  | { is: 'idle' }
  | { is: 'pressed'; start: Terminus; origin: Point }
  | { is: 'drawing'; start: Terminus; clicks: Path[] };

const IDLE: State = { is: 'idle' };

/** The same place in the latest schematic, or the open sheet if a peer has deleted it. */
function refreshed(schematic: Schematic, terminus: Terminus): Terminus {
  const open: Terminus = { on: 'nothing', at: terminus.at };
  if (terminus.on === 'nothing') return open;
  if (terminus.on === 'pin') {
    const item = schematic.parts.get(terminus.item.id);
    const pin = pinOf(item, terminus.pin.id);
    return item && pin ? { on: 'pin', item, pin, at: pin.at } : open;
  }
  const item = schematic.wires.get(terminus.item.id);
  if (!item) return open;
  if (terminus.on === 'loose-end' && item.ends[terminus.end] === 'loose')
    return { ...terminus, item, at: endOf(item.path, terminus.end) };
  const spot = nearestOn(item.path, terminus.at);
  return { on: 'wire', item, spot, at: spot.at };
}

/** One corner, with the longer leg first unless a pin says otherwise. */
function elbow(from: Point, to: Point, outward?: Point): Path {
  const [dx, dy] = subtract(to, from);
  const ahead = outward && outward[0] * dx + outward[1] * dy > 0;
  const levelFirst = outward ? (outward[1] === 0) === ahead : Math.abs(dx) >= Math.abs(dy);
  return [levelFirst ? [to[0], from[1]] : [from[0], to[1]], to];
}

export class WireTool implements Tool {
  readonly name: string;
  private state: State = IDLE;

  /** With `once`, the tool hands back to the select tool after one wire. */
  constructor(
    private readonly editor: Editor,
    private readonly style: WireStyle = 'solid',
    private readonly options: { once?: boolean } = {},
  ) {
    this.name = style === 'solid' ? 'wire' : style;
  }

  feedback(pointer: Pointer): Feedback {
    const { state, editor } = this;
    const end = this.terminusAt(pointer);
    const snapped = { cursor: 'crosshair', ...(end.on !== 'nothing' && { hover: end, joins: [end.at] }) };
    if (state.is === 'idle') return { ...snapped, hint: 'Drag between two points, or click corner by corner' };
    const schematic = editor.schematic.value;
    const start = refreshed(schematic, state.start);
    const change = drawWire(schematic, start, end, this.pathTo(start, end), this.style);
    const hint =
      state.is === 'pressed' ? 'Let go on a pin or a wire' : 'Click to turn; click a pin or wire, or twice, to finish';
    return { ...snapped, change, hint };
  }

  down(pointer: Pointer): void {
    if (this.state.is === 'idle') this.state = { is: 'pressed', start: this.terminusAt(pointer), origin: pointer.at };
  }

  up(pointer: Pointer): void {
    const { state, editor } = this;
    if (state.is === 'idle') return;
    const end = this.terminusAt(pointer);
    if (state.is === 'pressed' && distance(pointer.at, state.origin) < editor.reach.radius) {
      this.state = { is: 'drawing', start: state.start, clicks: [] };
    } else if (
      state.is === 'drawing' &&
      end.on === 'nothing' &&
      !samePoint(end.at, lastOf([state.start.at, ...state.clicks.flat()]))
    ) {
      state.clicks.push(this.nextRun(refreshed(editor.schematic.value, state.start), state.clicks, end));
    } else {
      this.finish(pointer);
    }
  }

  stepBack(): boolean {
    return this.state.is === 'drawing' && (this.state.clicks.pop() !== undefined || this.cancel());
  }

  cancel(): boolean {
    const busy = this.state.is !== 'idle';
    this.state = IDLE;
    if (this.options.once) this.editor.use();
    return busy;
  }

  private terminusAt({ at }: Pointer): Terminus {
    const { editor } = this;
    return (
      jointAt(editor.schematic.value, at, { ...editor.reach, accepts: canJoin(this.style) }) ?? {
        on: 'nothing',
        at: editor.snap(at),
      }
    );
  }

  private nextRun(start: Terminus, clicks: readonly Path[], end: Terminus): Path {
    const from = lastOf([start.at, ...clicks.flat()]);
    if (end.on === 'pin') return [...elbow(end.at, from, end.pin.outward).toReversed(), end.at];
    return elbow(from, end.at, start.on === 'pin' && clicks.length === 0 ? start.pin.outward : undefined);
  }

  private pathTo(start: Terminus, end: Terminus): Path {
    const clicks = this.state.is === 'drawing' ? this.state.clicks : [];
    if (clicks.length === 0 && end.on !== 'nothing') return routeBetween(this.editor.schematic.value, start, end);
    return tidy([start.at, ...clicks.flat(), ...this.nextRun(start, clicks, end)]);
  }

  private finish(pointer: Pointer): void {
    const { editor } = this;
    const change = editor.commit(() => this.feedback(pointer).change ?? []);
    this.cancel();
    if (change.length > 0) editor.announce('Wire drawn');
    const wire = editor.schematic.value.wires.get(idsAdded(change)[0] ?? '');
    const end = WIRE_ENDS.find((candidate) => wire?.ends[candidate] === 'entry');
    if (wire && end) editor.textEdit.value = { on: 'wire-label', id: wire.id, end };
  }
}
