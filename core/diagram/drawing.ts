import { pastLimit } from '../formats/limits.ts';
import { type Alignment, consensusStructure } from '../model/alignment.ts';
import { lettersOf } from '../model/bases.ts';
import { type Row, makeRow, tagValue } from '../model/row.ts';
import { noPairs, pairList } from '../model/structure.ts';
import { BASE_ORDER } from '../reference/pair-types.ts';
import type { Statistics } from '../reference/statistics.ts';
import { helicesOf } from '../structure/helices.ts';
import type { RowModel } from '../structure/row-model.ts';
import { carriedPairs, withOwnPairs } from '../structure/row-pairs.ts';
import { distance, pointAt } from './layout/geometry.ts';
import { LAYOUT_KEY, type Layout, describeLayout, layOut } from './layout/layout.ts';
import { type RowPoints, placeRow } from './layout/place-row.ts';
import { savedLayout } from './layout/saved-drawing.ts';
import { rowTemplate, sharedTemplate, usualColumns } from './layout/template.ts';

/** Several times a 28S rRNA. */
const MOST_BASES = 30_000;
/** A row does not fit the shared layout if it leaves this share of its pairs this many steps apart. */
const MISFIT = { share: 0.2, steps: 5 };

/** A row with its pairs and the place of each base. */
export interface Drawing extends RowModel, RowPoints {
  readonly row: Row;
  readonly layout: Layout;
  /** Whether the layout is the alignment's, or the row's alone. */
  readonly isShared: boolean;
}

/** The document's saved drawing, or else the layout of its consensus, if it has one. `earlier` is a layout to stay close to. */
export function sharedLayout(
  alignment: Alignment,
  statistics: Statistics,
  earlier?: Layout,
): Layout | undefined {
  const drawn = tagValue(alignment.tags, LAYOUT_KEY) === undefined ? savedLayout(alignment) : undefined;
  if (drawn) return drawn;
  if (!consensusStructure(alignment)?.some((partner) => partner >= 0)) return undefined;
  const template = sharedTemplate(alignment, statistics);
  checkSize(template.columns.length);
  return layOut(template, {
    saved: tagValue(alignment.tags, LAYOUT_KEY),
    earlier: earlier && describeLayout(earlier),
  });
}

/**
 * Draws a row on the shared layout. If there is none, or the row's insertions find no room on it, the
 * row gets a layout of its own, as like `earlier` or the shared one as it can be.
 */
export function drawRow(row: Row, model: RowModel, shared: Layout | undefined, earlier?: Layout): Drawing {
  checkSize(row.bases.length);
  const saved = tagValue(row.tags, LAYOUT_KEY);
  if (shared && saved === undefined) {
    const drawing = drawOn(shared, true, row, model);
    // The user's own arrangement is kept even where it overlaps, if it has a place for most of the row's pairs.
    if ((drawing.isClear || (shared.isChosen && isMostlyPlaced(drawing))) && fits(drawing)) return drawing;
  }
  const like = shared ?? earlier;
  return drawOn(
    layOut(rowTemplate(row, model.pairs), { saved, earlier: like && describeLayout(like) }),
    false,
    row,
    model,
  );
}

export function drawOn(layout: Layout, isShared: boolean, row: Row, { pairs, predicted }: RowModel): Drawing {
  return { row, pairs, predicted, layout, isShared, ...placeRow(layout, row.columns, pairs) };
}

/** The commonest base of each usual column, with every consensus pair. */
export function consensusRow(alignment: Alignment, statistics: Statistics): Row {
  const columns = usualColumns(alignment, statistics, 0);
  const letters = Array.from(columns, (column) => BASE_ORDER[statistics.commonest(column)] ?? 'N');
  const row = makeRow({ name: 'Consensus', description: '', bases: lettersOf(letters.join('')) }, columns);
  return withOwnPairs(row, carriedPairs(columns, consensusStructure(alignment) ?? noPairs(alignment.width)));
}

function isMostlyPlaced({ pairs, slots }: Drawing): boolean {
  const paired = slots.filter((_, base) => pairs[base] >= 0);
  return 2 * paired.filter((slot) => slot >= 0).length >= paired.length;
}

function fits({ pairs, points }: Drawing): boolean {
  const nested = pairList(helicesOf(pairs).nested);
  const far = nested.filter(
    ([five, three]) => distance(pointAt(points, five), pointAt(points, three)) > MISFIT.steps,
  );
  return far.length <= MISFIT.share * nested.length;
}

function checkSize(bases: number): void {
  if (bases > MOST_BASES)
    throw pastLimit('the diagram', MOST_BASES, 'bases', 'cut the alignment to one gene');
}
