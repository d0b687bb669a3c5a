/**
 * Remembers what `make` gives for each key, in bounded memory. When the keys used lately fill
 * `capacity`, each counting as `sizeOf` says, those that were last used before them are forgotten.
 */
export class BoundedCache<Key, Value> {
  private newer = new Map<Key, Value>();
  private older = new Map<Key, Value>();
  private size = 0;
  private readonly capacity: number;
  private readonly sizeOf: (key: Key) => number;

  constructor(capacity: number, sizeOf: (key: Key) => number = () => 1) {
    this.capacity = capacity;
    this.sizeOf = sizeOf;
  }

  get(key: Key, make: (key: Key) => Value): Value {
    const known = this.newer.get(key);
    if (known !== undefined) return known;
    const value = this.older.get(key) ?? make(key);
    if (this.size >= this.capacity) {
      this.older = this.newer;
      this.newer = new Map();
      this.size = 0;
    }
    this.newer.set(key, value);
    this.size += this.sizeOf(key);
    return value;
  }
}

/** The function, remembering its results for about `capacity` keys, and for twice as many at most. */
export function cached<Key, Value>(capacity: number, make: (key: Key) => Value): (key: Key) => Value {
  const cache = new BoundedCache<Key, Value>(capacity);
  return (key) => cache.get(key, make);
}
