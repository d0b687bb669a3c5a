import { type Alignment, type Frame, makeAlignment } from '../model/alignment.ts';
import { InputError, locating } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';
import { withInsertColumns } from './a2m.ts';
import { fasta } from './fasta.ts';
import type { FileRecord } from './format.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { type RecordBatch, readRecords } from './records.ts';
import { sideBySide, structureRows } from './structure-rows.ts';
import type { ReadOptions, Source } from './text.ts';

export type { ReadOptions };

export interface AlignmentOptions extends ReadOptions {
  readonly remedyIfUnaligned?: string;
  /** Lays the structures of different sequences side by side, to be looked at, where they would be refused. */
  readonly takesUnalignedStructures?: boolean;
}

/** Streams the sequences of a file in any format, in batches. Gapped ones keep their columns. */
export async function* readSequences(source: Source, options: ReadOptions = {}): AsyncGenerator<Row[]> {
  for await (const { records } of readRecords(source, options))
    if (records.length > 0) yield records.map(({ row }) => row);
}

/** Reads a whole alignment: the first, if the file has several. */
export async function readAlignment(source: Source, options: AlignmentOptions = {}): Promise<Alignment> {
  const sets = wholeSets(readRecords(source, options), source.name);
  try {
    const first = (await sets.next()).value as RecordBatch;
    const areStructures = first.format === structureRows && !first.frame;
    if (areStructures && options.takesUnalignedStructures) return sideBySide(first.records);
    if (areStructures) {
      const problem = `the file holds ${first.records.length} structures, whose sequences are not aligned`;
      throw new InputError(problem, 'give a file with one of them', { file: source.name });
    }
    const alignment = locating({ file: source.name }, () => alignmentOf(first, options.remedyIfUnaligned));
    if (!(await sets.next()).done) {
      options.warn?.(
        `${source.name}: only the first alignment is read; stemwise convert --alignment extracts another`,
      );
    }
    return alignment;
  } finally {
    await sets.return(undefined);
  }
}

/** Joins batches, so that each holds all the records of one alignment. */
export async function* wholeSets(
  batches: AsyncIterable<RecordBatch>,
  file: string,
): AsyncGenerator<RecordBatch> {
  let open: RecordBatch | undefined;
  for await (const { format, records, frame } of batches) {
    open ??= { format, records: [] };
    for (const record of records) open.records.push(record);
    if (open.records.length > LIMITS.rows)
      throw pastLimit('the alignment', LIMITS.rows, 'rows', 'thin it out').at({
        file,
        line: open.records[LIMITS.rows].line,
      });
    if (!frame) continue;
    yield { ...open, frame };
    open = undefined;
  }
  if (open) yield open;
}

/** The alignment that a whole set of records makes, or undefined if they differ in length. */
export function alignmentIfAny({ format, records, frame }: RecordBatch): Alignment | undefined {
  const { width }: Pick<Frame, 'width'> = frame ?? records[0];
  if (records.every((record) => record.width === width))
    return { ...(frame ?? makeAlignment([], width)), rows: records.map(({ row }) => row) };
  const a2m = format === fasta ? withInsertColumns(records) : undefined;
  return a2m && makeAlignment(a2m.rows, a2m.width);
}

/** The same, but refusing what is not an alignment. */
export function alignmentOf(
  set: RecordBatch,
  remedyIfUnaligned = 'give an alignment, with gaps and rows of one length',
): Alignment {
  const alignment = alignmentIfAny(set);
  if (!alignment) throw notAligned(set.records, remedyIfUnaligned);
  if (alignment.width <= LIMITS.width) return alignment;
  throw pastLimit('the alignment', LIMITS.width, 'columns', 'cut it to the gene').at({
    line: set.records.at(0)?.line,
  });
}

function notAligned(records: readonly FileRecord[], remedy: string): InputError {
  // The first row may be the odd one out.
  const usual = records.length > 2 && records[1].width === records[2].width ? records[1] : records[0];
  const { row, width, line } = records.find((record) => record.width !== usual.width) ?? usual;
  const gapped = records.some((record) => record.row.bases.length < record.width);
  const lengths = `'${row.name}' has ${width} ${gapped ? 'columns' : 'bases'}, but '${usual.row.name}' has ${usual.width}`;
  return gapped
    ? new InputError(`the rows are not all the same length: ${lengths}`, 'pad or correct that row', { line })
    : new InputError(`the sequences are not aligned: ${lengths}`, remedy, { line });
}
