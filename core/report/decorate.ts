import type { Cell } from '../formats/table.ts';
import { DOT, type Row } from '../model/row.ts';

/** The row with `.` before its first base and after its last, which mothur reads as missing data. */
export function withDottedEnds(row: Row, width: number): Row {
  const { columns, gaps } = row;
  if (columns.length === 0) return { ...row, gaps: Int32Array.of(0, width, DOT) };
  const [from, to] = [columns[0], columns[columns.length - 1] + 1];
  const runs = [[0, from, DOT]];
  for (let run = 0; run < gaps.length; run += 3)
    runs.push([Math.max(from, gaps[run]), Math.min(to, gaps[run + 1]), gaps[run + 2]]);
  runs.push([to, width, DOT]);
  return { ...row, gaps: Int32Array.from(runs.filter(([start, end]) => start < end).flat()) };
}

/** The row with a report's filled cells after its description, as SINA's `[key=value]`. */
export function withReportFields(row: Row, header: readonly string[], cells: readonly Cell[]): Row {
  const fields = header.flatMap((key, at) => {
    const cell = cells[at];
    if (key === 'name' || cell === undefined || cell === '' || Number.isNaN(cell)) return [];
    return [`[${key}=${String(cell).replace(/[[\]\p{Cc}]/gu, '_')}]`];
  });
  return { ...row, description: [row.description, ...fields].join(' ').trim() };
}
