import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import type { Span } from '../../core/model/span.ts';
import type { Motif } from '../../core/search/motif.ts';
import type { Helices } from '../../core/structure/helices.ts';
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

/** The first column of a helix such as `18` or `H18`; with a prime after it, of its 3′ strand. */
export function columnOfHelix(text: string, helices: Helices | undefined): number {
  const [, number, prime] = /^\s*h?(.*?)\s*(['′]?)\s*$/is.exec(text) ?? [];
  const list = helices?.list ?? [];
  return strandSpans(list[numberIn(number, list.length, 'helix', 'the structure') - 1])[prime ? 1 : 0][0];
}
