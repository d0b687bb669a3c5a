import { readRecords } from '../../core/formats/records.ts';
import { stockholm } from '../../core/formats/stockholm.ts';
import { structureRows } from '../../core/formats/structure-rows.ts';
import { readLines } from '../../core/formats/text.ts';
import { openInput } from '../files/input.ts';

/** Sequences without a gap after which a file is taken to be unaligned. */
const SAMPLE = 100;

export type FileKind = 'stockholm' | 'structure' | 'aligned' | 'unaligned';

/** Judges by the start of a file, so that a million reads need not be read to be recognised. */
export async function kindOfFile(path: string): Promise<FileKind> {
  // Stockholm gives no record before its last line.
  for await (const lines of readLines(openInput(path))) {
    if (stockholm.start(lines) >= 0) return 'stockholm';
    break;
  }
  let seen = 0;
  for await (const { format, records } of readRecords(openInput(path), {})) {
    if (format === structureRows) return 'structure';
    if (records.some(({ row, width }) => row.bases.length < width)) return 'aligned';
    seen += records.length;
    if (seen >= SAMPLE) break;
  }
  return 'unaligned';
}
