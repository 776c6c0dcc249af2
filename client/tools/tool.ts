import type { Change } from '../../schema/document/change.ts';
import type { Box } from '../../schema/geometry/box.ts';
import type { Placement } from '../../schema/geometry/placement.ts';
import type { Point } from '../../schema/geometry/point.ts';
import type { Hit } from '../../schema/layout/hit-test.ts';

export interface Pointer {
  /** On the sheet. */
  at: Point;
  shift: boolean;
}

/** What a tool shows before it acts. */
export interface Feedback {
  /** The edit that would be made now. */
  change?: Change;
  /** Where it would make connections. */
  joins?: readonly Point[];
  box?: Box;
  hover?: Hit | undefined;
  cursor?: string;
  hint: string;
}

/**
 * A small state chart. It holds ids and points, never items, and works out its feedback afresh from the editor's
 * schematic and pointer. So a peer may move or delete its target at any moment.
 */
export interface Tool {
  readonly name: string;
  feedback(pointer: Pointer): Feedback;
  down?(pointer: Pointer): void;
  move?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  doubleClick?(pointer: Pointer): void;
  /** Rotates or mirrors what the tool is carrying; false if it carries nothing. */
  turn?(turn: Placement): boolean;
  /** Takes back the last step of a gesture; false if there is none. */
  stepBack?(): boolean;
  /** Abandons the gesture in progress; false if there is none. */
  cancel?(): boolean;
}

/** Lets the pointer work the switches of a live run. */
export interface Operator {
  /** What a click would do there, if anything. */
  hint(hit: Hit | undefined): string | undefined;
  press?(hit: Hit | undefined): void;
  /** The pointer has moved with what it pressed. False leaves the drag to the editor. */
  drag?(hit: Hit | undefined, at: Point): boolean;
  release(): void;
  click(hit: Hit | undefined): void;
  /** A double click. */
  open?(hit: Hit | undefined): void;
  /** The probe of this kind of run. */
  probe(): Tool;
}
