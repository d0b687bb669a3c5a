import { REVIEWED, markedSpans } from '../../core/curate/marks.ts';
import { movedSpans } from '../../core/curate/place-bases.ts';
import { columnsOf } from '../../core/curate/shift.ts';
import { type Span, overlap } from '../../core/model/span.ts';
import type { GridExtension, Mark, MarkStyle } from '../grid/extension.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { relatives } from './relatives.svelte.ts';
import { review } from './review.svelte.ts';

export const extension: GridExtension = {
  marks(row, index) {
    const mark =
      (style: MarkStyle) =>
      (bases: Span): Mark => ({ ...columnsOf(row, bases), style });
    const now = workspace.alignment.rows[index];
    const isPreviewed = row !== now && (review.previewed !== undefined || relatives.proposal !== undefined);
    if (isPreviewed)
      return row.bases === now.bases ? movedSpans(now.columns, row.columns).map(mark('changed')) : [];
    // The place on show is framed by the selection, and a second frame would hide its pairs' symbols.
    const { shown } = review;
    const isOnShow = (bases: Span): boolean =>
      workspace.selection !== undefined && shown?.row === index && overlap(shown.bases, bases);
    return [
      ...review.placesOf(row, index).flatMap(({ bases }) => (isOnShow(bases) ? [] : mark('review')(bases))),
      ...markedSpans(row, REVIEWED).map(mark('reviewed')),
    ];
  },
};
