/** Integer arrays that are reused from query to query, since making a typed array costs more than filling it. */
export class Scratch {
  private pool = new Int32Array(0);

  /** `count` uncleared arrays, which the next call overwrites. */
  take(length: number, count: number): Int32Array[] {
    if (this.pool.length < length * count) this.pool = new Int32Array(2 * length * count);
    const arrays = new Array<Int32Array>(count);
    for (let at = 0; at < count; at++) arrays[at] = this.pool.subarray(at * length, (at + 1) * length);
    return arrays;
  }
}
