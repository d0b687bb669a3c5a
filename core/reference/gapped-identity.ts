import { ANY_BASE, INDEX_OF_MASK } from '../model/bases.ts';
import { type PackedRows, peekColumns, peekMasks } from '../model/packed-rows.ts';
import { baseAtOrAfter } from '../model/row.ts';
import type { Span } from '../model/span.ts';

/** The share of a query's counted bases that a row must have read, to have a gapped identity with it. */
const LEAST_SPANNED = 0.5;

/** What a column holds where it counts for nothing. */
const IGNORED = ANY_BASE;

export interface GappedAgreement {
  /** Columns in which either row has a base, within the span that both cover. */
  readonly compared: number;
  readonly same: number;
}

/** SINA's identity, which classifying uses: a base against a gap is a difference. */
export function gappedIdentityOf({ same, compared }: GappedAgreement): number {
  return compared > 0 ? same / compared : 0;
}

/**
 * A row spread over the alignment's columns, for its gapped identity with others. An ambiguous base on
 * either side is neither a match nor a difference. Nor is the gap beside one of its own, since a run
 * of N does not say how many bases it stands for.
 */
export class GappedRow {
  /** By column: the mask of A, C, G or U, 0 for a gap, or `IGNORED`. */
  private readonly maskAt: Uint8Array;
  /** The columns of the bases that count. */
  private counted = new Int32Array(0);
  private readonly room: Int32Array<ArrayBuffer>;

  constructor(width: number) {
    this.maskAt = new Uint8Array(width);
    this.room = new Int32Array(width);
  }

  /** Nothing in the `ignored` spans of columns counts, in this row or in the other. */
  load(masks: Uint8Array, columns: Int32Array, ignored: readonly Span[] = []): this {
    const { maskAt, room } = this;
    if (columns.length > 0) maskAt.fill(0, columns[0], columns[columns.length - 1] + 1);
    for (let base = 0; base < columns.length; base++) {
      if (INDEX_OF_MASK[masks[base]] >= 0) maskAt[columns[base]] = masks[base];
      else if (base > 0) maskAt.fill(IGNORED, columns[base - 1] + 1, columns[base + 1] ?? columns[base] + 1);
      else maskAt[columns[base]] = IGNORED;
    }
    for (const { from, to } of ignored) maskAt.fill(IGNORED, from, to);
    let count = 0;
    for (const column of columns) if (maskAt[column] !== IGNORED) room[count++] = column;
    this.counted = room.subarray(0, count);
    return this;
  }

  loadRow(rows: PackedRows, row: number): this {
    return this.load(peekMasks(rows, row), peekColumns(rows, row));
  }

  /** Nothing is compared where the other row has read too little of this one. */
  compareWith(rows: PackedRows, row: number): GappedAgreement {
    const { maskAt, counted } = this;
    const masks = peekMasks(rows, row);
    const columns = peekColumns(rows, row);
    if (counted.length === 0) return { compared: 0, same: 0 };
    let spanned =
      baseAtOrAfter(counted, columns[columns.length - 1] + 1) - baseAtOrAfter(counted, columns[0]);
    let againstGap = 0;
    let same = 0;
    const end = baseAtOrAfter(columns, counted[counted.length - 1] + 1);
    for (let base = baseAtOrAfter(columns, counted[0]); base < end; base++) {
      const own = maskAt[columns[base]];
      if (own === IGNORED) continue;
      if (own === masks[base]) same++;
      else if (INDEX_OF_MASK[masks[base]] < 0) spanned -= own === 0 ? 0 : 1;
      else if (own === 0) againstGap++;
    }
    return spanned < LEAST_SPANNED * counted.length
      ? { compared: 0, same: 0 }
      : { compared: spanned + againstGap, same };
  }

  identityWith(rows: PackedRows, row: number): number {
    return gappedIdentityOf(this.compareWith(rows, row));
  }
}
