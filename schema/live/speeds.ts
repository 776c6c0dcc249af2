import { TOP_SPEED } from '../logic/run-document.ts';

/** Below this many ticks a second the run would visibly jerk. */
const LEAST_TICK_RATE = 8;

/** 1, 2 and 5 in each decade, in simulated seconds per second. */
const SPEEDS = Array.from({ length: 24 }, (_, decade) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${decade - 15}`)),
).flat();

/** The round speed at or below this one. */
export const roundSpeed = (speed: number): number => SPEEDS.findLast((each) => each <= speed * 1.001) ?? speed;

export const speedsFor = (quantum: number): number[] =>
  SPEEDS.filter((speed) => speed / quantum >= LEAST_TICK_RATE && speed / quantum <= TOP_SPEED);
