import type { Frame } from './alignment.ts';
import { type Tag, replaceKeyed, tagValue } from './row.ts';
import type { Span } from './span.ts';

// The `#=GF` tags that name columns by number, and so must follow them when columns come or go.

/** `FROM-TO NAME`: the columns of a helix's 5′ strand. */
export const HELIX_KEY = 'HELIX';
/** `FROM-TO NAME`: any other named columns, such as a domain. */
export const REGION_KEY = 'REGION';
/** A word `COLUMN:X:Y` for each column that has a place in the diagram. */
export const DRAWING_KEY = 'DRAWING';
/** Ends the word of a place that follows some which were lost with their columns. */
export const LOST_PLACES_MARK = ':gap';
/** The width that those tags were written for. Another program may change the columns and leave the tags. */
const WIDTH_KEY = 'COLUMNS';

export const STALE_TAGS_NOTE =
  'another program has changed the columns, so the names and the drawing saved with them are not used';

export type ColumnKey = typeof HELIX_KEY | typeof REGION_KEY | typeof DRAWING_KEY;

const KEYS: readonly string[] = [HELIX_KEY, REGION_KEY, DRAWING_KEY];
const NAMED_SPAN = /^(\d+)-(\d+)\s+(\S.*)$/;

export interface NamedSpan extends Span {
  readonly name: string;
}

type Tagged = Pick<Frame, 'tags' | 'width'>;

/** Whether the columns have changed without the tags, which are then not used. */
export function hasStaleColumnTags({ tags, width }: Tagged): boolean {
  return Number(tagValue(tags, WIDTH_KEY) ?? width) !== width && tags.some(({ key }) => KEYS.includes(key));
}

export function columnTagValues(frame: Tagged, wanted: ColumnKey): string[] {
  return hasStaleColumnTags(frame)
    ? []
    : frame.tags.flatMap(({ key, value }) => (key === wanted ? [value] : []));
}

/** Replaces all the tags of one key. Stale ones of the other keys go too, or they would seem current. */
export function withColumnTags<Framed extends Tagged>(
  frame: Framed,
  key: ColumnKey,
  values: readonly string[],
): Framed {
  const dropped = hasStaleColumnTags(frame) ? KEYS : [key];
  const tags = [
    ...frame.tags.filter((tag) => !dropped.includes(tag.key)),
    ...values.map((value) => ({ key, value })),
  ];
  return { ...frame, tags: withWidth(tags, frame.width) };
}

export function namedSpans(frame: Tagged, key: typeof HELIX_KEY | typeof REGION_KEY): NamedSpan[] {
  return columnTagValues(frame, key)
    .flatMap((value) => parseSpan(value) ?? [])
    .filter(({ from, to }) => from >= 0 && from < to && to <= frame.width);
}

export function withNamedSpans<Framed extends Tagged>(
  frame: Framed,
  key: typeof HELIX_KEY | typeof REGION_KEY,
  spans: readonly NamedSpan[],
): Framed {
  return withColumnTags(frame, key, spans.toSorted((a, b) => a.from - b.from || b.to - a.to).map(formatSpan));
}

/** The tags after a `ColumnMove`. A name whose columns have all gone goes too. */
export function moveColumnTags(frame: Tagged, target: Int32Array): readonly Tag[] {
  const { tags, width } = frame;
  if (hasStaleColumnTags(frame) || !tags.some(({ key }) => KEYS.includes(key))) return tags;
  const moved = tags.flatMap((tag): Tag[] => {
    const { key, value } = tag;
    if (key === DRAWING_KEY) return [{ key, value: movePlaces(value, target) }];
    const span = KEYS.includes(key) ? parseSpan(value) : undefined;
    if (!span || span.from < 0 || span.to > width) return [tag];
    const [from, to] = [target[span.from], Math.min(target[span.to], target[span.to - 1] + 1)];
    return to > from ? [{ key, value: formatSpan({ ...span, from, to }) }] : [];
  });
  return withWidth(moved, target[width]);
}

function movePlaces(value: string, target: Int32Array): string {
  const kept: string[] = [];
  let hasLost = false;
  for (const word of value.split(/\s+/)) {
    const column = parseInt(word) - 1;
    const stays = target[column + 1] > target[column];
    const mark = hasLost && !word.endsWith(LOST_PLACES_MARK) ? LOST_PLACES_MARK : '';
    if (stays) kept.push(word.replace(/^\d+/, String(target[column] + 1)) + mark);
    hasLost = !stays;
  }
  return kept.join(' ');
}

function withWidth(tags: readonly Tag[], width: number): Tag[] {
  const isNeeded = tags.some(({ key }) => KEYS.includes(key));
  return replaceKeyed(tags, WIDTH_KEY, isNeeded ? { key: WIDTH_KEY, value: String(width) } : undefined);
}

function parseSpan(value: string): NamedSpan | undefined {
  const match = NAMED_SPAN.exec(value.trim());
  return match ? { from: Number(match[1]) - 1, to: Number(match[2]), name: match[3] } : undefined;
}

function formatSpan({ from, to, name }: NamedSpan): string {
  return `${from + 1}-${to} ${name}`;
}
