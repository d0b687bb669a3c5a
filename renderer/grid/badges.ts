import Diff from '@lucide/svelte/icons/diff';
import Pin from '@lucide/svelte/icons/pin';
import Ruler from '@lucide/svelte/icons/ruler';
import type { Row } from '../../core/model/row.ts';
import { view } from '../view/view.svelte.ts';
import type { Badge } from './extension.ts';
import { EXTENSIONS } from './extensions.ts';

/** The icons after a row's name. Reactive. */
export function badgesOf(row: Row, index: number): Badge[] {
  const badges = EXTENSIONS.flatMap((extension) => extension.badges?.(row, index) ?? []);
  if (row.name === view.comparisonName)
    badges.push({ icon: Diff, title: 'The others are compared with this row' });
  if (row.name === view.numberingName) badges.push({ icon: Ruler, title: 'The ruler numbers this row' });
  if (view.pinned.includes(row.name)) badges.push({ icon: Pin, title: 'Pinned' });
  return badges;
}
