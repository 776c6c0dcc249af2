import { signal } from '@preact/signals-core';
import type { Shape } from '../../schema/drawing/shapes.ts';
import { add, distance, type Point, scaled, subtract } from '../../schema/geometry/point.ts';
import { currentsIn, type Stretch } from '../../schema/live/flow.ts';
import type { Figure } from '../../schema/parts/artwork.ts';
import type { Reader } from './readings.ts';

const SPACING = 16;
const WEIGHTS = { dot: 3.8, arrow: 1.6 };
const LEAST_AMPS = 1e-7;
/** Sheet units a second at 1 mA. The power lets microamps and amps both be seen to move. */
const SPEED = { atMilliamp: 32, power: 0.35, most: 160 };
const LONGEST_FRAME_S = 0.05;

const reducedQuery = matchMedia('(prefers-reduced-motion: reduce)');
const reducedMotion = signal(reducedQuery.matches);
reducedQuery.addEventListener('change', ({ matches }) => {
  reducedMotion.value = matches;
});

const along = ({ from, to }: Stretch, length: number): Point =>
  add(from, scaled(subtract(to, from), length / (distance(from, to) || 1)));

function arrowOn(stretch: Stretch, amps: number): Figure {
  const length = distance(stretch.from, stretch.to);
  if (stretch.drawn || length < SPACING) return [];
  const [tip, tail] = [2, -2].map((ahead) => along(stretch, length / 2 + ahead * Math.sign(amps))) as [Point, Point];
  const [x, y] = subtract(tip, tail);
  return [[add(tail, [-y, x]), tip, add(tail, [y, -x])]];
}

/** Dots that move with the conventional current, or still arrows for those who ask for less motion. */
export class CurrentDots {
  private readonly travelled = new WeakMap<Stretch, number>();
  private last = { time: 0, tick: 0 };

  /** The dots move only when the tick has. */
  shapeOf(nets: readonly Stretch[][], read: Reader, tick: number): Shape {
    const time = performance.now() / 1000;
    const elapsed = tick === this.last.tick ? 0 : Math.min(LONGEST_FRAME_S, time - this.last.time);
    if (tick !== this.last.tick) this.last = { time, tick };
    const still = reducedMotion.value;
    const figure = nets.flatMap((stretches) =>
      currentsIn(stretches, read).flatMap((amps, index) => {
        const stretch = stretches[index];
        if (!stretch || Math.abs(amps) < LEAST_AMPS) return [];
        return still ? arrowOn(stretch, amps) : this.dotsOn(stretch, amps, elapsed);
      }),
    );
    return { kind: 'figure', figure, ink: 'current', weight: still ? WEIGHTS.arrow : WEIGHTS.dot };
  }

  private dotsOn(stretch: Stretch, amps: number, elapsed: number): Figure {
    const speed = Math.min(SPEED.most, SPEED.atMilliamp * Math.abs(amps * 1000) ** SPEED.power);
    const travelled = (this.travelled.get(stretch) ?? -stretch.depth) + Math.sign(amps) * speed * elapsed;
    this.travelled.set(stretch, travelled);
    const length = distance(stretch.from, stretch.to);
    const dots: Point[][] = [];
    for (let at = travelled - SPACING * Math.floor(travelled / SPACING); at < length; at += SPACING)
      dots.push([along(stretch, at), along(stretch, at + 0.01)]);
    return dots;
  }
}
