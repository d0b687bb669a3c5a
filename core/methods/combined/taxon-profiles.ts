import type { Lineage } from '../../model/lineage.ts';
import type { PackedRows } from '../../model/packed-rows.ts';
import {
  type Taxon,
  type Taxonomy,
  commonAncestor,
  findTaxon,
  withEnoughRows,
} from '../../model/taxonomy.ts';
import type { UsedColumns } from './dense-rows.ts';
import { type Profile, type Steps, buildProfile, profileSample } from './profile.ts';
import type { Tuning } from './tuning.ts';

/** Bytes of profiles that a thread keeps. */
const CACHE_BYTES = 32 << 20;
/** In a large reference the nearest rows already are the small taxa, so a profile needs this share of all rows. */
const LEAST_SHARE = 0.01;

export interface ProfileSource {
  readonly rows: PackedRows;
  readonly used: UsedColumns;
  readonly steps: Steps;
  /** Of the whole reference. */
  readonly root: Profile;
}

/** Each taxon's profile, blended with its ancestors', made when first asked for. */
export class TaxonProfiles {
  private readonly source: ProfileSource;
  private readonly taxonomy: Taxonomy;
  private readonly tuning: Tuning;
  private readonly known = new Map<Taxon, Profile>();

  constructor(source: ProfileSource, taxonomy: Taxonomy, tuning: Tuning) {
    this.source = source;
    this.taxonomy = taxonomy;
    this.tuning = tuning;
  }

  /** The query's taxon: the one that its lineage names, if that lies within what its nearest rows share, or else that. */
  taxonOf(lineage: Lineage, nearest: readonly number[]): Taxon {
    const { taxonomy } = this;
    const shared = nearest.map((row) => taxonomy.taxonOfRow[row]).reduce(commonAncestor);
    const named = findTaxon(taxonomy, lineage);
    const fewest = Math.max(this.tuning.taxonRows, LEAST_SHARE * this.source.rows.count);
    return withEnoughRows(commonAncestor(named, shared) === shared ? named : shared, fewest);
  }

  profileOf(taxon: Taxon): Profile {
    const { rows, used, steps, root } = this.source;
    if (!taxon.parent) return root;
    if (taxon.rows.length === taxon.parent.rows.length) return this.profileOf(taxon.parent);
    const known = this.known.get(taxon);
    if (known) return known;
    const sample = profileSample(taxon.rows);
    const parent = this.profileOf(taxon.parent);
    const profile = buildProfile(rows, used, steps, sample, parent, this.tuning.taxonPrior * sample.length);
    if (this.known.size * 4 * (5 * used.count + steps.targets.length) > CACHE_BYTES) this.known.clear();
    this.known.set(taxon, profile);
    return profile;
  }
}
