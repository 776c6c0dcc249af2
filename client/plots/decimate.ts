/** The indexes worth drawing: in each pixel column the first, lowest, highest and last, so that no spike is lost. */
export function decimate(xs: Float64Array, ys: Float64Array, toPixel: (x: number) => number): number[] {
  const kept: number[] = [];
  for (let first = 0; first < xs.length; ) {
    const column = Math.floor(toPixel(xs[first] ?? 0));
    let [low, high, last] = [first, first, first];
    while (last + 1 < xs.length && Math.floor(toPixel(xs[last + 1] ?? 0)) === column) {
      last++;
      if ((ys[last] ?? 0) < (ys[low] ?? 0)) low = last;
      if ((ys[last] ?? 0) > (ys[high] ?? 0)) high = last;
    }
    kept.push(...new Set([first, Math.min(low, high), Math.max(low, high), last]));
    first = last + 1;
  }
  return kept;
}
