import type { Alignment } from '../../core/model/alignment.ts';
import { CONFIDENCE, confidenceOf } from '../../core/model/confidence.ts';
import { type Row, baseAt, baseAtOrAfter, trackOf } from '../../core/model/row.ts';
import { percent } from '../../core/model/wording.ts';
import { regionNamesAt, regionsOf } from '../../core/structure/names.ts';
import type { Cell } from '../state/workspace.svelte.ts';
import { type Pairing, pairingAt } from './pairing.ts';

export interface StatusField {
  readonly label: string;
  readonly value: string;
}

/** Such as `G 530`, or `gap after 529`. */
export function positionIn({ bases, columns }: Row, column: number): string {
  const base = baseAtOrAfter(columns, column);
  if (columns[base] === column) return `${String.fromCharCode(bases[base])} ${base + 1}`;
  return base > 0 ? `gap after ${base}` : 'gap before 1';
}

function verdictOn(row: Row, column: number, { status }: Pairing): string {
  if (baseAt(row.columns, column) < 0) return 'unpaired here';
  if (status === 'beyond-end') return 'beyond the row’s end';
  return status === 'gapped' ? 'partner missing' : status;
}

/** What there is to say of a cell, for the status bar and for a screen reader. */
export function describeCell(alignment: Alignment, cell: Cell, numbering: Row | undefined): StatusField[] {
  const row = alignment.rows.at(cell.row);
  if (!row) return [];
  const fields = [
    { label: 'Row', value: row.name },
    { label: 'Column', value: String(cell.column + 1) },
    { label: 'Position', value: positionIn(row, cell.column) },
  ];
  if (numbering && numbering !== row)
    fields.push({ label: numbering.name, value: positionIn(numbering, cell.column) });

  const pairing = pairingAt(alignment, cell);
  if (pairing) {
    const { partner, helix } = pairing;
    const place =
      baseAt(row.columns, partner) < 0 ? `gap in column ${partner + 1}` : positionIn(row, partner);
    fields.push(
      { label: 'Partner', value: `${place}, ${verdictOn(row, cell.column, pairing)}` },
      { label: 'Helix', value: `${helix ?? 'this row’s own'}, ${cell.column < partner ? 5 : 3}′ strand` },
    );
  }
  const regions = regionNamesAt(regionsOf(alignment), cell.column);
  if (regions) fields.push({ label: 'Region', value: regions });
  const confidence = confidenceOf(trackOf(row, CONFIDENCE)?.symbols[baseAt(row.columns, cell.column)] ?? 0);
  if (!Number.isNaN(confidence))
    fields.push({
      label: 'Confidence',
      value: confidence > 0.95 ? '≥ 95 %' : percent(confidence),
    });
  return fields;
}
