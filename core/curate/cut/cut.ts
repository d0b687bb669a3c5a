import { CLIPPED_KEY } from '../../model/clipped.ts';
import { withTag } from '../../model/document-tags.ts';
import type { Alignment } from '../../model/alignment.ts';
import { keepingColumns, moveFrameColumns, moveRowColumns } from '../../model/move-columns.ts';
import type { Row } from '../../model/row.ts';
import { UNPAIRED } from '../../model/structure.ts';
import { ownPairs, withOwnPairs } from '../../structure/row-pairs.ts';
import { AUTOMATIC } from '../automatic.ts';
import { withTrack } from '../marks.ts';
import { breakConsensusPairs } from '../pairs.ts';
import { withoutLooseBrackets } from '../place-bases.ts';

/** One entry a column: 1 to keep it and 0 to drop it. */
export type ColumnMask = Uint8Array;

/**
 * The kept columns alone, with their annotation. A pair that loses one side is unpaired, and rows may
 * end up empty. Where edited bases once stood is forgotten, as those columns may be gone.
 */
export function cutColumns(alignment: Alignment, mask: ColumnMask): Alignment {
  const move = keepingColumns(mask);
  return {
    ...moveFrameColumns(
      breakConsensusPairs(alignment, (column) => !mask[column]),
      move,
    ),
    rows: alignment.rows.map((row) =>
      moveRowColumns(withoutCutBases(withTrack(row, AUTOMATIC, undefined), mask), move),
    ),
  };
}

export function withoutCutBases(row: Row, mask: ColumnMask): Row {
  const keeps = (_: number, base: number): boolean => mask[row.columns[base]] > 0;
  if (row.columns.every(keeps)) return withoutLooseBrackets(row);
  const pairs = ownPairs(row);
  const cut = {
    ...row,
    // Its positions would no longer hold.
    tags: withTag(row.tags, CLIPPED_KEY, undefined),
    bases: row.bases.filter(keeps),
    columns: row.columns.filter(keeps),
    tracks: row.tracks.map((track) => ({ ...track, symbols: track.symbols.filter(keeps) })),
  };
  if (!pairs) return cut;
  const moved = keepingColumns(row.columns.map((column) => mask[column]));
  const kept = pairs
    .filter(keeps)
    .map((partner) => (partner >= 0 && keeps(0, partner) ? moved[partner] : UNPAIRED));
  return withOwnPairs(cut, kept);
}
