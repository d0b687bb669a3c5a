import { lettersOf, masksOf, textOf } from './bases.ts';
import { CONFIDENCE, confidenceSymbol } from './confidence.ts';
import { InputError } from './input-error.ts';
import { type Row, type Tag, replaceKeyed } from './row.ts';
import type { Span } from './span.ts';
import { DOT } from './sparse-line.ts';

/** `#=GS`: the bases that a row of fixed width had no room for, as runs such as `1:GGA 77:CCA`. */
export const CLIPPED_KEY = 'CLIPPED';

const RUN = /^(\d+):([a-z]+)$/i;
const LEAST_CONFIDENCE = confidenceSymbol(0);

/** Each run has the position of its first base in the whole sequence, counted from 1. */
export function clippedTag(bases: Uint8Array, runs: readonly Span[]): Tag {
  const value = runs.map(({ from, to }) => `${from + 1}:${textOf(bases.subarray(from, to))}`).join(' ');
  return { key: CLIPPED_KEY, value };
}

/** The row's record of its clipped bases, which a file may spread over several lines; empty if it has none. */
export function clippedText({ tags }: Pick<Row, 'tags'>): string {
  return tags.flatMap(({ key, value }) => (key === CLIPPED_KEY ? [value] : [])).join(' ');
}

/** The runs of a row's clipped bases, each with its position in the whole sequence. */
export function clippedRuns(row: Row): { from: number; letters: Uint8Array }[] {
  let [reached, clipped] = [0, 0];
  return (clippedText(row).match(/\S+/g) ?? []).map((run) => {
    const [, position, text = ''] = RUN.exec(run) ?? [];
    const [from, letters] = [Number(position) - 1, lettersOf(text)];
    if (!(from >= reached && from - clipped <= row.bases.length) || masksOf(letters).includes(0)) {
      throw new InputError(
        `the record of the clipped bases of '${row.name}' does not fit its row at '${run.slice(0, 20)}'`,
        'align the sequence again, or remove the record',
      );
    }
    reached = from + letters.length;
    clipped += letters.length;
    return { from, letters };
  });
}

/**
 * The row with its clipped bases back. Each repeats the column before it, which is −1 at the start, so the
 * row needs a `Widener` before it can be part of an alignment.
 */
export function withClippedBases(row: Row): Row {
  const runs = clippedText(row) ? clippedRuns(row) : [];
  if (runs.length === 0) return row;
  const bases = new Uint8Array(runs.reduce((sum, { letters }) => sum + letters.length, row.bases.length));
  for (const { from, letters } of runs) bases.set(letters, from);
  const columns = new Int32Array(bases.length);
  const tracks = row.tracks.map((track) => ({
    ...track,
    symbols: new Uint8Array(bases.length).fill(track.key === CONFIDENCE ? LEAST_CONFIDENCE : DOT),
  }));
  for (let base = 0, kept = 0; base < bases.length; base++) {
    if (bases[base] === 0) {
      bases[base] = row.bases[kept];
      tracks.forEach(({ symbols }, track) => (symbols[base] = row.tracks[track].symbols[kept]));
      kept++;
    }
    columns[base] = kept > 0 ? row.columns[kept - 1] : -1;
  }
  return { ...row, bases, columns, tracks, tags: replaceKeyed(row.tags, CLIPPED_KEY, undefined) };
}

/** The column of each base of the whole sequence, with −1 for a clipped one. */
export function columnsOfAllBases(row: Row): Int32Array {
  return withClippedBases(row).columns.map((column, base, all) => (column === all[base - 1] ? -1 : column));
}
