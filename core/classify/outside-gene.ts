import { INDEX_OF_MASK } from '../model/bases.ts';
import { type PackedRows, rowColumns, rowMasks } from '../model/packed-rows.ts';
import { baseAt, baseAtOrAfter } from '../model/row.ts';
import type { Span } from '../model/span.ts';

/** An end is a flank if its bases that no relative has outnumber the others by this many. */
const FLANK_EXCESS = 4;
/** Bases from which an insertion is taken for an intron, and a deletion for a stretch that was not read. */
const LONG_INDEL = 30;

/**
 * The spans of columns in which a query's row is not its gene as read: flanks, introns and unread
 * stretches. They are found once, by the query's relatives, so that all hits are judged on the same bases.
 */
export class OutsideGene {
  private readonly rows: PackedRows;
  /** By column, the union of the relatives' masks. */
  private readonly seen: Uint8Array;

  constructor(rows: PackedRows, width: number) {
    this.rows = rows;
    this.seen = new Uint8Array(width);
  }

  /** `relatives` are rows of the reference, the nearest first. */
  spansOf(masks: Uint8Array, columns: Int32Array, relatives: readonly number[]): Span[] {
    if (relatives.length === 0 || columns.length === 0) return [];
    const { seen } = this;
    this.gather(relatives, columns[0], columns[columns.length - 1] + 1);
    const gene = this.geneWithin(masks, columns);
    const spans = longIndels(columns, rowColumns(this.rows, relatives[0]));
    if (gene.from > 0) spans.push({ from: 0, to: columns[gene.from] ?? seen.length });
    if (gene.to < columns.length) spans.push({ from: (columns[gene.to - 1] ?? -1) + 1, to: seen.length });
    // What is left of an intron in a row of fixed width may be a few bases, in columns that no relative fills.
    for (const column of columns) if (seen[column] === 0) spans.push({ from: column, to: column + 1 });
    return spans;
  }

  private gather(relatives: readonly number[], from: number, to: number): void {
    const seen = this.seen.fill(0, from, to);
    for (const row of relatives) {
      const masks = rowMasks(this.rows, row);
      const columns = rowColumns(this.rows, row);
      for (let base = baseAtOrAfter(columns, from), end = baseAtOrAfter(columns, to); base < end; base++)
        seen[columns[base]] |= masks[base];
    }
  }

  /** The query's bases without its flanks: the run in which those that some relative has most outnumber the rest. */
  private geneWithin(masks: Uint8Array, columns: Int32Array): Span {
    const filled = (base: number): boolean => this.seen[columns[base]] > 0;
    const scoreOf = (base: number): number => {
      if (INDEX_OF_MASK[masks[base]] < 0) return 0;
      // An insertion of any length counts once, so that an intron does not cut the gene in two.
      if (!filled(base)) return base > 0 && !filled(base - 1) ? 0 : -1;
      return this.seen[columns[base]] & masks[base] ? 1 : -1;
    };
    let best = { from: 0, to: 0, before: 0, score: 0 };
    let [total, lowest, lowestAt] = [0, 0, 0];
    for (let base = 0; base < columns.length; base++) {
      total += scoreOf(base);
      if (total <= lowest) [lowest, lowestAt] = [total, base + 1];
      if (total - lowest > best.score)
        best = { from: lowestAt, to: base + 1, before: lowest, score: total - lowest };
    }
    // A mismatch or two at an end is the gene's own. Bases in columns that no relative fills are not.
    const isFlank = (score: number, from: number, to: number): boolean =>
      score <= -FLANK_EXCESS || columns.subarray(from, to).some((column) => this.seen[column] === 0);
    return {
      from: isFlank(best.before, 0, best.from) ? best.from : 0,
      to: isFlank(total - best.before - best.score, best.to, columns.length) ? best.to : columns.length,
    };
  }
}

/** Between two columns that both rows fill, the stretches where either has very many bases. */
function longIndels(columns: Int32Array, nearest: Int32Array): Span[] {
  const spans: Span[] = [];
  let last: { base: number; other: number } | undefined;
  for (let base = 0; base < columns.length; base++) {
    const next = last ? last.other + 1 : 0;
    const other = nearest[next] === columns[base] ? next : baseAt(nearest, columns[base]);
    if (other < 0) continue;
    if (last && Math.max(base - last.base, other - last.other) > LONG_INDEL)
      spans.push({ from: columns[last.base] + 1, to: columns[base] });
    last = { base, other };
  }
  return spans;
}
