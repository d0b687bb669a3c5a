import { MASK_OF, textOf } from './bases.ts';
import { InputError } from './input-error.ts';

export interface Sequence {
  readonly name: string;
  readonly description: string;
  /** ASCII letters as written: case, and T or U, are kept. */
  readonly bases: Uint8Array;
}

/** One line of free-text annotation: Stockholm's `#=GF` or `#=GS`. */
export interface Tag {
  readonly key: string;
  readonly value: string;
}

/**
 * What a line shows where its row has no base, if not the usual symbol: ascending triples of first
 * column, column past the last, and ASCII symbol. A run may pass over bases, which take precedence.
 */
export type GapRuns = Int32Array;

/** One symbol a base, which moves with that base: Stockholm's `#=GR`. */
export interface BaseTrack {
  readonly key: string;
  readonly symbols: Uint8Array;
  /** The usual symbol is `.`. */
  readonly gaps: GapRuns;
}

/** An aligned sequence. It is never changed in place, so anything derived from it can be cached. */
export interface Row extends Sequence {
  /** Each base's column, strictly ascending. */
  readonly columns: Int32Array;
  /** The usual symbol is `-`. */
  readonly gaps: GapRuns;
  readonly tags: readonly Tag[];
  readonly tracks: readonly BaseTrack[];
}

export const DASH = 45;
export const DOT = 46;
export const NO_GAP_RUNS: GapRuns = new Int32Array(0);

const IS_GAP = new Uint8Array(256);
for (const symbol of '-.~_') IS_GAP[symbol.charCodeAt(0)] = 1;

export function makeRow({ name, description, bases }: Sequence, columns: Int32Array): Row {
  return { name, description, bases, columns, gaps: NO_GAP_RUNS, tags: [], tracks: [] };
}

export function tagValue(tags: readonly Tag[], key: string): string | undefined {
  return tags.find((tag) => tag.key === key)?.value;
}

export function trackOf(row: Row, key: string): BaseTrack | undefined {
  return row.tracks.find((track) => track.key === key);
}

/** The first base in `column` or to its right; the number of bases if there is none. */
export function baseAtOrAfter(columns: Int32Array, column: number): number {
  let low = 0;
  let high = columns.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The base in `column`, or −1 for a gap. */
export function baseAt(columns: Int32Array, column: number): number {
  const base = baseAtOrAfter(columns, column);
  return base < columns.length && columns[base] === column ? base : -1;
}

/** Reads aligned text. A symbol that is neither base nor gap is an error, placed by its column. */
export function parseRow(name: string, text: string, description = ''): Row {
  let count = 0;
  for (let column = 0; column < text.length; column++) {
    const symbol = text.charCodeAt(column);
    if (MASK_OF[symbol]) count++;
    else if (!IS_GAP[symbol]) throw notABase(name, text[column], column);
  }
  const bases = new Uint8Array(count);
  const columns = new Int32Array(count);
  for (let column = 0, base = 0; base < count; column++) {
    const symbol = text.charCodeAt(column);
    if (!MASK_OF[symbol]) continue;
    bases[base] = symbol;
    columns[base++] = column;
  }
  return { name, description, bases, columns, gaps: findGapRuns(text, columns, DASH), tags: [], tracks: [] };
}

function notABase(name: string, symbol: string, column: number): InputError {
  const problem = `'${name}' has '${symbol}' at position ${column + 1}, which is not a nucleotide`;
  return /[EFJLOPQZ*]/i.test(symbol)
    ? new InputError(`${problem}: it looks like protein`, 'give RNA or DNA')
    : new InputError(problem, 'use IUPAC letters, and - or . for gaps');
}

/** Reads an annotation line of ASCII symbols that lies under a row with these columns. */
export function parseTrack(key: string, text: string, columns: Int32Array): BaseTrack {
  const symbols = Uint8Array.from(columns, (column) => text.charCodeAt(column));
  return { key, symbols, gaps: findGapRuns(text, columns, DOT) };
}

function findGapRuns(text: string, columns: Int32Array, usual: number): GapRuns {
  const runs: number[] = [];
  let current = usual;
  for (let base = 0, column = 0; base <= columns.length; base++, column++) {
    for (const end = base < columns.length ? columns[base] : text.length; column < end; column++) {
      const symbol = text.charCodeAt(column);
      if (symbol !== usual) {
        if (symbol === current) runs[runs.length - 2] = column + 1;
        else runs.push(column, column + 1, symbol);
      }
      current = symbol;
    }
  }
  return runs.length > 0 ? Int32Array.from(runs) : NO_GAP_RUNS;
}

export function rowText(row: Row, width: number): string {
  return spread(row.bases, row.columns, row.gaps, new Uint8Array(width).fill(DASH));
}

export function trackText(row: Row, track: BaseTrack, width: number): string {
  return spread(track.symbols, row.columns, track.gaps, new Uint8Array(width).fill(DOT));
}

function spread(symbols: Uint8Array, columns: Int32Array, gaps: GapRuns, line: Uint8Array): string {
  for (let run = 0; run < gaps.length; run += 3) line.fill(gaps[run + 2], gaps[run], gaps[run + 1]);
  for (let base = 0; base < columns.length; base++) line[columns[base]] = symbols[base];
  return textOf(line);
}
