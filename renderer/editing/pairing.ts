import {
  asCurated,
  breakConsensusPairs,
  breakRowPairs,
  makeConsensusPair,
  makeRowPair,
} from '../../core/curate/pairs.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import { within } from '../../core/model/span.ts';
import { ownPairs } from '../../core/structure/row-pairs.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { mode } from './mode.svelte.ts';
import { changeTargetRows, nameRows, target } from './target.ts';

export type Scope = 'consensus' | 'row';

/** Pairs the two ends of the selection; or else notes the cursor's column, and pairs it on the second call. */
export function makePair(scope: Scope): void {
  const { alignment, cursor, revision, protectReference } = workspace;
  const { from, to, rows } = target();
  const [a, b] = to - from > 1 ? [from, to - 1] : [mode.pairFrom, cursor.column];
  mode.pairFrom = a === undefined ? b : undefined;
  if (a === undefined || a === b) return;

  const label = `Pair columns ${Math.min(a, b) + 1} and ${Math.max(a, b) + 1}`;
  const allowed =
    scope === 'consensus'
      ? workspace.change(label, asCurated(alignment, makeConsensusPair(alignment, a, b), protectReference))
      : changeTargetRows(`${label} in ${nameRows(rows)}`, (row) =>
          makeRowPair(alignment, row, a, b, analysis.modeller.fit(row)),
        );
  if (allowed && workspace.revision === revision)
    throw new InputError('those two are already paired', 'choose others');
}

export function breakPairs(scope: Scope): void {
  const { alignment, revision, protectReference } = workspace;
  const span = target();
  const chosen = (column: number): boolean => within(span, column);
  const label =
    span.to - span.from > 1 ? `Unpair columns ${span.from + 1}–${span.to}` : `Unpair column ${span.to}`;
  const allowed =
    scope === 'consensus'
      ? workspace.change(
          label,
          asCurated(alignment, breakConsensusPairs(alignment, chosen), protectReference),
        )
      : changeTargetRows(`${label} in ${nameRows(span.rows)}`, (row) =>
          breakRowPairs(alignment, row, chosen, analysis.modeller.fit(row)),
        );
  if (allowed && workspace.revision === revision)
    throw new InputError('nothing is paired here', 'put the cursor on a pair');
  const isKept = (row: Row): boolean => isReferenceRow(row) && ownPairs(row) !== undefined;
  if (allowed && scope === 'consensus' && protectReference && alignment.rows.some(isKept))
    notify('The reference rows are protected, so they keep their own pairs');
}
