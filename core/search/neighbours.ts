import { atLeast } from '../model/buffers.ts';
import { type KmerIndex, KmerLister } from './kmer-index.ts';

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
    const { starts, rows, rowKmers } = this.index;
    const { shared, touched } = this;
    const kmers = this.lister.list(masks);
    const lastClass = budget === Infinity ? Infinity : this.lastAffordableClass(kmers, budget);
    let [lookedUp, found] = [0, 0];
    for (let at = 0; at < kmers.length; at++) {
      const start = starts[kmers[at]];
      if (classOf(starts[kmers[at] + 1] - start) > lastClass) continue;
      kmers[lookedUp++] = kmers[at];
      // Reading each list's head now lets the processor wait for them all at once.
      if (start < rows.length) touched[0] = rows[start];
    }
    for (let at = 0; at < lookedUp; at++) {
      const start = starts[kmers[at]];
      const end = starts[kmers[at] + 1];
      if (shared.length > budget) {
        for (let entry = start; entry < end; entry++) {
          touched[found] = rows[entry];
          found += (shared[rows[entry]]++ - 1) >>> 31;
        }
      } else for (let entry = start; entry < end; entry++) shared[rows[entry]]++;
    }
    // Where rows are few, reading them all is cheaper than having kept track.
    if (found < count) for (found = 0; found < shared.length; found++) touched[found] = found;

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
    const { starts } = this.index;
    const kmers = this.lister.list(masks);
    let hits = 0;
    for (let at = 0; at < kmers.length; at++) hits += starts[kmers[at] + 1] - starts[kmers[at]];
    return hits;
  }

  private lastAffordableClass(kmers: Int32Array, budget: number): number {
    const { starts } = this.index;
    const costs = this.classCosts.fill(0);
    for (let at = 0; at < kmers.length; at++) {
      const holders = starts[kmers[at] + 1] - starts[kmers[at]];
      costs[classOf(holders)] += holders;
    }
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
