import { counted } from '../../model/wording.ts';
import type { Reference } from '../../reference/reference.ts';
import { DERIVED_GROUPS_NOTE } from '../../reference/taxa.ts';
import type { Descriptor } from '../language/descriptor.ts';
import { formatDescriptor } from '../syntax/write.ts';
import { DescriptorBuilder } from './builder.ts';

const LEGEND = [
  'ss is an unpaired stretch; h5 and h3 with one tag are the strands of a helix; cols are its columns.',
  'len, mispair and bulge list count:weight. A count that is not listed takes an exception.',
  'consensus has a string for each length: upper case is conserved, lower case is usual.',
  'A taxon section reweights the elements in which that taxon differs from its ancestors.',
];

export interface Generated {
  readonly descriptor: Descriptor;
  readonly text: string;
  readonly notes: readonly string[];
}

/** A reference's whole descriptor, and its text with a legend. */
export function generateDescriptor(reference: Reference, source: string, fewestRows: number): Generated {
  const builder = new DescriptorBuilder(reference, fewestRows);
  const descriptor = builder.whole();
  const size = `${counted(reference.rows.count, 'row')}, ${counted(reference.frame.width, 'column')}`;
  return {
    descriptor,
    text: formatDescriptor(descriptor, [`Stemwise descriptor of ${source} (${size}).`, '', ...LEGEND]),
    notes: builder.taxonomy.derived ? [DERIVED_GROUPS_NOTE] : [],
  };
}
