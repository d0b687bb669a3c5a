import { type Alignment, ROW_STRUCTURE, consensusStructure } from '../model/alignment.ts';
import { canPair, masksOf, pairKind } from '../model/bases.ts';
import { CONFIDENCE, confidenceOf } from '../model/confidence.ts';
import { type Row, trackOf } from '../model/row.ts';
import { type PairTable, UNPAIRED, noPairs } from '../model/structure.ts';
import { countPairTypes, covariationOf, pairTypeOf } from '../reference/pair-types.ts';
import { evenSample } from '../reference/sample.ts';
import type { Statistics } from '../reference/statistics.ts';
import { LEAST_LOOP } from './hairpin.ts';
import { type Donor, PairVotes } from './pair-votes.ts';
import { refold } from './refold.ts';
import { carriedPairs, ownPairs } from './row-pairs.ts';

/** Rows with their own structure that are consulted, spread evenly over the alignment. */
const MOST_DONORS = 300;
/** Rows that are asked whether two columns beside a helix pair. */
const ROWS_ASKED = 100;
/** The chance of a pair before any relative has voted. */
const PRIOR = {
  /** A consensus pair that can form. */
  consensus: 0.95,
  /** A non-canonical one that other rows have too. */
  supported: 0.7,
  /** One that they do not. */
  unsupported: 0.4,
  /** A pair that lengthens a helix. */
  extension: 0.7,
  /** Any other that a relative has. */
  other: 0.4,
  /** A non-canonical consensus pair between two good pairs. */
  wedged: 0.6,
};
/** A non-canonical pair is supported where this share of the rows, and this many, have the same one. */
const SUPPORT = { share: 0.03, rows: 2 };
/** A helix extends into columns in which this share of the rows can pair. */
const PAIRING_SHARE = 0.7;
/** A column is an insertion if less than this share of the covering rows has a base in it. */
const INSERTION_SHARE = 0.5;

/** The most trust that a base gets if it is in a paired column but has found no partner. */
const BROKEN_CONFIDENCE = 0.8;

export interface RowModel {
  readonly pairs: PairTable;
  /** 1 for both bases of each pair that comes from folding alone. */
  readonly predicted?: Uint8Array;
}

/** Works out rows' own base pairs from an alignment, which they need not be part of. */
export class RowModeller {
  private readonly consensus: PairTable;
  private readonly statistics: Statistics;
  private readonly donors: readonly Donor[];
  private readonly asked: readonly Row[];

  /** `statistics` must be those of `evidence` for as long as this is used. */
  constructor(evidence: Alignment, statistics: Statistics) {
    this.consensus = consensusStructure(evidence) ?? noPairs(evidence.width);
    this.statistics = statistics;
    const known = evidence.rows.filter((row) => trackOf(row, ROW_STRUCTURE));
    this.donors = evenSample(known, MOST_DONORS).flatMap((row) => {
      const pairs = ownPairs(row);
      return pairs ? [{ row, masks: masksOf(row.bases), pairs }] : [];
    });
    this.asked = evenSample(evidence.rows, ROWS_ASKED);
  }

  /** A row's own `#=GR SS` wins. */
  fit(row: Row): RowModel {
    const own = ownPairs(row);
    if (own) return { pairs: own };
    const masks = masksOf(row.bases);
    const votes = new PairVotes(row, this.donors);
    const pairs = this.elect(row, masks, votes);
    trimEnds(
      pairs,
      masks,
      (five, three) => votes.share(five, three, this.isSupported(row, five, three) ? 1 : 0) > 0.5,
    );
    this.extend(row, masks, votes, pairs);
    const isInsertion = (base: number): boolean => this.isInsertion(row.columns, base);
    const levels = trackOf(row, CONFIDENCE)?.symbols;
    const confidence = Float32Array.from(masks, (_, base) => {
      const level = levels ? confidenceOf(levels[base]) : NaN;
      const isBroken = pairs[base] === UNPAIRED && this.consensus[row.columns[base]] >= 0;
      return isInsertion(base) ? 0 : Math.min(level >= 0 ? level : 1, isBroken ? BROKEN_CONFIDENCE : 1);
    });
    return { pairs, predicted: refold({ masks, pairs, confidence, votes, isInsertion }) };
  }

  /** The consensus's and the relatives' pairs that are more likely than not, the likeliest first to its bases. */
  private elect(row: Row, masks: Uint8Array, votes: PairVotes): PairTable {
    const carried = carriedPairs(row.columns, this.consensus);
    const proposed = new Set<number>();
    const propose = (five: number, three: number): void =>
      void (five < three && proposed.add(five * masks.length + three));
    carried.forEach((three, five) => propose(five, three));
    votes.proposals(propose);
    const holds = (five: number, three: number): boolean =>
      carried[five] === three && canPair(masks[five], masks[three]);
    const priorOf = (five: number, three: number): number => {
      const isOdd = pairKind(masks[five], masks[three]) === 'non-canonical';
      if (carried[five] !== three) return isOdd ? 0 : PRIOR.other;
      if (!isOdd) return PRIOR.consensus;
      if (this.isSupported(row, five, three)) return PRIOR.supported;
      return holds(five - 1, three + 1) && holds(five + 1, three - 1) ? PRIOR.wedged : PRIOR.unsupported;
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

  private isSupported({ bases, columns }: Row, five: number, three: number): boolean {
    const seen =
      this.consensus[columns[five]] === columns[three]
        ? this.statistics.covariation(columns[five])
        : undefined;
    return (
      seen !== undefined &&
      seen.counts[pairTypeOf(bases[five], bases[three])] >= Math.max(SUPPORT.rows, SUPPORT.share * seen.total)
    );
  }

  /** Adds pairs that stack on a helix's end, where the other rows either agree or have nothing to say. */
  private extend({ columns }: Row, masks: Uint8Array, votes: PairVotes, pairs: PairTable): void {
    const accepts = (five: number, three: number): boolean => {
      if (pairs[five] !== UNPAIRED || pairs[three] !== UNPAIRED || three - five <= LEAST_LOOP) return false;
      if (!canPair(masks[five], masks[three]) || votes.share(five, three, PRIOR.extension) <= 0.5)
        return false;
      if (this.isInsertion(columns, five) || this.isInsertion(columns, three)) return true;
      const others = covariationOf(countPairTypes(this.asked, columns[five], columns[three]));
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

/** Frays each helix from its ends until it meets a pair that can form, or one that `stays`. */
function trimEnds(
  pairs: PairTable,
  masks: Uint8Array,
  stays: (five: number, three: number) => boolean,
): void {
  for (const step of [1, -1]) {
    for (let five = step > 0 ? 0 : pairs.length - 1; five >= 0 && five < pairs.length; five += step) {
      const three = pairs[five];
      if (three < five || pairs[five - step] === three + step) continue;
      if (pairKind(masks[five], masks[three]) === 'non-canonical' && !stays(five, three))
        pairs[five] = pairs[three] = UNPAIRED;
    }
  }
}
