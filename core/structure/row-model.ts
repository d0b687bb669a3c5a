import { type Alignment, ROW_STRUCTURE, consensusStructure } from '../model/alignment.ts';
import { canPair, masksOf, pairKind } from '../model/bases.ts';
import { BoundedCache } from '../model/cache.ts';
import { CONFIDENCE, confidenceOf } from '../model/confidence.ts';
import { type Row, trackOf } from '../model/row.ts';
import { type PairTable, UNPAIRED, noPairs } from '../model/structure.ts';
import { countPairTypes, covariationOf } from '../reference/pair-types.ts';
import { evenSample } from '../reference/sample.ts';
import type { Statistics } from '../reference/statistics.ts';
import { LEAST_LOOP } from './hairpin.ts';
import { withoutLongInsertions } from './long-insertions.ts';
import { type NamedHelices, consensusHelices, helixAt } from './names.ts';
import { type Proposal, judgePairs } from './pair-judge.ts';
import { curatedColumns, predictedBases } from './pair-marks.ts';
import { type Donor, PairVotes } from './pair-votes.ts';
import { foldInsertion, refold } from './refold.ts';
import { carriedPairs, ownPairs } from './row-pairs.ts';

/** Rows with their own structure that are consulted, spread evenly over the alignment. */
const MOST_DONORS = 300;
/** Rows that are asked whether two columns beside a helix pair. */
const ROWS_ASKED = 100;
/** Pairs of columns whose answers are kept. */
const COLUMN_PAIRS_KEPT = 5000;
/** The chance of a pair before any relative has voted. */
const PRIOR = {
  /** A consensus pair that can form. */
  consensus: 0.95,
  /** A non-canonical one. Comparative structures keep most of these. */
  nonCanonical: 0.6,
  /** A pair that lengthens a helix. */
  extension: 0.7,
  /** Any other that a relative has. */
  other: 0.4,
};
/** A helix extends into columns in which this share of the rows can pair. */
const PAIRING_SHARE = 0.7;
/** A column is an insertion if less than this share of the covering rows has a base in it. */
const INSERTION_SHARE = 0.5;

export interface RowModel {
  readonly pairs: PairTable;
  /** 1 for both bases of each pair that is neither the consensus's nor the row's own. */
  readonly predicted?: Uint8Array;
  /** The consensus's pairs for which the row has both bases, if there is a consensus. */
  readonly carried?: PairTable;
  /** The name of the consensus's helix that a base is in, if it has one. */
  readonly helixName?: (base: number) => string | undefined;
}

/** Works out rows' own base pairs from an alignment, which they need not be part of. */
export class RowModeller {
  private readonly consensus: PairTable;
  private readonly helices: NamedHelices | undefined;
  private readonly isCurated: (column: number) => boolean;
  private readonly statistics: Statistics;
  private readonly donors: readonly Donor[];
  private readonly asked: readonly Row[];
  private readonly pairTypes = new BoundedCache<number, Int32Array>(COLUMN_PAIRS_KEPT);

  /** `statistics` must be those of `evidence` for as long as this is used. */
  constructor(evidence: Alignment, statistics: Statistics) {
    this.consensus = consensusStructure(evidence) ?? noPairs(evidence.width);
    this.helices = consensusHelices(evidence);
    this.isCurated = curatedColumns(evidence);
    this.statistics = statistics;
    const known = evidence.rows.filter((row) => trackOf(row, ROW_STRUCTURE));
    this.donors = evenSample(known, MOST_DONORS).flatMap((row) => {
      const pairs = ownPairs(row);
      return pairs ? [{ row, masks: masksOf(row.bases), pairs }] : [];
    });
    this.asked = evenSample(evidence.rows, ROWS_ASKED);
  }

  private readonly typesIn = (five: number, three: number): Int32Array =>
    this.pairTypes.get(five * this.consensus.length + three, () => countPairTypes(this.asked, five, three));

  /** A row's own `#=GR SS` wins. Flanks and introns change nothing round them. */
  fit(row: Row): RowModel {
    const carried = carriedPairs(row.columns, this.consensus);
    const helixName = (base: number): string | undefined => helixAt(this.helices, row.columns[base])?.name;
    const own = ownPairs(row);
    if (own)
      return {
        pairs: own,
        predicted: predictedBases(row, own),
        carried: this.helices && carried,
        helixName,
      };

    const { gene, sources, introns } = withoutLongInsertions(row, (base) =>
      this.isInsertion(row.columns, base),
    );
    const pairs = noPairs(row.bases.length);
    judgePairs(this.propose(gene)).forEach((partner, base) => {
      if (partner !== UNPAIRED) pairs[sources[base]] = sources[partner];
    });
    for (const intron of introns) foldInsertion(masksOf(row.bases), pairs, intron);
    row.columns.forEach((column, base) => {
      if (this.isCurated(column) && column !== row.columns[base - 1]) setPartner(pairs, base, carried[base]);
    });
    const predicted = Uint8Array.from(pairs, (partner, base) =>
      Number(partner !== UNPAIRED && partner !== carried[base]),
    );
    return { pairs, predicted: predicted.includes(1) ? predicted : undefined, carried, helixName };
  }

  /** The pairs that votes, extending and folding give a row that has no flank or intron. */
  propose(row: Row): Proposal {
    const masks = masksOf(row.bases);
    const votes = new PairVotes(row, this.donors);
    const pairs = this.elect(row, masks, votes);
    this.extend(row, masks, votes, pairs);
    const isInsertion = (base: number): boolean => this.isInsertion(row.columns, base);
    const levels = trackOf(row, CONFIDENCE)?.symbols;
    const confidence = Float32Array.from(masks, (_, base) => {
      const level = levels ? confidenceOf(levels[base]) : NaN;
      return isInsertion(base) ? 0 : level >= 0 ? level : 1;
    });
    refold({ masks, pairs, confidence, votes, isInsertion });
    const carried = carriedPairs(row.columns, this.consensus);
    return { row, masks, proposed: pairs, carried, confidence, votes, typesIn: this.typesIn };
  }

  /** The consensus's and the relatives' pairs that are more likely than not, the likeliest first to its bases. */
  private elect(row: Row, masks: Uint8Array, votes: PairVotes): PairTable {
    const carried = carriedPairs(row.columns, this.consensus);
    const proposed = new Set<number>();
    const propose = (five: number, three: number): void =>
      void (five < three && proposed.add(five * masks.length + three));
    carried.forEach((three, five) => propose(five, three));
    votes.proposals(propose);
    const priorOf = (five: number, three: number): number => {
      const isOdd = pairKind(masks[five], masks[three]) === 'non-canonical';
      if (carried[five] !== three) return isOdd ? 0 : PRIOR.other;
      return isOdd ? PRIOR.nonCanonical : PRIOR.consensus;
    };
    const candidates = Array.from(proposed, (key) => {
      const [five, three] = [Math.floor(key / masks.length), key % masks.length];
      return { five, three, chance: votes.share(five, three, priorOf(five, three)) };
    });
    const pairs = noPairs(masks.length);
    for (const { five, three, chance } of candidates.sort((a, b) => b.chance - a.chance || a.five - b.five)) {
      if (chance > 0.5 && pairs[five] === UNPAIRED && pairs[three] === UNPAIRED)
        [pairs[five], pairs[three]] = [three, five];
    }
    return pairs;
  }

  /** Adds pairs that stack on a helix's end, where the other rows either agree or have nothing to say. */
  private extend({ columns }: Row, masks: Uint8Array, votes: PairVotes, pairs: PairTable): void {
    const accepts = (five: number, three: number): boolean => {
      if (pairs[five] !== UNPAIRED || pairs[three] !== UNPAIRED || three - five <= LEAST_LOOP) return false;
      if (!canPair(masks[five], masks[three]) || votes.share(five, three, PRIOR.extension) <= 0.5)
        return false;
      if (this.isInsertion(columns, five) || this.isInsertion(columns, three)) return true;
      const others = covariationOf(this.typesIn(columns[five], columns[three]));
      return others.canonical >= PAIRING_SHARE && others.compensatory > 0;
    };
    for (let base = 0; base < pairs.length; base++) {
      for (const step of pairs[base] > base ? [-1, 1] : []) {
        for (
          let five = base + step, three = pairs[base] - step;
          accepts(five, three);
          five += step, three -= step
        ) {
          [pairs[five], pairs[three]] = [three, five];
        }
      }
    }
  }

  private isInsertion(columns: Int32Array, base: number): boolean {
    const column = columns[base];
    if (column < 0 || column === columns[base - 1]) return true;
    return this.statistics.depth(column) < INSERTION_SHARE * this.statistics.coverage(column);
  }
}

/** Pairs two bases, or unpairs one, and frees their old partners. */
function setPartner(pairs: PairTable, base: number, partner: number): void {
  for (const at of [base, partner]) if (pairs[at] >= 0) pairs[pairs[at]] = UNPAIRED;
  pairs[base] = partner;
  if (partner !== UNPAIRED) pairs[partner] = base;
}
