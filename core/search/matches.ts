import { INDEX_OF_MASK } from '../model/bases.ts';
import type { Span } from '../model/span.ts';

/** Bases in a seed: few enough for the table of seeds to stay in the processor's cache. */
const SEED = 7;
/** Bits for a base that is the same in both, and for one that is not: the log odds at about 78 % identity. */
const BITS = { same: 1.6, different: -1.8 };
/** Bits by which a match may fall below its best before it ends. */
const DROP_BITS = 10;
/** Bits that a match needs to be listed. */
const LEAST_BITS = 15;
/** Bits lost in chaining two matches: per doubling of the indel between them, and of their distance. */
const JOIN_BITS = { indel: 3, distance: 1 };

/** An ungapped match: the query's bases `from` up to `to` lie on the row's bases `diagonal` further on. */
export interface Match extends Span {
  readonly diagonal: number;
  readonly bits: number;
}

/** Matches that ascend in both sequences. They may overlap a little. */
export interface Chain {
  readonly matches: readonly Match[];
  readonly bits: number;
}

/** Calls `visit` with each k-mer that has no ambiguity code, two bits a base, and the position after it. */
export function forEachKmer(masks: Uint8Array, k: number, visit: (kmer: number, end: number) => void): void {
  const keep = (1 << (2 * k)) - 1;
  for (let at = 0, kmer = 0, run = 0; at < masks.length; at++) {
    const base = INDEX_OF_MASK[masks[at]];
    run = base < 0 ? 0 : run + 1;
    kmer = ((kmer << 2) | (base & 3)) & keep;
    if (run >= k) visit(kmer, at + 1);
  }
}

/** By two masks, sixteen for each of the first. */
const BITS_OF_MASKS = Float64Array.from({ length: 256 }, (_, at) => {
  const [one, other] = [at >> 4, at & 15];
  if (INDEX_OF_MASK[one] < 0 || INDEX_OF_MASK[other] < 0) return BITS.different / 2;
  return one === other ? BITS.same : BITS.different;
});

/** The best match on a diagonal that reaches both ways from just before the query's base `start`. */
export function extendMatch(query: Uint8Array, row: Uint8Array, start: number, diagonal: number): Match {
  const first = Math.max(0, -diagonal);
  const end = Math.min(query.length, row.length - diagonal);
  let from = start;
  let to = start;
  let bits = 0;
  for (let at = start - 1, sum = 0; at >= first && sum > bits - DROP_BITS; at--) {
    sum += BITS_OF_MASKS[16 * query[at] + row[at + diagonal]];
    if (sum <= bits) continue;
    bits = sum;
    from = at;
  }
  for (let at = start, sum = bits; at < end && sum > bits - DROP_BITS; at++) {
    sum += BITS_OF_MASKS[16 * query[at] + row[at + diagonal]];
    if (sum <= bits) continue;
    bits = sum;
    to = at + 1;
  }
  return { from, to, diagonal, bits };
}

/** The share of the same bases in some matches. */
export function identityInMatches(matches: readonly Match[]): number {
  const bases = matches.reduce((sum, { from, to }) => sum + to - from, 0);
  const bits = matches.reduce((sum, match) => sum + match.bits, 0);
  return (bits / bases - BITS.different) / (BITS.same - BITS.different);
}

/** Chains a query's ungapped matches to one row after another, as BLAST finds them. One a thread. */
export class Matcher {
  /** For each seed of the query, the position after it; 0 for one that it lacks. */
  private readonly seedEnds = new Int32Array(4 ** SEED);
  private query: Uint8Array = new Uint8Array(0);

  load(query: Uint8Array): void {
    const { seedEnds } = this;
    seedEnds.fill(0);
    forEachKmer(query, SEED, (seed, end) => (seedEnds[seed] = end));
    this.query = query;
  }

  chainWith(row: Uint8Array): Chain {
    const { seedEnds, query } = this;
    const matches: Match[] = [];
    for (let end = 1, seed = 0, run = 0; end <= row.length; end++) {
      const base = INDEX_OF_MASK[row[end - 1]];
      run = base < 0 ? 0 : run + 1;
      seed = ((seed << 2) | (base & 3)) & (seedEnds.length - 1);
      if (run < SEED || seedEnds[seed] === 0) continue;
      const match = extendMatch(query, row, seedEnds[seed], end - seedEnds[seed]);
      if (match.bits < LEAST_BITS) continue;
      matches.push(match);
      // The next seed to try is the first that ends after the match.
      const resume = match.to + match.diagonal + 1 - SEED;
      if (resume <= end - SEED + 1) continue;
      end = resume;
      run = 0;
    }
    return bestChain(matches);
  }
}

/** The matches are in the order of the row. */
function bestChain(matches: readonly Match[]): Chain {
  const totals = matches.map(({ bits }) => bits);
  const previous = matches.map(() => -1);
  matches.forEach((match, index) => {
    // The nearest are tried first, as they are likeliest to spare the others their logarithms.
    for (let earlier = index - 1; earlier >= 0; earlier--) {
      const before = matches[earlier];
      const indel = match.diagonal - before.diagonal;
      const distance = match.from - before.to + Math.min(0, indel);
      if (before.from >= match.from || before.to >= match.to) continue;
      if (totals[earlier] + match.bits <= totals[index]) continue;
      const cost =
        JOIN_BITS.indel * Math.log2(1 + Math.abs(indel)) +
        (distance < 0 ? -BITS.same * distance : JOIN_BITS.distance * Math.log2(1 + distance));
      if (totals[earlier] + match.bits - cost <= totals[index]) continue;
      totals[index] = totals[earlier] + match.bits - cost;
      previous[index] = earlier;
    }
  });
  const bits = Math.max(0, ...totals);
  const chain: Match[] = [];
  for (let index = totals.indexOf(bits); index >= 0; index = previous[index]) chain.push(matches[index]);
  return { matches: chain.reverse(), bits };
}
