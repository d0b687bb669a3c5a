import type { Row } from '../../model/row.ts';
import { type Span, overlap } from '../../model/span.ts';
import { columnsOf } from '../shift.ts';
import { namesAdapter } from './junk.ts';
import { isAlikeAt } from './likeness.ts';
import type { Place } from './places.ts';

/** The worst groups of a helix, which a place is compared with. It bounds the time for a very long queue. */
const MOST_COMPARED = 100;
/** Stands for the helix of the places that hold junk. */
const JUNK = Symbol('junk');

/** Some bases of the row at index `row`, which was `source` at the time. */
export interface RowSpan {
  readonly row: number;
  readonly source: Row;
  readonly bases: Span;
}

export type Entry = Place & RowSpan;

interface Group {
  readonly members: Entry[];
  readonly rows: Set<number>;
  readonly holds: (entry: Entry) => boolean;
}

/** The worst first. */
export function compareEntries(a: Entry, b: Entry): number {
  return b.weight - a.weight || a.row - b.row || a.bases.from - b.bases.from;
}

/** Tells whether a place of another row is in the same columns as these bases, and has much the same sequence there. */
export function sameDoubtAs({ row, source, bases }: RowSpan): (entry: Entry) => boolean {
  const columns = columnsOf(source, bases);
  const isAlike = isAlikeAt(source, columns);
  return (entry) =>
    entry.row !== row && overlap(columns, columnsOf(entry.source, entry.bases)) && isAlike(entry.source);
}

/** Tells whether a place of another row holds the same kind of junk, such as the same adapter at the same end. */
export function sameJunkAs(place: Pick<Entry, keyof RowSpan | 'reason'>): (entry: Entry) => boolean {
  const hasSameDoubt = sameDoubtAs(place);
  const isAdapter = namesAdapter(place.reason);
  return (entry) =>
    entry.row !== place.row && (isAdapter ? entry.reason === place.reason : hasSameDoubt(entry));
}

/** Gathers the places that have the same doubt in the same helix, one a row. Each group starts with its worst, and they come in the order of those. */
export function groupEntries(entries: readonly Entry[]): Entry[][] {
  const groups: Entry[][] = [];
  const byHelix = new Map<string | symbol | undefined, Group[]>();
  for (const entry of entries.toSorted(compareEntries)) {
    const helix = entry.clip ? JUNK : entry.helix;
    const known = byHelix.get(helix) ?? [];
    byHelix.set(helix, known);
    const group = known.find(({ rows, holds }) => !rows.has(entry.row) && holds(entry));
    if (group) {
      group.members.push(entry);
      group.rows.add(entry.row);
      continue;
    }
    const members = [entry];
    groups.push(members);
    if (known.length < MOST_COMPARED)
      known.push({
        members,
        rows: new Set([entry.row]),
        holds: (entry.clip ? sameJunkAs : sameDoubtAs)(entry),
      });
  }
  return groups;
}
