import { placeBases } from '../../core/curate/place-bases.ts';
import { changeRows } from '../../core/curate/rows.ts';
import {
  type Comparison,
  type RowDifference,
  type Stretch,
  columnsOf,
  compareAlignments,
} from '../../core/evaluate/diff.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { within } from '../../core/model/span.ts';
import { READABLE_EXTENSIONS } from '../document/formats.ts';
import { chooseFile } from '../files/choose.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { tools } from './engine-tools.ts';

export interface Disagreement {
  readonly difference: RowDifference;
  readonly stretch: Stretch;
}

/** The document held against another alignment of its sequences. It follows every edit. */
class Comparing {
  other: { readonly name: string; readonly alignment: Alignment } | undefined = $state.raw();
  /** An error when edits have made the two incomparable. */
  readonly comparison: Comparison | InputError | undefined = $derived.by(() => {
    try {
      return this.other && compareAlignments(workspace.alignment, this.other.alignment);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  readonly list: readonly Disagreement[] = $derived(
    this.comparison && !(this.comparison instanceof InputError)
      ? this.comparison.differences.flatMap((difference) =>
          difference.stretches.map((stretch) => ({ difference, stretch })),
        )
      : [],
  );
  /** The index of the stretch under the cursor, or −1. */
  readonly current: number = $derived(
    this.list.findIndex(
      ({ difference, stretch }) =>
        difference.index === workspace.cursor.row &&
        within(columnsOf(difference, stretch), workspace.cursor.column),
    ),
  );

  async choose(): Promise<void> {
    const file = await chooseFile({ mode: 'open', title: 'Compare with', extensions: READABLE_EXTENSIONS });
    if (!file) return;
    const alignment = await withProgress(`Reading ${file.name}`, (watch) => tools(watch).read(file));
    locating({ file: file.name }, () => compareAlignments(workspace.alignment, alignment));
    this.other = { name: file.name, alignment };
    showPanel('compare');
  }

  visit({ difference, stretch }: Disagreement): void {
    const { from, to } = columnsOf(difference, stretch);
    workspace.cursor = { row: difference.index, column: from };
    workspace.selection = { rows: [difference.index], from, to };
  }

  /** Gives the stretch under the cursor the other alignment's columns. */
  adopt(): void {
    const { difference, stretch } = this.list[this.current];
    const { index, first, second } = difference;
    const columns = first.columns.map((column, base) =>
      within(stretch, base) ? second.columns[base] : column,
    );
    workspace.change(
      `Take columns from ${this.other?.name} in ${first.name}`,
      changeRows(workspace.alignment, [index], (row) => placeBases(row, columns, 'hand')),
    );
  }
}

export const comparing = new Comparing();
workspace.onOpen(() => (comparing.other = undefined));
