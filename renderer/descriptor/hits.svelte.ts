import { tableLineFor } from '../../core/formats/table.ts';
import { InputError } from '../../core/model/input-error.ts';
import { HIT_HEADER, hitCells } from '../../core/report/descriptor-hits.ts';
import type { IndexedHit, SearchTarget } from '../../engine/service/calls/descriptor.ts';
import { startAligning } from '../align/start.ts';
import { openDocument } from '../document/document.svelte.ts';
import { chooseFile, saveToFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { draft } from './draft.svelte.ts';
import { describing } from './engine-descriptor.ts';
import { fastaOfHits, spotOfHit } from './hit-places.ts';

export type Scope = 'all' | 'selected' | 'file';

interface Result {
  /** Best first. For a search of the document, `index` is the row's. */
  readonly list: readonly IndexedHit[];
  /** Absent for a search of the document. */
  readonly file?: string;
}

/** The panel's search and what it found. */
class Hits {
  scope: Scope = $state('all');
  /** Empty for the descriptor's own number. */
  exceptions: number | null = $state(null);
  searching = $state(false);
  result: Result | undefined = $state.raw();
  current = $state(-1);

  constructor() {
    workspace.onOpen(() => {
      if (!this.result?.file) this.show(undefined);
    });
  }

  async search(): Promise<void> {
    const check = draft.checkNow();
    if (!check || 'error' in check)
      throw check?.error ?? new InputError('there is no descriptor', 'write one');
    const { alignment, selection, cursor, opened } = workspace;
    const rows = this.scope === 'all' ? Array.from(alignment.rows.keys()) : (selection?.rows ?? [cursor.row]);
    const file =
      this.scope === 'file' ? await chooseFile({ mode: 'open', title: 'Search sequences' }) : undefined;
    if (this.scope === 'file' && !file) return;
    const sequences = rows
      .map((row) => alignment.rows[row])
      .map(({ name, bases }) => ({ name, description: '', bases }));
    const found = await this.run(file ? { file } : { sequences });
    if (!file && workspace.opened !== opened) return;
    const list = file ? found : found.map((hit) => ({ ...hit, index: rows[hit.index] }));
    this.show({ list: list.sort((a, b) => b.score - a.score), file: file?.name });
  }

  /** Marks the hit and, if it is in the document, selects its bases. */
  visit(index: number): void {
    this.current = index;
    if (!this.result || this.result.file) return;
    const spot = spotOfHit(workspace.alignment, this.result.list[index]);
    if (spot) [workspace.cursor, workspace.selection] = [spot.cursor, spot.selection];
  }

  align(): Promise<void> {
    return startAligning({ text: fastaOfHits(this.result?.list ?? []) });
  }

  save(): Promise<void> {
    const table = [HIT_HEADER, ...(this.result?.list ?? []).map(hitCells)];
    const request = {
      title: 'Save the hits',
      name: `${openDocument.stem}-hits.tsv`,
      extensions: ['tsv', 'csv'],
    };
    return saveToFile(request, ({ name }) => table.map(tableLineFor(name)).join(''));
  }

  private async run(target: SearchTarget): Promise<IndexedHit[]> {
    const settings = { exceptions: this.exceptions ?? undefined };
    this.searching = true;
    try {
      return await withProgress('Searching', (watch) =>
        describing(watch).search(draft.text, target, settings),
      );
    } finally {
      this.searching = false;
    }
  }

  private show(result: Result | undefined): void {
    this.result = result;
    this.current = -1;
  }
}

export const hits = new Hits();
