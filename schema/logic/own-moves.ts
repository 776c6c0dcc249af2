import type { Id } from '../document/id.ts';
import { type Epoch, latestInputs, startingPosition } from './run-document.ts';

/** Long enough for a slow line, and for the wait until a stranded run is started again. */
const REMEMBERED_MS = 5000;

export interface Move {
  control: Id;
  value: number;
}

/** Whoever starts an epoch cannot know of moves that are still on their way, so their maker makes them again. */
export class OwnMoves {
  private readonly recent = new Map<Id, { value: number; time: number; epoch: string | undefined }>();

  constructor(private readonly clock: () => number) {}

  note({ control, value }: Move, epoch: Epoch | undefined): void {
    this.recent.set(control, { value, time: this.clock(), epoch: epoch?.id });
  }

  /** The moves that this epoch was started without, apart from those of a control that has been moved since. */
  takeMissed(epoch: Epoch): Move[] {
    if (this.recent.size === 0) return [];
    const latest = latestInputs(epoch.inputs);
    return [...this.recent].flatMap(([control, move]) => {
      const start = startingPosition(epoch, control);
      const fresh = this.clock() - move.time < REMEMBERED_MS;
      if (fresh && (latest.get(control)?.value ?? start) === move.value) {
        move.epoch = epoch.id;
        return [];
      }
      this.recent.delete(control);
      const missed = fresh && move.epoch !== epoch.id && start !== undefined && !latest.has(control);
      return missed ? [{ control, value: move.value }] : [];
    });
  }
}
