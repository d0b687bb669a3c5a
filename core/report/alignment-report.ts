import type { Aligned, Outcome } from '../align/outcome.ts';
import type { Cell } from '../formats/table.ts';
import type { Method } from '../methods/method.ts';
import { percentage, rounded } from '../model/wording.ts';
import type { Reference } from '../reference/reference.ts';

const MEASURED: Record<string, (aligned: Aligned, reference: Reference) => Cell> = {
  orientation: ({ measures }) => measures.orientation,
  nearest: ({ measures }, { names }) => measures.relatives.map((row) => names[row]).join(' '),
  identity: ({ measures }) => percentage(measures.identity),
  score: ({ measures }) => rounded(measures.score, 3),
  first_column: ({ row }) => Math.max(0, row.columns[0]) + 1,
  last_column: ({ row }) => row.columns[row.columns.length - 1] + 1,
  inserted: ({ measures }) => measures.inserted,
  shifted: ({ measures }) => measures.shifted,
  unaligned_5: ({ measures }) => measures.overhang[0],
  unaligned_3: ({ measures }) => measures.overhang[1],
  removed: ({ measures }) => measures.removed,
  pairs: ({ measures }) => measures.pairs,
  pairing: ({ measures }) => percentage(measures.goodPairs / measures.pairs),
  doubtful: ({ measures }) => measures.doubtful,
};

export function reportHeader(method: Method): string[] {
  return ['name', 'status', 'length', ...Object.keys(MEASURED), ...method.reportColumns, 'reason'];
}

export function reportCells(outcome: Outcome, reference: Reference, method: Method): Cell[] {
  const measured = Object.values(MEASURED);
  if (outcome.status === 'set-aside') {
    const blank = new Array<Cell>(measured.length + method.reportColumns.length).fill(undefined);
    return [outcome.query.name, 'set-aside', outcome.query.bases.length, ...blank, outcome.reason];
  }
  const { row, measures } = outcome;
  return [
    row.name,
    measures.copied ? 'copied' : 'aligned',
    row.bases.length + measures.removed + measures.clipped,
    ...measured.map((cell) => cell(outcome, reference)),
    ...method.reportColumns.map((_, at) => measures.details[at]),
    undefined,
  ];
}

/** The report's last column. */
export const WARNINGS_COLUMN = 'warnings';

export function warningsCell(outcome: Outcome): Cell {
  return outcome.status === 'aligned' ? outcome.measures.warnings.join(' ') : undefined;
}
