import type { Taxon } from '../../model/taxonomy.ts';
import { findSteps } from '../../reference/counts.ts';
import { type Usage, blendUsage, byTaxon, usageOf } from '../../reference/profiles.ts';
import type { Reference } from '../../reference/reference.ts';
import { evenSample } from '../../reference/sample.ts';
import type { ReferenceTaxonomy } from '../../reference/taxa.ts';
import type { BlocksSettings } from './method.ts';
import { type BlockProfile, makeBlockProfile } from './profile.ts';
import {
  type BlockLayout,
  MOST_ROWS_COUNTED,
  type TaxonStatistics,
  layOutBlocks,
  siteStatistics,
  taxonStatistics,
} from './statistics.ts';
import { trialWeights } from './trial.ts';
import { type LengthSums, lengthSumsOf } from './windows.ts';

/** The whole reference's share in every profile, since no query is like its taxon everywhere. */
const ROOT_SHARE = 0.27;

/** The reference's blocks, and each taxon's statistics and profile, made when first needed. */
export class TaxonModels {
  readonly layout: BlockLayout;
  /** Of the whole reference, whose ranges are the widest. */
  readonly lengthSums: LengthSums;
  readonly statistics: (taxon: Taxon) => TaxonStatistics;
  readonly trialWeights: (taxon: Taxon) => Float32Array;
  readonly profile: (taxon: Taxon) => BlockProfile;

  constructor(
    { rows, sites }: Reference,
    { root }: ReferenceTaxonomy,
    settings: BlocksSettings,
    forbidShifts: boolean,
  ) {
    const counted = (taxon: Taxon): number[] => evenSample(taxon.rows, MOST_ROWS_COUNTED);
    const layout = layOutBlocks(rows, sites, settings, counted(root));
    const steps = findSteps(rows, sites, root.rows);
    const usage = byTaxon<Usage>(sites, (taxon, ofParent) =>
      usageOf({ rows, sites, steps }, counted(taxon), ofParent()),
    );
    this.layout = layout;
    this.statistics = byTaxon(sites, (taxon) => taxonStatistics(rows, counted(taxon), layout));
    this.lengthSums = lengthSumsOf(this.statistics(root).blocks);
    this.trialWeights = byTaxon(sites, (taxon) => trialWeights(siteStatistics(rows, counted(taxon), sites)));
    this.profile = byTaxon(sites, (taxon) =>
      makeBlockProfile(blendUsage(usage(taxon), usage(root), ROOT_SHARE), steps, layout, forbidShifts),
    );
  }
}
