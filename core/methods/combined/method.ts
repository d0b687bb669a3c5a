import type { ParameterSet } from '../../model/settings.ts';
import type { MethodInfo } from '../method.ts';

export const COMBINED_PARAMETERS = {
  ignoreStructure: { kind: 'switch', description: "leave out the reference's base pairs" },
  ignoreTaxonomy: { kind: 'switch', description: "leave out the profiles of the query's taxa" },
  flatWeights: { kind: 'switch', description: 'weigh each relative the same along its whole length' },
} as const satisfies ParameterSet;

export const combined: MethodInfo = {
  name: 'combined',
  title: 'Combined',
  summary: 'Weighs relatives, taxon profiles and base pairing together, and gives each base a confidence.',
  parameters: COMBINED_PARAMETERS,
  reportColumns: ['taxon'],
};
