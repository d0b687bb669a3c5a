import { GenePlacer } from '../../../core/align/attempt.ts';
import { MEMBERSHIP } from '../../../core/align/membership-weights.ts';
import {
  type MembershipTerm,
  SPARE_BITS,
  isLikelyMember,
  membershipTerms,
} from '../../../core/align/membership.ts';
import { checkOptions } from '../../../core/align/options.ts';
import { evidenceFor, isSupported, spareBitsOf } from '../../../core/align/verdict.ts';
import type { CombinedParts } from '../../../core/methods/combined/placer.ts';
import { masksOf } from '../../../core/model/bases.ts';
import { type Terms, logOddsOf } from '../../../core/model/logistic.ts';
import { orientMasks } from '../../../core/search/orientation.ts';
import type { Family } from './families.ts';
import { randomFor, shuffled } from './random.ts';
import { fitLogistic } from './regression.ts';
import { withPlacer, trialsOf } from './trials.ts';

/** The share of the decoys that may be kept on one strand. A query is tried on two. */
const DECOYS_KEPT = 0.0015;
/** The share of the queries that also give decoys. */
const WITH_DECOYS = 0.4;
/** Longer queries are slow to place where they do not fit, and are never in doubt. */
const LONGEST_DECOY = 300;
/** Members with this many more bits than are needed say nothing of the doubtful ones. */
const PLAIN_BITS = 10;

const KINDS = ['member', 'shuffled', 'other RNA'] as const;

export interface Judged {
  readonly kind: (typeof KINDS)[number];
  readonly terms: Terms<MembershipTerm>;
  readonly spareBits: number;
  readonly isSupported: boolean;
}

/** Places the held-out rows of some families, and beside them shuffled rows and rows of other clans. */
export function* judgedOf(families: readonly Family[], parts: CombinedParts): Generator<Judged> {
  for (const family of families) {
    const random = randomFor(`decoys of ${family.accession}`);
    const strangers = families.filter(({ clan }) => clan !== family.clan);
    for (const trial of trialsOf(family, true)) {
      const queries = trial.queries.flatMap(({ masks }): [Judged['kind'], Uint8Array][] => {
        if (random() >= WITH_DECOYS || masks.length > LONGEST_DECOY) return [['member', masks]];
        const [stranger] = strangers[Math.floor(random() * strangers.length)].seed.rows;
        const other = masksOf(stranger.bases).subarray(0, LONGEST_DECOY);
        return [
          ['member', masks],
          ['shuffled', Uint8Array.from(shuffled([...masks], random))],
          ['other RNA', orientMasks(other, random() < 0.5 ? 'forward' : 'reverse-complement')],
        ];
      });
      const { reference, settings } = trial;
      yield* withPlacer(trial, parts, function* (placer) {
        const genes = new GenePlacer(reference, placer, checkOptions(settings).common);
        for (const [kind, masks] of queries) {
          const attempt = genes.attempt(masks, [], 0);
          const nearest = attempt?.placement.relatives?.[0];
          if (!attempt || nearest === undefined) continue;
          const evidence = evidenceFor(reference, attempt, nearest);
          const spareBits = spareBitsOf(reference, evidence, masks.length);
          const terms = membershipTerms(reference, attempt, spareBits);
          if (terms) yield { kind, terms, spareBits, isSupported: isSupported(reference, masks, evidence) };
        }
      });
    }
  }
}

/** Tells doubtful members from decoys, and then moves the bar to where few enough decoys pass. */
export function fitMembership(judged: readonly Judged[]): typeof MEMBERSHIP {
  const doubtful = judged.filter(({ spareBits }) => spareBits < SPARE_BITS + PLAIN_BITS);
  const weights = fitLogistic(doubtful.map(({ kind, terms }) => ({ terms, isTrue: kind === 'member' })));
  const decoys = judged.filter(({ kind, spareBits }) => kind !== 'member' && spareBits < SPARE_BITS);
  const scores = decoys.map(({ terms }) => logOddsOf(weights, terms)).sort((a, b) => b - a);
  const bar = scores[Math.floor(DECOYS_KEPT * scores.length)];
  return { ...weights, constant: Number((weights.constant - bar).toFixed(3)) };
}

/** For each kind of query, how many are kept by their bits alone, and how many with these weights too. */
export function measureMembership(judged: readonly Judged[], weights = MEMBERSHIP): string[] {
  return KINDS.map((kind) => {
    const all = judged.filter((each) => each.kind === kind);
    const byBits = ({ spareBits, isSupported }: Judged): boolean => isSupported && spareBits >= SPARE_BITS;
    const kept = all.filter((each) => byBits(each) || isLikelyMember(each.terms, weights));
    return `${kind}: of ${all.length}, ${all.filter(byBits).length} are kept by their bits, and ${kept.length} in all`;
  });
}
