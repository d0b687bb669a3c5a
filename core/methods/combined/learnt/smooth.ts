/** The mean of the values around each, fading with distance. */
export function smooth(values: Float32Array, fade: number): Float32Array {
  const means = new Float32Array(values.length);
  for (let at = 0, sum = 0; at < values.length; at++) {
    sum = fade * sum + values[at];
    means[at] = sum;
  }
  for (let at = values.length - 1, sum = 0; at >= 0; at--) {
    means[at] = ((means[at] + fade * sum) * (1 - fade)) / (1 + fade);
    sum = fade * sum + values[at];
  }
  return means;
}
