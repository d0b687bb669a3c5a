import { lettersOf, textOf } from '../../../core/model/bases.ts';
import { NO_GAP_RUNS, type Row, type Tag } from '../../../core/model/row.ts';

/** An aligned query, waiting on disk for the end of the run. It has no gap runs yet. */
export interface DraftRow {
  readonly row: Row;
  readonly label: string;
  /** Indexes into the reference file's rows. */
  readonly relatives: readonly number[];
}

type Fields = [
  label: string,
  relatives: readonly number[],
  name: string,
  description: string,
  tags: readonly Tag[],
  bases: string,
  /** Each column less the one before it: mostly a single digit. */
  steps: number[],
  tracks: [key: string, symbols: string][],
];

export function draftLine({ row, label, relatives }: DraftRow): string {
  const { name, description, tags, bases, columns } = row;
  const steps = [];
  for (let base = 0; base < columns.length; base++)
    steps.push(columns[base] - (base > 0 ? columns[base - 1] : 0));
  const tracks = row.tracks.map(({ key, symbols }): Fields[7][0] => [key, textOf(symbols)]);
  return `${JSON.stringify([label, relatives, name, description, tags, textOf(bases), steps, tracks] satisfies Fields)}\n`;
}

export function readDraftLine(line: string): DraftRow {
  const [label, relatives, name, description, tags, letters, steps, lines] = JSON.parse(line) as Fields;
  const columns = new Int32Array(steps);
  for (let base = 1; base < columns.length; base++) columns[base] += columns[base - 1];
  const tracks = lines.map(([key, symbols]) => ({ key, symbols: lettersOf(symbols), gaps: NO_GAP_RUNS }));
  const row = { name, description, bases: lettersOf(letters), columns, gaps: NO_GAP_RUNS, tags, tracks };
  return { row, label, relatives };
}
