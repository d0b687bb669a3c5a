import { type PackedRows, peekColumns, peekMasks } from '../../model/packed-rows.ts';
import type { Reference } from '../../reference/reference.ts';
import {
  type KmerIndex,
  KmerLister,
  buildKmerIndex,
  countHolders,
  listHolders,
} from '../../search/kmer-index.ts';
import type { PoaSettings } from './method.ts';

/** The paper's k for rRNA and for short RNAs, and the median length that parts them. */
const KMER = { long: 10, short: 8, longFrom: 1000 };
/** Shares are ranked at this resolution, packed above the row's index in one number. */
const SHARE_STEPS = 2 ** 20;

export interface KmerHit {
  readonly row: number;
  /** Roughly linear in identity, from 0 to 1: the paper's equation 1. */
  readonly similarity: number;
}

type SearchSettings = Pick<
  PoaSettings,
  'kmer' | 'kmerMismatches' | 'kmerFrom' | 'kmerTo' | 'kmerFast' | 'kmerRelative'
>;

/** The k-mer search of the paper's section 2.1, with its five parameters. */
export class FamilySearch {
  private readonly settings: SearchSettings;
  private readonly index: KmerIndex;
  private readonly lister: KmerLister;
  private readonly shared: Int32Array;
  /** The query k-mer that last counted for each row, so that its near matches count once. */
  private readonly countedFor: Int32Array;
  private readonly holders: Int32Array;
  private readonly ranks: Float64Array;

  constructor({ rows, index, medianLength }: Reference, settings: SearchSettings) {
    const { kmerFrom = 1, kmerTo = Infinity } = settings;
    const k = settings.kmer ?? (medianLength >= KMER.longFrom ? KMER.long : KMER.short);
    const masksOf = kmerFrom > 1 || kmerTo < Infinity ? blankOutside(rows, kmerFrom - 1, kmerTo) : undefined;
    this.settings = settings;
    this.index =
      k === index.k && index.oneIn === 1 && !masksOf ? index : buildKmerIndex(rows, k, { masksOf });
    this.lister = new KmerLister(k);
    this.shared = new Int32Array(rows.count);
    this.countedFor = new Int32Array(rows.count);
    this.holders = new Int32Array(rows.count);
    this.ranks = new Float64Array(rows.count);
  }

  /** Every row, best first; ties go to the earlier row. */
  *hits(masks: Uint8Array): Generator<KmerHit> {
    const { index, shared, ranks, settings } = this;
    const all = this.lister.list(masks);
    // A is 0, so the k-mers that begin with it are the lowest quarter.
    const kmers = settings.kmerFast ? all.filter((kmer) => kmer < 4 ** (index.k - 1)) : all;
    shared.fill(0);
    if (settings.kmerMismatches > 0) this.countNear(kmers);
    else for (let at = 0; at < kmers.length; at++) countHolders(index, kmers[at], shared);

    const { length } = ranks;
    for (let row = 0; row < length; row++) {
      const coverage = settings.kmerRelative ? Math.min(1, index.rowKmers[row] / all.length) : 1;
      const share = Math.min(1, shared[row] / (kmers.length * coverage) || 0);
      ranks[row] = Math.round(SHARE_STEPS * (1 - share)) * length + row;
    }
    for (const rank of ranks.sort()) {
      const share = 1 - Math.floor(rank / length) / SHARE_STEPS;
      yield { row: rank % length, similarity: Math.log1p(share * masks.length) / Math.log1p(masks.length) };
    }
  }

  private countNear(kmers: Int32Array): void {
    const { k } = this.index;
    const { index, shared, holders: rows } = this;
    const countedFor = this.countedFor.fill(-1);
    const visit = (kmer: number, variant: number, from: number, spare: number): void => {
      for (let entry = 0, end = listHolders(index, variant, rows); entry < end; entry++) {
        if (countedFor[rows[entry]] !== kmer) shared[rows[entry]]++;
        countedFor[rows[entry]] = kmer;
      }
      for (let at = from; spare > 0 && at < k; at++)
        for (let change = 1; change < 4; change++)
          visit(kmer, variant ^ (change << (2 * at)), at + 1, spare - 1);
    };
    for (const kmer of kmers) visit(kmer, kmer, 0, this.settings.kmerMismatches);
  }
}

/** Gives a row's masks with no base, and so no k-mer, outside these columns. */
function blankOutside(rows: PackedRows, from: number, to: number): (row: number) => Uint8Array {
  return (row) => {
    const columns = peekColumns(rows, row);
    return peekMasks(rows, row).map((mask, base) => (columns[base] >= from && columns[base] < to ? mask : 0));
  };
}
