import type { Alignment, Frame } from './alignment.ts';
import { moveColumnTags } from './column-tags.ts';
import type { GapRuns, Row } from './row.ts';

/**
 * A change of columns that keeps their order. `target[c]` is where old column `c` goes, or where the
 * next kept column goes if `c` is removed; one last entry holds the new width.
 */
export type ColumnMove = Int32Array;

/** Adds `extra[c]` columns before old column `c`; `extra[width]` go at the end. */
export function addingColumns(extra: Int32Array): ColumnMove {
  const target = extra.slice();
  for (let column = 1; column < extra.length; column++) target[column] += target[column - 1] + 1;
  return target;
}

/** Keeps the columns whose entry is not zero. The others must hold no base. */
export function keepingColumns(keep: ArrayLike<number>): ColumnMove {
  const target = new Int32Array(keep.length + 1);
  for (let column = 0; column < keep.length; column++) {
    target[column + 1] = target[column] + (keep[column] ? 1 : 0);
  }
  return target;
}

export function moveRowColumns(row: Row, target: ColumnMove): Row {
  const moveRuns = (runs: GapRuns): GapRuns =>
    runs.map((value, at) => (at % 3 === 2 ? value : target[value]));
  return {
    ...row,
    columns: row.columns.map((column) => target[column]),
    gaps: moveRuns(row.gaps),
    tracks: row.tracks.map((track) => ({ ...track, gaps: moveSymbolRuns(track.gaps, target) })),
  };
}

/** Annotation does not spread into added columns: a bracket or a letter there would be doubled. */
function moveSymbolRuns(runs: GapRuns, target: ColumnMove): GapRuns {
  if (runs.length === 0) return runs;
  const moved: number[] = [];
  for (let run = 0; run < runs.length; run += 3) {
    for (let column = runs[run]; column < runs[run + 1]; column++) {
      if (target[column + 1] === target[column]) continue;
      if (moved.at(-2) === target[column] && moved.at(-1) === runs[run + 2]) moved[moved.length - 2]++;
      else moved.push(target[column], target[column] + 1, runs[run + 2]);
    }
  }
  return Int32Array.from(moved);
}

/** A caller that removes one column of a pair must first unpair it in `SS_cons`. */
export function moveFrameColumns({ width, tags, tracks, comments }: Frame, target: ColumnMove): Frame {
  const moved = tracks.map(({ key, symbols }) => {
    const line = new Array<string>(target[width]).fill('.');
    for (let column = 0; column < width; column++) {
      if (target[column + 1] > target[column]) line[target[column]] = symbols[column];
    }
    return { key, symbols: line.join('') };
  });
  return { width: target[width], tags: moveColumnTags({ tags, width }, target), tracks: moved, comments };
}

export function moveColumns(alignment: Alignment, target: ColumnMove): Alignment {
  const rows = alignment.rows.map((row) => moveRowColumns(row, target));
  return { ...moveFrameColumns(alignment, target), rows };
}
