import { ROW_STRUCTURE } from '../model/alignment.ts';
import { CONFIDENCE, confidenceSymbol } from '../model/confidence.ts';
import { InputError } from '../model/input-error.ts';
import { DOT, type GapRuns, NO_GAP_RUNS, type Row, trackOf } from '../model/row.ts';
import { type Span, spansWhere, within } from '../model/span.ts';
import { ownPairs, withOwnPairs } from '../structure/row-pairs.ts';
import { type PlacedBases, automaticPlacement, withAutomatic } from './automatic.ts';
import { HAND_PLACED, REVIEWED, withMark, withTrack } from './marks.ts';

/**
 * The row with its bases in other columns. Its annotation goes with them, a base that moves is no
 * longer reviewed, and the automatic alignment is remembered. Every move of a base comes through here.
 */
export function placeBases(row: Row, columns: Int32Array, by: 'hand' | 'program'): Row {
  const moved = (base: number): boolean => columns[base] !== row.columns[base];
  if (!columns.some((_, base) => moved(base))) return row;
  const automatic = automaticPlacement(row);
  const backHome = (base: number): boolean =>
    automatic.columns.length === columns.length && automatic.columns[base] === columns[base];

  let placed: Row = { ...withoutLooseBrackets(row), columns, gaps: followEnds(row, columns) };
  placed = withMark(placed, HAND_PLACED, (base, was) =>
    moved(base) ? by === 'hand' && !backHome(base) : was,
  );
  placed = withMark(placed, REVIEWED, (base, was) => was && !moved(base));
  return withAutomatic(placed, automatic);
}

/** The runs of bases whose places differ between two layouts of a row. */
export function movedSpans(before: Int32Array, after: Int32Array): Span[] {
  return spansWhere(before.length, (base) => before[base] !== after[base]);
}

/** The row with new confidence for the bases that `renews`. With none given, theirs is now unknown. */
export function withConfidence(
  row: Row,
  confidence: Float32Array | undefined,
  renews: (base: number) => boolean,
): Row {
  const old = trackOf(row, CONFIDENCE);
  if (!old && !confidence) return row;
  const symbols = row.bases.map((_, base) => {
    if (!renews(base)) return old?.symbols[base] ?? DOT;
    return confidence ? confidenceSymbol(confidence[base]) : DOT;
  });
  return withTrack(row, CONFIDENCE, { symbols, gaps: old?.gaps ?? NO_GAP_RUNS });
}

/** A bracket that lies under a gap would be lost with its column, or to a base, and unbalance the line. */
export function withoutLooseBrackets(row: Row): Row {
  const isBracket = (value: number, at: number): boolean =>
    at % 3 === 2 && /[a-z()[\]{}<>]/i.test(String.fromCharCode(value));
  const pairs = trackOf(row, ROW_STRUCTURE)?.gaps.some(isBracket) ? ownPairs(row) : undefined;
  return pairs ? withOwnPairs(row, pairs) : row;
}

/** The "no data" that pads a partial sequence keeps touching its first and last base. */
function followEnds({ gaps, columns: old }: Row, columns: Int32Array): GapRuns {
  const last = columns.length - 1;
  if (gaps.length === 0 || (columns[0] === old[0] && columns[last] === old[last])) return gaps;
  const runs = gaps.slice();
  const end = runs.length - 3;
  if (runs[0] === 0 && runs[1] === old[0]) runs[1] = Math.min(columns[0], runs[3] ?? Infinity);
  if (runs[end] === old[last] + 1)
    runs[end] = Math.min(runs[end + 1], Math.max(columns[last] + 1, runs[end - 2] ?? 0));
  return runs;
}

/** Puts back where the automatic alignment had them the bases of one of the row's differences from it. */
export function revertBases(row: Row, bases: Span): Row {
  const automatic = automaticPlacement(row);
  if (automatic.bases.length !== row.bases.length) {
    throw new InputError(`${row.name} has gained or lost bases`, 'undo that first, or move these by hand');
  }
  const original = (base: number): PlacedBases => (within(bases, base) ? automatic : row);
  const columns = row.columns.map((_, base) => original(base).columns[base]);
  const letters = row.bases.map((_, base) => original(base).bases[base]);
  return withAutomatic({ ...placeBases(row, columns, 'program'), bases: letters }, automatic);
}
