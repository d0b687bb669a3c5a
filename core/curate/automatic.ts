import { type BaseTrack, DOT, type Row, trackOf } from '../model/row.ts';
import type { Span } from '../model/span.ts';
import { withTrack } from './marks.ts';

/** `#=GR`: an edited row as it stood before its first edit, letter for letter. Other rows have none. */
export const AUTOMATIC = 'AUTO';

export type PlacedBases = Pick<Row, 'bases' | 'columns'>;

const decoded = new WeakMap<BaseTrack, PlacedBases>();

/** The row's bases and columns in the automatic alignment. */
export function automaticPlacement(row: Row): PlacedBases {
  const track = trackOf(row, AUTOMATIC);
  if (!track) return row;
  const layout = decoded.get(track) ?? decode(row.columns, track);
  decoded.set(track, layout);
  return layout;
}

function decode(columns: Int32Array, { symbols, gaps }: BaseTrack): PlacedBases {
  const [letters, places]: number[][] = [[], []];
  let base = 0;
  const takeBasesBefore = (end: number): void => {
    for (; base < columns.length && columns[base] < end; base++) {
      if (symbols[base] === DOT) continue;
      letters.push(symbols[base]);
      places.push(columns[base]);
    }
  };
  for (let run = 0; run < gaps.length; run += 3) {
    for (let column = gaps[run]; column < gaps[run + 1]; column++) {
      takeBasesBefore(column);
      if (columns[base] === column) continue;
      letters.push(gaps[run + 2]);
      places.push(column);
    }
  }
  takeBasesBefore(Infinity);
  return { bases: Uint8Array.from(letters), columns: Int32Array.from(places) };
}

/** The row, remembering `automatic`; or with nothing to remember, if it is the same. */
export function withAutomatic(row: Row, automatic: PlacedBases): Row {
  const symbols = new Uint8Array(row.bases.length).fill(DOT);
  const gaps: number[] = [];
  let base = 0;
  automatic.columns.forEach((column, at) => {
    while (row.columns[base] < column) base++;
    if (row.columns[base] === column) symbols[base] = automatic.bases[at];
    else gaps.push(column, column + 1, automatic.bases[at]);
  });
  const same =
    gaps.length === 0 &&
    symbols.every((symbol, at) => symbol === row.bases[at] && automatic.columns[at] === row.columns[at]);
  return withTrack(row, AUTOMATIC, same ? undefined : { symbols, gaps: Int32Array.from(gaps) });
}

/** A stretch of columns in which a row differs from the automatic alignment. */
export interface Difference extends Span {
  /** The row's bases there; none if some were only deleted. */
  readonly bases: Span;
}

const compared = new WeakMap<Row, readonly Difference[]>();

/** The stretches between the bases that are as they were, where anything has changed. */
export function differencesFromAutomatic(row: Row): readonly Difference[] {
  const automatic = automaticPlacement(row);
  if (automatic === row) return [];
  const differences = compared.get(row) ?? compare(row, automatic);
  compared.set(row, differences);
  return differences;
}

function compare(row: PlacedBases, automatic: PlacedBases): Difference[] {
  const sameCount = automatic.bases.length === row.bases.length;
  const differences: Difference[] = [];
  let open: { from: number; to: number; bases: Span } | undefined;
  for (let [base, old] = [0, 0]; base < row.bases.length || old < automatic.bases.length;) {
    const [now, then] = [row.columns[base] ?? Infinity, automatic.columns[old] ?? Infinity];
    const column = Math.min(now, then);
    const unchanged =
      now === then && row.bases[base] === automatic.bases[old] && (!sameCount || base === old);
    if (unchanged) open = undefined;
    else if (!open) {
      open = { from: column, to: column, bases: { from: base, to: base } };
      differences.push(open);
    }
    if (now === column) base++;
    if (then === column) old++;
    if (open) [open.to, open.bases] = [column + 1, { from: open.bases.from, to: base }];
  }
  return differences;
}
