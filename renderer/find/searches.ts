import type { NamedSpan } from '../../core/model/column-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import type { Span } from '../../core/model/span.ts';
import type { Motif } from '../../core/search/motif.ts';
import type { NamedHelices } from '../../core/structure/names.ts';
import { strandSpans } from '../grid/pairing.ts';
import type { Cell } from '../state/workspace.svelte.ts';

export function motifSpans(motif: Motif, { bases, columns }: Row): Span[] {
  return Array.from(motif.startsIn(bases), (start) => ({
    from: columns[start],
    to: columns[start + motif.length - 1] + 1,
  }));
}

/** Whether every word is in a row's name or description, in any case. */
export function nameMatcher(text: string): (row: Row) => boolean {
  const words = text.toLowerCase().split(/\s+/);
  return ({ name, description }) => {
    const label = `${name} ${description}`.toLowerCase();
    return words.every((word) => label.includes(word));
  };
}

/**
 * The first match after `start` in the rows `order`, or with `direction` −1 the last before it, going
 * round the end. A match at `start` itself comes last.
 */
export function nextMatch(
  order: readonly number[],
  spansOf: (row: number) => readonly Span[],
  start: Cell,
  direction: 1 | -1,
): (Span & { readonly row: number }) | undefined {
  const first = Math.max(0, order.indexOf(start.row));
  for (let step = 0; step <= order.length && order.length > 0; step++) {
    const row = order[(first + direction * step + order.length) % order.length];
    const isAhead = ({ from }: Span): boolean =>
      step > 0 || row !== start.row || Math.sign(from - start.column) === direction;
    const span = direction > 0 ? spansOf(row).find(isAhead) : spansOf(row).findLast(isAhead);
    if (span) return { row, ...span };
  }
  return undefined;
}

function numberIn(text: string, most: number, noun: string, owner: string): number {
  const digits = text.replace(/[\s,]/g, '');
  if (most === 0) throw new InputError(`${owner} has no ${noun}`, 'go to a column instead');
  if (!/^\d+$/.test(digits) || Number(digits) < 1 || Number(digits) > most)
    throw new InputError(`${owner} has no ${noun} ${text.trim()}`, `give a number from 1 to ${most}`);
  return Number(digits);
}

export function columnNumbered(text: string, width: number): number {
  return numberIn(text, width, 'column', 'the alignment') - 1;
}

export function columnOfPosition(text: string, row: Row): number {
  return row.columns[numberIn(text, row.bases.length, 'position', `'${row.name}'`) - 1];
}

/**
 * The first column of a helix or region, by its name in any case, by the start of it, or by its number
 * alone: `18` for `h18`. With a prime after it, of a helix's 3′ strand.
 */
export function columnOfName(
  text: string,
  helices: NamedHelices | undefined,
  regions: readonly NamedSpan[],
): number {
  const plain = (name: string): string => name.toLowerCase().replaceAll("'", '′').replace(/\s/g, '');
  const places = [
    ...(helices?.list ?? []).flatMap((helix) =>
      strandSpans(helix).map(([column], side) => ({
        label: helix.label,
        prime: side === 0 ? '' : '′',
        column,
      })),
    ),
    ...regions.map(({ name, from }) => ({ label: name, prime: '', column: from })),
  ];
  const [, wanted, prime] = /^(.*?)(′?)$/s.exec(plain(text)) ?? [];
  const tests: ((label: string) => boolean)[] = [
    (label) => label === wanted,
    (label) => label.replace(/^[a-z](?=\d)/, '') === wanted,
    (label) => /[a-z]$/.test(wanted) && label.startsWith(wanted),
  ];
  for (const matches of tests) {
    const place = places.find((each) => each.prime === prime && matches(plain(each.label)));
    if (place) return place.column;
  }
  if (places.length === 0) throw new InputError('the structure has no helix', 'go to a column instead');
  throw new InputError(
    `no helix or region is called ${text.trim()}`,
    `give a name such as ${places[0].label}, as in the Helices panel`,
  );
}
