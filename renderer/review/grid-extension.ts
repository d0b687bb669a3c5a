import { REVIEWED, markedSpans } from '../../core/curate/marks.ts';
import { columnsOf } from '../../core/curate/shift.ts';
import type { Span } from '../../core/model/span.ts';
import type { GridExtension, Mark, MarkStyle } from '../grid/extension.ts';
import { review } from './review.svelte.ts';

export const extension: GridExtension = {
  marks(row, index) {
    const mark =
      (style: MarkStyle) =>
      (bases: Span): Mark => ({ ...columnsOf(row, bases), style });
    const { offer, previewed } = review;
    if (offer?.row === index && previewed !== undefined)
      return offer.suggestions[previewed].moved.map(mark('changed'));
    return [
      ...review.placesOf(row, index).map(({ bases }) => mark('review')(bases)),
      ...markedSpans(row, REVIEWED).map(mark('reviewed')),
    ];
  },
};
