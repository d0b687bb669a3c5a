import { MASK_OF, canPair, mayMatch, pairKind } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { SpreadRow } from '../reference/identity.ts';

/** The nearest rows that vote. */
const VOTERS = 30;
/** A vote fades by e for this much more distance than the nearest row's, over the whole row. */
const DISTANCE_SCALE = 0.05;
/** And by e for this many differences within `NEARBY` bases of the pair's two. */
const DIFFERENCES_SCALE = 6;
const NEARBY = 5;
/** The weight of a vote, where that of a voter with the row's own two bases is 1. */
const WEIGHT = {
  /** A voter with other bases, if both pairs are A·U, G·C or G·U. */
  alike: 0.4,
  /** The same if neither is. */
  alikeOdd: 0.2,
  /** The same if only one is. */
  unlike: 0.05,
  /** The prior. */
  prior: 0.1,
};

/** A row whose own structure is known. */
export interface Donor {
  readonly row: Row;
  readonly masks: Uint8Array;
  readonly pairs: PairTable;
}

interface Voter extends Donor {
  /** The voter's base in the column of each of the row's bases, or −1. */
  readonly twins: Int32Array;
  /** Running count of the row's bases that differ from their twins. */
  readonly differences: Int32Array;
  readonly weight: number;
}

/** Asks a row's nearest relatives, each as far as it resembles the row there, which bases pair. */
export class PairVotes {
  private readonly row: Row;
  private readonly voters: readonly Voter[];

  constructor(row: Row, donors: readonly Donor[]) {
    this.row = row;
    const spread = SpreadRow.of(row);
    const nearest = donors
      .map((donor) => ({
        donor,
        distance: 1 - spread.compare(donor.masks, donor.row.columns).same / row.bases.length,
      }))
      .sort((a, b) => a.distance - b.distance || (a.donor.row.name < b.donor.row.name ? -1 : 1))
      .slice(0, VOTERS);
    this.voters = nearest.map(({ donor, distance }) => ({
      ...donor,
      ...compare(row, donor.row),
      weight: Math.exp((nearest[0].distance - distance) / DISTANCE_SCALE),
    }));
  }

  /** Calls `visit` with each pair of the row's bases that a voter has, as often as one does. */
  proposals(visit: (five: number, three: number) => void): void {
    for (const { twins, pairs } of this.voters) {
      const baseOfTwin = new Int32Array(pairs.length).fill(-1);
      for (let three = 0; three < twins.length; three++) {
        const twin = twins[three];
        if (twin < 0) continue;
        baseOfTwin[twin] = three;
        if (pairs[twin] !== UNPAIRED && baseOfTwin[pairs[twin]] >= 0) visit(baseOfTwin[pairs[twin]], three);
      }
    }
  }

  /** The weighted share of voters with this pair, among which `prior` has a small vote. */
  share(five: number, three: number, prior: number): number {
    const [left, right] = [MASK_OF[this.row.bases[five]], MASK_OF[this.row.bases[three]]];
    const pairsWell = canPair(left, right);
    const isOpen = pairKind(left, right) === 'ambiguous';
    let ayes = prior * WEIGHT.prior;
    let all = WEIGHT.prior;
    for (const { masks, pairs, twins, differences, weight } of this.voters) {
      if (twins[five] < 0 || twins[three] < 0) continue;
      const a = masks[twins[five]];
      const b = masks[twins[three]];
      const alike = pairsWell ? WEIGHT.alike : WEIGHT.alikeOdd;
      const likeness =
        isOpen || (a === left && b === right) ? 1 : canPair(a, b) === pairsWell ? alike : WEIGHT.unlike;
      const vote =
        weight *
        likeness *
        Math.exp(-(around(differences, five) + around(differences, three)) / DIFFERENCES_SCALE);
      all += vote;
      if (pairs[twins[five]] === twins[three]) ayes += vote;
    }
    return ayes / all;
  }
}

function compare(row: Row, other: Row): Pick<Voter, 'twins' | 'differences'> {
  const twins = new Int32Array(row.bases.length);
  const differences = new Int32Array(row.bases.length + 1);
  for (let base = 0, next = 0; base < twins.length; base++) {
    const from = next;
    while (next < other.columns.length && other.columns[next] < row.columns[base]) next++;
    const lacking = base > 0 && next > from ? 1 : 0;
    const twin = next < other.columns.length && other.columns[next] === row.columns[base] ? next++ : -1;
    twins[base] = twin;
    const differs = twin < 0 || !mayMatch(MASK_OF[row.bases[base]], MASK_OF[other.bases[twin]]);
    differences[base + 1] = differences[base] + lacking + (differs ? 1 : 0);
  }
  return { twins, differences };
}

function around(differences: Int32Array, base: number): number {
  return (
    differences[Math.min(differences.length - 1, base + NEARBY + 1)] - differences[Math.max(0, base - NEARBY)]
  );
}
