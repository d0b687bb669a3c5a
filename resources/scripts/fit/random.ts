import { createHash } from 'node:crypto';

export type Random = () => number;

/** Numbers from 0 up to 1, the same for the same name. */
export function randomFor(name: string): Random {
  let state = createHash('sha256').update(name).digest().readUInt32LE();
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
