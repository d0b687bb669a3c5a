/**
 * For each new item, the index of the old one whose line it takes, or −1. The matches keep their order.
 * Items are matched by their `identity` first. Those left between two matches are then matched by `kind`,
 * so that a changed tag or a renamed row stays where it was.
 */
export function matchInOrder<Item>(
  before: readonly Item[],
  after: readonly Item[],
  identity: (item: Item) => string,
  kind: (item: Item) => string,
): Int32Array {
  const matches = matchByKey(before.map(identity), after.map(identity));
  for (let at = 0, oldFrom = 0, from = 0; at <= after.length; at++) {
    if (matches[at] < 0) continue;
    const oldTo = at < after.length ? matches[at] : before.length;
    if (at > from && oldTo > oldFrom) {
      const between = matchByKey(before.slice(oldFrom, oldTo).map(kind), after.slice(from, at).map(kind));
      matches.set(
        between.map((match) => (match < 0 ? match : match + oldFrom)),
        from,
      );
    }
    [oldFrom, from] = [oldTo + 1, at + 1];
  }
  return matches;
}

/** A longest common subsequence, by the method of Hunt and Szymanski (1977), which is quick where few keys repeat. */
function matchByKey(before: readonly string[], after: readonly string[]): Int32Array {
  interface Link {
    readonly old: number;
    readonly at: number;
    readonly previous: Link | undefined;
  }
  const places = new Map<string, number[]>(before.map((key) => [key, []]));
  before.forEach((key, old) => places.get(key)?.push(old));
  // For each length, the chain of matches of that length that ends earliest in `before`.
  const chains: Link[] = [];
  after.forEach((key, at) => {
    for (const old of places.get(key)?.toReversed() ?? []) {
      let low = 0;
      for (let high = chains.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (chains[middle].old < old) low = middle + 1;
        else high = middle;
      }
      if (chains[low]?.old !== old) chains[low] = { old, at, previous: chains[low - 1] };
    }
  });
  const matches = new Int32Array(after.length).fill(-1);
  for (let link = chains.at(-1); link; link = link.previous) matches[link.at] = link.old;
  return matches;
}
