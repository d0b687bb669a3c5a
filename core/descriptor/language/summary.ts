import type { Lineage } from '../../model/lineage.ts';
import { counted } from '../../model/wording.ts';
import type { Descriptor } from './descriptor.ts';

/** What a report says of a structure model. */
export interface ModelSummary {
  /** Whether it has every element from the first helix to the last, not counting helices that may be absent. */
  readonly complete: boolean;
  /** How many of the descriptor's elements it has. */
  readonly elements: number;
  /** The element that needed each exception, by its tag or else its number. */
  readonly exceptions: readonly string[];
  /** Of the lowest section that was used. */
  readonly taxon?: Lineage;
}

export const MODEL_COLUMNS = ['model', 'elements', 'exceptions', 'exceptions_at', 'section'];

export function modelCells({ complete, elements, exceptions, taxon }: ModelSummary): (string | number)[] {
  return [
    complete ? 'complete' : 'partial',
    elements,
    exceptions.length,
    exceptions.join(' '),
    taxon?.join(';') ?? '',
  ];
}

/** Such as `17 elements, 4 helices, 12 taxa`. */
export function describeSize({ elements, sections }: Descriptor): string {
  const helices = counted(elements.filter(({ kind }) => kind === 'h5').length, 'helix', 'helices');
  const taxa = sections.length > 0 ? `, ${counted(sections.length, 'taxon', 'taxa')}` : '';
  return `${counted(elements.length, 'element')}, ${helices}${taxa}`;
}
