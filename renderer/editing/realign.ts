import { asReferenceRow, referencePart } from '../../core/curate/document/reference-rows.ts';
import { movedSpans } from '../../core/curate/place-bases.ts';
import { fixedColumns, takeRealignment } from '../../core/curate/realign.ts';
import { asQueryRow, changeRows } from '../../core/curate/rows.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Span } from '../../core/model/span.ts';
import { counted } from '../../core/model/wording.ts';
import { AlignForm } from '../align/form.svelte.ts';
import { engineCalls } from '../host/calls.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import RealignDialog from './RealignDialog.svelte';
import { changeTargetRows, nameRows, target, targetOrRow } from './target.ts';
import type * as Calls from '../../engine/service/calls/curate.ts';

const curating = engineCalls<typeof Calls>('curate');

/** The method and settings of the last realignment. */
const form = new AlignForm();

interface Realigned {
  readonly alignment: Alignment;
  readonly rows: number;
  readonly moved: number;
}

async function realigned(
  start: Alignment,
  indexes: readonly number[],
  columns: Span,
  relativesOf?: string[],
): Promise<Realigned> {
  const { revision } = workspace;
  const free = indexes.flatMap((index) => {
    const fixed = fixedColumns(start, start.rows[index], columns);
    return fixed ? [{ index, row: start.rows[index], fixed }] : [];
  });
  // A row would only be copied from itself.
  const chosen = new Set(indexes);
  const reference = referencePart({ ...start, rows: start.rows.filter((_, index) => !chosen.has(index)) });
  if (reference.rows.length === 0)
    throw new InputError('no other row is left to align against', 'select fewer rows');

  const request = { options: await form.options(), rows: free, relativesOf };
  const results = await withProgress('Realigning', (watch) => curating(watch).realign(reference, request));
  if (workspace.revision !== revision)
    throw new InputError('the document changed while it was being realigned', 'realign again');

  const rows = start.rows.slice();
  let moved = 0;
  free.forEach(({ index, row, fixed }, at) => {
    if (results[at]) rows[index] = takeRealignment(start, row, fixed, results[at]);
    for (const { from, to } of movedSpans(row.columns, rows[index].columns)) moved += to - from;
  });
  return { alignment: { ...start, rows }, rows: results.filter(Boolean).length, moved };
}

const describeMoves = (moved: number): string =>
  moved > 0 ? `${counted(moved, 'base')} moved` : 'no base moved';

export async function realignTarget(): Promise<void> {
  const span = targetOrRow();
  const what = nameRows(span.rows);
  const { alignment, rows, moved } = await realigned(workspace.alignment, span.rows, span);
  if (rows === 0) {
    throw new InputError(
      'every base there is locked, placed by hand or reviewed',
      'unlock or release some in the Edit menu',
    );
  }
  if (workspace.change(`Realign ${what} (${form.methodName})`, alignment))
    notify(`Realigned ${what}: ${describeMoves(moved)}.`);
}

export async function askToRealign(): Promise<void> {
  const { rows, from, to } = targetOrRow();
  const what = workspace.selection ? `columns ${from + 1}–${to} of ${nameRows(rows)}` : nameRows(rows);
  if (await showDialog(RealignDialog, { form, what })) await realignTarget();
}

export function targetHas(role: 'reference' | 'query'): boolean {
  const { rows } = workspace.alignment;
  return target().rows.some(
    (row) => row < rows.length && isReferenceRow(rows[row]) === (role === 'reference'),
  );
}

export function addToReference(): void {
  changeTargetRows(`Add ${nameRows(target().rows)} to the reference`, asReferenceRow);
}

export function takeFromReference(): void {
  changeTargetRows(`Take ${nameRows(target().rows)} out of the reference`, asQueryRow);
}

export async function addToReferenceAndRealign(): Promise<void> {
  const added = target().rows;
  const what = nameRows(added);
  const start = changeRows(workspace.alignment, added, asReferenceRow);
  const queries = Array.from(start.rows.keys()).filter((index) => !isReferenceRow(start.rows[index]));
  const names = added.map((index) => start.rows[index].name);
  const { alignment, rows, moved } = await realigned(start, queries, { from: 0, to: start.width }, names);
  if (!workspace.change(`Add ${what} to the reference and realign ${counted(rows, 'relative')}`, alignment))
    return;
  const detail =
    rows > 0
      ? `Realigned ${counted(rows, 'relative')}: ${describeMoves(moved)}.`
      : 'No other row is a close relative.';
  notify(`Added ${what} to the reference.`, { detail });
}
