import { atLeast } from '../model/buffers.ts';
import { type KmerIndex, KmerLister, countHolders, listHolders } from './kmer-index.ts';

export interface Neighbour {
  /** Index into the reference's packed rows. */
  readonly row: number;
  /** How many of the query's distinct k-mers it has, of those that were looked up. */
  readonly shared: number;
  /** `shared` as a fraction of the k-mers of the shorter of the two. */
  readonly similarity: number;
}

/** K-mers are ranked by how many rows hold them, in this many classes to a doubling. */
const CLASSES_PER_DOUBLING = 4;

/** Ranks reference rows by the k-mers that they share with a query. One a thread: it reuses its buffers. */
export class NeighbourSearch {
  private readonly index: KmerIndex;
  private readonly lister: KmerLister;
  private readonly shared: Int32Array;
  /** The rows whose count is not zero. */
  private readonly touched: Int32Array;
  private readonly classCosts = new Float64Array(32 * CLASSES_PER_DOUBLING);
  private listed = new Int32Array(0);
  private places = new Int32Array(0);

  constructor(index: KmerIndex) {
    this.index = index;
    this.lister = new KmerLister(index.k, index.oneIn);
    this.shared = new Int32Array(index.rowKmers.length);
    this.touched = new Int32Array(index.rowKmers.length + 1);
  }

  /**
   * The best `count` rows, best first; ties go to the earlier row. With a `budget`, the k-mers that
   * most rows hold, which say least, are left out until no more than about that many entries are read.
   */
  nearest(masks: Uint8Array, count: number, budget = Infinity): Neighbour[] {
    const { index, shared, touched } = this;
    const { holders, pieces, pieceShift, starts, rowKmers } = index;
    const kmers = this.lister.list(masks);
    const lastClass = budget === Infinity ? Infinity : this.lastAffordableClass(kmers, budget);
    let lookedUp = 0;
    for (let at = 0; at < kmers.length; at++) {
      const kmer = kmers[at];
      if (classOf(holders[kmer]) > lastClass) continue;
      kmers[lookedUp++] = kmer;
      // Reading each list's head now lets the processor wait for them all at once.
      if (holders[kmer] > 0) touched[0] = pieces[kmer >> pieceShift][starts[kmer]];
    }
    // Where rows are few, reading them all is cheaper than keeping track.
    const found =
      shared.length > budget ? this.countTracked(kmers, lookedUp, count) : this.countAll(kmers, lookedUp);

    const best = this.rank(found, count, lookedUp);
    const neighbours = new Array<Neighbour>(best.length);
    for (let at = 0; at < best.length; at++) {
      const row = best[at];
      neighbours[at] = {
        row,
        shared: shared[row],
        similarity: shared[row] / Math.max(1, Math.min(lookedUp, rowKmers[row])),
      };
    }
    for (let at = 0; at < found; at++) shared[touched[at]] = 0;
    return neighbours;
  }

  /** How often the query's k-mers occur in the whole reference: a cheap measure of likeness to the family. */
  familyHits(masks: Uint8Array): number {
    const { holders } = this.index;
    const kmers = this.lister.list(masks);
    let hits = 0;
    for (let at = 0; at < kmers.length; at++) hits += holders[kmers[at]];
    return hits;
  }

  /** Counts the first `lookedUp` k-mers for each row, and takes all rows for touched. Gives their number. */
  private countAll(kmers: Int32Array, lookedUp: number): number {
    const { index, shared, touched } = this;
    for (let at = 0; at < lookedUp; at++) countHolders(index, kmers[at], shared);
    for (let row = 0; row < shared.length; row++) touched[row] = row;
    return shared.length;
  }

  /** The same, but the touched rows are those with a count, and the earliest others if there are under `fewest`. */
  private countTracked(kmers: Int32Array, lookedUp: number, fewest: number): number {
    const { index, shared, touched } = this;
    let found = 0;
    for (let at = 0; at < lookedUp; at++) {
      this.listed = atLeast(this.listed, index.holders[kmers[at]]);
      const { listed } = this;
      for (let entry = 0, end = listHolders(index, kmers[at], listed); entry < end; entry++) {
        touched[found] = listed[entry];
        found += (shared[listed[entry]]++ - 1) >>> 31;
      }
    }
    for (let row = 0; found < fewest && row < shared.length; row++)
      if (shared[row] === 0) touched[found++] = row;
    return found;
  }

  private lastAffordableClass(kmers: Int32Array, budget: number): number {
    const { holders } = this.index;
    const costs = this.classCosts.fill(0);
    for (let at = 0; at < kmers.length; at++) costs[classOf(holders[kmers[at]])] += holders[kmers[at]];
    let last = 0;
    for (let spent = costs[0]; last + 1 < costs.length && spent < budget;) spent += costs[++last];
    return last;
  }

  /** A counting sort of the touched rows that reach the top `count`. */
  private rank(found: number, count: number, mostShared: number): Int32Array {
    const { shared, touched } = this;
    this.places = atLeast(this.places, mostShared + 1);
    const places = this.places.fill(0, 0, mostShared + 1);
    for (let at = 0; at < found; at++) places[shared[touched[at]]]++;
    let [least, total] = [mostShared + 1, 0];
    while (least > 0 && total < count) {
      const size = places[--least];
      places[least] = total;
      total += size;
    }
    let kept = 0;
    const ranked = new Int32Array(2 * total);
    const rows = ranked.subarray(total);
    for (let at = 0; at < found; at++) if (shared[touched[at]] >= least) rows[kept++] = touched[at];
    rows.sort();
    for (let at = 0; at < total; at++) ranked[places[shared[rows[at]]]++] = rows[at];
    return ranked.subarray(0, Math.min(count, total));
  }
}

function classOf(holders: number): number {
  const doublings = 31 - Math.clz32(holders | 1);
  return doublings < 2 ? holders : CLASSES_PER_DOUBLING * doublings + ((holders >> (doublings - 2)) & 3);
}
