/** At most `count` of the items, evenly spaced. */
export function evenSample<Item>(items: ArrayLike<Item>, count: number): Item[] {
  return evenIndexes(items.length, count).map((index) => items[index]);
}

/** At most `count` of the numbers below `total`, evenly spaced. */
export function evenIndexes(total: number, count: number): number[] {
  const length = Math.min(count, total);
  return Array.from({ length }, (_, at) => Math.floor((at * total) / length));
}
