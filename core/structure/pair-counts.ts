import { A, G, MASK_OF, U, pairKind } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { carriedPairs } from './row-pairs.ts';

/** Broken pairs that begin within this many bases count as one patch. */
const PATCH = 20;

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

/** A base whose partner's column lies past the row's ends is not counted: the row is only partial. */
export function countPairs({ bases, columns }: Row, consensus: PairTable): PairCounts {
  const counts = { canonical: 0, weak: 0, broken: 0, gapped: 0, ambiguous: 0 };
  const broken: number[] = [];
  carriedPairs(columns, consensus).forEach((partner, base) => {
    const facing = consensus[columns[base]];
    const gapped = partner === UNPAIRED && facing > columns[0] && facing < columns[columns.length - 1];
    if (!gapped && partner < base) return;
    const kind = gapped ? 'broken' : classOf(MASK_OF[bases[base]], MASK_OF[bases[partner]]);
    counts[kind]++;
    if (gapped) counts.gapped++;
    if (kind === 'broken') broken.push(base);
  });
  const patches = broken.map(
    (base, at) => broken.slice(at, at + PATCH).filter((next) => next < base + PATCH).length,
  );
  return { ...counts, worstColumn: columns[broken[patches.indexOf(Math.max(...patches))]] };
}

function classOf(five: number, three: number): 'canonical' | 'weak' | 'broken' | 'ambiguous' {
  const kind = pairKind(five, three);
  if (kind === 'canonical' || kind === 'ambiguous') return kind;
  const both = five | three;
  return kind === 'wobble' || both === (G | A) || both === U ? 'weak' : 'broken';
}
