import type { ParameterSet, SettingsOf } from '../../model/settings.ts';
import type { MethodInfo } from '../method.ts';

const count = { kind: 'integer', min: 0, max: 1_000_000 } as const;
const score = { kind: 'number', min: 0, max: 20 } as const;

/** The defaults are those of SINA 1.7, with lengths that follow the reference. */
export const POA_PARAMETERS = {
  kmer: {
    kind: 'integer',
    min: 4,
    max: 12,
    description: 'k of the neighbour search (default: 8 to 10 for rRNA, less for short RNAs)',
  },
  kmerMismatches: { ...count, max: 2, default: 0, description: 'mismatches allowed in a shared k-mer' },
  kmerFrom: { ...count, min: 1, description: 'first column that the neighbour search looks at' },
  kmerTo: { ...count, min: 1, description: 'last column that the neighbour search looks at' },
  kmerFast: { kind: 'switch', description: 'search with only the k-mers that begin with A' },
  kmerRelative: {
    kind: 'switch',
    description: "divide shared k-mers by the length of the shorter sequence, not always the query's",
  },
  fsMin: { ...count, min: 1, max: 500, default: 40, description: 'neighbours always used' },
  fsMax: {
    ...count,
    min: 1,
    max: 500,
    default: 40,
    description: 'most neighbours used for their similarity',
  },
  fsMsc: { kind: 'number', min: 0, max: 1, default: 0.7, description: 'similarity needed past --fs-min' },
  fsReqFull: { ...count, max: 500, default: 1, description: 'full-length neighbours required' },
  fsFullLen: { ...count, description: 'bases in a full-length row (default: 95 % of the median)' },
  fsCoverGene: {
    ...count,
    max: 500,
    default: 0,
    description: 'neighbours required to cover each end of the gene',
  },
  geneStart: {
    ...count,
    min: 1,
    description: "the gene's first column (default: where the median row starts)",
  },
  geneEnd: { ...count, min: 1, description: "the gene's last column (default: where the median row ends)" },
  fsWeight: {
    kind: 'number',
    min: 0,
    max: 4,
    default: 1,
    description: "weight of a base's frequency among the neighbours",
  },
  template: {
    kind: 'choice',
    choices: ['graph', 'profile'],
    default: 'graph',
    description: "align to the neighbours' graph, or to their base frequencies in each column",
  },
  columnWeights: {
    kind: 'choice',
    choices: ['none', 'all', 'taxon'],
    default: 'none',
    description:
      "weigh columns by how seldom they change on the tree, among all rows or in the neighbours' taxon",
  },
  matrix: { kind: 'file', description: 'substitution matrix, in place of --match and --mismatch' },
  match: { ...score, default: 2, description: 'score of a match' },
  mismatch: { ...score, min: -20, max: 0, default: -1, description: 'score of a mismatch' },
  gapOpen: { ...score, default: 5, description: "cost of a gap's first base" },
  gapExtend: { ...score, default: 2, description: "cost of a gap's further bases" },
} as const satisfies ParameterSet;

export type PoaSettings = SettingsOf<typeof POA_PARAMETERS>;

export const poa: MethodInfo = {
  name: 'poa',
  title: 'Partial-order graph (SINA)',
  summary: 'Aligns each part of a query to whichever of its nearest references it resembles most.',
  parameters: POA_PARAMETERS,
  reportColumns: ['weights'],
};
