import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { WriteFormat } from '../../core/formats/format.ts';
import { Labeller } from '../../core/formats/labels.ts';
import { CLIPPED_KEY, clippedText } from '../../core/model/clipped.ts';
import { withTag } from '../../core/model/document-tags.ts';
import type { Row } from '../../core/model/row.ts';
import { besideOutput } from './beside.ts';
import { STANDARD_STREAM, readText } from './input.ts';
import { writeOutput } from './output.ts';
import { isFilePath } from './pending-file.ts';

// Clustal and PHYLIP have no place for a row's clipped bases, so a file beside them lists those.

export function clippedPath(alignmentPath: string): string {
  return besideOutput(alignmentPath, 'clipped.txt');
}

/** The row's line in that file: its label, a tab and its runs. Empty for a row that has all its bases. */
export function clippedLine(row: Row, label: string): string {
  return clippedText(row) && `${label}\t${clippedText(row)}\n`;
}

/** The file of a whole alignment in this format; none is left if no row needs it. */
export async function writeClippedBeside(
  path: string,
  rows: readonly Row[],
  format: WriteFormat,
): Promise<boolean> {
  const labeller = new Labeller(format);
  const lines = rows.map((row) => clippedLine(row, labeller.label(row))).filter(Boolean);
  if (lines.length > 0) await writeOutput(clippedPath(path), lines);
  else if (await isFilePath(path)) await rm(clippedPath(path), { force: true });
  return lines.length > 0;
}

/** Gives each row of the file at `path` the record that the file beside it has for that row. */
export async function readClippedBeside(path: string): Promise<(row: Row) => Row> {
  if (path === STANDARD_STREAM || !existsSync(clippedPath(path))) return (row) => row;
  const lines = (await readText(clippedPath(path))).split('\n');
  const records = new Map(lines.map((line) => line.split('\t', 2) as [string, string]));
  return (row) =>
    records.has(row.name) ? { ...row, tags: withTag(row.tags, CLIPPED_KEY, records.get(row.name)) } : row;
}
