import { isReferenceRow } from '../../core/model/document-tags.ts';
import type { Row } from '../../core/model/row.ts';
import { grouped } from '../../core/model/wording.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { knownLineage } from './taxa.svelte.ts';

/** The sets of rows that can be classified, the likeliest first. None is empty. */
export function classifyScopes(): { label: string; value: readonly Row[] }[] {
  const { alignment, selection, cursor } = workspace;
  const { rows } = alignment;
  const scopes: [string, Row[]][] = [
    ['The selected rows', selection?.rows.map((row) => rows[row]) ?? []],
    ['Rows without a lineage', rows.filter((row) => knownLineage(row).length === 0)],
    [
      'All but the reference rows',
      rows.some(isReferenceRow) ? rows.filter((row) => !isReferenceRow(row)) : [],
    ],
    ["The cursor's row", [rows[cursor.row]]],
  ];
  return scopes
    .filter(([, value]) => value.length > 0)
    .map(([title, value]) => ({ label: `${title} (${grouped(value.length)})`, value }));
}
