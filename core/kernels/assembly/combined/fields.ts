// Reading and writing the words of a record.

export function int(record: usize, word: i32): i32 {
  return load<i32>(record + (word << 2));
}

export function float(record: usize, word: i32): f32 {
  return load<f32>(record + (word << 2));
}

export function setInt(record: usize, word: i32, value: i32): void {
  store<i32>(record + (word << 2), value);
}

export function setFloat(record: usize, word: i32, value: f32): void {
  store<f32>(record + (word << 2), value);
}

/** Two words, with a bit for each relative. */
export function rowSet(record: usize, word: i32): u64 {
  return load<u64>(record + (word << 2));
}

export function setRowSet(record: usize, word: i32, rows: u64): void {
  store<u64>(record + (word << 2), rows);
}
