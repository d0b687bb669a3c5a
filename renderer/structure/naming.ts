import { parseNameTable } from '../../core/curate/name-table.ts';
import { checkedName, nameByPosition, nameHelix, nameRegion } from '../../core/curate/naming.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { within } from '../../core/model/span.ts';
import { counted } from '../../core/model/wording.ts';
import { helixAt, helixTitle } from '../../core/structure/names.ts';
import { chooseFile } from '../files/choose.ts';
import { files } from '../files/engine-files.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askText } from '../ui/ask.ts';
import { notify } from '../ui/notices.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { view } from '../view/view.svelte.ts';

function askName(title: string, value: string | undefined): Promise<string | undefined> {
  const hint = value === undefined ? undefined : 'Leave it empty to take the name away.';
  return askText({ title, label: 'Name', value, hint, action: 'Name', check: checkedName });
}

export async function nameCursorHelix(): Promise<void> {
  const { column } = workspace.cursor;
  const helix = helixAt(analysis.helices, column);
  if (!helix) throw new InputError('the cursor is in no helix', 'put it on a pair of the consensus');
  const title = `Name ${helixTitle(helix)}`;
  const name = await askName(title, helix.name);
  if (name !== undefined) workspace.change(title, nameHelix(workspace.alignment, column, name));
}

/** The selected columns; or else the narrowest region at the cursor. */
export async function nameSelectedRegion(): Promise<void> {
  const { selection, cursor } = workspace;
  const span = selection ?? analysis.regions.findLast((region) => within(region, cursor.column));
  if (!span) throw new InputError('no columns are selected', 'select those of the region');
  const title = `Name columns ${span.from + 1}–${span.to}`;
  const name = await askName(
    title,
    analysis.regions.find(({ from, to }) => from === span.from && to === span.to)?.name,
  );
  if (name !== undefined) workspace.change(title, nameRegion(workspace.alignment, span, name));
}

export async function nameFromTable(): Promise<void> {
  const row = view.numberingRow ?? workspace.alignment.rows[workspace.cursor.row];
  const title = `Open names by position in ${row.name}`;
  const file = await chooseFile({ mode: 'open', title, extensions: ['tsv', 'csv', 'txt'] });
  if (!file) return;
  const text = await files().readText(file);
  const place = { file: file.name };
  const names = locating(place, () => parseNameTable(text));
  if (
    workspace.change(
      'Take names from a table',
      locating(place, () => nameByPosition(workspace.alignment, row, names)),
    )
  )
    notify(`Read ${counted(names.length, 'name')}, by position in ${row.name}`);
}
