import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import type { Row } from '../model/row.ts';
import { type GivenSettings, type ParameterSet, resolveSettings } from '../model/settings.ts';
import { ancestry } from '../model/taxonomy.ts';
import { GappedRow } from '../reference/gapped-identity.ts';
import type { Reference } from '../reference/reference.ts';
import { evenSample } from '../reference/sample.ts';
import { taxonomyOf } from '../reference/taxa.ts';
import { type Hit, type MeasuredHit, createHitFinder } from './hits.ts';

const share = { kind: 'number', min: 0, max: 1 } as const;

/** The names and defaults are SINA's, but for the last two, which it lacks, and the number of candidates. */
export const CLASSIFY_PARAMETERS = {
  searchAll: {
    kind: 'switch',
    description: 'compare with every reference row, not only the nearest by k-mers',
  },
  searchKmerCandidates: {
    kind: 'integer',
    min: 1,
    max: 1_000_000,
    default: 100,
    description: 'rows that the quick search compares',
  },
  searchMinSim: { ...share, default: 0.7, description: 'lowest identity of a hit' },
  searchMaxResult: { kind: 'integer', min: 1, max: 1000, default: 10, description: 'most hits' },
  lcaQuorum: {
    ...share,
    min: 0.51,
    default: 0.7,
    description: "share of the hits' votes that a taxon needs",
  },
  lcaMargin: {
    kind: 'number',
    min: 0,
    max: 10,
    default: 0.1,
    description: "a hit's vote halves for each extra difference plus this share of the best hit's",
  },
  lcaPlain: {
    kind: 'switch',
    description: "SINA's rule alone: every hit has one vote, and a rank is named at any distance",
  },
} as const satisfies ParameterSet;

/** How far from its best hit a query may be and still get each rank. */
const REACH = {
  /** The share of rows that find a sister taxon within that distance. */
  share: 0.75,
  /** Rows sampled to measure it. */
  rows: 150,
  /** Rows of sister taxa that each is compared with. */
  sisters: 20,
  /** Sampled rows that must have a sister taxon, or else the rank has no limit. */
  fewest: 10,
};

export interface Classification {
  /** Empty where there is no hit, or no quorum even for the first rank. */
  readonly lineage: Lineage;
  /** For each of the lineage's taxa, its share of the votes. */
  readonly support: readonly number[];
  /** Best first. */
  readonly hits: readonly Hit[];
}

/** Takes a row in the reference's columns. One a thread: it reuses its buffers. */
export type Classifier = (row: Pick<Row, 'bases' | 'columns'>) => Classification;

/** SINA's search and classification (Pruesse, Peplies and Glöckner 2012, section 3.2). */
export function createClassifier(reference: Reference, given: GivenSettings = {}): Classifier {
  const settings = resolveSettings(CLASSIFY_PARAMETERS, given);
  const lineages = requireLineages(reference);
  const findHits = createHitFinder(reference, lineages, settings);
  const gapped = new GappedRow(reference.frame.width);
  const reaches = settings.lcaPlain ? [] : reachOfRanks(reference, gapped);
  /** How far a taxon's hits lie from the best of them: a broad taxon reaches farther than its rank. */
  const breadthOf = (taxon: Lineage, hits: readonly Hit[]): number => {
    const [best, ...others] = hits.filter(({ row }) => taxon.every((name, at) => lineages[row][at] === name));
    gapped.loadRow(reference.rows, best.row);
    const identities = others.map(({ row }) => gapped.identityWith(reference.rows, row));
    return 1 - Math.min(1, ...identities.filter((identity) => identity > 0));
  };

  return (query) => {
    const measured = findHits(query);
    const hits = measured.map(({ row, identity }) => ({ row, identity }));
    if (hits.length === 0) return { lineage: [], support: [], hits };
    const voters = hits.map(({ row }) => lineages[row]);
    if (settings.lcaPlain) return { ...quorumAncestor(voters, settings.lcaQuorum), hits };
    const votes = votesOf(measured, settings.lcaMargin);
    const { lineage, support } = quorumAncestor(voters, settings.lcaQuorum, votes);
    const distance = 1 - hits[0].identity;
    const tooFar = lineage.findIndex(
      (_, rank) => distance > reaches[rank] && distance > breadthOf(lineage.slice(0, rank + 1), hits),
    );
    const ranks = tooFar < 0 ? lineage.length : tooFar;
    return { lineage: lineage.slice(0, ranks), support: support.slice(0, ranks), hits };
  };
}

/**
 * The best hit has one vote, and the others less by their extra differences. These are counted in
 * bases and not in percent, because in a short read a lead of one or two is often chance.
 */
function votesOf(hits: readonly MeasuredHit[], margin: number): number[] {
  const [best] = hits;
  const differencesToHalve = 1 + margin * (best.compared - best.same);
  return hits.map(
    ({ identity }) => 0.5 ** (((best.identity - identity) * best.compared) / differencesToHalve),
  );
}

export function requireLineages({ lineages }: Reference): readonly Lineage[] {
  if (lineages?.some(({ length }) => length > 0)) return lineages;
  throw new InputError('the reference has no lineages to classify by', 'give it a taxonomy (--taxonomy)');
}

/**
 * For each rank, the distance within which most rows find one of a sister taxon. A query that is
 * farther than that from its best hit may as well be of a taxon that the reference lacks.
 */
function reachOfRanks(reference: Reference, gapped: GappedRow): number[] {
  const { root, taxonOfRow } = taxonomyOf(reference);
  const distances: number[][] = [];
  for (const row of evenSample(root.rows, REACH.rows)) {
    gapped.loadRow(reference.rows, row);
    for (const taxon of ancestry(taxonOfRow[row])) {
      const sisters = taxon.parent?.children.filter((sister) => sister !== taxon) ?? [];
      const each = Math.ceil(REACH.sisters / sisters.length);
      const others = evenSample(sisters, REACH.sisters).flatMap(({ rows }) => evenSample(rows, each));
      const identity = Math.max(0, ...others.map((other) => gapped.identityWith(reference.rows, other)));
      if (identity > 0) (distances[taxon.depth - 1] ??= []).push(1 - identity);
    }
  }
  return Array.from(distances, (found = []) =>
    found.length < REACH.fewest
      ? Infinity
      : found.sort((a, b) => a - b)[Math.floor(REACH.share * found.length)],
  );
}

/** The lowest taxon that holds at least `quorum` of the votes. Each lineage has one, unless they are given. */
export function quorumAncestor(
  lineages: readonly Lineage[],
  quorum: number,
  votes: readonly number[] = lineages.map(() => 1),
): Omit<Classification, 'hits'> {
  const [lineage, support]: [string[], number[]] = [[], []];
  const total = votes.reduce((sum, vote) => sum + vote, 0);
  for (let inside = Array.from(lineages.keys()); ;) {
    const rank = lineage.length;
    const tally = new Map<string, number>();
    for (const voter of inside) {
      const name = lineages[voter].at(rank);
      if (name !== undefined) tally.set(name, (tally.get(name) ?? 0) + votes[voter]);
    }
    const winner = Array.from(tally).find(([, sum]) => sum / total >= quorum);
    if (!winner) return { lineage, support };
    lineage.push(winner[0]);
    support.push(winner[1] / total);
    inside = inside.filter((voter) => lineages[voter][rank] === winner[0]);
  }
}
