import { parseNewick } from '../../formats/newick.ts';
import { lineagesByName } from '../../formats/taxonomy-lineage.ts';
import type { Alignment } from '../../model/alignment.ts';
import { REFERENCE_TAG, TREE_KEY, isReferenceRow, withTag } from '../../model/document-tags.ts';
import { InputError } from '../../model/input-error.ts';
import type { Row } from '../../model/row.ts';
import { matchLeaves, treeOfRows } from '../../model/tree-names.ts';
import type { Tree } from '../../model/tree.ts';
import { type Reference, prepareReference } from '../../reference/reference.ts';

/** The part of a document that others are aligned against: its reference rows, or all if it marks none. */
export function referencePart(alignment: Alignment): Alignment {
  const rows = alignment.rows.filter(isReferenceRow);
  return rows.length > 0 ? { ...alignment, rows } : alignment;
}

export function asReferenceRow(row: Row): Row {
  return isReferenceRow(row)
    ? row
    : { ...row, tags: withTag(row.tags, REFERENCE_TAG.key, REFERENCE_TAG.value) };
}

/** The tree in `#=GF NH`, if it covers the rows. The user did not ask for it, so one that does not is no error. */
export function taggedTree({ tags, rows }: Alignment): Tree | undefined {
  const text = tags.flatMap(({ key, value }) => (key === TREE_KEY ? [value] : [])).join('');
  if (!text) return undefined;
  try {
    const names = rows.filter(({ bases }) => bases.length > 0).map(({ name }) => name);
    const tree = treeOfRows(parseNewick(text), names);
    matchLeaves(tree, names);
    return tree;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Makes every row ready for aligning, with the lineages and the tree that the alignment's own tags hold. */
export function prepareTagged(alignment: Alignment): Reference {
  return prepareReference(alignment, {
    taxonomy: lineagesByName(alignment.rows),
    tree: taggedTree(alignment),
  });
}
