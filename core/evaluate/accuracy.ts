/** A query's columns in the trusted alignment and in the one under test; the latter are absent if it failed, and −1 for a clipped base. */
export interface Trace {
  readonly truth: Int32Array;
  readonly found: Int32Array | undefined;
}

/** Edgar's Q: the share of pairs of a query base and a reference base that are reproduced. `depths` counts the reference's bases a column. */
export function qScore({ truth, found }: Trace, depths: Int32Array): number {
  if (!found) return 0;
  let [pairs, lost] = [0, 0];
  for (let base = 0; base < truth.length; base++) {
    pairs += depths[truth[base]];
    if (found[base] !== truth[base]) lost += depths[truth[base]];
  }
  return 1 - lost / Math.max(1, pairs);
}

/** Of the columns that the query occupies in either alignment, the share that are the same in both. */
export function columnScore({ truth, found }: Trace): number {
  if (!found) return 0;
  const same = truth.filter((column, base) => column === found[base]).length;
  return same / new Set([...truth, ...found]).size;
}

/**
 * CRWAlign's equation 4 for one query against others: of the columns in which either of two has a
 * base, the share that stack the same bases, or the same base on a gap, in both alignments.
 */
export function pairwiseAccuracy(one: Trace, width: number): (other: Trace) => number {
  const spread = (columns: Int32Array | undefined): Int32Array => {
    const baseAt = new Int32Array(width).fill(-1);
    columns?.forEach((column, base) => (baseAt[column] = base));
    return baseAt;
  };
  const [trueBaseAt, foundBaseAt] = [spread(one.truth), spread(one.found)];
  const trulyStacked = new Uint8Array(one.truth.length);
  return ({ truth, found }) => {
    if (!found || !one.found) return 0;
    trulyStacked.fill(0);
    let [same, alone] = [0, trulyStacked.length];
    for (let base = 0; base < truth.length; base++) {
      const partner = trueBaseAt[truth[base]];
      if (partner === foundBaseAt[found[base]]) same++;
      if (partner < 0) continue;
      trulyStacked[partner] = 1;
      alone--;
    }
    same += alone;
    for (let base = 0; base < found.length; base++) {
      const partner = foundBaseAt[found[base]];
      if (partner >= 0 && !trulyStacked[partner]) same--;
    }
    return same / (truth.length + alone);
  };
}
