import { basesIn } from '../../core/curate/shift.ts';
import { type Span, overlap } from '../../core/model/span.ts';
import type { ColumnMap } from '../view/column-map.ts';
import type { LineContent } from './cells/cell-words.ts';
import type { MarkStyle } from './extension.ts';

/** All that the grid draws on its cells, besides their colours and pair symbols. */
export type MarkKind = MarkStyle | 'hidden' | 'skipped' | 'strand' | 'partner';

/** The kinds of mark that some lines have within some spans of slots. */
export function marksInSight(
  lines: readonly LineContent[],
  map: ColumnMap,
  slots: readonly Span[],
): Set<MarkKind> {
  const kinds = new Set<MarkKind>();
  for (const { from, to } of slots) {
    const columns = { from: from > 0 ? map.columnAt(from - 1) + 1 : 0, to: map.columnAt(to - 1) + 1 };
    for (const { row, marks } of lines) {
      for (const mark of marks) if (overlap(mark, columns)) kinds.add(mark.style);
      if (!row || kinds.has('hidden')) continue;
      const bases = basesIn(row, columns);
      if (row.columns.subarray(bases.from, bases.to).some((column) => !map.isShown(column)))
        kinds.add('hidden');
    }
  }
  return kinds;
}
