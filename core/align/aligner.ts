import type { Placer, Query } from '../methods/method.ts';
import { masksOf, textOf } from '../model/bases.ts';
import { BoundedCache } from '../model/cache.ts';
import type { Lineage } from '../model/lineage.ts';
import { SpreadRow } from '../reference/identity.ts';
import type { Reference } from '../reference/reference.ts';
import { NeighbourSearch } from '../search/neighbours.ts';
import { ORIENTATIONS, type Orientation, orientMasks, plausibleOrientations } from '../search/orientation.ts';
import { type Copy, copyFromRelative } from './copy.ts';
import { type Evidence, weighEvidence } from './evidence.ts';
import { type Attempt, type Finished, finishPlacement, rowFrom } from './finish.ts';
import { type Realignment, enforceFixed } from './fixed-bases.ts';
import { type AlignOptions, type CommonSettings, checkOptions } from './options.ts';
import type { Outcome, QuerySequence } from './outcome.ts';
import { isBeyondDoubt, reasonToReject, reasonToSkip } from './verdict.ts';

/** Nearest rows handed to a method with each query. */
const NEIGHBOURS = 100;
/** Entries of the k-mer index read to find them. Rare k-mers come from the variable regions, where relatives matter most. */
const SEARCH_BUDGET = { least: 2000, perBase: 6 };
/** Rows looked through for one that contains the query, when all the nearest might. */
const CROWD = 2000;
/** Bases of queries whose results are kept, so that identical reads are aligned once. Each takes some ten bytes. */
const RECENT_BASES = 1 << 20;
const ORIENTATIONS_TRIED = {
  none: ORIENTATIONS.slice(0, 1),
  strand: ORIENTATIONS.slice(0, 2),
  all: ORIENTATIONS,
};

export interface Aligner {
  /** What the user should hear about how the method uses this reference. */
  readonly notes: readonly string[];
  /** Orients, places and judges one query. Its result never depends on the queries before it. */
  align(query: QuerySequence): Outcome;
  /**
   * Places a sequence as it stands, neither turned nor judged. Each base whose entry in `fixed` is
   * not −1 keeps that column, so fixing all but a range realigns that range.
   */
  realign(query: QuerySequence, fixed?: Int32Array): Realignment;
}

export async function createAligner(reference: Reference, options: AlignOptions = {}): Promise<Aligner> {
  const { method, common } = checkOptions(options);
  const createPlacer = await method.load();
  return new QueryAligner(reference, createPlacer(reference, options), common);
}

/** The steps that every method shares, around the method's own placing. */
class QueryAligner implements Aligner {
  readonly notes: readonly string[];
  private readonly reference: Reference;
  private readonly placer: Placer;
  private readonly settings: CommonSettings;
  private readonly search: NeighbourSearch;
  private readonly spread: SpreadRow;
  private readonly recent = new BoundedCache<string, Finished | string>(RECENT_BASES, (key) => key.length);

  constructor(reference: Reference, placer: Placer, settings: CommonSettings) {
    this.notes = placer.notes ?? [];
    this.reference = reference;
    this.placer = placer;
    this.settings = settings;
    this.search = new NeighbourSearch(reference.index);
    this.spread = new SpreadRow(reference.frame.width);
  }

  align(query: QuerySequence): Outcome {
    const { lineage = [] } = query;
    const masks = masksOf(query.bases);
    const key = `${textOf(masks)} ${lineage.join(';')}`;
    const result = this.recent.get(key, () => this.solve(masks, lineage));
    if (typeof result === 'string') return { status: 'set-aside', query, reason: result };
    const row = rowFrom(query, result, this.settings, this.reference.alphabet);
    return { status: 'aligned', row, measures: result.measures };
  }

  realign({ bases, lineage = [] }: QuerySequence, fixed?: Int32Array): Realignment {
    const placement = this.placer.place({ ...this.queryFor(masksOf(bases), lineage), fixed });
    return enforceFixed(placement, fixed, this.reference.frame.width);
  }

  /** The finished placement, or the reason why there is none. */
  private solve(masks: Uint8Array, lineage: Lineage): Finished | string {
    const { reference, settings } = this;
    const reason = reasonToSkip(reference, masks);
    if (reason) return reason;
    let best: { result: Finished | string; evidence: Evidence } | undefined;
    for (const orientation of plausibleOrientations(this.search, masks, ORIENTATIONS_TRIED[settings.turn])) {
      const attempt = this.attempt(masks, lineage, orientation);
      const result = finishPlacement(reference, this.spread, attempt, settings);
      if (typeof result !== 'string' && isBeyondDoubt(result.measures, masks.length)) return result;
      const nearest =
        typeof result === 'string' ? attempt.query.neighbours[0].row : result.measures.relatives[0];
      const evidence = weighEvidence(reference, attempt.query.masks, attempt.placement.columns, nearest);
      if (!best || evidence.bits > best.evidence.bits) best = { result, evidence };
    }
    if (!best) throw new Error('no orientation was tried');
    return (settings.keepAll ? undefined : reasonToReject(reference, masks, best.evidence)) ?? best.result;
  }

  private attempt(given: Uint8Array, lineage: Lineage, orientation: Orientation): Attempt {
    const query = this.queryFor(orientMasks(given, orientation), lineage);
    const copy = this.settings.noCopy ? undefined : this.findCopy(query);
    const placement = copy
      ? { ...copy, ...this.placer.describeCopy?.(copy.relatives[0], given.length) }
      : this.placer.place(query);
    return { query, orientation, placement, copied: copy !== undefined };
  }

  private findCopy(query: Query): Copy | undefined {
    const { rows } = this.reference;
    const copy = copyFromRelative(rows, query);
    // So many rows have all the k-mers that were looked up that the one with the query may be past the list's end.
    const isCrowded = (query.neighbours[NEIGHBOURS - 1]?.similarity ?? 0) >= 1;
    if (copy || !isCrowded) return copy;
    return copyFromRelative(rows, { ...query, neighbours: this.search.nearest(query.masks, CROWD) });
  }

  private queryFor(masks: Uint8Array, lineage: Lineage): Query {
    const budget = SEARCH_BUDGET.least + SEARCH_BUDGET.perBase * masks.length;
    return { masks, lineage, neighbours: this.search.nearest(masks, NEIGHBOURS, budget) };
  }
}
