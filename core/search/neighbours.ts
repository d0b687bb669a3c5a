import { type KmerIndex, KmerLister } from './kmer-index.ts';

export interface Neighbour {
  /** Index into the reference's packed rows. */
  readonly row: number;
  /** Distinct k-mers shared with the query. */
  readonly shared: number;
  /** `shared` as a fraction of the k-mers of the shorter of the two. */
  readonly similarity: number;
}

/** Ranks reference rows by the k-mers that they share with a query. One a thread: it reuses its buffers. */
export class NeighbourSearch {
  private readonly index: KmerIndex;
  private readonly lister: KmerLister;
  private readonly shared: Int32Array;

  constructor(index: KmerIndex) {
    this.index = index;
    this.lister = new KmerLister(index.k);
    this.shared = new Int32Array(index.rowKmers.length);
  }

  /** The best `count` rows, best first; ties go to the earlier row. */
  nearest(masks: Uint8Array, count: number): Neighbour[] {
    const { starts, rows, rowKmers } = this.index;
    const shared = this.shared.fill(0);
    const kmers = this.lister.list(masks);
    for (let at = 0; at < kmers.length; at++) {
      for (let entry = starts[kmers[at]], end = starts[kmers[at] + 1]; entry < end; entry++)
        shared[rows[entry]]++;
    }
    return Array.from(shared.keys())
      .sort((a, b) => shared[b] - shared[a] || a - b)
      .slice(0, count)
      .map((row) => ({
        row,
        shared: shared[row],
        similarity: shared[row] / Math.max(1, Math.min(kmers.length, rowKmers[row])),
      }));
  }

  /** How often the query's k-mers occur in the whole reference: a cheap measure of likeness to the family. */
  familyHits(masks: Uint8Array): number {
    const { starts } = this.index;
    const kmers = this.lister.list(masks);
    let hits = 0;
    for (let at = 0; at < kmers.length; at++) hits += starts[kmers[at] + 1] - starts[kmers[at]];
    return hits;
  }
}
