import { textOf } from './bases.ts';
import { InputError } from './input-error.ts';
import { BASES, DASH, DOT, type GapRuns, NO_GAP_RUNS, SparseLine, ungappedColumns } from './sparse-line.ts';

export { DASH, DOT, type GapRuns, NO_GAP_RUNS };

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

/** One symbol a base, which moves with that base: Stockholm's `#=GR`. */
export interface BaseTrack {
  readonly key: string;
  readonly symbols: Uint8Array;
  /** The usual symbol is `.`. */
  readonly gaps: GapRuns;
}

/** An aligned sequence. It is never changed in place, so anything derived from it can be cached. */
export interface Row extends Sequence {
  /** Each base's column, strictly ascending. Rows may share one array. */
  readonly columns: Int32Array;
  /** The usual symbol is `-`. */
  readonly gaps: GapRuns;
  readonly tags: readonly Tag[];
  readonly tracks: readonly BaseTrack[];
}

const NONE: readonly never[] = [];
/** Bases from which an ungapped record gets its columns only if they are asked for. */
const GENOME_SIZED = 100_000;

export function makeRow({ name, description, bases }: Sequence, columns: Int32Array): Row {
  return { name, description, bases, columns, gaps: NO_GAP_RUNS, tags: NONE, tracks: NONE };
}

export function tagValue(tags: readonly Tag[], key: string): string | undefined {
  return tags.find((tag) => tag.key === key)?.value;
}

/** The tags or tracks with `item` as the only one of `key`, in the old place if there was one; or with none, for no item. */
export function replaceKeyed<Item extends { key: string }>(
  items: readonly Item[],
  key: string,
  item: Item | undefined,
): Item[] {
  const others = items.filter((other) => other.key !== key);
  const at = items.findIndex((other) => other.key === key);
  return item ? others.toSpliced(at < 0 ? others.length : at, 0, item) : others;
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

/** Reads aligned text. A symbol that is neither base nor gap is an error. */
export function parseRow(name: string, text: string, description = ''): Row {
  const line = new SparseLine(BASES);
  const stop = line.append(text);
  if (stop >= 0) throw notABase(name, text.slice(stop), stop);
  return takeRow(line, name, description);
}

/** The row of a gathered line, which is left empty. */
export function takeRow(line: SparseLine, name: string, description = '', tags: readonly Tag[] = NONE): Row {
  const { symbols: bases, columns, gaps } = line.take();
  if (columns || bases.length < GENOME_SIZED)
    return {
      name,
      description,
      bases,
      columns: columns ?? ungappedColumns(bases.length),
      gaps,
      tags,
      tracks: NONE,
    };
  let made: Int32Array | undefined;
  return {
    name,
    description,
    bases,
    get columns() {
      return (made ??= ungappedColumns(bases.length));
    },
    gaps,
    tags,
    tracks: NONE,
  };
}

/** `rest` begins with the symbol at fault. */
export function notABase(name: string, [symbol]: string, column: number): InputError {
  const problem = `'${name}' has '${symbol}' at position ${column + 1}, which is not a nucleotide`;
  return /[EFJLOPQZ*]/i.test(symbol)
    ? new InputError(`${problem}: it looks like protein`, 'give RNA or DNA')
    : new InputError(problem, 'use IUPAC letters, and - or . for gaps');
}

/** Reads an annotation line of ASCII symbols that lies under a row with these columns. */
export function parseTrack(key: string, text: string, columns: Int32Array): BaseTrack {
  const symbols = new Uint8Array(columns.length);
  const runs: number[] = [];
  for (let base = 0, column = 0, current = DOT; base <= columns.length; base++, column++) {
    for (const end = base < columns.length ? columns[base] : text.length; column < end; column++) {
      const symbol = text.charCodeAt(column);
      if (symbol !== DOT) {
        if (symbol === current) runs[runs.length - 2] = column + 1;
        else runs.push(column, column + 1, symbol);
      }
      current = symbol;
    }
    if (base < columns.length) symbols[base] = text.charCodeAt(column);
  }
  return { key, symbols, gaps: runs.length > 0 ? Int32Array.from(runs) : NO_GAP_RUNS };
}

export function rowText(row: Row, width: number): string {
  return row.bases.length === width
    ? textOf(row.bases)
    : spread(row.bases, row.columns, row.gaps, width, DASH);
}

export function trackText(row: Row, track: BaseTrack, width: number): string {
  return spread(track.symbols, row.columns, track.gaps, width, DOT);
}

/** The text of a gathered line, which is left empty. */
export function takeText(line: SparseLine): string {
  const { width } = line;
  const { symbols, columns, gaps } = line.take();
  return columns ? spread(symbols, columns, gaps, width, line.kind.usualGap) : textOf(symbols);
}

let canvas = new Uint8Array(0);

function spread(
  symbols: Uint8Array,
  columns: Int32Array,
  gaps: GapRuns,
  width: number,
  usual: number,
): string {
  if (canvas.length !== width) canvas = new Uint8Array(width);
  const line = canvas.fill(usual);
  for (let run = 0; run < gaps.length; run += 3) line.fill(gaps[run + 2], gaps[run], gaps[run + 1]);
  for (let base = 0; base < columns.length; base++) line[columns[base]] = symbols[base];
  return textOf(line);
}
