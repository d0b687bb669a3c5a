// Matrices of doubles lie row by row, and go by their addresses.

export function double(values: usize, index: i32): f64 {
  return load<f64>(values + (index << 3));
}

export function addTo(values: usize, index: i32, amount: f64): void {
  store<f64>(values + (index << 3), double(values, index) + amount);
}

export function divide(values: usize, from: i32, to: i32, divisor: f64): void {
  for (let at = from; at < to; at++) store<f64>(values + (at << 3), double(values, at) / divisor);
}

/** product += a × b, where a is `rows` by `middle` and b is `middle` by `width`. */
export function multiply(a: usize, b: usize, product: usize, rows: i32, middle: i32, width: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = double(a, row * middle + at);
      if (factor === 0) continue;
      for (let entry = 0; entry < width; entry++)
        addTo(product, row * width + entry, factor * double(b, at * width + entry));
    }
  }
}

/** From the outside weights of a × b, those of a and of b. No path uses a zero of a, so its own is left out. */
export function multiplyBack(
  a: usize,
  b: usize,
  outer: usize,
  ofA: usize,
  ofB: usize,
  rows: i32,
  middle: i32,
  width: i32,
): void {
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < middle; at++) {
      const factor = double(a, row * middle + at);
      if (factor === 0) continue;
      let sum: f64 = 0;
      for (let entry = 0; entry < width; entry++) {
        const rest = double(outer, row * width + entry);
        sum += rest * double(b, at * width + entry);
        addTo(ofB, at * width + entry, rest * factor);
      }
      addTo(ofA, row * middle + at, sum);
    }
  }
}
