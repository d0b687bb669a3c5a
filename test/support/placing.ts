import { createAligner } from '../../core/align/aligner.ts';
import type { AlignOptions } from '../../core/align/options.ts';
import { lettersOf } from '../../core/model/bases.ts';
import { rowText } from '../../core/model/row.ts';
import { type ReferenceExtras, prepareReference } from '../../core/reference/reference.ts';
import { alignmentOf } from './structures.ts';

/** Aligns one query, as it stands, to rows named r1, r2 and so on. */
export async function place(rows: string[], query: string, options: AlignOptions, extras?: ReferenceExtras) {
  const reference = prepareReference(alignmentOf(rows), extras);
  const aligner = await createAligner(reference, { turn: 'none', noCopy: true, keepAll: true, ...options });
  const outcome = aligner.align({
    name: 'query',
    description: '',
    bases: lettersOf(query.replaceAll('-', '')),
  });
  if (outcome.status !== 'aligned') throw new Error(outcome.reason);
  const { row, measures } = outcome;
  const nearest = reference.names[measures.relatives[0]];
  return {
    ...measures,
    text: rowText(row, rows[0].length),
    nearest,
    notes: aligner.notes,
    outcome,
    reference,
  };
}
