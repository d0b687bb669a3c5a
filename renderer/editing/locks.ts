import {
  HAND_PLACED,
  LOCKED,
  REVIEWED,
  lockColumns,
  lockedColumns,
  markOf,
  markSpan,
} from '../../core/curate/marks.ts';
import { basesIn } from '../../core/curate/shift.ts';
import type { Row } from '../../core/model/row.ts';
import { overlap } from '../../core/model/span.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { changeTargetRows, nameRows, target, targetOrRow } from './target.ts';

/** Locks the selected bases, or the cursor's row; unlocks them if any is locked already. */
export function toggleBaseLock(): void {
  const span = targetOrRow();
  const hasLock = (row: Row): boolean => {
    const [{ from, to }, locked] = [basesIn(row, span), markOf(row, LOCKED)];
    return row.bases.subarray(from, to).some((_, at) => locked(from + at));
  };
  const lock = !span.rows.some((row) => hasLock(workspace.alignment.rows[row]));
  changeTargetRows(`${lock ? 'Lock' : 'Unlock'} bases in ${nameRows(span.rows)}`, (row) =>
    markSpan(row, LOCKED, basesIn(row, span), lock),
  );
}

/** With the cursor in locked columns and nothing selected, it unlocks all of that stretch. */
export function toggleColumnLock(): void {
  const { alignment, selection } = workspace;
  const here = target();
  const held = lockedColumns(alignment).find((span) => overlap(span, here));
  const span = selection ?? held ?? here;
  workspace.change(
    `${held ? 'Unlock' : 'Lock'} columns ${span.from + 1}–${span.to}`,
    lockColumns(alignment, span, !held),
  );
}

/** Lets realigning move these bases again, and the review queue list them. */
export function releaseMarks(): void {
  const span = targetOrRow();
  changeTargetRows(`Release bases in ${nameRows(span.rows)}`, (row) =>
    [HAND_PLACED, REVIEWED].reduce((freed, mark) => markSpan(freed, mark, basesIn(row, span), false), row),
  );
}
