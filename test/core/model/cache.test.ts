import { expect, test } from 'vitest';
import { BoundedCache } from '../../../core/model/cache.ts';

test('a result is computed once while it is in use, and forgotten in time', () => {
  const recent = new BoundedCache<string, number>(1_000_000, (key) => key.length);
  let computed = 0;
  const recall = (key: string) => recent.get(key, () => ++computed);
  const [kept, dropped] = [recall('kept'), recall('dropped')];
  for (let at = 0; at < 50; at++) {
    recall(String(at).padEnd(100_000));
    expect(recall('kept')).toBe(kept);
  }
  expect(recall('dropped')).not.toBe(dropped);
});
