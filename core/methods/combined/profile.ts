import { INDEX_OF_MASK } from '../../model/bases.ts';
import type { PackedRows } from '../../model/packed-rows.ts';
import { sampleOf } from '../../reference/sample.ts';
import type { UsedColumns } from './dense-rows.ts';

/** Rows that a profile is counted over; a larger group is sampled evenly. */
const MOST_ROWS = 1500;
/** Rows' worth of even base frequencies that the whole reference's are smoothed with. */
const EVEN_PRIOR = 2;

/** The steps from one column to the next that rows take, by column, nearest first. */
export interface Steps {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

/** What a group of reference rows looks like, by used column. */
export interface Profile {
  /** The rows that the whole reference's profile was counted over. */
  readonly rows: number;
  /** Of the rows with data there, the share with a base. */
  readonly occupancy: Float32Array;
  /** Four a column, summing to 1. */
  readonly frequencies: Float32Array;
  /** For each of the steps, the share of the rows with data in its column that take it. */
  readonly stepShares: Float32Array;
}

export function profileSample(rows: Iterable<number>): Int32Array {
  return Int32Array.from(sampleOf(Array.from(rows), MOST_ROWS));
}

export function findSteps({ starts, columns }: PackedRows, used: UsedColumns, sample: Int32Array): Steps {
  const { indexOf } = used;
  const commonest = new Int32Array(used.count);
  const lists = Array.from({ length: used.count }, (): number[] => []);
  for (const row of sample) {
    for (let entry = starts[row] + 1, end = starts[row + 1]; entry < end; entry++) {
      const from = indexOf[columns[entry - 1]];
      const to = indexOf[columns[entry]];
      if (commonest[from] === to) continue;
      commonest[from] = to;
      if (!lists[from].includes(to)) lists[from].push(to);
    }
  }
  const firsts = new Int32Array(used.count + 1);
  lists.forEach((list, column) => (firsts[column + 1] = firsts[column] + list.sort((a, b) => a - b).length));
  return { starts: firsts, targets: Int32Array.from(lists.flat()) };
}

/** The profile of some rows, as if they were joined by `priorRows` rows like `parent`. */
export function buildProfile(
  rows: PackedRows,
  used: UsedColumns,
  steps: Steps,
  sample: Int32Array,
  parent?: Profile,
  priorRows = 0,
): Profile {
  const { covered, present, bases, taken } = countRows(rows, used, steps, sample);
  const occupancy = new Float32Array(used.count);
  const frequencies = new Float32Array(4 * used.count);
  const stepShares = new Float32Array(steps.targets.length);
  for (let column = 0, covering = 0; column < used.count; column++) {
    covering += covered[column];
    const total = Math.max(1, covering + priorRows);
    const inherited = parent ? priorRows * parent.occupancy[column] : 0;
    occupancy[column] = (present[column] + inherited) / total;
    const prior = Math.max(inherited, EVEN_PRIOR);
    const at = 4 * column;
    const known = bases[at] + bases[at + 1] + bases[at + 2] + bases[at + 3];
    for (let base = at; base < at + 4; base++) {
      frequencies[base] =
        (bases[base] + prior * (parent ? parent.frequencies[base] : 0.25)) / (known + prior);
    }
    for (let step = steps.starts[column]; step < steps.starts[column + 1]; step++) {
      stepShares[step] = (taken[step] + (parent ? priorRows * parent.stepShares[step] : 0)) / total;
    }
  }
  return { rows: parent?.rows ?? sample.length, occupancy, frequencies, stepShares };
}

/** `covered` holds the change, from the column before, in the number of rows with data. */
function countRows(
  { starts, masks, columns }: PackedRows,
  { count, indexOf }: UsedColumns,
  steps: Steps,
  sample: Int32Array,
): Record<'covered' | 'present' | 'bases' | 'taken', Int32Array> {
  const covered = new Int32Array(count + 1);
  const present = new Int32Array(count);
  const bases = new Int32Array(4 * count);
  const taken = new Int32Array(steps.targets.length);
  const { starts: firstSteps, targets } = steps;
  for (const row of sample) {
    const end = starts[row + 1];
    covered[indexOf[columns[starts[row]]]]++;
    covered[indexOf[columns[end - 1]] + 1]--;
    for (let entry = starts[row], before = -1; entry < end; entry++) {
      const column = indexOf[columns[entry]];
      const base = INDEX_OF_MASK[masks[entry]];
      present[column]++;
      if (base >= 0) bases[4 * column + base]++;
      if (before >= 0) {
        let step = firstSteps[before];
        const last = firstSteps[before + 1];
        while (step < last && targets[step] !== column) step++;
        if (step < last) taken[step]++;
      }
      before = column;
    }
  }
  return { covered, present, bases, taken };
}
