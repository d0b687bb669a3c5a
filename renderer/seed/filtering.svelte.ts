import { removeEmptyColumns } from '../../core/curate/columns.ts';
import {
  type FilterRules,
  type Removal,
  TELLING_OVERLAP,
  withoutRemovals,
} from '../../core/curate/filter.ts';
import { LOCKED } from '../../core/curate/marks.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import { trackOf } from '../../core/model/row.ts';
import { counted } from '../../core/model/wording.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { Task } from '../ui/tasks.svelte.ts';
import { seedCalls } from './engine-seed.ts';

/** Milliseconds after a limit is typed before the rows are judged by it. */
const PAUSE = 200;

export interface Limit {
  readonly rule: Exclude<keyof FilterRules, 'keep' | 'minOverlap'>;
  readonly title: string;
  readonly unit: '%' | 'bases';
  isOn: boolean;
  value: number | null;
}

export interface Filtered {
  readonly removals: readonly Removal[];
  readonly dropEmpty: boolean;
}

/** The limits of the filter dialog, and the rows that they would remove. */
export class Filtering {
  readonly limits: Limit[] = $state([
    { rule: 'maxIdentity', title: 'Identity with another row is over', unit: '%', isOn: true, value: 95 },
    { rule: 'minCoverage', title: 'Span of the usual columns is under', unit: '%', isOn: false, value: 80 },
    { rule: 'minLength', title: 'Length is under', unit: 'bases', isOn: false, value: 50 },
    { rule: 'maxBroken', title: 'Share of broken pairs is over', unit: '%', isOn: false, value: 20 },
    { rule: 'maxAmbiguous', title: 'Share of ambiguous bases is over', unit: '%', isOn: false, value: 1 },
  ]);
  /** Rows that the user has taken off the list. */
  spared: readonly number[] = $state.raw([]);
  /** Undefined while they are being worked out. */
  removals: readonly Removal[] | undefined = $state.raw();
  task: Task | undefined = $state.raw();
  error: unknown = $state.raw();
  /** Rows that no edit may remove. */
  readonly guarded: readonly number[] = workspace.alignment.rows.flatMap((row, index) =>
    (workspace.protectReference && isReferenceRow(row)) || trackOf(row, LOCKED.key) ? [index] : [],
  );

  /** For an effect. Returns a function that gives up. */
  preview(): () => void {
    const limits = this.limits.filter(({ isOn }) => isOn).map((limit) => ({ ...limit }));
    const keep = [...this.guarded, ...this.spared];
    const task = new Task('Comparing rows');
    [this.task, this.removals, this.error] = [undefined, undefined, undefined];
    const judge = async (): Promise<void> => {
      this.task = task;
      try {
        this.removals = await seedCalls(task.watch).findRemovals(workspace.alignment, {
          ...rulesOf(limits),
          minOverlap: TELLING_OVERLAP,
          keep,
        });
      } catch (error) {
        if (!task.watch.signal.aborted) this.error = error;
      }
      if (this.task === task) this.task = undefined;
    };
    const timer = setTimeout(judge, PAUSE);
    return () => {
      clearTimeout(timer);
      task.cancel();
    };
  }
}

function rulesOf(limits: readonly Limit[]): FilterRules {
  const entries = limits.map(({ rule, unit, value }) => {
    if (value === null || value < 0 || (unit === '%' && value > 100))
      throw new InputError(
        'a limit has no usable value',
        unit === '%' ? 'give 0 to 100' : 'give a number of bases',
      );
    return [rule, unit === '%' ? value / 100 : value] as const;
  });
  return Object.fromEntries(entries);
}

export function applyFilter({ removals, dropEmpty }: Filtered): void {
  const rest = withoutRemovals(workspace.alignment, removals);
  const narrower = dropEmpty ? removeEmptyColumns(rest, { from: 0, to: rest.width }) : undefined;
  const columns = narrower ? ` and ${counted(rest.width - narrower.alignment.width, 'empty column')}` : '';
  const what = counted(removals.length, 'row') + columns;
  if (
    workspace.change(`Filter out ${what}`, narrower?.alignment ?? rest, narrower && { move: narrower.move })
  )
    notify(`Removed ${what}.`);
}
