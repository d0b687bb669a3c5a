import {
  AUTOMATIC,
  type Difference,
  automaticPlacement,
  differencesFromAutomatic,
} from '../../core/curate/automatic.ts';
import { placeBases, revertBases } from '../../core/curate/place-bases.ts';
import { changeRows } from '../../core/curate/rows.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Row, makeRow, trackOf } from '../../core/model/row.ts';
import { type Span, overlap } from '../../core/model/span.ts';
import { nameRows, target } from '../editing/target.ts';
import { workspace } from '../state/workspace.svelte.ts';

export interface Change extends Difference {
  readonly row: number;
}

/** What the curator has changed against the automatic alignment. */
class Changes {
  readonly list: readonly Change[] = $derived(
    workspace.alignment.rows.flatMap((source, row) =>
      differencesFromAutomatic(source).map((difference) => ({ ...difference, row })),
    ),
  );
  private automatic: Alignment | undefined = $state.raw();
  /** The views draw the automatic alignment in place of the document. */
  readonly showsAutomatic: boolean = $derived(
    this.automatic !== undefined && workspace.preview === this.automatic,
  );

  toggleAutomatic(): void {
    const { alignment } = workspace;
    if (!this.showsAutomatic && this.list.length === 0)
      throw new InputError('no base differs from the automatic alignment', 'there is nothing to compare yet');
    workspace.preview = this.automatic = this.showsAutomatic
      ? undefined
      : { ...alignment, rows: alignment.rows.map(asAutomatic) };
  }

  visit({ row, from, to }: Change): void {
    workspace.cursor = { row, column: from };
    workspace.selection = { rows: [row], from, to };
  }

  /** Whether the cursor or the selection touches a change. */
  get canRevert(): boolean {
    const span = target();
    return span.rows.some((index) => differencesIn(workspace.alignment.rows[index], span).length > 0);
  }

  revert(): void {
    const span = target();
    const reverted = (row: Row): Row =>
      differencesIn(row, span).reduce((next, { bases }) => revertBases(next, bases), row);
    workspace.change(
      `Revert to automatic in ${nameRows(span.rows)}`,
      changeRows(workspace.alignment, span.rows, reverted),
    );
  }
}

function differencesIn(row: Row | undefined, columns: Span): Difference[] {
  return row ? differencesFromAutomatic(row).filter((difference) => overlap(difference, columns)) : [];
}

function asAutomatic(row: Row): Row {
  if (!trackOf(row, AUTOMATIC)) return row;
  const { bases, columns } = automaticPlacement(row);
  return bases.length === row.bases.length
    ? { ...placeBases(row, columns, 'program'), bases }
    : { ...makeRow({ ...row, bases }, columns), tags: row.tags };
}

export const changes = new Changes();
