import type { Placer } from '../methods/method.ts';
import { masksOf, textOf } from '../model/bases.ts';
import { BoundedCache } from '../model/cache.ts';
import type { Lineage } from '../model/lineage.ts';
import { SpreadRow } from '../reference/identity.ts';
import type { Reference } from '../reference/reference.ts';
import { ORIENTATIONS, orientMasks, plausibleOrientations } from '../search/orientation.ts';
import { type Attempt, GenePlacer } from './attempt.ts';
import { type Finished, finishPlacement, rowFrom } from './finish.ts';
import { type Realignment, enforceFixed } from './fixed-bases.ts';
import { ContigSearch, copyOf, isContig, mayHoldSeveral } from './gene/contig-search.ts';
import { type AlignOptions, type CommonSettings, checkOptions } from './options.ts';
import type { Outcome, QuerySequence } from './outcome.ts';
import {
  type Verdict,
  evidenceFor,
  isPlainlyThisRna,
  leastMatchBits,
  longestQuery,
  notThisRna,
  reasonToSkip,
  verdictOn,
} from './verdict.ts';
import { withWarnings } from './warnings.ts';

/** Bases of queries whose results are kept, so that identical reads are aligned once. Each takes some ten bytes. */
const RECENT_BASES = 1 << 20;
/** Bits in favour of the strand that a query came on. A hairpin reads much alike on both. */
const AS_GIVEN_BITS = 3;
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
   * The same, but a contig or a genome is searched for the gene, and each copy is a query of its own, named
   * `NAME/start-end`. There is always at least one outcome.
   */
  alignCopies(query: QuerySequence): Outcome[];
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

/** A query as it was placed and judged in one orientation. */
interface Candidate extends Verdict {
  readonly attempt: Attempt;
  readonly result: Finished | string;
  readonly bits: number;
}

function isBetter(one: Candidate, other: Candidate): boolean {
  return Boolean(one.rejection) === Boolean(other.rejection) ? one.bits > other.bits : !one.rejection;
}

/** The steps that every method shares, around the method's own placing. */
class QueryAligner implements Aligner {
  readonly notes: readonly string[];
  private readonly reference: Reference;
  private readonly settings: CommonSettings;
  private readonly genes: GenePlacer;
  private readonly spread: SpreadRow;
  private readonly recent = new BoundedCache<string, Finished | string>(RECENT_BASES, (key) => key.length);
  private contigs: ContigSearch | undefined;

  constructor(reference: Reference, placer: Placer, settings: CommonSettings) {
    this.notes = placer.notes ?? [];
    this.reference = reference;
    this.settings = settings;
    this.genes = new GenePlacer(reference, placer, settings);
    this.spread = new SpreadRow(reference.frame.width);
  }

  align(query: QuerySequence): Outcome {
    const { lineage = [] } = query;
    const masks = masksOf(query.bases);
    const key = `${textOf(masks)} ${lineage.join(';')}`;
    return this.outcomeOf(
      query,
      this.recent.get(key, () => this.solve(masks, lineage)),
    );
  }

  alignCopies(query: QuerySequence): Outcome[] {
    const { reference, settings } = this;
    const { length } = query.bases;
    if (!mayHoldSeveral(reference, length)) return [this.align(query)];
    this.contigs ??= new ContigSearch(reference);
    const copies = this.contigs.find(masksOf(query.bases), ORIENTATIONS_TRIED[settings.turn].slice(0, 2), {
      trim: (window) => this.genes.trim(window, leastMatchBits(reference, window)),
      align: (gene) => {
        const result = this.solve(gene, query.lineage ?? [], length);
        return typeof result === 'string' ? undefined : result;
      },
    });
    if (isContig(length, copies)) {
      return copies.map(({ result, orientation, ...span }) =>
        this.outcomeOf(copyOf(query, span, orientation), {
          ...result,
          measures: { ...result.measures, orientation },
        }),
      );
    }
    if (length <= longestQuery(reference)) return [this.align(query)];
    return [
      {
        status: 'set-aside',
        query,
        reason: `not this RNA: no copy of it is in these ${length} bases; check the reference`,
      },
    ];
  }

  realign({ bases, lineage = [] }: QuerySequence, fixed?: Int32Array): Realignment {
    const placement = this.genes.placeAround(masksOf(bases), lineage, fixed);
    return enforceFixed(placement, fixed, this.reference.frame.width);
  }

  private outcomeOf(query: QuerySequence, result: Finished | string): Outcome {
    if (typeof result === 'string') return { status: 'set-aside', query, reason: result };
    const row = rowFrom(query, result, this.settings, this.reference.alphabet);
    return { status: 'aligned', row, measures: result.measures };
  }

  /** The finished placement, or the reason why there is none. A piece of `contigLength` bases is tried only as it is given. */
  private solve(masks: Uint8Array, lineage: Lineage, contigLength?: number): Finished | string {
    const { reference, settings } = this;
    const reason = reasonToSkip(reference, masks);
    if (reason) return reason;
    const allowed = ORIENTATIONS_TRIED[contigLength ? 'none' : settings.turn];
    const plausible = plausibleOrientations(this.genes.search, masks, allowed);
    const keepsAll = settings.keepAll && !contigLength;
    let best: Candidate | undefined;
    // K-mers can be misled by a flank, so the other orientations get their turn before a query is set aside.
    for (const orientation of new Set([...plausible, ...allowed])) {
      if (best && !plausible.includes(orientation) && (keepsAll || !best.isDoubtful)) break;
      const attempt = this.genes.attempt(
        orientMasks(masks, orientation),
        lineage,
        keepsAll ? 0 : leastMatchBits(reference, masks),
      );
      if (!attempt) continue;
      const result = finishPlacement(reference, this.spread, { ...attempt, orientation }, settings);
      const isPlain =
        typeof result !== 'string' && !contigLength && isPlainlyThisRna(reference, attempt, result.measures);
      if (isPlain) return withWarnings(attempt, result);
      const nearest =
        typeof result === 'string' ? attempt.gene.neighbours[0].row : result.measures.relatives[0];
      const evidence = evidenceFor(reference, attempt, nearest);
      const verdict = verdictOn(reference, attempt, evidence, contigLength);
      const bits = evidence.bits + (orientation === 'forward' ? AS_GIVEN_BITS : 0);
      const candidate = { ...verdict, attempt, result, bits };
      if (!best || isBetter(candidate, best)) best = candidate;
    }
    if (!best) return notThisRna('no stretch of it resembles a reference row');
    if (best.rejection && !keepsAll) return best.rejection;
    return typeof best.result === 'string'
      ? best.result
      : withWarnings(best.attempt, best.result, best.isDoubtful);
  }
}
