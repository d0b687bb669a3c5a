import type { Hit } from '../../core/descriptor/search/searcher.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { counted, grouped } from '../../core/model/wording.ts';
import type { IndexedHit } from '../../engine/service/calls/descriptor.ts';
import type { Spot } from '../state/spot.ts';

/** Where a hit's bases are now: its row may have been edited, or moved, since the search. */
export function spotOfHit({ rows }: Alignment, { index, name, start, end }: IndexedHit): Spot | undefined {
  const row = rows[index]?.name === name ? index : rows.findIndex((other) => other.name === name);
  if (row < 0 || rows[row].columns.length < end) return undefined;
  const { columns } = rows[row];
  return {
    cursor: { row, column: columns[start] },
    selection: { rows: [row], from: columns[start], to: columns[end - 1] + 1 },
  };
}

/** Named as Rfam names regions: `name/from-to`, counting down on the reverse strand. */
export function fastaOfHits(hits: readonly Hit[]): string {
  return hits
    .map(({ name, start, end, strand, sequence }) => {
      const span = strand === '+' ? `${start + 1}-${end}` : `${end}-${start + 1}`;
      return `>${name}/${span}\n${sequence}\n`;
    })
    .join('');
}

export function describeHit({ start, end, strand, complete, exceptions }: Hit): string {
  return [
    `${grouped(start + 1)}–${grouped(end)}`,
    strand === '-' && 'reverse',
    !complete && 'partial',
    exceptions.length > 0 && counted(exceptions.length, 'exception'),
  ]
    .filter(Boolean)
    .join(' · ');
}
