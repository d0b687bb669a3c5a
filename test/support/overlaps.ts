interface Places {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Judges a drawing by brute force, with none of the layout's own geometry. Distances are in median backbone steps. */
export function overlapsOf({ x, y }: Places) {
  const apart = (a: number, b: number) => Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
  const side = (a: number, b: number, c: number) =>
    (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  const straddles = (a: number, b: number) => side(a, a + 1, b) * side(a, a + 1, b + 1) < -1e-6;
  const steps = Float64Array.from({ length: x.length - 1 }, (_, at) => apart(at, at + 1)).sort();
  let [closest, crossings] = [Infinity, 0];
  for (let a = 0; a < x.length; a++) {
    for (let b = a + 1; b < x.length; b++) {
      closest = Math.min(closest, apart(a, b));
      if (b > a + 1 && b + 1 < x.length && straddles(a, b) && straddles(b, a)) crossings++;
    }
  }
  // Most steps of a tiny structure may be long ones, so no step counts as more than the usual one.
  closest /= Math.min(1, steps[steps.length >> 1] ?? 1);
  return { closest, crossings, isClear: closest > 0.5 && crossings === 0 };
}
