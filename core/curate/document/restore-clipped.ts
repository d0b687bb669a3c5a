import { Widener } from '../../align/widen.ts';
import type { Alignment } from '../../model/alignment.ts';
import { clippedText, withClippedBases } from '../../model/clipped.ts';
import { moveColumns } from '../../model/move-columns.ts';

/** The alignment with every row's clipped bases back, in new columns. It is the same one if there are none. */
export function restoreClipped(alignment: Alignment): Alignment {
  if (!alignment.rows.some(clippedText)) return alignment;
  const whole = alignment.rows.map(withClippedBases);
  const widener = new Widener(alignment.width);
  for (const row of whole) widener.measure(row.columns);
  const wide = moveColumns(alignment, widener.move);
  const rows = wide.rows.map((moved, at) => {
    if (whole[at] === alignment.rows[at]) return moved;
    const tracks = whole[at].tracks.map((track, index) => ({ ...track, gaps: moved.tracks[index].gaps }));
    return { ...widener.widen(whole[at]), gaps: moved.gaps, tracks };
  });
  return { ...wide, rows };
}
