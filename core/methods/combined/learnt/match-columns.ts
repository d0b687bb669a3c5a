import { CONSENSUS_STRUCTURE, type Frame } from '../../../model/alignment.ts';
import type { Reference } from '../../../reference/reference.ts';

/** The share of the reference's bases that must lie in match columns, for a line to be believed to mark them. */
const LEAST_MARKED = 0.6;

/**
 * Which columns belong to the family's consensus, and which only hold insertions. Rfam and Infernal mark this,
 * and a row that is aligned by their conventions keeps to it. Otherwise it goes by how full a column is.
 */
export class MatchColumns {
  readonly areMarked: boolean;
  /** The match columns in order; and by column, how many of them come before it. */
  private readonly columns: number[];
  private readonly before: Int32Array;
  /** By column: how many of those no row fills. */
  private readonly emptyBefore: Int32Array;

  constructor({ frame, depths, rows }: Reference) {
    const marked = markedColumns(frame);
    const inMarked = marked?.reduce((sum, column) => sum + depths[column], 0) ?? 0;
    this.areMarked = inMarked >= LEAST_MARKED * depths.reduce((sum, depth) => sum + depth);
    this.columns =
      marked && this.areMarked
        ? marked
        : Array.from(depths.keys()).filter((column) => 2 * depths[column] >= rows.count);
    this.before = countsBefore(this.columns, frame.width);
    this.emptyBefore = countsBefore(
      this.columns.filter((column) => depths[column] === 0),
      frame.width,
    );
  }

  has(column: number): boolean {
    return this.before[column + 1] > this.before[column];
  }

  /** How many lie strictly between two columns, which may be −1 and the width. */
  between(left: number, right: number): number {
    return this.before[right] - this.before[left + 1];
  }

  emptyBetween(left: number, right: number): number {
    return this.emptyBefore[right] - this.emptyBefore[left + 1];
  }

  /** The last at or before a column, or −1. */
  atOrBefore(column: number): number {
    return this.columns[this.before[column + 1] - 1] ?? -1;
  }

  /** The first at or after a column, or the width. */
  atOrAfter(column: number): number {
    return this.columns[this.before[column]] ?? this.before.length - 1;
  }
}

/** An insert column has a dot in the `RF` line, and in a consensus structure whose loops have symbols of their own. */
function markedColumns({ tracks }: Frame): number[] | undefined {
  const line =
    tracks.find(({ key }) => key === 'RF') ??
    tracks.find(({ key, symbols }) => key === CONSENSUS_STRUCTURE && /[:_,]/.test(symbols));
  return line && Array.from(line.symbols.matchAll(/[^.~]/g), ({ index }) => index);
}

function countsBefore(columns: readonly number[], width: number): Int32Array {
  const counts = new Int32Array(width + 1);
  for (const column of columns) counts[column + 1] = 1;
  for (let column = 0; column < width; column++) counts[column + 1] += counts[column];
  return counts;
}
