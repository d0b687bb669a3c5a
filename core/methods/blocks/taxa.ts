import { cached } from '../../model/cache.ts';
import type { Taxon } from '../../model/taxonomy.ts';
import type { Reference } from '../../reference/reference.ts';
import { type ReferenceTaxonomy, evenSample } from '../../reference/taxa.ts';
import type { BlocksSettings } from './method.ts';
import { type Profile, makeProfile } from './profile.ts';
import {
  type Layout,
  MOST_ROWS_COUNTED,
  type TaxonStatistics,
  layOutBlocks,
  siteStatistics,
  taxonStatistics,
} from './statistics.ts';
import { trialWeights } from './trial.ts';
import { type Usage, blend, collectSteps, usageOf } from './usage.ts';

/** Each cache holds as many taxa as have this many sites between them: some tens of megabytes. */
const CACHED_SITES = 500_000;
/** The whole reference's share in every profile, since no query is like its taxon everywhere. */
const ROOT_SHARE = 0.27;

/** The reference's blocks, and each taxon's statistics and profile, made when first needed. */
export class TaxonModels {
  readonly layout: Layout;
  readonly root: Taxon;
  readonly statistics: (taxon: Taxon) => TaxonStatistics;
  readonly trialWeights: (taxon: Taxon) => Float32Array;
  readonly profile: (taxon: Taxon) => Profile;

  constructor(
    { rows, frame }: Reference,
    { root }: ReferenceTaxonomy,
    settings: BlocksSettings,
    forbidShifts: boolean,
  ) {
    const counted = (taxon: Taxon): number[] => evenSample(taxon.rows, MOST_ROWS_COUNTED);
    const layout = layOutBlocks(rows, frame.width, settings, counted(root));
    const steps = collectSteps(rows, layout);
    const capacity = Math.ceil(CACHED_SITES / layout.columnOfSite.length);
    const usage = cached(capacity, (taxon: Taxon): Usage => {
      const parent = taxon.parent && usage(taxon.parent);
      // A rank that adds no division must not count its rows again.
      if (parent && taxon.parent?.rows.length === taxon.rows.length) return parent;
      return usageOf(rows, counted(taxon), layout, steps, parent);
    });
    this.layout = layout;
    this.root = root;
    this.statistics = cached(capacity, (taxon) => taxonStatistics(rows, counted(taxon), layout));
    this.trialWeights = cached(capacity, (taxon) =>
      trialWeights(siteStatistics(rows, counted(taxon), layout)),
    );
    this.profile = cached(capacity, (taxon) =>
      makeProfile(blend(usage(taxon), usage(root), ROOT_SHARE), steps, layout, forbidShifts),
    );
  }
}
