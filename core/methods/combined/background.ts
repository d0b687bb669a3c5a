import type { Lineage } from '../../model/lineage.ts';
import {
  type Taxon,
  type Taxonomy,
  commonAncestor,
  findTaxon,
  withEnoughRows,
} from '../../model/taxonomy.ts';
import { type Steps, findSteps } from '../../reference/counts.ts';
import { type Profile, byTaxon, profileOf } from '../../reference/profiles.ts';
import type { Reference } from '../../reference/reference.ts';
import { evenIndexes, evenSample } from '../../reference/sample.ts';
import { taxonomyOf } from '../../reference/taxa.ts';
import type { Tuning } from './tuning.ts';

/** Rows that a profile is counted over; a larger group is sampled evenly. */
const MOST_ROWS = 1500;
/** In a large reference the nearest rows already are the small taxa, so a profile needs this share of all rows. */
const LEAST_SHARE = 0.01;

/** What the wider reference says beside a query's relatives: the profile of all rows, or of the query's taxon. */
export class Background {
  readonly sample: readonly number[];
  readonly steps: Steps;
  readonly root: Profile;
  private readonly taxonomy: Taxonomy | undefined;
  private readonly fewestRows: number;
  private readonly profileOfTaxon: (taxon: Taxon) => Profile;

  constructor(reference: Reference, { taxonRows, taxonPrior }: Tuning) {
    const { rows, sites, lineages } = reference;
    this.sample = evenIndexes(rows.count, MOST_ROWS);
    this.steps = findSteps(rows, sites, this.sample);
    const source = { rows, sites, steps: this.steps };
    this.root = profileOf(source, this.sample);
    this.taxonomy = lineages?.some(({ length }) => length > 0) ? taxonomyOf(reference) : undefined;
    this.fewestRows = Math.max(taxonRows, LEAST_SHARE * rows.count);
    this.profileOfTaxon = byTaxon<Profile>(sites, (taxon, ofParent) => {
      const members = evenSample(taxon.rows, MOST_ROWS);
      return taxon.parent ? profileOf(source, members, ofParent(), taxonPrior * members.length) : this.root;
    });
  }

  /** The query's taxon is the one that its lineage names, if that lies within what its nearest rows share, or else that. */
  choose(lineage: Lineage, nearest: readonly number[]): { taxon?: Taxon; profile: Profile } {
    const { taxonomy } = this;
    if (!taxonomy) return { profile: this.root };
    const shared = nearest.map((row) => taxonomy.taxonOfRow[row]).reduce(commonAncestor);
    const named = findTaxon(taxonomy, lineage);
    const taxon = withEnoughRows(commonAncestor(named, shared) === shared ? named : shared, this.fewestRows);
    return { taxon, profile: this.profileOfTaxon(taxon) };
  }
}
