import { type Alignment, columnDepths, consensusStructure } from '../../../core/model/alignment.ts';
import { addingColumns, moveColumns } from '../../../core/model/move-columns.ts';
import { baseAtOrAfter } from '../../../core/model/row.ts';
import { UNPAIRED } from '../../../core/model/structure.ts';
import { required } from './bundle.ts';

/** Columns added at each end, for primers and overhangs. */
const END_COLUMNS = 12;
/** Columns on either side of a hairpin loop in which a change of the hairpin's length shows. */
const HAIRPIN_REACH = 12;

/** Adds empty columns at both ends, so that a tail such as a tRNA's CCA has somewhere to go. */
export function withEndColumns(alignment: Alignment): Alignment {
  const extra = new Int32Array(alignment.width + 1);
  extra[0] = extra[alignment.width] = END_COLUMNS;
  return moveColumns(alignment, addingColumns(extra));
}

/**
 * Adds empty columns where new sequences are likely to be longer than the reference's: at the ends,
 * after each run of columns that most rows skip, and in each hairpin loop, which gets one more
 * than the hairpin's length already varies by.
 */
export function withSpareColumns(alignment: Alignment): Alignment {
  const { rows, width } = alignment;
  const pairs = required(consensusStructure(alignment), 'a consensus structure');
  const sparse = Array.from(columnDepths(alignment), (depth) => 2 * depth < rows.length);
  const extra = new Int32Array(width + 1);
  for (let column = 1; column < width; column++) if (sparse[column - 1] && !sparse[column]) extra[column] = 1;

  let opener = -1;
  pairs.forEach((partner, column) => {
    if (partner === UNPAIRED) return;
    if (partner === opener) {
      const [from, to] = [opener - HAIRPIN_REACH, column + HAIRPIN_REACH];
      const lengths = rows.map(({ columns }) => baseAtOrAfter(columns, to) - baseAtOrAfter(columns, from));
      const insertion = sparse.lastIndexOf(true, column - 1);
      const site = insertion > opener ? insertion + 1 : (opener + column + 1) >> 1;
      extra[site] = 1 + Math.max(...lengths) - Math.min(...lengths);
    }
    opener = column;
  });
  return withEndColumns(moveColumns(alignment, addingColumns(extra)));
}
