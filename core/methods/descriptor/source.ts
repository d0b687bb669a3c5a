import { DescriptorBuilder } from '../../descriptor/build/builder.ts';
import { type ColumnSummary, requireStructure, summariseColumns } from '../../descriptor/build/columns.ts';
import { Fragments } from '../../descriptor/build/fragments.ts';
import { type Descriptor, type Section, nameOfElement } from '../../descriptor/language/descriptor.ts';
import { Sections } from '../../descriptor/language/sections.ts';
import { parseDescriptor } from '../../descriptor/syntax/read.ts';
import { InputError } from '../../model/input-error.ts';
import { type Taxon, lineageOfTaxon } from '../../model/taxonomy.ts';
import type { Reference } from '../../reference/reference.ts';
import { taxonomyOf } from '../../reference/taxa.ts';

const FILE = 'the descriptor';
const REBUILD = 'edit one that `stemwise descriptor build` made from this reference';

/** A descriptor tied to the reference that it describes. */
export interface DescriptorSource {
  readonly general: Descriptor;
  readonly summary: ColumnSummary;
  readonly fragments: Fragments;
  readonly notes?: readonly string[];
  /** The sections of a taxon and its ancestors, the highest first. */
  sectionsOver(taxon: Taxon): Section[];
}

/** The user's descriptor, or else one generated from the reference. */
export function sourceOf(
  reference: Reference,
  text: string | undefined,
  taxonRows: number,
): DescriptorSource {
  if (text === undefined) return new DescriptorBuilder(reference, taxonRows);
  const notes: string[] = [];
  const descriptor = parseDescriptor(text, { file: FILE, warn: (note) => notes.push(note) });
  const summary = summariseColumns(reference);
  const sections = new Sections(descriptor.sections);
  const sectionsOver = (taxon: Taxon): Section[] => sections.over(lineageOfTaxon(taxon));
  if (
    descriptor.sections.length > 0 &&
    taxonomyOf(reference).taxa.every((taxon) => sectionsOver(taxon).length === 0)
  )
    notes.push(
      "none of the descriptor's taxa is in the reference; give the --taxonomy that it was built with",
    );
  const fragments = new Fragments(reference.rows, checkedRanges(descriptor, reference), summary.occupancy);
  return { general: descriptor, summary, fragments, notes, sectionsOver };
}

function checkedRanges({ elements }: Descriptor, reference: Reference): (readonly [number, number])[] {
  const structure = requireStructure(reference);
  return elements.map(({ columns, kind, partner }, index) => {
    const refusal = (fault: string): InputError =>
      new InputError(`${nameOfElement(elements, index)} ${fault}`, REBUILD, { file: FILE });
    if (!columns) throw refusal('has no cols, so its bases could not be given columns');
    if (columns[1] > structure.length) throw refusal(`lies past the reference's ${structure.length} columns`);
    if (columns[0] < (elements[index - 1]?.columns?.[1] ?? 0))
      throw refusal('overlaps the element before it');
    const [from, to] = elements[partner]?.columns ?? columns;
    if (kind === 'h3' && !structure.subarray(...columns).some((other) => other >= from && other < to))
      throw refusal('is a helix in columns that the reference does not pair');
    return columns;
  });
}
