/** Each segment of a digit as a line, from the digit's middle. */
export const SEGMENT_LINES = Object.entries({
  a: [-8, -24, 8, -24],
  b: [12, -20, 12, -4],
  c: [12, 4, 12, 20],
  d: [-8, 24, 8, 24],
  e: [-12, 4, -12, 20],
  f: [-12, -20, -12, -4],
  g: [-8, 0, 8, 0],
});
