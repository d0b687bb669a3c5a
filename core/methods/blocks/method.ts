import type { ParameterSet, SettingsOf } from '../../model/settings.ts';
import type { MethodInfo } from '../method.ts';

/** The defaults are those of Shang et al. 2013, or lie in the ranges that it gives. */
export const BLOCKS_PARAMETERS = {
  blockColumns: {
    kind: 'integer',
    min: 3,
    max: 100,
    default: 18,
    description: 'conserved columns in a block',
  },
  conservation: {
    kind: 'number',
    min: 0.1,
    max: 0.99,
    default: 0.8,
    description: 'a column is conserved if more than this share of the rows that span it have a base there',
  },
  taxonRows: {
    kind: 'integer',
    min: 1,
    max: 1000,
    default: 3,
    description: 'rows that a taxon needs for statistics',
  },
  leafLevel: {
    kind: 'integer',
    min: 0,
    max: 100,
    default: 6,
    description: 'depth of the taxa that a query of unknown lineage is tried against',
  },
  trial: {
    kind: 'choice',
    choices: ['weighted', 'strict'],
    default: 'weighted',
    description:
      "how the trial counts a taxon's aligned bases: each by how common it is there, or as the paper does, those that its strict stage places",
  },
  blockScore: {
    kind: 'number',
    min: 0,
    max: 1,
    default: 0.9,
    description: 'share of the highest SC(b), 1.8, that a block needs in the first round',
  },
  relax: {
    kind: 'number',
    min: 0,
    max: 1,
    default: 0.2,
    description: 'share by which each round lowers that score',
  },
  rounds: { kind: 'integer', min: 1, max: 10, default: 3, description: 'rounds of placing blocks' },
} as const satisfies ParameterSet;

export type BlocksSettings = SettingsOf<typeof BLOCKS_PARAMETERS>;

export const blocks: MethodInfo = {
  name: 'blocks',
  title: 'Taxon block profiles (CRWAlign-1)',
  summary: "Places the most conserved blocks of the query's taxon first, then its ancestors', then the rest.",
  parameters: BLOCKS_PARAMETERS,
  reportColumns: ['taxon', 'taxon_from', 'blocks_placed', 'blocks'],
};
