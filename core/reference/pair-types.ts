import { INDEX_OF_MASK, MASK_OF, canPair } from '../model/bases.ts';
import { type Row, baseAt } from '../model/row.ts';

/** The order of base counts; the pair of `five` and `three` is counted at `4 * five + three`. */
export const BASE_ORDER = 'ACGU';
export const PAIR_TYPES = 16;

/** 0 to 3 for the letters of A, C, G and U; −1 for any other. */
export const INDEX_OF_LETTER = Int8Array.from(MASK_OF, (mask) => INDEX_OF_MASK[mask]);

/** Whether each pair type is A·U, G·C or G·U. */
export const TYPE_PAIRS: readonly boolean[] = Array.from({ length: PAIR_TYPES }, (_, type) =>
  canPair(1 << (type >> 2), 1 << (type & 3)),
);

/** What the rows hold in two columns. Gaps and ambiguity codes are left out. */
export interface Covariation {
  /** Rows of each pair type. */
  readonly counts: Int32Array;
  readonly total: number;
  /** The share that is A·U, G·C or G·U; 0 with no rows. */
  readonly canonical: number;
  /** In bits, from 0 to 2. */
  readonly mutualInformation: number;
  /** The commonest type that pairs; −1 if none does. */
  readonly commonest: number;
  /** Rows that pair with both bases changed from the commonest type, such as G·C to A·U. */
  readonly compensatory: number;
  /** Rows that pair with one base changed, such as G·C to G·U. */
  readonly consistent: number;
}

/** In how many of their two bases two pair types differ. */
export function changesBetween(a: number, b: number): number {
  return Number(a >> 2 !== b >> 2) + Number((a & 3) !== (b & 3));
}

/** The pair type that a row has in two columns; −1 for a gap or an ambiguity code. */
export function pairTypeAt({ bases, columns }: Row, five: number, three: number): number {
  const [left, right] = [baseAt(columns, five), baseAt(columns, three)];
  return left < 0 || right < 0 ? -1 : pairTypeOf(bases[left], bases[right]);
}

/** The pair type of two letters; negative for an ambiguity code. */
export function pairTypeOf(five: number, three: number): number {
  return (INDEX_OF_LETTER[five] << 2) | INDEX_OF_LETTER[three];
}

export function countPairTypes(rows: readonly Row[], five: number, three: number): Int32Array {
  const counts = new Int32Array(PAIR_TYPES);
  for (const row of rows) {
    const type = pairTypeAt(row, five, three);
    if (type >= 0) counts[type]++;
  }
  return counts;
}

export function covariationOf(counts: Int32Array): Covariation {
  const margins = new Int32Array(8);
  let [total, commonest] = [0, -1];
  counts.forEach((count, type) => {
    total += count;
    margins[type >> 2] += count;
    margins[4 + (type & 3)] += count;
    if (TYPE_PAIRS[type] && count > (counts[commonest] ?? 0)) commonest = type;
  });
  const byChanges = [0, 0, 0];
  let bits = 0;
  counts.forEach((count, type) => {
    if (count === 0) return;
    bits += (count / total) * Math.log2((count * total) / (margins[type >> 2] * margins[4 + (type & 3)]));
    if (TYPE_PAIRS[type]) byChanges[changesBetween(type, commonest)] += count;
  });
  const [same, consistent, compensatory] = byChanges;
  const canonical = total > 0 ? (same + consistent + compensatory) / total : 0;
  return {
    counts,
    total,
    canonical,
    mutualInformation: Math.max(0, bits),
    commonest,
    compensatory,
    consistent,
  };
}
