import type { Alignment, Frame } from '../model/alignment.ts';
import { toLowerCase, toUpperCase } from '../model/bases.ts';
import { DOT, type Row, parseRow, rowText } from '../model/row.ts';
import { fasta, fastaRecord, fullDescription } from './fasta.ts';
import type { FileRecord, LabelledWriter, WriteContext, WriteFormat } from './format.ts';
import { LIMITS } from './limits.ts';

/**
 * FASTA in which case marks the columns: upper case and `-` in consensus columns, lower case and `.` in
 * the others. It is read as FASTA; `withInsertColumns` restores the dots where they were left out.
 */
export const a2m: WriteFormat = { ...fasta, name: 'A2M', extensions: ['a2m', 'a3m'], writer };

const REFERENCE_TRACK = 'RF';
const isInsert = (letter: number): boolean => letter === toLowerCase(letter);

/** The alignment of records that agree in their consensus columns, with room made for their insertions. */
export function withInsertColumns(
  records: readonly FileRecord[],
): Pick<Alignment, 'rows' | 'width'> | undefined {
  const inserts = ({ row }: FileRecord): number =>
    row.bases.reduce((sum, letter) => sum + Number(isInsert(letter)), 0);
  const consensus = records[0].width - inserts(records[0]);
  if (
    consensus === 0 ||
    records.some((record) => record.row.gaps.length > 0 || record.width - inserts(record) !== consensus)
  )
    return undefined;

  // Each piece is the insertion before a consensus column, and that column.
  const piecesOf = ({ row, width }: FileRecord): string[] =>
    `${rowText(row, width)}-`.match(/[a-z]*[^a-z]/g) ?? [];
  const room = new Int32Array(consensus + 1);
  for (const record of records)
    piecesOf(record).forEach(({ length }, at) => (room[at] = Math.max(room[at], length)));
  const width = room.reduce((sum, length) => sum + length, -1);
  if (width > LIMITS.width) return undefined;
  const padded = (piece: string, at: number): string =>
    piece.slice(0, -1).padEnd(room[at] - 1, '.') + piece.slice(-1);
  const rows = records.map((record) => {
    const { name, description, tags } = record.row;
    return { ...parseRow(name, piecesOf(record).map(padded).join('').slice(0, -1), description), tags };
  });
  return { rows, width };
}

/** Marks the insert columns: by `#=GC RF`; without it, those that hold only lower case beside others that hold upper. */
function insertColumns(frame: Frame, rows: readonly Row[]): Uint8Array {
  const marks = frame.tracks.find(({ key }) => key === REFERENCE_TRACK)?.symbols;
  if (marks) return Uint8Array.from(marks, (symbol) => Number('.-~_'.includes(symbol)));
  const [upper, lower] = [new Uint8Array(frame.width), new Uint8Array(frame.width)];
  for (const { bases, columns } of rows)
    bases.forEach((letter, base) => ((isInsert(letter) ? lower : upper)[columns[base]] = 1));
  return upper.includes(1) ? lower.map((seen, column) => seen & ~upper[column]) : upper;
}

function writer({ frame, rows = [], warn }: WriteContext): LabelledWriter {
  const inserts = insertColumns(frame, rows);
  const runs: number[] = [];
  inserts.forEach((insert, column) => {
    if (insert && inserts[column - 1]) runs[runs.length - 2]++;
    else if (insert) runs.push(column, column + 1, DOT);
  });
  const gaps = Int32Array.from(runs);
  const textOf = (row: Row): string => {
    const bases = row.bases.map((letter, base) =>
      (inserts[row.columns[base]] ? toLowerCase : toUpperCase)(letter),
    );
    return rowText({ ...row, bases, gaps }, frame.width);
  };
  if (rows.some((row) => textOf(row) !== rowText(row, frame.width)))
    warn("A2M marks its columns by case and by '.' or '-', so some of those are changed");
  return {
    begin: () => '',
    row: (row, label) => fastaRecord(label, fullDescription(row), textOf(row)),
    end: () => '',
  };
}
