import type { Cut, CutRules } from '../../core/curate/cut/region.ts';
import { InputError } from '../../core/model/input-error.ts';
import { counted } from '../../core/model/wording.ts';
import { openDocument } from '../document/document.svelte.ts';
import { documents } from '../document/engine-documents.ts';
import { formatOfName } from '../document/formats.ts';
import { chooseFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { capitalised } from '../ui/explain-error.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { tools } from './engine-tools.ts';

export interface RegionForm {
  by: 'columns' | 'positions' | 'primers';
  first: number;
  last: number;
  forward: string;
  reverse: string;
  keepPrimers: boolean;
  dropEmpty: boolean;
}

/** Begins with the selected columns, or all. */
export function blankRegion(): RegionForm {
  const { from, to } = workspace.selection ?? { from: 0, to: workspace.alignment.width };
  return {
    by: 'columns',
    first: from + 1,
    last: to,
    forward: '',
    reverse: '',
    keepPrimers: false,
    dropEmpty: true,
  };
}

/** The row that positions count along. */
export function cursorRowName(): string {
  return workspace.alignment.rows[workspace.cursor.row].name;
}

function rulesOf({ by, first, last, keepPrimers, dropEmpty, ...primers }: RegionForm): CutRules {
  if (by === 'columns') return { columns: [first, last], dropEmpty };
  if (by === 'positions') return { positions: [first, last], row: cursorRowName(), dropEmpty };
  const [forward, reverse] = [primers.forward, primers.reverse].map((primer) => primer.trim() || undefined);
  if (!forward && !reverse) throw new InputError('there is no primer', 'give one or both');
  return { forward, reverse, keepPrimers, dropEmpty };
}

export function cutRegion(form: RegionForm): Promise<Cut> {
  const rules = { ...rulesOf(form), renumber: true };
  return withProgress('Cutting', (watch) => tools(watch).cut(workspace.alignment, rules));
}

export async function saveRegion({ alignment, notes }: Cut): Promise<void> {
  const name = `${openDocument.stem}-region.sto`;
  const file = await chooseFile({
    mode: 'save',
    title: 'Export the region',
    name,
    extensions: ['sto', 'fa'],
  });
  if (!file) return;
  if (file.path === openDocument.origin?.file.path)
    throw new InputError("this is the document's own file", 'export under another name', { file: file.name });
  const extension = formatOfName(file.name)?.extensions[0] ?? 'sto';
  await withProgress(`Exporting ${file.name}`, (watch) => documents(watch).write(file, alignment, extension));
  notify(`Exported ${counted(alignment.width, 'column')} to ${file.name}`, {
    detail: notes.map((note) => `${capitalised(note)}.`).join('\n'),
  });
}
