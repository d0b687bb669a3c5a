import { ANY_BASE } from '../model/bases.ts';
import type { Span } from '../model/span.ts';
import type { Reference } from '../reference/reference.ts';
import { NO_ROOM } from './room.ts';

/** A column is spare if it is unpaired, and no greater share of the rows that cover it have a base there. */
const SPARE_OCCUPANCY = 0.1;

/**
 * Gives the bases of a flank or an intron the spare columns beside the gene, in place, and the rest
 * `NO_ROOM`. In any other column they would pass for the gene's own. An N claims nothing, so it may take any.
 */
export function fillSpareColumns(
  columns: Int32Array,
  masks: Uint8Array,
  { from, to }: Span,
  reference: Reference,
): void {
  const { depths, coverage, structure, frame } = reference;
  const before = columns.subarray(0, from).findLast((column) => column >= 0) ?? -1;
  const after = columns.subarray(to).find((column) => column >= 0) ?? frame.width;
  const step = from === 0 ? -1 : 1;
  let column = step > 0 ? before + 1 : after - 1;
  columns.fill(NO_ROOM, from, to);
  for (let base = step > 0 ? from : to - 1; base >= from && base < to; base += step, column += step) {
    if (column <= before || column >= after) return;
    const isSpare =
      depths[column] <= SPARE_OCCUPANCY * coverage[column] && !(structure && structure[column] >= 0);
    if (!isSpare && masks[base] !== ANY_BASE) return;
    columns[base] = column;
  }
}
