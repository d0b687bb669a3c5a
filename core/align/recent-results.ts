/** Characters of keys in one generation. A result takes some ten bytes for each. */
const GENERATION_SIZE = 1 << 20;

/** Remembers results by key, so that identical queries are aligned once, in bounded memory: a result unused for two generations is forgotten. */
export class RecentResults<Result> {
  private newer = new Map<string, Result>();
  private older = new Map<string, Result>();
  private size = 0;

  recall(key: string, compute: () => Result): Result {
    const known = this.newer.get(key);
    if (known !== undefined) return known;
    const result = this.older.get(key) ?? compute();
    if (this.size > GENERATION_SIZE)
      [this.older, this.newer, this.size] = [this.newer, new Map<string, Result>(), 0];
    this.newer.set(key, result);
    this.size += key.length;
    return result;
  }
}
