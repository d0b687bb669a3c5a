import { A, G, U, masksOf, pairKind } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import {
  type PairStatus,
  baseStatus,
  carriedPairs,
  isBroken,
  missingPartnerStatus,
  rowPairs,
} from './row-pairs.ts';

/** Broken pairs that begin within this many bases count as one patch. */
const PATCH = 20;

/** By two masks, sixteen for each of the first. Every aligned query is tallied, so the kinds are looked up. */
const KIND_OF_MASKS = Array.from({ length: 256 }, (_, at) => pairKind(at >> 4, at & 15));

/** A row's consensus pairs in ARB's classes, as Schloss 2009 counts them. */
export interface PairCounts {
  /** A·U and G·C. */
  canonical: number;
  /** G·U, G·A and U·U. */
  weak: number;
  /** Any other two bases, or a base that faces a gap. */
  broken: number;
  /** Those of the broken that face a gap. */
  gapped: number;
  ambiguous: number;
  /** The column in which broken pairs lie thickest, if there are any. */
  worstColumn?: number;
}

/** Calls `visit` once for each consensus pair of which a row has a base. A lone base's `partner` is `UNPAIRED`. */
function forEachPair(
  masks: Uint8Array,
  columns: Int32Array,
  consensus: PairTable,
  visit: (status: PairStatus, base: number, partner: number) => void,
): void {
  const pairs = carriedPairs(columns, consensus);
  for (let base = 0; base < pairs.length; base++) {
    const partner = pairs[base];
    if (partner > base) visit(pairKind(masks[base], masks[partner]), base, partner);
    else if (partner === UNPAIRED && columns[base] >= 0 && consensus[columns[base]] >= 0)
      visit(missingPartnerStatus(columns, consensus[columns[base]]), base, partner);
  }
}

/** The consensus pairs for which a row has two unambiguous bases: those that are A·U, G·C or G·U, and the rest. */
export function tallyPairs(
  masks: Uint8Array,
  columns: Int32Array,
  consensus: PairTable,
): { good: number; nonCanonical: number } {
  const tally = { good: 0, nonCanonical: 0 };
  const pairs = carriedPairs(columns, consensus);
  for (let base = 0; base < pairs.length; base++) {
    if (pairs[base] < base) continue;
    const kind = KIND_OF_MASKS[16 * masks[base] + masks[pairs[base]]];
    if (kind === 'non-canonical') tally.nonCanonical++;
    else if (kind !== 'ambiguous') tally.good++;
  }
  return tally;
}

/** The same pairs in ARB's classes, which spare G·A and U·U. */
export function countPairs({ bases, columns }: Row, consensus: PairTable): PairCounts {
  const masks = masksOf(bases);
  const counts = { canonical: 0, weak: 0, broken: 0, gapped: 0, ambiguous: 0 };
  const broken: number[] = [];
  forEachPair(masks, columns, consensus, (status, base, partner) => {
    const both = masks[base] | masks[partner];
    if (status === 'gapped') counts.gapped++;
    if (status === 'canonical' || status === 'ambiguous') counts[status]++;
    else if (status === 'wobble' || (status === 'non-canonical' && (both === (G | A) || both === U)))
      counts.weak++;
    else if (isBroken(status)) broken.push(base);
  });
  const patches = broken.map(
    (base, at) => broken.slice(at, at + PATCH).filter((next) => next < base + PATCH).length,
  );
  const worstColumn = columns[broken[patches.indexOf(Math.max(...patches))]];
  return { ...counts, broken: broken.length, worstColumn };
}

/** The share of a row's bases in paired columns whose pair is broken, by its own structure where it has one. */
export function brokenShare(row: Row, consensus: PairTable | undefined): number {
  const pairs = rowPairs(row, consensus);
  const statuses = Array.from(pairs, (_, base) => baseStatus(row, pairs, base, consensus));
  const judged = statuses.filter((status) => status !== 'unpaired' && status !== 'beyond-end');
  return judged.filter(isBroken).length / Math.max(1, judged.length);
}
