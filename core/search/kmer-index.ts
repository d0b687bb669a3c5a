import { INDEX_OF_MASK } from '../model/bases.ts';
import { atLeast } from '../model/buffers.ts';
import { type PackedRows, rowMasks } from '../model/packed-rows.ts';
import { sharedBytes } from '../model/shared-memory.ts';

/** For each k-mer, the rows that hold it: entries `starts[kmer]` up to `starts[kmer + 1]` of `rows`. */
export interface KmerIndex {
  readonly k: number;
  /** Only one k-mer in this many is indexed, the same ones in every sequence; a power of two. */
  readonly oneIn: number;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  /** How many distinct k-mers each row has. */
  readonly rowKmers: Int32Array;
}

/** An odd multiplier whose product's top byte depends on every base of a k-mer. */
const SCRAMBLE = 0x9e3779b1;

/** Lists a sequence's distinct k-mers, two bits a base, skipping those with an ambiguity code. */
export class KmerLister {
  private readonly k: number;
  private readonly oneIn: number;
  /** A bit a k-mer. */
  private readonly seen: Int32Array;
  private found = new Int32Array(0);

  constructor(k: number, oneIn = 1) {
    this.k = k;
    this.oneIn = oneIn;
    this.seen = new Int32Array(Math.ceil(4 ** k / 32));
  }

  /** The result is overwritten by the next call. */
  list(masks: Uint8Array): Int32Array {
    this.found = atLeast(this.found, masks.length);
    const { k, seen, found } = this;
    const keep = (1 << (2 * k)) - 1;
    const skip = this.oneIn - 1;
    let count = 0;
    for (let at = 0, kmer = 0, run = 0; at < masks.length; at++) {
      const base = INDEX_OF_MASK[masks[at]];
      run = base < 0 ? 0 : run + 1;
      kmer = ((kmer << 2) | (base & 3)) & keep;
      if (run < k || (Math.imul(kmer, SCRAMBLE) >>> 24) & skip || seen[kmer >> 5] & (1 << kmer)) continue;
      seen[kmer >> 5] |= 1 << kmer;
      found[count++] = kmer;
    }
    for (let at = 0; at < count; at++) seen[found[at] >> 5] = 0;
    return found.subarray(0, count);
  }
}

export function buildKmerIndex(packed: PackedRows, k: number, oneIn = 1): KmerIndex {
  const lister = new KmerLister(k, oneIn);
  const starts = new Int32Array(sharedBytes(4 * (4 ** k + 1)));
  const rowKmers = new Int32Array(sharedBytes(4 * packed.count));
  for (let row = 0; row < packed.count; row++) {
    const kmers = lister.list(rowMasks(packed, row));
    rowKmers[row] = kmers.length;
    for (let at = 0; at < kmers.length; at++) starts[kmers[at]]++;
  }
  for (let kmer = 1; kmer < starts.length; kmer++) starts[kmer] += starts[kmer - 1];

  // Filling each list from its end turns the running totals into the lists' starts.
  const rows = new Int32Array(sharedBytes(4 * starts[starts.length - 1]));
  for (let row = packed.count - 1; row >= 0; row--) {
    const kmers = lister.list(rowMasks(packed, row));
    for (let at = 0; at < kmers.length; at++) rows[--starts[kmers[at]]] = row;
  }
  return { k, oneIn, starts, rows, rowKmers };
}
