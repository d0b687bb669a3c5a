import type { Fault, RowCheck } from '../../core/evaluate/check.ts';
import type { Row } from '../../core/model/row.ts';
import { type Revision, workspace } from '../state/workspace.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { tools } from './engine-tools.ts';

export interface RowFault extends Fault {
  /** As it was when checked. */
  readonly row: Row;
}

interface Checked {
  readonly revision: Revision;
  readonly checks: readonly RowCheck[];
  readonly faults: readonly RowFault[];
}

/** The last check of the document's rows. */
class Checking {
  result: Checked | undefined = $state.raw();
  readonly stale: boolean = $derived(this.result?.revision !== workspace.revision);

  async run(): Promise<void> {
    const { alignment, revision, opened } = workspace;
    const checks = await withProgress('Checking rows', (watch) => tools(watch).check(alignment));
    const faults = checks.flatMap((check, at) =>
      check.faults.map((fault) => ({ ...fault, row: alignment.rows[at] })),
    );
    if (workspace.opened === opened) this.result = { revision, checks, faults };
  }

  /** A row that was edited since is found by its name. */
  indexOf({ row }: RowFault): number {
    const { rows } = workspace.alignment;
    return rows.includes(row) ? rows.indexOf(row) : rows.findIndex(({ name }) => name === row.name);
  }

  visit(fault: RowFault): void {
    const row = this.indexOf(fault);
    const column = Math.min(fault.column ?? workspace.cursor.column, workspace.alignment.width - 1);
    if (row >= 0) workspace.cursor = { row, column };
  }
}

export const checking = new Checking();
workspace.onOpen(() => (checking.result = undefined));
