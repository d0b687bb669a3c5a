import { NO_GAP_RUNS, type Row } from '../model/row.ts';
import { type Span, spansWhere } from '../model/span.ts';

/** Inserted bases in a row from which they are taken for an intron, and not for a longer helix. */
const LEAST_INTRON = 40;

/** A row's flanks and introns, and the rest of it. */
export interface Spliced {
  readonly gene: Row;
  /** The row's base for each of the gene's. */
  readonly sources: Int32Array;
  /** In the row's bases. */
  readonly introns: readonly Span[];
}

/** Takes out the inserted bases at a row's two ends, and long runs of them within it. */
export function withoutLongInsertions(row: Row, isInsertion: (base: number) => boolean): Spliced {
  const { length } = row.bases;
  const kept = new Uint8Array(length).fill(1);
  const introns: Span[] = [];
  for (const { from, to } of spansWhere(length, isInsertion)) {
    const isFlank = from === 0 || to === length;
    const isLong = to - from >= LEAST_INTRON;
    const hasNoColumns = row.columns[from] < 0 || row.columns[to - 1] === row.columns[to - 2];
    if (isLong || (isFlank && hasNoColumns)) kept.fill(0, from, to);
    if (isLong && !isFlank) introns.push({ from, to });
  }
  const keeps = (_: number, base: number): boolean => kept[base] > 0;
  const gene = {
    ...row,
    bases: row.bases.filter(keeps),
    columns: row.columns.filter(keeps),
    tracks: row.tracks.map(({ key, symbols }) => ({
      key,
      symbols: symbols.filter(keeps),
      gaps: NO_GAP_RUNS,
    })),
  };
  return { gene, sources: Int32Array.from(kept.keys()).filter(keeps), introns };
}
