import { ProfileViterbiKernel } from '../../kernels/profile-viterbi.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import { type Taxon, ancestry, findTaxon, lineageOfTaxon, withEnoughRows } from '../../model/taxonomy.ts';
import type { Reference } from '../../reference/reference.ts';
import { DERIVED_GROUPS_NOTE, type ReferenceTaxonomy, taxonomyOf } from '../../reference/taxa.ts';
import { type Placement, type Placer, type Query, UNPLACED } from '../method.ts';
import { anchorBlock, anchorFixed, fillIn } from './fill-in.ts';
import { BLOCKS_PARAMETERS, type BlocksSettings } from './method.ts';
import { GAP_SCORES } from './profile.ts';
import { BlockSearch, type PlacedBlock } from './rounds.ts';
import { type RoundRules, rulesOfRounds } from './rules.ts';
import { TaxonModels } from './taxa.ts';
import { weightedBases } from './trial.ts';

/** The nearest rows, whose taxa are tried. */
const TRIAL_NEIGHBOURS = 25;

/** CRWAlign-1: Shang et al. 2013, BMC Systems Biology 7(Suppl 4):S13. */
export function createBlocksPlacer(reference: Reference, given: GivenSettings): Placer {
  return new BlocksPlacer(reference, given);
}

/** A whole query aligned with one taxon. */
interface Aligned {
  /** The site of each base, or `UNPLACED`. */
  readonly sites: Int32Array;
  readonly blocks: readonly PlacedBlock[];
  /** Log odds in nats. */
  readonly score: number;
}

class BlocksPlacer implements Placer {
  readonly notes: readonly string[];
  private readonly settings: BlocksSettings;
  private readonly taxonomy: ReferenceTaxonomy;
  private readonly models: TaxonModels;
  private readonly rounds: readonly RoundRules[];
  /** For each row, its lowest taxon that has statistics and is not below the leaf level. */
  private readonly leafOfRow: readonly Taxon[];
  private readonly kernel = new ProfileViterbiKernel(GAP_SCORES);

  constructor(reference: Reference, given: GivenSettings) {
    const settings = resolveSettings(BLOCKS_PARAMETERS, given);
    this.settings = settings;
    this.taxonomy = taxonomyOf(reference);
    this.notes = this.taxonomy.derived ? [DERIVED_GROUPS_NOTE] : [];
    this.models = new TaxonModels(reference, this.taxonomy, settings, given.insertions === 'forbid');
    this.rounds = rulesOfRounds(settings);
    const leaves = this.taxonomy.taxa.map((taxon) => {
      const line = ancestry(withEnoughRows(taxon, settings.taxonRows));
      return line[Math.max(0, line[0].depth - settings.leafLevel)];
    });
    this.leafOfRow = this.taxonomy.taxonOfRow.map(({ index }) => leaves[index]);
  }

  place(query: Query): Placement {
    const named = findTaxon(this.taxonomy, query.lineage);
    const known = withEnoughRows(named, this.settings.taxonRows);
    // A lineage that stops at an inner taxon leaves the choice below it to the trial.
    const settled = known.parent !== undefined && (known !== named || named.children.length === 0);
    const taxon = settled ? known : this.holdTrial(query, known);
    const { sites, blocks, score } = this.alignWith(taxon, query.masks, query.fixed);
    const { layout } = this.models;
    const columns = sites;
    for (let base = 0; base < sites.length; base++)
      if (sites[base] !== UNPLACED) columns[base] = layout.sites.columnOf[sites[base]];
    return {
      columns,
      score,
      details: [
        lineageOfTaxon(taxon).join(';') || taxon.name,
        known.parent && taxon === known ? 'lineage' : 'trial',
        `${blocks.length} of ${layout.blockStarts.length - 1}`,
        describeBlocks(blocks),
      ],
    };
  }

  /** Step 1b. Only the leaves that hold one of the query's neighbours are tried, since a taxonomy may have thousands. */
  private holdTrial({ masks, neighbours }: Query, within: Taxon): Taxon {
    const leaves = Array.from(
      new Set(neighbours.slice(0, TRIAL_NEIGHBOURS).map(({ row }) => this.leafOfRow[row])),
    ).filter((leaf) => ancestry(leaf).includes(within));
    if (leaves.length < 2) return leaves[0] ?? within;
    const { models, kernel, rounds } = this;
    const draft = this.settings.trial === 'weighted' ? this.alignWith(within, masks) : undefined;
    const counts = leaves.map((leaf) =>
      draft
        ? weightedBases(masks, draft.sites, models.trialWeights(leaf))
        : new BlockSearch(models, kernel, masks, leaf).firstStageBases(rounds[0]),
    );
    return leaves[counts.indexOf(Math.max(...counts))];
  }

  private alignWith(taxon: Taxon, masks: Uint8Array, fixed?: Int32Array): Aligned {
    const profile = this.models.profile(taxon);
    const blocks = new BlockSearch(this.models, this.kernel, masks, taxon).run(this.rounds);
    const nodes = new Int32Array(masks.length).fill(UNPLACED);
    for (const { fit } of blocks) anchorBlock(nodes, fit, profile, masks);
    if (fixed) anchorFixed(nodes, fixed, profile, this.models.layout);
    fillIn(nodes, profile, this.kernel);
    let score = 0;
    for (let base = 0; base < nodes.length; base++) {
      if (nodes[base] === UNPLACED) continue;
      score += profile.emissions[16 * nodes[base] + masks[base]];
      nodes[base] = profile.siteOfNode[nodes[base]];
    }
    return { sites: nodes, blocks, score };
  }
}

/** Such as `round 1 Bacillales: 2 4-5; round 2 Bacilli: 1`, in the order of placing. */
function describeBlocks(blocks: readonly PlacedBlock[]): string {
  const stages = new Map<string, [first: number, last: number][]>();
  for (const { block, round, taxon } of blocks.toSorted(
    (a, b) => a.round - b.round || b.taxon.depth - a.taxon.depth,
  )) {
    const stage = `round ${round + 1} ${taxon.name}`;
    const runs = stages.get(stage) ?? [];
    const run = runs.at(-1);
    if (run?.[1] === block) run[1]++;
    else stages.set(stage, [...runs, [block + 1, block + 1]]);
  }
  const listed = ([first, last]: [number, number]): string =>
    first === last ? `${first}` : `${first}-${last}`;
  return Array.from(stages, ([stage, runs]) => `${stage}: ${runs.map(listed).join(' ')}`).join('; ');
}
