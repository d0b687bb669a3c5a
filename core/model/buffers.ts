// Making a typed array costs more than filling it, so hot paths keep theirs from query to query.

type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** The array if it has `length` entries, else a longer copy. It at least doubles, so growing by steps stays cheap. */
export function atLeast<Values extends Numbers>(values: Values, length: number): Values {
  if (values.length >= length) return values;
  const Type = values.constructor as new (length: number) => Values;
  const longer = new Type(Math.max(length, 2 * values.length));
  longer.set(values);
  return longer;
}

/** Several integer arrays of one length, cut from one buffer. */
export class Scratch {
  private pool = new Int32Array(0);

  /** `count` uncleared arrays, which the next call overwrites. */
  take(length: number, count: number): Int32Array[] {
    this.pool = atLeast(this.pool, length * count);
    const arrays = new Array<Int32Array>(count);
    for (let at = 0; at < count; at++) arrays[at] = this.pool.subarray(at * length, (at + 1) * length);
    return arrays;
  }
}
