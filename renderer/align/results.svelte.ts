import { WARNINGS, type Warning } from '../../core/align/outcome.ts';
import { setAsideOf } from '../../core/curate/document/set-aside.ts';
import { type Cell, tsvLine } from '../../core/formats/table.ts';
import { WARNINGS_COLUMN } from '../../core/report/alignment-report.ts';
import type { AlignResult, AlignedFamily, Queries } from '../../engine/service/calls/align.ts';
import { openDocument } from '../document/document.svelte.ts';
import { saveToFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';

export type Report = AlignResult['report'];

/** What the last run measured, and what any run set aside. */
class Results {
  report: Report | undefined = $state.raw();
  /** Sequences that it left unaligned, because it was stopped. */
  unfinished = $state(0);
  /** What the document was made from, if a run made it. */
  origin: { readonly family: AlignedFamily; readonly queries: Queries } | undefined = $state.raw();
  private readonly tags = $derived(workspace.alignment.tags);
  readonly setAside = $derived(setAsideOf({ tags: this.tags }));
}

export const results = new Results();
workspace.onOpen(() => (results.report = results.origin = undefined));

/** The names of the rows that have each warning, for the warnings that some row has. */
export function rowsByWarning({ header, lines }: Report): { warning: Warning; names: string[] }[] {
  const column = header.indexOf(WARNINGS_COLUMN);
  return WARNINGS.map((warning) => ({
    warning,
    names: lines
      .filter((line) => String(line[column]).split(' ').includes(warning))
      .map(([name]) => String(name)),
  })).filter(({ names }) => names.length > 0);
}

export interface Sorting {
  readonly column: number;
  readonly descending: boolean;
}

/** Blank cells go last, whichever the direction. */
export function sortLines(lines: Report['lines'], sorting: Sorting | undefined): Report['lines'] {
  if (!sorting) return lines;
  const compare = (a: Cell, b: Cell): number => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b));
    return sorting.descending ? -order : order;
  };
  return lines.toSorted((a, b) => compare(a[sorting.column], b[sorting.column]));
}

/** Stays in the cursor's column, if the row reaches it. */
export function goToRow(name: string): void {
  const row = workspace.alignment.rows.findIndex((candidate) => candidate.name === name);
  if (row < 0) return;
  const { columns } = workspace.alignment.rows[row];
  const column = Math.max(columns[0] ?? 0, Math.min(columns.at(-1) ?? 0, workspace.cursor.column));
  workspace.cursor = { row, column };
}

export function exportReport({ header, lines }: Report): Promise<void> {
  const name = `${openDocument.stem}.tsv`;
  return saveToFile({ title: 'Export the results', name, extensions: ['tsv'] }, () =>
    [header, ...lines].map(tsvLine).join(''),
  );
}
