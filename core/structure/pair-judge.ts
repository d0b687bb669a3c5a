import { A, C, G, canPair, pairKind } from '../model/bases.ts';
import { type Terms, logOddsOf } from '../model/logistic.ts';
import type { Row } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { TYPE_PAIRS, pairTypeOf } from '../reference/pair-types.ts';
import { LEAST_LOOP } from './hairpin.ts';
import type { PairVotes } from './pair-votes.ts';
import { ADDED_PAIR, CARRIED_PAIR } from './pair-weights.ts';

/** Pairs on either side that count as a pair's surroundings. */
const NEARBY_PAIRS = 3;
/** The confidence from which a column is not questioned. */
const SURE = 0.95;
/** The log odds of a vote that leaves no room for doubt. */
const UNANIMOUS = 3;

/** A row with the pairs that the votes and the folding propose for it. */
export interface Proposal {
  readonly row: Row;
  readonly masks: Uint8Array;
  readonly proposed: PairTable;
  /** The consensus's pairs for which the row has both bases. */
  readonly carried: PairTable;
  /** That each base is in the right column; 0 for an insertion. */
  readonly confidence: Float32Array;
  readonly votes: PairVotes;
  /** How many of the other rows have each type of pair in two columns. */
  readonly typesIn: (five: number, three: number) => Int32Array;
}

export type PairTerm = Exclude<keyof typeof ADDED_PAIR, 'constant'>;

export interface DoubtfulPair {
  readonly five: number;
  readonly three: number;
  readonly isCarried: boolean;
  readonly terms: Terms<PairTerm>;
}

/** The pairs that are more likely than not, by weights fitted on comparative structures. The likeliest goes first to its bases. */
export function judgePairs(proposal: Proposal): PairTable {
  const doubtful = doubtfulPairs(proposal)
    .map((pair) => ({ ...pair, logOdds: logOddsOf(pair.isCarried ? CARRIED_PAIR : ADDED_PAIR, pair.terms) }))
    .sort((a, b) => b.logOdds - a.logOdds);
  const pairs = proposal.proposed.slice();
  for (const { five, three } of doubtful) if (pairs[five] === three) pairs[five] = pairs[three] = UNPAIRED;
  for (const { five, three, logOdds } of doubtful) {
    if (logOdds > 0 && pairs[five] === UNPAIRED && pairs[three] === UNPAIRED)
      [pairs[five], pairs[three]] = [three, five];
  }
  return pairs;
}

/** Every way in which the proposal departs from the consensus, and the consensus's pairs that fit the row badly. */
export function doubtfulPairs(proposal: Proposal): DoubtfulPair[] {
  const { masks, proposed, carried, confidence } = proposal;
  const doubtful: DoubtfulPair[] = [];
  const add = (five: number, three: number): void => {
    const terms = termsOf(proposal, five, three);
    const isCarried = carried[five] === three;
    // A pair is not questioned where most rows have the very same two bases in it, or the relatives agree on it.
    const isUsual = (isCarried && terms.sameBases > 0.5) || terms.vote > UNANIMOUS;
    const isSettled = isUsual && terms.proposed === 1 && terms.doubt < 1 - SURE;
    if (!isSettled) doubtful.push({ five, three, isCarried, terms });
  };
  for (let five = 0; five < masks.length; five++) {
    const three = proposed[five];
    if (carried[five] > five && carried[five] !== three) add(five, carried[five]);
    if (three <= five) continue;
    const isSure = Math.min(confidence[five], confidence[three]) >= SURE;
    const forms = canPair(masks[five], masks[three]) && three - five > LEAST_LOOP;
    if (carried[five] !== three || !isSure || !forms) add(five, three);
    for (const step of [-1, 1]) {
      const [left, right] = [five + step, three - step];
      // One between two helices is added from the outer.
      const isAdded = step < 0 && proposed[left - 1] === right + 1;
      const isFree = proposed[left] === UNPAIRED && proposed[right] === UNPAIRED && carried[left] !== right;
      if (isFree && !isAdded && right - left > LEAST_LOOP && canPair(masks[left], masks[right]))
        add(left, right);
    }
  }
  return doubtful;
}

function termsOf(
  { row, masks, proposed, confidence, votes, typesIn }: Proposal,
  five: number,
  three: number,
): Terms<PairTerm> {
  const both = masks[five] | masks[three];
  const kind = pairKind(masks[five], masks[three]);
  const isOdd = kind === 'non-canonical';
  const isProposed = proposed[five] === three;
  const stacked = Number(proposed[five - 1] === three + 1) + Number(proposed[five + 1] === three - 1);
  let pairing = 0;
  for (let step = -NEARBY_PAIRS; step <= NEARBY_PAIRS; step++) {
    const [left, right] = [five + step, three - step];
    const exists = step !== 0 && left >= 0 && right < masks.length && right - left > LEAST_LOOP;
    if (exists && canPair(masks[left], masks[right])) pairing += 1 / Math.abs(step);
  }
  const doubt = 1 - Math.min(confidence[five], confidence[three]);
  const counts = doubt < 1 ? typesIn(row.columns[five], row.columns[three]) : new Int32Array(0);
  const rows = counts.reduce((sum, count) => sum + count, 0);
  const shareOf = (count: number): number => count / Math.max(1, rows);
  const rowsPairing = shareOf(counts.reduce((sum, count, type) => sum + (TYPE_PAIRS[type] ? count : 0), 0));
  const vote = votes.share(five, three, 0.5);
  return {
    proposed: Number(isProposed),
    proposedInDoubt: isProposed ? doubt : 0,
    strong: Number(kind === 'canonical' && both === (G | C)),
    wobble: Number(kind === 'wobble'),
    odd: Number(isOdd),
    sheared: Number(isOdd && both === (G | A)),
    stackedOnce: Number(stacked > 0),
    stackedTwice: Number(stacked > 1),
    oddWithin: Number(isOdd && stacked > 1),
    pairing,
    lacksLoop: Number(three - five <= LEAST_LOOP),
    closesTriloop: Number(three - five === LEAST_LOOP + 1),
    doubt,
    inserted: Number(rows === 0),
    sameBases: shareOf(counts[pairTypeOf(row.bases[five], row.bases[three])] ?? 0),
    rowsPairing,
    oddAmongPairing: isOdd ? rowsPairing : 0,
    vote: Math.log((vote + 0.01) / (1.01 - vote)),
  };
}
