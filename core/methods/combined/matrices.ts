// Matrices lie row by row in `pool`, and go by their offsets.

/** product += a × b, where a is `rows` by `middle` and b is `middle` by `width`. */
export function multiply(
  pool: Float64Array,
  a: number,
  b: number,
  product: number,
  rows: number,
  middle: number,
  width: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = pool[a + row * middle + at];
      if (factor === 0) continue;
      for (let entry = 0; entry < width; entry++)
        pool[product + row * width + entry] += factor * pool[b + at * width + entry];
    }
  }
}

/** From the outside weights of a × b, those of a and of b. No path uses a zero of a, so its own is left out. */
export function multiplyBack(
  pool: Float64Array,
  a: number,
  b: number,
  outer: number,
  ofA: number,
  ofB: number,
  rows: number,
  middle: number,
  width: number,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = pool[a + row * middle + at];
      if (factor === 0) continue;
      for (let entry = 0; entry < width; entry++) {
        const rest = pool[outer + row * width + entry];
        pool[ofA + row * middle + at] += rest * pool[b + at * width + entry];
        pool[ofB + at * width + entry] += rest * factor;
      }
    }
  }
}
