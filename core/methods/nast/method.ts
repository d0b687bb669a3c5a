import type { ParameterSet, SettingsOf } from '../../model/settings.ts';
import type { MethodInfo } from '../method.ts';

const score = { kind: 'number', min: 0, max: 20 } as const;

/** The defaults are those of align.seqs in mothur 1.48. */
export const NAST_PARAMETERS = {
  templateSearch: {
    kind: 'choice',
    choices: ['kmer', 'suffix'],
    default: 'kmer',
    description: 'the template is the row that shares most k-mers, or that spells the query in fewest pieces',
  },
  kmer: {
    kind: 'integer',
    min: 4,
    max: 12,
    description: 'k of the neighbour search (default: 8, less for short RNAs)',
  },
  pairwise: {
    kind: 'choice',
    choices: ['needleman', 'gotoh'],
    default: 'needleman',
    description: 'every base of a gap costs --gap-open, or its further bases cost --gap-extend',
  },
  match: { ...score, default: 1, description: 'score of a match' },
  mismatch: { ...score, min: -20, max: 0, default: -1, description: 'score of a mismatch' },
  gapOpen: { ...score, default: 5, description: "cost of a gap's first base" },
  gapExtend: { ...score, default: 2, description: "cost of a gap's further bases" },
} as const satisfies ParameterSet;

export type NastSettings = SettingsOf<typeof NAST_PARAMETERS>;

export const nast: MethodInfo = {
  name: 'nast',
  title: 'Nearest template (mothur)',
  summary: "Aligns a query to its one nearest reference, and gives it that row's columns.",
  parameters: NAST_PARAMETERS,
  reportColumns: [],
};
