import { type Reference, prepareReference } from '../align/reference.ts';
import { parseNewick } from '../formats/newick.ts';
import { lineagesByName } from '../formats/taxonomy-lineage.ts';
import type { Alignment } from '../model/alignment.ts';
import { REFERENCE_TAG, TREE_KEY, isReferenceRow, withTag } from '../model/document-tags.ts';
import type { Row } from '../model/row.ts';

/** The part of a document that others are aligned against: its reference rows, or all if it marks none. */
export function referencePart(alignment: Alignment): Alignment {
  const rows = alignment.rows.filter(isReferenceRow);
  return rows.length > 0 ? { ...alignment, rows } : alignment;
}

export function asReferenceRow(row: Row): Row {
  return isReferenceRow(row) ? row : { ...row, tags: withTag(row.tags, REFERENCE_TAG.key, REFERENCE_TAG.value) };
}

/** Makes every row ready for aligning, with the lineages and the tree that the alignment's own tags hold. */
export function prepareTagged(alignment: Alignment): Reference {
  const newick = alignment.tags.flatMap(({ key, value }) => (key === TREE_KEY ? [value] : [])).join('');
  return prepareReference(alignment, {
    taxonomy: lineagesByName(alignment.rows),
    tree: newick ? parseNewick(newick) : undefined,
  });
}
