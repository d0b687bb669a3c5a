import { INDEX_OF_MASK } from '../model/bases.ts';
import { atLeast } from '../model/buffers.ts';
import { type PackedRows, peekMasks } from '../model/packed-rows.ts';
import { sharedBytes } from '../model/shared-memory.ts';

/**
 * For each k-mer, the rows that hold it, in ascending order. A list has each row's distance from the one before,
 * and begins from row −1. A distance too long for 16 bits comes after some zeros, each of which stands for `LONGEST_GAP`.
 */
export interface KmerIndex {
  readonly k: number;
  /** Only one k-mer in this many is indexed, the same ones in every sequence; a power of two. */
  readonly oneIn: number;
  /** How many rows hold each k-mer. */
  readonly holders: Int32Array;
  /** A k-mer's list lies in `pieces[kmer >> pieceShift]`, from `starts[kmer]`. */
  readonly pieces: readonly Uint16Array[];
  readonly pieceShift: number;
  readonly starts: Int32Array;
  /** How many distinct k-mers each row has. */
  readonly rowKmers: Int32Array;
}

const LONGEST_GAP = 0xffff;
/** Entries in a piece: 256 MB, where Electron allows an array about 2 GB. */
const PIECE_ENTRIES = 1 << 27;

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
    // Each k-mer is written, and kept by moving on: a branch would be guessed wrong too often.
    let sampled = 0;
    for (let at = 0, kmer = 0, firstWhole = k - 1; at < masks.length; at++) {
      const base = INDEX_OF_MASK[masks[at]];
      if (base < 0) firstWhole = at + k;
      kmer = ((kmer << 2) | (base & 3)) & keep;
      found[sampled] = kmer;
      if (at >= firstWhole) sampled += (((Math.imul(kmer, SCRAMBLE) >>> 24) & skip) - 1) >>> 31;
    }
    let count = 0;
    for (let at = 0; at < sampled; at++) {
      const kmer = found[at];
      const word = seen[kmer >> 5];
      seen[kmer >> 5] = word | (1 << kmer);
      found[count] = kmer;
      count += (~word >> kmer) & 1;
    }
    for (let at = 0; at < count; at++) seen[found[at] >> 5] = 0;
    return found.subarray(0, count);
  }
}

export interface IndexOptions {
  readonly oneIn?: number;
  /** The masks to index for a row, if not all its own. The next call may overwrite them. */
  readonly masksOf?: (row: number) => Uint8Array;
  readonly pieceEntries?: number;
}

/** One pass over the rows measures the lists, and a second fills them. */
export function buildKmerIndex(
  rows: PackedRows,
  k: number,
  { oneIn = 1, masksOf = (row) => peekMasks(rows, row), pieceEntries = PIECE_ENTRIES }: IndexOptions = {},
): KmerIndex {
  const lister = new KmerLister(k, oneIn);
  const [holders, starts, rowKmers] = [4 ** k, 4 ** k, rows.count].map(
    (length) => new Int32Array(sharedBytes(4 * length)),
  );
  // Two a k-mer, side by side to be fetched together: one more than its last row so far, and a count.
  const tails = new Int32Array(2 * 4 ** k);
  for (let row = 0; row < rows.count; row++) {
    const kmers = lister.list(masksOf(row));
    rowKmers[row] = kmers.length;
    measureLists(kmers, row, tails, starts);
  }
  // So far `starts` has counted each list's zeros.
  for (let kmer = 0; kmer < holders.length; kmer++) starts[kmer] += holders[kmer] = tails[2 * kmer + 1];
  const { pieces, pieceShift } = layOutLists(starts, pieceEntries);

  for (let kmer = 0; kmer < starts.length; kmer++) {
    tails[2 * kmer] = 0;
    tails[2 * kmer + 1] = starts[kmer];
  }
  const index = { k, oneIn, holders, pieces, pieceShift, starts, rowKmers };
  for (let row = 0; row < rows.count; row++) extendLists(lister.list(masksOf(row)), row, tails, index);
  return index;
}

function measureLists(kmers: Int32Array, row: number, tails: Int32Array, zeros: Int32Array): void {
  for (let at = 0; at < kmers.length; at++) {
    const kmer = kmers[at];
    for (let gap = row + 1 - tails[2 * kmer]; gap > LONGEST_GAP; gap -= LONGEST_GAP) zeros[kmer]++;
    tails[2 * kmer] = row + 1;
    tails[2 * kmer + 1]++;
  }
}

function extendLists(
  kmers: Int32Array,
  row: number,
  tails: Int32Array,
  { pieces, pieceShift }: KmerIndex,
): void {
  for (let at = 0; at < kmers.length; at++) {
    const kmer = kmers[at];
    let gap = row + 1 - tails[2 * kmer];
    let entry = tails[2 * kmer + 1];
    for (; gap > LONGEST_GAP; gap -= LONGEST_GAP) entry++;
    pieces[kmer >> pieceShift][entry] = gap;
    tails[2 * kmer] = row + 1;
    tails[2 * kmer + 1] = entry + 1;
  }
}

/** Halves the k-mers' ranges until each range's lists fit in a piece, and turns the lists' lengths into their starts. */
function layOutLists(lengths: Int32Array, pieceEntries: number): Pick<KmerIndex, 'pieces' | 'pieceShift'> {
  const sizesAt = (shift: number): Float64Array => {
    const sizes = new Float64Array(lengths.length >> shift);
    for (let kmer = 0; kmer < lengths.length; kmer++) sizes[kmer >> shift] += lengths[kmer];
    return sizes;
  };
  let pieceShift = Math.log2(lengths.length);
  while (pieceShift > 0 && sizesAt(pieceShift).some((size) => size > pieceEntries)) pieceShift--;
  const pieces = Array.from({ length: lengths.length >> pieceShift }, (_, piece) => {
    let start = 0;
    for (let kmer = piece << pieceShift; kmer < (piece + 1) << pieceShift; kmer++) {
      const length = lengths[kmer];
      lengths[kmer] = start;
      start += length;
    }
    return new Uint16Array(sharedBytes(2 * start));
  });
  return { pieces, pieceShift };
}

/** Adds one to the count of each row that holds the k-mer. */
export function countHolders(index: KmerIndex, kmer: number, counts: Int32Array): void {
  const gaps = index.pieces[kmer >> index.pieceShift];
  for (let entry = index.starts[kmer], end = entry + index.holders[kmer], row = -1; entry < end; entry++) {
    const gap = gaps[entry];
    if (gap > 0) {
      row += gap;
      counts[row]++;
    } else {
      row += LONGEST_GAP;
      end++;
    }
  }
}

/** Writes the rows that hold the k-mer into `rows`, from `from` on, and gives the place after them. */
export function listHolders(index: KmerIndex, kmer: number, rows: Int32Array, from = 0): number {
  const gaps = index.pieces[kmer >> index.pieceShift];
  const end = from + index.holders[kmer];
  for (let entry = index.starts[kmer], to = from, row = -1; to < end; entry++) {
    const gap = gaps[entry];
    row += gap > 0 ? gap : LONGEST_GAP;
    if (gap > 0) rows[to++] = row;
  }
  return end;
}
