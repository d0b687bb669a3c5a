type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** The array if it has `length` entries, else a longer copy. Buffers grow to suit the largest query and are then reused. */
export function atLeast<Values extends Numbers>(values: Values, length: number): Values {
  if (values.length >= length) return values;
  const longer = new (values.constructor as new (length: number) => Values)(2 * length);
  longer.set(values);
  return longer;
}
