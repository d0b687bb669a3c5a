import { setAsideOf } from '../../core/curate/document/set-aside.ts';
import { setAsideRecord } from '../../core/formats/fasta.ts';
import type { WriteFormat } from '../../core/formats/format.ts';
import { writeAlignment } from '../../core/formats/write.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import { chooseFile, saveToFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { capitalised } from '../ui/explain-error.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { openDocument } from './document.svelte.ts';
import { documents } from './engine-documents.ts';
import { formatOfName } from './formats.ts';

export interface Export {
  readonly format: WriteFormat;
  readonly rows: readonly Row[];
  /** Leaves out Stemwise's own tags. */
  readonly plain?: boolean;
}

/** The sets of rows that it makes sense to offer. */
export function exportableRows(): { title: string; rows: readonly Row[] }[] {
  const { alignment, selection } = workspace;
  const parts = [
    { title: 'All but the reference', rows: alignment.rows.filter((row) => !isReferenceRow(row)) },
    { title: 'The reference', rows: alignment.rows.filter(isReferenceRow) },
    { title: 'The selection', rows: selection?.rows.map((row) => alignment.rows[row]) ?? [] },
  ];
  const proper = parts.filter(({ rows }) => rows.length > 0 && rows.length < alignment.rows.length);
  return [{ title: 'All', rows: alignment.rows }, ...proper];
}

export async function exportAlignment({ format: asked, rows, plain }: Export): Promise<void> {
  const { extensions } = asked;
  const name = `${openDocument.stem}-export.${extensions[0]}`;
  const file = await chooseFile({ mode: 'save', title: `Export as ${asked.name}`, name, extensions });
  if (!file) return;
  if (file.path === openDocument.origin?.file.path)
    throw new InputError("this is the document's own file", 'export under another name', { file: file.name });
  const format = formatOfName(file.name) ?? asked;
  const alignment = { ...workspace.alignment, rows };
  const changes: string[] = [];
  const warn = (message: string): void => void changes.push(`${capitalised(message)}.`);
  await withProgress(`Exporting ${file.name}`, (watch) =>
    documents({ ...watch, warn }).write(file, alignment, format.extensions[0], {
      plain,
      like: openDocument.origin?.file,
    }),
  );
  const leftOut = (plain || format.keeps !== 'everything') && setAsideOf(alignment).length > 0;
  notify(`Exported ${file.name}${leftOut ? ', without the sequences that were set aside' : ''}`, {
    detail: changes.join('\n'),
    action: leftOut ? { title: 'Save them…', run: exportSetAside } : undefined,
  });
}

export function exportSetAside(): Promise<void> {
  const name = `${openDocument.stem}.unaligned.fa`;
  return saveToFile({ title: 'Save the sequences that were set aside', name, extensions: ['fa'] }, () =>
    setAsideOf(workspace.alignment)
      .map(({ query, reason }) => setAsideRecord(query, reason))
      .join(''),
  );
}

/** Hands the document to the browser as a download. It needs no engine, so it works when that has gone for good. */
export function downloadCopy(): void {
  const pieces = Array.from(writeAlignment(workspace.alignment, 'sto'));
  const href = URL.createObjectURL(new Blob(pieces));
  Object.assign(document.createElement('a'), { href, download: `${openDocument.stem}.sto` }).click();
  URL.revokeObjectURL(href);
}
