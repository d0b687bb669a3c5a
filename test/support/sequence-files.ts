import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readAlignment, readSequences } from '../../core/formats/read.ts';
import { type Source, textSource } from '../../core/formats/text.ts';
import { writeAlignment } from '../../core/formats/write.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { textOf } from '../../core/model/bases.ts';
import { rowText } from '../../core/model/row.ts';

const FOLDER = join(import.meta.dirname, '../fixtures/sequences');

/** Small files of every format, by name. Most hold the same three rows. */
export const FIXTURES = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), 'utf8')]),
);

const sourceOf = (input: string | Source) => (typeof input === 'string' ? textSource(input, 'in') : input);

export async function sequencesIn(input: string | Source, notes: string[] = []) {
  const rows = [];
  for await (const batch of readSequences(sourceOf(input), { warn: (note) => notes.push(note) }))
    rows.push(...batch);
  return rows;
}

export const alignmentIn = (input: string | Source, notes: string[] = []) =>
  readAlignment(sourceOf(input), { warn: (note) => notes.push(note) });

export const written = (alignment: Alignment, extension: string, notes: string[] = []) =>
  [...writeAlignment(alignment, extension, (note) => notes.push(note))].join('');

/** Each row as its name and its text. */
export const namedRows = ({ rows, width }: Alignment) => rows.map((row) => [row.name, rowText(row, width)]);

/** Bases as upper-case RNA. */
export const rna = (bases: Uint8Array) => textOf(bases).toUpperCase().replaceAll('T', 'U');
