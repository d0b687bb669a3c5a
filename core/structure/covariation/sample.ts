import { pastLimit } from '../../formats/limits.ts';
import { type Alignment, columnDepths } from '../../model/alignment.ts';
import { textOf } from '../../model/bases.ts';
import type { Row } from '../../model/row.ts';
import { INDEX_OF_LETTER } from '../../reference/pair-types.ts';
import { evenSample } from '../../reference/sample.ts';

/** A, C, G and U are 0 to 3. This state stands for a gap or an ambiguity code. */
export const MISSING = 4;
export const STATES = 5;

/** Rows past which the tree takes too long, and more of them add little. */
export const MOST_ROWS = 1000;
const MOST_COLUMNS = 6000;
/** A column is tested if this share of the rows has a base in it. */
const LEAST_DEPTH = 0.25;
/** A row with less than this share of the median row's bases cannot be placed in the tree. */
const LEAST_LENGTH = 0.5;

/** The part of an alignment that is tested. */
export interface Sample {
  /** The columns that are full enough. */
  readonly columns: Int32Array;
  /** The rows, as a state for each of those columns. No two are the same. */
  readonly rows: readonly Uint8Array[];
  /** Rows left out as too short. */
  readonly fragments: number;
  /** Whether there were too many different rows to use them all. */
  readonly isThinned: boolean;
}

/** The rows are sorted, so that neither their names nor their order can change a result. */
export function sampleOf(alignment: Alignment): Sample {
  const filled = alignment.rows.filter(({ bases }) => bases.length > 0);
  const lengths = Int32Array.from(filled, ({ bases }) => bases.length).sort();
  const whole = filled.filter(({ bases }) => bases.length >= LEAST_LENGTH * lengths[lengths.length >> 1]);
  const depths = columnDepths({ ...alignment, rows: whole });
  const columns = Int32Array.from(depths.keys()).filter(
    (column) => depths[column] > 0 && depths[column] >= LEAST_DEPTH * whole.length,
  );
  if (columns.length > MOST_COLUMNS)
    throw pastLimit('the alignment', MOST_COLUMNS, 'filled columns', 'cut it to one gene');

  const indexOf = new Int32Array(alignment.width).fill(-1);
  columns.forEach((column, index) => (indexOf[column] = index));
  const statesOf = (row: Row): Uint8Array => {
    const states = new Uint8Array(columns.length).fill(MISSING);
    for (let base = 0; base < row.bases.length; base++) {
      const [index, state] = [indexOf[row.columns[base]], INDEX_OF_LETTER[row.bases[base]]];
      if (index >= 0 && state >= 0) states[index] = state;
    }
    return states;
  };
  const distinct = new Map(whole.map(statesOf).map((states) => [textOf(states), states]));
  const sorted = [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, states]) => states);
  return {
    columns,
    rows: evenSample(sorted, MOST_ROWS),
    fragments: filled.length - whole.length,
    isThinned: sorted.length > MOST_ROWS,
  };
}
