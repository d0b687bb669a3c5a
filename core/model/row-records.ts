import { MASK_OF, lettersOf } from './bases.ts';
import { atLeast } from './buffers.ts';
import { sharedBytes } from './shared-memory.ts';

/*
 * Aligned rows at about half a byte a base, without loss. They lie in pieces of 32-bit words. A piece begins
 * with the usual columns, which most of the rows before it filled, and goes on with a record for each row:
 *
 *   header      the row's length, its spelling, and how many runs and odd letters it has
 *   runs        its columns, as runs along the usual columns or along all columns
 *   odd letters the place and letter of each base that its spelling lacks, such as N
 *   bases       two bits each
 */

/** The widest alignment whose columns fit in a run's 20 bits. */
export const WIDEST_COMPACT = 1 << 20;

/** Bases from which rows are worth keeping compactly. Flat ones are quicker to read, and up to here take 160 MB. */
export const COMPACT_FROM = 32e6;

const [LENGTH, SPELLING, RUNS, ODD_LETTERS, HEADER] = [0, 1, 2, 3, 4];
/** A run is its start, then a bit that says that the start counts usual columns, then its length. */
const [START_SHIFT, ALONG_USUAL, LONGEST_RUN] = [12, 1 << 11, (1 << 11) - 1];
const BASES_PER_WORD = 16;
/** Words in the first piece and in the largest. Small pieces come first, since they know least of the usual columns. */
const PIECE_WORDS = { first: 1 << 14, most: 1 << 20 };
/** One row in so many is counted to find the next piece's usual columns. */
const COUNTED_ONE_IN = 8;

const SPELLINGS = ['ACGU', 'ACGT', 'acgu', 'acgt'].map((text) => lettersOf(text));
const [LOWER_CASE_BIT, LETTER_T] = [32, 84];
/** For each spelling, a letter's two bits, or −1. */
const CODES = SPELLINGS.map((letters) => new Int8Array(256).map((_, letter) => letters.indexOf(letter)));
/** For each byte of four bases, their four symbols. */
const quartets = (symbols: ArrayLike<number>): Int32Array =>
  new Int32Array(new Uint8Array(1024).map((_, at) => symbols[((at >> 2) >> (2 * (at & 3))) & 3]).buffer);
const LETTER_QUARTETS = SPELLINGS.map(quartets);
const MASK_QUARTETS = quartets(SPELLINGS[0].map((letter) => MASK_OF[letter]));

/** Where a row's record lies. */
export interface RowRecord {
  readonly piece: Int32Array;
  readonly at: number;
}

/** Takes rows one by one, and gives the record of each. */
export class RowCompactor {
  private piece = new Int32Array(sharedBytes(0));
  private free = 0;
  /** By column: one more than its place among the usual columns, or 0. */
  private usualPlace = new Int32Array(0);
  private depths = new Int32Array(0);
  private rowsInPiece = 0;
  private offered = 0;

  /** Asked of each row of a stream in turn: the first rows, and so all of a small alignment, are better left as they are. */
  wants(bases: number, width: number): boolean {
    this.offered += bases;
    return this.offered >= COMPACT_FROM && width <= WIDEST_COMPACT;
  }

  add(bases: Uint8Array, columns: Int32Array): RowRecord {
    const { length } = bases;
    const most = HEADER + 2 * length + Math.ceil(length / BASES_PER_WORD);
    if (this.free + most > this.piece.length) this.beginPiece(most);
    if (length > 0) this.usualPlace = atLeast(this.usualPlace, columns[length - 1] + 1);
    if (this.rowsInPiece++ % COUNTED_ONE_IN === 0) this.countColumns(columns);
    const { piece, free: at } = this;
    piece[at + LENGTH] = length;
    piece[at + RUNS] = this.writeRuns(columns, at + HEADER);
    this.free = writeBases(piece, at, bases);
    return { piece, at };
  }

  private beginPiece(leastWords: number): void {
    const counted = Math.ceil(this.rowsInPiece / COUNTED_ONE_IN);
    const usual = Array.from(this.depths.keys()).filter((column) => 2 * this.depths[column] > counted);
    const words = Math.min(PIECE_WORDS.most, Math.max(PIECE_WORDS.first, 2 * this.piece.length));
    this.piece = new Int32Array(sharedBytes(4 * Math.max(words, usual.length + 1 + leastWords)));
    // No column is −1, so every run ends there.
    this.piece.set([...usual, -1]);
    this.free = usual.length + 1;
    this.usualPlace.fill(0);
    usual.forEach((column, place) => (this.usualPlace[column] = place + 1));
    this.depths.fill(0);
    this.rowsInPiece = 0;
  }

  private countColumns(columns: Int32Array): void {
    this.depths = atLeast(this.depths, this.usualPlace.length);
    const { depths } = this;
    for (let base = 0; base < columns.length; base++) depths[columns[base]]++;
  }

  /** Gives their number. */
  private writeRuns(columns: Int32Array, to: number): number {
    const { piece, usualPlace } = this;
    let runs = 0;
    for (let base = 0; base < columns.length;) {
      const column = columns[base];
      const place = usualPlace[column] - 1;
      const most = Math.min(LONGEST_RUN, columns.length - base);
      let length = 1;
      if (place >= 0) while (length < most && columns[base + length] === piece[place + length]) length++;
      else
        while (length < most && columns[base + length] === column + length && !usualPlace[column + length])
          length++;
      piece[to + runs++] =
        (place >= 0 ? (place << START_SHIFT) | ALONG_USUAL : column << START_SHIFT) | length;
      base += length;
    }
    return runs;
  }
}

/** Completes the record at `at`, which has its runs, and gives its end. */
function writeBases(piece: Int32Array, at: number, bases: Uint8Array): number {
  const lowerCase = bases[bases.length >> 1] & LOWER_CASE_BIT;
  const spelling = (lowerCase ? 2 : 0) + Number(bases.includes(LETTER_T | lowerCase));
  const codes = CODES[spelling];
  const firstOdd = at + HEADER + piece[at + RUNS];
  let free = firstOdd;
  for (let base = 0; base < bases.length; base++)
    if (codes[bases[base]] < 0) piece[free++] = (base << 8) | bases[base];
  piece[at + SPELLING] = spelling;
  piece[at + ODD_LETTERS] = free - firstOdd;
  for (let first = 0; first < bases.length; first += BASES_PER_WORD) {
    let word = 0;
    for (let base = Math.min(bases.length, first + BASES_PER_WORD) - 1; base >= first; base--)
      word = (word << 2) | (codes[bases[base]] & 3);
    piece[free++] = word;
  }
  return free;
}

export function recordLength(piece: Int32Array, at: number): number {
  return piece[at + LENGTH];
}

/** Room for a record's bases, which are unpacked sixteen at a time. */
export function roomForBases(length: number): Int32Array {
  return new Int32Array(4 * Math.ceil(length / BASES_PER_WORD));
}

/** The record's bases, as letters or as masks, in `room`. */
export function unpackBases(
  piece: Int32Array,
  at: number,
  as: 'letters' | 'masks',
  room: Int32Array,
): Uint8Array {
  const length = piece[at + LENGTH];
  const symbols = as === 'masks' ? MASK_QUARTETS : LETTER_QUARTETS[piece[at + SPELLING]];
  const firstOdd = at + HEADER + piece[at + RUNS];
  const firstWord = firstOdd + piece[at + ODD_LETTERS];
  for (let to = 0, from = firstWord; 4 * to < length; to += 4) {
    const word = piece[from++];
    room[to] = symbols[word & 255];
    room[to + 1] = symbols[(word >> 8) & 255];
    room[to + 2] = symbols[(word >> 16) & 255];
    room[to + 3] = symbols[word >>> 24];
  }
  const bases = new Uint8Array(room.buffer, room.byteOffset, length);
  for (let odd = firstOdd; odd < firstWord; odd++)
    bases[piece[odd] >> 8] = as === 'masks' ? MASK_OF[piece[odd] & 255] : piece[odd] & 255;
  return bases;
}

/** Writes the record's columns at the start of `room`, and gives that back. */
export function unpackColumns(piece: Int32Array, at: number, room: Int32Array): Int32Array {
  for (let run = at + HEADER, end = run + piece[at + RUNS], base = 0; run < end; run++) {
    const word = piece[run];
    const shift = (word >>> START_SHIFT) - base;
    const past = base + (word & LONGEST_RUN);
    if (word & ALONG_USUAL) for (; base < past; base++) room[base] = piece[base + shift];
    else for (; base < past; base++) room[base] = base + shift;
  }
  return room;
}

export function basesInRecord({ piece, at }: RowRecord): Uint8Array {
  return unpackBases(piece, at, 'letters', roomForBases(recordLength(piece, at)));
}

export function columnsInRecord({ piece, at }: RowRecord): Int32Array {
  return unpackColumns(piece, at, new Int32Array(recordLength(piece, at)));
}
