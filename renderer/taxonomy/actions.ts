import { referencePart } from '../../core/curate/document/reference-rows.ts';
import { withLineage } from '../../core/formats/taxonomy-lineage.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Lineage } from '../../core/model/lineage.ts';
import type { Row } from '../../core/model/row.ts';
import type { GivenSettings } from '../../core/model/settings.ts';
import { counted, grouped } from '../../core/model/wording.ts';
import { chooseFile } from '../files/choose.ts';
import { engineCalls } from '../host/calls.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { knownLineage, taxa } from './taxa.svelte.ts';
import type * as Calls from '../../engine/service/calls/taxonomy.ts';

const engine = engineCalls<typeof Calls>('taxonomy');

/** Reads a table or a sequence file, or a folder with NCBI's dump, into the rows' tags. */
export async function loadTaxonomy(mode: 'open' | 'folder'): Promise<void> {
  const file = await chooseFile({
    mode,
    title: mode === 'open' ? 'Load a taxonomy' : "Load NCBI's taxonomy",
  });
  if (!file) return;
  await tagRows(`Load ${file.name}`, workspace.alignment.rows, (rows) => {
    const labels = rows.map(({ name, description, tags }) => ({ name, description, tags }));
    return withProgress(`Reading ${file.name}`, (watch) => engine(watch).lookUp(file, labels));
  });
}

/** Classifies some rows by the other reference rows that have a lineage. */
export async function classifyRows(targets: readonly Row[], settings: GivenSettings): Promise<void> {
  const { alignment } = workspace;
  const chosen = new Set(targets);
  const rows = referencePart(alignment).rows.filter(
    (row) => !chosen.has(row) && knownLineage(row).length > 0,
  );
  if (rows.length === 0)
    throw new InputError('no other reference row has a lineage', 'load a taxonomy, or choose fewer rows');
  const reference = { ...alignment, tags: [], rows };
  await tagRows(`Classify ${counted(targets.length, 'row')}`, targets, () =>
    withProgress('Classifying', (watch) =>
      engine(watch).classify(reference, { ...reference, rows: targets }, settings),
    ),
  );
}

export async function deriveGroups(): Promise<void> {
  const { opened, alignment } = workspace;
  const groups = await withProgress('Deriving groups', (watch) => engine(watch).deriveGroups(alignment));
  if (workspace.opened !== opened) return;
  taxa.useDerived(new Map(alignment.rows.map(({ name }, at) => [name, groups[at]])));
  showPanel('taxonomy');
}

/** The user may go on editing meanwhile, so a row that is no longer the same is found again by its name. */
async function tagRows(
  label: string,
  rows: readonly Row[],
  find: (rows: readonly Row[]) => Promise<Lineage[]>,
): Promise<void> {
  const { opened } = workspace;
  const untouched = new Set(workspace.alignment.rows);
  const lineages = await find(rows);
  if (workspace.opened !== opened) return;
  const byRow = new Map(rows.map((row, at) => [row, lineages[at]]));
  const byName = new Map(rows.map(({ name }, at) => [name, lineages[at]]));
  const { alignment } = workspace;
  const tagged = alignment.rows.map((row) =>
    withLineage(row, (untouched.has(row) ? byRow.get(row) : byName.get(row.name)) ?? []),
  );
  if (!workspace.change(label, { ...alignment, rows: tagged })) return;
  if (taxa.derived) taxa.useDerived(undefined);
  showPanel('taxonomy');
  const found = lineages.filter(({ length }) => length > 0).length;
  notify(`Found a lineage for ${grouped(found)} of ${counted(rows.length, 'row')}`);
}
