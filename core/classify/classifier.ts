import { masksOf } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import type { Lineage } from '../model/lineage.ts';
import { rowColumns, rowMasks } from '../model/packed-rows.ts';
import type { Row } from '../model/row.ts';
import { type GivenSettings, type ParameterSet, resolveSettings } from '../model/settings.ts';
import { ancestry } from '../model/taxonomy.ts';
import { SpreadRow } from '../reference/identity.ts';
import type { Reference } from '../reference/reference.ts';
import { evenSample } from '../reference/sample.ts';
import { taxonomyOf } from '../reference/taxa.ts';
import { NeighbourSearch } from '../search/neighbours.ts';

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
    description: 'share of the voting hits that a taxon needs',
  },
  lcaMargin: {
    kind: 'number',
    min: 0,
    max: 10,
    default: 0.2,
    description: "a hit votes if its distance exceeds the best hit's by at most this share",
  },
  lcaPlain: {
    kind: 'switch',
    description: "SINA's rule alone: every hit votes, and a rank is named at any distance",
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

export interface Hit {
  /** Index into the reference's rows. */
  readonly row: number;
  /** Identical columns among those where either has a base, over the span that both cover. */
  readonly identity: number;
}

export interface Classification {
  /** Empty where there is no hit, or no quorum even for the first rank. */
  readonly lineage: Lineage;
  /** For each of the lineage's taxa, the share of the voting hits in it. */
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
  const known = Array.from(lineages.keys()).filter((row) => lineages[row].length > 0);
  const search = new NeighbourSearch(reference.index);
  const spread = new SpreadRow(reference.frame.width);
  // Rows without a lineage take up places among the nearest, but cannot be hits.
  const wanted = Math.ceil(
    (Math.max(settings.searchKmerCandidates, settings.searchMaxResult) * lineages.length) / known.length,
  );
  const reaches = settings.lcaPlain ? [] : reachOfRanks(reference, spread);
  const vote = (voters: readonly Hit[]): Omit<Classification, 'hits'> =>
    quorumAncestor(
      voters.map(({ row }) => lineages[row]),
      settings.lcaQuorum,
    );
  /** How far a taxon's hits lie from the best of them: a broad taxon reaches farther than its rank. */
  const breadthOf = (taxon: Lineage, hits: readonly Hit[]): number => {
    const [best, ...others] = hits.filter(({ row }) => taxon.every((name, at) => lineages[row][at] === name));
    const columns = rowColumns(reference.rows, best.row);
    spread.load(rowMasks(reference.rows, best.row), columns);
    const identities = others.map(({ row }) => spread.gappedIdentityWith(reference.rows, row));
    return 1 - Math.min(1, ...identities.filter((identity) => identity > 0));
  };

  return ({ bases, columns }) => {
    const masks = masksOf(bases);
    spread.load(masks, columns);
    const candidates = settings.searchAll
      ? known
      : search.nearest(masks, wanted).flatMap(({ row }) => (lineages[row].length > 0 ? row : []));
    const hits = candidates
      .map((row) => ({ row, identity: spread.gappedIdentityWith(reference.rows, row) }))
      .filter(({ identity }) => identity > 0 && identity >= settings.searchMinSim)
      .sort((a, b) => b.identity - a.identity || a.row - b.row)
      .slice(0, settings.searchMaxResult);
    if (hits.length === 0) return { lineage: [], support: [], hits };
    if (settings.lcaPlain) return { ...vote(hits), hits };
    const distance = 1 - hits[0].identity;
    // A perfect hit counts as one difference away, so that the margin still means something.
    const farthest = (1 + settings.lcaMargin) * Math.max(distance, 1 / bases.length);
    const { lineage, support } = vote(hits.filter(({ identity }) => 1 - identity <= farthest));
    const tooFar = lineage.findIndex(
      (_, rank) => distance > reaches[rank] && distance > breadthOf(lineage.slice(0, rank + 1), hits),
    );
    const ranks = tooFar < 0 ? lineage.length : tooFar;
    return { lineage: lineage.slice(0, ranks), support: support.slice(0, ranks), hits };
  };
}

export function requireLineages({ lineages }: Reference): readonly Lineage[] {
  if (lineages?.some(({ length }) => length > 0)) return lineages;
  throw new InputError('the reference has no lineages to classify by', 'give it a taxonomy (--taxonomy)');
}

/**
 * For each rank, the distance within which most rows find one of a sister taxon. A query that is
 * farther than that from its best hit may as well be of a taxon that the reference lacks.
 */
function reachOfRanks(reference: Reference, spread: SpreadRow): number[] {
  const { root, taxonOfRow } = taxonomyOf(reference);
  const distances: number[][] = [];
  for (const row of evenSample(root.rows, REACH.rows)) {
    const columns = rowColumns(reference.rows, row);
    spread.load(rowMasks(reference.rows, row), columns);
    for (const taxon of ancestry(taxonOfRow[row])) {
      const sisters = taxon.parent?.children.filter((sister) => sister !== taxon) ?? [];
      const each = Math.ceil(REACH.sisters / sisters.length);
      const others = evenSample(sisters, REACH.sisters).flatMap(({ rows }) => evenSample(rows, each));
      const identity = Math.max(
        0,
        ...others.map((other) => spread.gappedIdentityWith(reference.rows, other)),
      );
      if (identity > 0) (distances[taxon.depth - 1] ??= []).push(1 - identity);
    }
  }
  return Array.from(distances, (found = []) =>
    found.length < REACH.fewest
      ? Infinity
      : found.sort((a, b) => a - b)[Math.floor(REACH.share * found.length)],
  );
}

/** The lowest taxon that holds at least `quorum` of the lineages. */
export function quorumAncestor(lineages: readonly Lineage[], quorum: number): Omit<Classification, 'hits'> {
  const [lineage, support]: [string[], number[]] = [[], []];
  for (let inside = lineages; ;) {
    const rank = lineage.length;
    const votes = new Map<string, number>();
    for (const names of inside)
      if (rank < names.length) votes.set(names[rank], (votes.get(names[rank]) ?? 0) + 1);
    const winner = Array.from(votes).find(([, count]) => count / lineages.length >= quorum);
    if (!winner) return { lineage, support };
    lineage.push(winner[0]);
    support.push(winner[1] / lineages.length);
    inside = inside.filter((names) => names[rank] === winner[0]);
  }
}
