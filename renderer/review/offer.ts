import { movedSpans } from '../../core/curate/place-bases.ts';
import { clipBases } from '../../core/curate/review/clip.ts';
import type { Entry } from '../../core/curate/review/groups.ts';
import { acceptSuggestion } from '../../core/curate/review/suggestions.ts';
import { textOf } from '../../core/model/bases.ts';
import { DASH, type Row, baseAt } from '../../core/model/row.ts';
import { counted } from '../../core/model/wording.ts';
import type { ColumnMap } from '../view/column-map.ts';

/** Something that the curator can do with a place. */
export interface Choice {
  readonly description: string;
  /** None for clipping, which is no placement. */
  readonly probability?: number;
  readonly recommended: boolean;
  /** The row once it is accepted. */
  readonly result: Row;
}

/** A place, and what can be done with it. */
export interface Offer extends Omit<Entry, 'suggestions'> {
  readonly suggestions: readonly Choice[];
}

export function offerFor(entry: Entry): Offer {
  const { source, bases, clip } = entry;
  const choices = entry.suggestions.map((suggestion): Choice => ({
    ...suggestion,
    result: acceptSuggestion(source, bases, suggestion),
  }));
  if (clip && clip.to - clip.from < source.bases.length) {
    const description = `clip ${counted(clip.to - clip.from, 'base')}, which are kept beside the row`;
    choices.push({ description, recommended: false, result: clipBases(source, clip) });
  }
  return { ...entry, suggestions: choices };
}

/** The row's columns as it stands, and after each choice that keeps its bases. */
export function placementsOf({ source, suggestions }: Offer): Int32Array[] {
  return [source, ...suggestions.map(({ result }) => result)]
    .filter(({ bases }) => bases === source.bases)
    .map(({ columns }) => columns);
}

/** The stretch in which the placements differ, as aligned text for each, in the columns in sight and their own. None if it has over `most` columns. */
export function differingText(offer: Offer, shown: ColumnMap, most: number): string[] {
  const placements = placementsOf(offer);
  const { bases, columns: present } = offer.source;
  const moved = placements.flatMap((columns) => movedSpans(present, columns));
  if (moved.length === 0) return [];
  const from = Math.max(0, Math.min(...moved.map((span) => span.from)) - 1);
  const to = Math.min(bases.length, Math.max(...moved.map((span) => span.to)) + 1);
  const own = placements.flatMap((columns) => [...columns.subarray(from, to)]);
  const between = shown.columns.subarray(
    shown.slotAtOrAfter(Math.min(...own)),
    shown.slotAtOrAfter(Math.max(...own)),
  );
  const drawn = [...new Set([...own, ...between])].sort((a, b) => a - b);
  if (drawn.length > most) return [];
  return placements.map((columns) =>
    textOf(Uint8Array.from(drawn, (column) => bases[baseAt(columns, column)] ?? DASH)),
  );
}
