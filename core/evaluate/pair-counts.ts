import { type Alignment, CONSENSUS_STRUCTURE } from '../model/alignment.ts';
import { A, G, MASK_OF, U, pairKind } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { carriedPairs } from '../structure/row-pairs.ts';
import { requireSameColumns } from './same-columns.ts';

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
}

/** A base whose partner's column lies past the row's ends is not counted: the row is only partial. */
export function countPairs({ bases, columns }: Row, consensus: PairTable): PairCounts {
  const counts = { canonical: 0, weak: 0, broken: 0, gapped: 0, ambiguous: 0 };
  carriedPairs(columns, consensus).forEach((partner, base) => {
    if (partner > base) counts[classOf(MASK_OF[bases[base]], MASK_OF[bases[partner]])]++;
    const facing = consensus[columns[base]];
    if (partner === UNPAIRED && facing > columns[0] && facing < columns[columns.length - 1]) counts.gapped++;
  });
  return { ...counts, broken: counts.broken + counts.gapped };
}

function classOf(five: number, three: number): keyof PairCounts {
  const kind = pairKind(five, three);
  if (kind === 'canonical' || kind === 'ambiguous') return kind;
  const both = five | three;
  return kind === 'wobble' || both === (G | A) || both === U ? 'weak' : 'broken';
}

/** For rows from a format without structure, such as FASTA, that were aligned to `reference`. */
export function withStructureOf(alignment: Alignment, reference: Alignment): Alignment {
  requireSameColumns(alignment, reference);
  const structure = reference.tracks.filter(({ key }) => key === CONSENSUS_STRUCTURE);
  return { ...alignment, tracks: [...structure, ...alignment.tracks] };
}
