import type { Lineage } from './lineage.ts';
import { type Row, type Tag, replaceKeyed, tagValue } from './row.ts';

/** `#=GF`: the version of Stemwise's own tags in a document. */
export const VERSION_TAG: Tag = { key: 'STEMWISE', value: '1' };
/** `#=GF`: the rows' tree in Newick, over as many lines as it takes. */
export const TREE_KEY = 'NH';
/** `#=GS`: marks the rows that others are aligned against. */
export const REFERENCE_TAG: Tag = { key: 'ROLE', value: 'reference' };
/** `#=GS`: taxon names from the root down, joined by semicolons. */
export const LINEAGE_KEY = 'LINEAGE';

export function isReferenceRow(row: Row): boolean {
  return tagValue(row.tags, REFERENCE_TAG.key) === REFERENCE_TAG.value;
}

export function lineageTag(lineage: Lineage): Tag {
  return { key: LINEAGE_KEY, value: lineage.join(';') };
}

/** The tags with `key` set to `value`, in its old place if it had one; or without `key`, for no value. */
export function withTag(tags: readonly Tag[], key: string, value: string | undefined): Tag[] {
  return replaceKeyed(tags, key, value === undefined ? undefined : { key, value });
}
