import type { Row } from '../../model/row.ts';
import { REVIEWED, markSpan } from '../marks.ts';
import { placeBases } from '../place-bases.ts';
import { clipBases } from './clip.ts';
import { type Entry, type RowSpan, sameDoubtAs, sameJunkAs } from './groups.ts';
import type { Place } from './places.ts';
import { acceptSuggestion, columnsAfter } from './suggestions.ts';

/** The probability from which a relative's place counts as reviewed too. Below it, the place stays in the queue. */
const SURE = 0.75;
/** The most rows that one fix is carried to at a time. */
const MOST_RELATIVES = 200;

/** What a settled row means for a place of another row. */
export interface Carried {
  readonly entry: Entry;
  /** None if the row is best left as it is. */
  readonly description?: string;
  /** None for clipping. */
  readonly probability?: number;
  readonly isSettled: boolean;
  /** The row once that is accepted. */
  readonly result: Row;
}

/** The places with the same doubt as one that has been settled, one a row. */
export function relativesOf(settled: RowSpan, entries: readonly Entry[]): Entry[] {
  const hasSameDoubt = sameDoubtAs(settled);
  return oneOfEachRow(entries.filter((entry) => !entry.clip && hasSameDoubt(entry)));
}

/** What clipping one place's junk means for the others that hold the same, one a row. */
export function carryClip(
  clipped: Pick<Entry, keyof RowSpan | 'reason'>,
  entries: readonly Entry[],
): Carried[] {
  const hasSameJunk = sameJunkAs(clipped);
  return oneOfEachRow(entries.filter((entry) => entry.clip && hasSameJunk(entry))).flatMap((entry) => {
    const { source, clip, reason } = entry;
    if (!clip || clip.to - clip.from === source.bases.length) return [];
    return { entry, description: `clip: ${reason}`, isSettled: true, result: clipBases(source, clip) };
  });
}

function oneOfEachRow(entries: readonly Entry[]): Entry[] {
  const rows = new Set<number>();
  return entries.filter(({ row }) => !rows.has(row) && rows.add(row)).slice(0, MOST_RELATIVES);
}

/** `answer` is the place as worked out with the settled row as evidence. Undefined if that neither moves it nor makes it sure. */
export function carry(entry: Entry, answer: Place | undefined): Carried | undefined {
  if (!answer) return undefined;
  const { source, bases } = entry;
  const { present, suggestions } = answer;
  const suggestion = suggestions.find(
    ({ isAnswer, probability }) => isAnswer && probability > present.probability,
  );
  const { probability } = suggestion ?? present;
  const isSettled = probability >= SURE;
  if (!suggestion)
    return isSettled
      ? { entry, probability, isSettled, result: markSpan(source, REVIEWED, bases, true) }
      : undefined;
  const result = isSettled
    ? acceptSuggestion(source, bases, suggestion)
    : placeBases(source, columnsAfter(source, suggestion), 'program');
  return { entry, description: suggestion.description, probability, isSettled, result };
}
