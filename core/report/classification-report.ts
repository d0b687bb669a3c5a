import type { Outcome } from '../align/outcome.ts';
import { type Classification, createClassifier } from '../classify/classifier.ts';
import type { Cell } from '../formats/table.ts';
import type { GivenSettings } from '../model/settings.ts';
import { percentage } from '../model/wording.ts';
import type { Reference } from '../reference/reference.ts';

export const CLASSIFICATION_COLUMNS = ['lineage', 'support', 'hit_identity', 'hits'] as const;

export function classificationCells(
  { lineage, support, hits }: Classification,
  { names }: Reference,
): Cell[] {
  return [
    lineage.join(';'),
    lineage.length > 0 ? percentage(support[support.length - 1]) : undefined,
    hits.length > 0 ? percentage(hits[0].identity) : undefined,
    hits.map(({ row, identity }) => `${names[row]}~${percentage(identity)}`).join(' '),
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
