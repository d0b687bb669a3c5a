import { masksOf } from '../model/bases.ts';
import type { Lineage } from '../model/lineage.ts';
import { NeighbourSearch } from '../search/neighbours.ts';
import { ORIENTATIONS, type Orientation, orientMasks, plausibleOrientations } from '../search/orientation.ts';
import { copyFromRelative } from './copy.ts';
import { type Finished, finishPlacement, rowFrom } from './finish.ts';
import { enforceFixed } from './fixed-bases.ts';
import { SpreadQuery } from './measure.ts';
import type { Placement, Placer, Query } from './method.ts';
import { type AlignOptions, type CommonSettings, checkOptions } from './options.ts';
import type { Outcome, QuerySequence } from './outcome.ts';
import type { Reference } from './reference.ts';
import { reasonToSkip } from './verdict.ts';

/** Nearest rows handed to a method with each query. */
const NEIGHBOURS = 100;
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

export interface Realignment {
  readonly columns: Int32Array;
  readonly confidence?: Float32Array;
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
  private readonly spread: SpreadQuery;

  constructor(reference: Reference, placer: Placer, settings: CommonSettings) {
    this.notes = placer.notes ?? [];
    this.reference = reference;
    this.placer = placer;
    this.settings = settings;
    this.search = new NeighbourSearch(reference.index);
    this.spread = new SpreadQuery(reference.frame.width);
  }

  align(query: QuerySequence): Outcome {
    const result = this.solve(masksOf(query.bases), query.lineage ?? []);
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
    const reason = reasonToSkip(this.reference, masks);
    if (reason) return reason;
    const attempts = plausibleOrientations(this.search, masks, ORIENTATIONS_TRIED[this.settings.turn]).map(
      (orientation) => this.attempt(masks, lineage, orientation),
    );
    const best = attempts.reduce((a, b) => (b.evidence > a.evidence ? b : a));
    return finishPlacement(this.reference, this.spread, best, this.settings);
  }

  private attempt(given: Uint8Array, lineage: Lineage, orientation: Orientation): Attempt {
    const query = this.queryFor(orientMasks(given, orientation), lineage);
    const copy = this.settings.noCopy ? undefined : copyFromRelative(this.reference.rows, query);
    const placement = copy ?? this.placer.place(query);
    return {
      query,
      orientation,
      placement,
      copied: copy !== undefined,
      evidence: copy ? Infinity : placement.score,
    };
  }

  private queryFor(masks: Uint8Array, lineage: Lineage): Query {
    return { masks, lineage, neighbours: this.search.nearest(masks, NEIGHBOURS) };
  }
}

/** A query placed in one orientation. */
export interface Attempt {
  readonly query: Query;
  readonly orientation: Orientation;
  readonly placement: Placement;
  readonly copied: boolean;
  readonly evidence: number;
}
