import type { ParameterSet } from '../../model/settings.ts';
import type { MethodInfo } from '../method.ts';

const cost = { kind: 'integer', min: 0, max: 20 } as const;

/** The paper's equation 1 makes insertions cheap, because PaPaRa deletes them. Here they must find room. */
export const USUAL_COSTS = {
  fitch: { mismatch: -2, gapOpen: 3, gapExtend: 2, insertionCost: 6, cgapCost: 4 },
  paper: { mismatch: -3, gapOpen: 2, gapExtend: 1, insertionCost: 3, cgapCost: 10 },
};

const usual = (key: keyof typeof USUAL_COSTS.paper): string =>
  `(default: ${USUAL_COSTS.fitch[key]}, or the paper's ${USUAL_COSTS.paper[key]})`;

export const PARSIMONY_PARAMETERS = {
  exhaustive: { kind: 'switch', description: 'try every edge of the tree' },
  edgeNeighbours: {
    kind: 'integer',
    min: 1,
    max: 100,
    default: 40,
    description: 'nearest references around which edges are tried',
  },
  scoring: {
    kind: 'choice',
    choices: ['fitch', 'paper'],
    default: 'fitch',
    description: "gap signal and default costs: by parsimony with dearer insertions, or the PaPaRa paper's",
  },
  mismatch: { ...cost, min: -20, max: -1, description: `score of a mismatch ${usual('mismatch')}` },
  gapOpen: { ...cost, description: `cost of a gap's first base ${usual('gapOpen')}` },
  gapExtend: { ...cost, description: `cost of a gap's further bases ${usual('gapExtend')}` },
  insertionCost: { ...cost, min: 1, description: `cost of each inserted base ${usual('insertionCost')}` },
  cgapCost: { ...cost, description: `cost of a base where the ancestor has a gap ${usual('cgapCost')}` },
} as const satisfies ParameterSet;

export const parsimony: MethodInfo = {
  name: 'parsimony',
  title: 'Ancestral states on a tree (PaPaRa)',
  summary: "Aligns a query to the ancestor on whichever edge of the reference's tree fits it best.",
  parameters: PARSIMONY_PARAMETERS,
  reportColumns: ['edge', 'clade', 'cost', 'pendant_length'],
};
