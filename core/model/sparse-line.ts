import { MASK_OF } from './bases.ts';
import { atLeast } from './buffers.ts';
import { type RowCompactor, type RowRecord, basesInRecord, columnsInRecord } from './row-records.ts';

/**
 * What a line shows where its row has no base, if not the usual symbol: ascending triples of first
 * column, column past the last, and ASCII symbol. A run may pass over bases, which take precedence.
 */
export type GapRuns = Int32Array;

export const DASH = 45;
export const DOT = 46;
export const NO_GAP_RUNS: GapRuns = new Int32Array(0);

const [INVALID, SYMBOL, GAP] = [0, 1, 2];

/** What each byte is on one kind of line. */
export interface LineKind {
  readonly classes: Uint8Array;
  readonly usualGap: number;
}

function lineKind(isSymbol: (code: number) => boolean, usualGap: number): LineKind {
  const classes = new Uint8Array(256).map((_, code) => (isSymbol(code) ? SYMBOL : INVALID));
  for (const gap of '-.~_') classes[gap.charCodeAt(0)] = GAP;
  return { classes, usualGap };
}

export const BASES = lineKind((code) => MASK_OF[code] > 0, DASH);
export const ANNOTATION = lineKind((code) => code > 32 && code < 127, DOT);

/** Characters scanned at a time. */
const WINDOW = 1 << 16;
/** Text shorter than this is copied in a loop, which is quicker than calling the encoder. */
const SHORT_TEXT = 48;
const bytes = new Uint8Array(WINDOW + 4);
const words = new Int32Array(bytes.buffer);
/** The symbols of the window that was scanned last, and their columns. */
const foundSymbols = new Uint8Array(WINDOW);
const foundColumns = new Int32Array(WINDOW);
const [NO_SYMBOLS, NO_COLUMNS] = [new Uint8Array(0), new Int32Array(0)];
const encoder = new TextEncoder();

/** Ungapped lines up to this length share their columns with all others of the same length. */
const LONGEST_SHARED = 2000;
const sharedColumns = new Map<number, Int32Array>();

/** The columns of a line without gaps: 0, 1, 2 and so on. */
export function ungappedColumns(length: number): Int32Array {
  const columns = sharedColumns.get(length) ?? new Int32Array(length).map((_, column) => column);
  if (length <= LONGEST_SHARED) sharedColumns.set(length, columns);
  return columns;
}

/** Gathers a line of an alignment piece by piece, at a cost in memory that follows its symbols and not its width. */
export class SparseLine {
  width = 0;
  readonly kind: LineKind;
  private count = 0;
  private symbols: Uint8Array = NO_SYMBOLS;
  /** Not filled before the first gap, so that a chromosome costs a byte a base. */
  private columns: Int32Array = NO_COLUMNS;
  private runs: number[] = [];
  private lastGap: number;
  /** Holds the symbols and columns while they are put away. */
  private record: RowRecord | undefined;

  constructor(kind: LineKind) {
    this.kind = kind;
    this.lastGap = kind.usualGap;
  }

  /** Returns −1, or the index of the first character that has no place here; those before it are added. */
  append(text: string): number {
    this.takeBack();
    for (let from = 0; from < text.length; from += WINDOW) {
      const piece = text.length > WINDOW ? text.slice(from, from + WINDOW) : text;
      const { length } = piece;
      // Whatever is not ASCII stops the scan at its first byte, so bytes and characters keep in step.
      if (length >= SHORT_TEXT) encoder.encodeInto(piece, bytes);
      else for (let at = 0; at < length; at++) bytes[at] = Math.min(255, piece.charCodeAt(at));
      bytes[length] = 0;
      const scanned = this.scan();
      if (scanned < length) return from + scanned;
    }
    return -1;
  }

  /** What has been gathered, with no columns if it has no gap. The line is then empty, and can be used again. */
  take(): { symbols: Uint8Array; columns?: Int32Array; gaps: GapRuns } {
    this.takeBack();
    const { count, runs } = this;
    // A line that came in one piece fits its arrays, and hands them over. Others keep theirs for the next.
    const fitted = <Values extends Uint8Array | Int32Array>(values: Values): Values =>
      values.length === count ? values : (values.slice(0, count) as Values);
    const symbols = fitted(this.symbols);
    const columns = count < this.width ? fitted(this.columns) : undefined;
    if (symbols === this.symbols || columns === this.columns) this.release();
    this.count = this.width = 0;
    this.lastGap = this.kind.usualGap;
    if (runs.length > 0) this.runs = [];
    return { symbols, columns, gaps: runs.length > 0 ? Int32Array.from(runs) : NO_GAP_RUNS };
  }

  /** Lets go of the room that a taken line keeps. */
  release(): void {
    [this.symbols, this.columns] = [NO_SYMBOLS, NO_COLUMNS];
  }

  /** Keeps what has been gathered compactly until it is next needed, if the compactor wants it. */
  putAway(compactor: RowCompactor): void {
    const { count, width } = this;
    if (!compactor.wants(count, width) || count === width) return;
    this.record = compactor.add(this.symbols.subarray(0, count), this.columns.subarray(0, count));
    this.release();
  }

  private takeBack(): void {
    if (!this.record) return;
    [this.symbols, this.columns] = [basesInRecord(this.record), columnsInRecord(this.record)];
    this.record = undefined;
  }

  /** Adds `bytes` up to the first invalid one, and returns its index. */
  private scan(): number {
    const { classes, usualGap } = this.kind;
    const { runs, width } = this;
    let { lastGap } = this;
    let found = 0;
    let at = 0;
    for (;;) {
      const code = bytes[at];
      const kind = classes[code];
      if (kind === SYMBOL) {
        foundSymbols[found] = code;
        foundColumns[found++] = width + at++;
        continue;
      }
      if (kind === INVALID) break;
      const start = at++;
      // Wide alignments are nearly all gaps, so those are passed four at a time.
      while (bytes[at] === code && (at & 3) !== 0) at++;
      if ((at & 3) === 0) for (const four = Math.imul(code, 0x01010101); words[at >> 2] === four;) at += 4;
      while (bytes[at] === code) at++;
      if (code !== usualGap) {
        if (code === lastGap) runs[runs.length - 2] = width + at;
        else runs.push(width + start, width + at, code);
      }
      lastGap = code;
    }
    this.lastGap = lastGap;
    this.keep(found, at);
    return at;
  }

  private keep(found: number, scanned: number): void {
    const { count, width } = this;
    this.count += found;
    this.width += scanned;
    this.symbols = atLeast(this.symbols, this.count);
    if (found > 0) this.symbols.set(foundSymbols.subarray(0, found), count);
    if (this.count === this.width) return;
    this.columns = atLeast(this.columns, this.count);
    const { columns } = this;
    if (count === width) for (let column = 0; column < count; column++) columns[column] = column;
    if (found > 0) columns.set(foundColumns.subarray(0, found), count);
  }
}
