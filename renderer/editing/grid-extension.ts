import Lock from '@lucide/svelte/icons/lock';
import Pencil from '@lucide/svelte/icons/pencil';
import { AUTOMATIC } from '../../core/curate/automatic.ts';
import { LOCKED, lockedColumns, markedSpans } from '../../core/curate/marks.ts';
import { columnsOf } from '../../core/curate/shift.ts';
import { trackOf } from '../../core/model/row.ts';
import type { GridExtension, Mark } from '../grid/extension.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { mode } from './mode.svelte.ts';
import { dragBlock } from './moves.ts';

export const extension: GridExtension = {
  marks(row, index) {
    const locked = [
      ...lockedColumns(workspace.shown),
      ...markedSpans(row, LOCKED).map((bases) => columnsOf(row, bases)),
    ];
    const marks = locked.map((span): Mark => ({ ...span, style: 'locked' }));
    const { pairFrom } = mode;
    if (pairFrom !== undefined && index === workspace.cursor.row)
      marks.push({ from: pairFrom, to: pairFrom + 1, style: 'found' });
    return marks;
  },
  badges: (row) => [
    ...(trackOf(row, LOCKED.key) ? [{ icon: Lock, title: 'Has locked bases' }] : []),
    ...(trackOf(row, AUTOMATIC) ? [{ icon: Pencil, title: 'Differs from the automatic alignment' }] : []),
  ],
  drag: dragBlock,
};
