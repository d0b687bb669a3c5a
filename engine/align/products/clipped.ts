import { shiftsFreely } from '../../../core/align/room.ts';
import { clippedLine } from '../../files/clipped-file.ts';
import { outputFormat } from '../../files/output.ts';
import { clippedFileOf } from '../setup.ts';
import type { Product, ProductSetup } from './product.ts';

/** Undefined where the alignment itself lists the clipped bases, or there can be none. */
export function clippedProduct({ plan, options }: ProductSetup): Product | undefined {
  const keepsAll = shiftsFreely(options.insertions) || options.insertions === 'widen';
  if (keepsAll || outputFormat(plan.output, plan.format).keeps !== 'nothing') return undefined;
  return {
    role: 'clipped',
    path: clippedFileOf(plan),
    kind: 'text',
    optional: true,
    entry: (outcome) => (outcome.status === 'aligned' ? clippedLine(outcome.row, outcome.row.name) : ''),
  };
}
