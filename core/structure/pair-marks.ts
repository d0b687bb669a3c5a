import type { Frame } from '../model/alignment.ts';
import { NO_GAP_RUNS, type Row, replaceKeyed, trackOf } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { DOT } from '../model/sparse-line.ts';

/** `#=GC`: the columns that a curator has paired or unpaired. Rows follow the consensus there, whatever else suggests. */
export const CURATED_KEY = 'SS_curated';
/** `#=GR`: the bases of those pairs in a row's own structure that were predicted. */
export const PREDICTED_KEY = 'SS_predicted';
const MARK = 'x';

export function curatedColumns({ tracks }: Frame): (column: number) => boolean {
  const symbols = tracks.find(({ key }) => key === CURATED_KEY)?.symbols ?? '';
  return (column) => symbols[column] === MARK;
}

/** Marks the columns whose partner differs between two consensus structures. */
export function withCurated<Framed extends Frame>(
  frame: Framed,
  before: PairTable,
  after: PairTable,
): Framed {
  const wasCurated = curatedColumns(frame);
  const line = Array.from(after, (partner, column) =>
    partner !== before[column] || wasCurated(column) ? MARK : '.',
  );
  return {
    ...frame,
    tracks: replaceKeyed(frame.tracks, CURATED_KEY, { key: CURATED_KEY, symbols: line.join('') }),
  };
}

/** 1 for each base of a row's own pairs that is marked as predicted; undefined if none is. */
export function predictedBases(row: Row, pairs: PairTable): Uint8Array | undefined {
  const marks = trackOf(row, PREDICTED_KEY)?.symbols.map((symbol, base) =>
    Number(symbol === MARK.charCodeAt(0) && pairs[base] !== UNPAIRED),
  );
  return marks?.includes(1) ? marks : undefined;
}

export function withPredicted(row: Row, predicted: Uint8Array | undefined): Row {
  const track = predicted?.includes(1)
    ? {
        key: PREDICTED_KEY,
        symbols: predicted.map((mark) => (mark ? MARK.charCodeAt(0) : DOT)),
        gaps: NO_GAP_RUNS,
      }
    : undefined;
  return { ...row, tracks: replaceKeyed(row.tracks, PREDICTED_KEY, track) };
}
