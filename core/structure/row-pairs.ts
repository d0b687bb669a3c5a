import { ROW_STRUCTURE } from '../model/alignment.ts';
import { MASK_OF, type PairKind, lettersOf, pairKind, textOf } from '../model/bases.ts';
import { atLeast } from '../model/buffers.ts';
import { InputError } from '../model/input-error.ts';
import { type BaseTrack, NO_GAP_RUNS, type Row, baseAt, trackOf, trackText } from '../model/row.ts';
import { type PairTable, UNPAIRED, formatWuss, noPairs, parseWuss } from '../model/structure.ts';

/**
 * Where a row has a base in only one of two paired columns, it is `gapped` if the other lies between the
 * row's ends, and `beyond-end` if not: a partial row lacks partners through no fault of its own.
 */
export type PairStatus = PairKind | 'gapped' | 'beyond-end' | 'unpaired';

/** What the report, `check`, the review queue and the grid all take for a pair that does not form. */
export function isBroken(status: PairStatus): boolean {
  return status === 'non-canonical' || status === 'gapped';
}

/** The status of a base whose partner's column is this one, which the row leaves empty. */
export function missingPartnerStatus(columns: Int32Array, column: number): PairStatus {
  return column > columns[0] && column < columns[columns.length - 1] ? 'gapped' : 'beyond-end';
}

/** The base in each column of the row being carried, plus one; all zero between calls. */
let baseInColumn = new Int32Array(0);

/**
 * The pairs of bases that pairs of columns give a row: all those for which it has both bases. A base
 * that repeats the column before it is an insertion, as in a row that waits for new columns.
 */
export function carriedPairs(columns: Int32Array, consensus: PairTable): PairTable {
  baseInColumn = atLeast(baseInColumn, consensus.length);
  const pairs = noPairs(columns.length);
  for (let base = columns.length - 1; base >= 0; base--)
    if (columns[base] >= 0) baseInColumn[columns[base]] = base + 1;
  for (let base = 0; base < columns.length; base++) {
    const partner = columns[base] < 0 ? UNPAIRED : consensus[columns[base]];
    if (partner >= 0 && baseInColumn[columns[base]] === base + 1) pairs[base] = baseInColumn[partner] - 1;
  }
  for (let base = 0; base < columns.length; base++) if (columns[base] >= 0) baseInColumn[columns[base]] = 0;
  return pairs;
}

/** The reverse of `carriedPairs`: a row's pairs of bases, as pairs of columns. */
export function pairsInColumns(columns: Int32Array, pairs: PairTable, width: number): PairTable {
  const spread = noPairs(width);
  pairs.forEach((partner, base) => {
    if (partner !== UNPAIRED) spread[columns[base]] = columns[partner];
  });
  return spread;
}

const parsedTracks = new WeakMap<BaseTrack, PairTable | undefined>();

/** The pairs of bases in a row's `#=GR SS`; undefined if it has none, or one that does not balance. */
export function ownPairs(row: Row): PairTable | undefined {
  const track = trackOf(row, ROW_STRUCTURE);
  if (track && !parsedTracks.has(track)) parsedTracks.set(track, parseOwn(row, track));
  return track && parsedTracks.get(track);
}

function parseOwn(row: Row, track: BaseTrack): PairTable | undefined {
  try {
    if (track.gaps.length === 0) return parseWuss(textOf(track.symbols));
    // Some files keep a bracket under a gap, to balance one under a base.
    const width = Math.max(track.gaps[track.gaps.length - 2], (row.columns.at(-1) ?? 0) + 1);
    return carriedPairs(row.columns, parseWuss(trackText(row, track, width)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The row with these pairs of bases as its `#=GR SS`; or without one, for no pairs. */
export function withOwnPairs(row: Row, pairs: PairTable | undefined): Row {
  const tracks = row.tracks.filter(({ key }) => key !== ROW_STRUCTURE);
  if (pairs) tracks.push({ key: ROW_STRUCTURE, symbols: lettersOf(formatWuss(pairs)), gaps: NO_GAP_RUNS });
  return { ...row, tracks };
}

/** A row's pairs of bases as the alignment states them: its own, else the consensus carried to it. */
export function rowPairs(row: Row, consensus: PairTable | undefined): PairTable {
  return ownPairs(row) ?? (consensus ? carriedPairs(row.columns, consensus) : noPairs(row.bases.length));
}

/** How a base stands, given its row's pairs of bases. */
export function baseStatus(row: Row, pairs: PairTable, base: number, consensus?: PairTable): PairStatus {
  if (pairs[base] !== UNPAIRED) return pairKind(MASK_OF[row.bases[base]], MASK_OF[row.bases[pairs[base]]]);
  const partner = consensus?.[row.columns[base]] ?? UNPAIRED;
  return partner !== UNPAIRED && baseAt(row.columns, partner) < 0
    ? missingPartnerStatus(row.columns, partner)
    : 'unpaired';
}

/** How a row fits the consensus in one column. Two gaps count as unpaired. */
export function pairStatus(row: Row, consensus: PairTable, column: number): PairStatus {
  if (consensus[column] === UNPAIRED) return 'unpaired';
  const [here, there] = [baseAt(row.columns, column), baseAt(row.columns, consensus[column])];
  if (here < 0 && there < 0) return 'unpaired';
  if (here < 0 || there < 0) return missingPartnerStatus(row.columns, here < 0 ? column : consensus[column]);
  return pairKind(MASK_OF[row.bases[here]], MASK_OF[row.bases[there]]);
}
