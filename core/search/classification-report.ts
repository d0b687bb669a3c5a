import type { Outcome } from '../align/outcome.ts';
import type { GivenSettings } from '../align/parameters.ts';
import type { Reference } from '../align/reference.ts';
import { type Cell, rounded } from '../formats/table.ts';
import { type Classification, createClassifier } from './classifier.ts';

export const CLASSIFICATION_COLUMNS = ['lineage', 'support', 'hit_identity', 'hits'] as const;

const percent = (share: number): number => rounded(100 * share, 2);

export function classificationCells(
  { lineage, support, hits }: Classification,
  { names }: Reference,
): Cell[] {
  return [
    lineage.join(';'),
    lineage.length > 0 ? percent(support[support.length - 1]) : undefined,
    hits.length > 0 ? percent(hits[0].identity) : undefined,
    hits.map(({ row, identity }) => `${names[row]}~${percent(identity)}`).join(' '),
  ];
}

/** Gives each query's cells under `CLASSIFICATION_COLUMNS`; they are empty for one that was set aside. */
export function classificationReporter(
  reference: Reference,
  settings: GivenSettings,
): (outcome: Outcome) => Cell[] {
  const classify = createClassifier(reference, settings);
  return (outcome) =>
    outcome.status === 'aligned'
      ? classificationCells(classify(outcome.row), reference)
      : CLASSIFICATION_COLUMNS.map(() => undefined);
}
