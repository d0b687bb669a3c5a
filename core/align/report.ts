import { type Cell, rounded } from '../formats/table.ts';
import type { Method } from './method.ts';
import type { Aligned, Outcome } from './outcome.ts';
import type { Reference } from './reference.ts';

const percent = (part: number, whole: number): Cell =>
  whole > 0 ? rounded((100 * part) / whole, 2) : undefined;

const MEASURED: Record<string, (aligned: Aligned, reference: Reference) => Cell> = {
  orientation: ({ measures }) => measures.orientation,
  nearest: ({ measures }, { names }) => measures.relatives.map((row) => names[row]).join(' '),
  identity: ({ measures }) => percent(measures.identity, 1),
  score: ({ measures }) => rounded(measures.score, 3),
  first_column: ({ row }) => Math.max(0, row.columns[0]) + 1,
  last_column: ({ row }) => row.columns[row.columns.length - 1] + 1,
  inserted: ({ measures }) => measures.inserted,
  shifted: ({ measures }) => measures.shifted,
  unaligned_5: ({ measures }) => measures.overhang[0],
  unaligned_3: ({ measures }) => measures.overhang[1],
  removed: ({ measures }) => measures.removed,
  pairs: ({ measures }) => measures.pairs,
  pairing: ({ measures }) => percent(measures.goodPairs, measures.pairs),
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
    row.bases.length + measures.removed,
    ...measured.map((cell) => cell(outcome, reference)),
    ...method.reportColumns.map((_, at) => measures.details[at]),
    undefined,
  ];
}
