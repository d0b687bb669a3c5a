import type { Frame } from '../model/alignment.ts';
import { type BaseTrack, DOT, NO_GAP_RUNS, type Row, replaceKeyed, trackOf } from '../model/row.ts';
import { type Span, spansWhere, within } from '../model/span.ts';

/** A yes or no for each base, saved as a `#=GR` line so that it follows the base wherever that goes. */
export interface Mark {
  readonly key: string;
  readonly symbol: string;
}

/** May not be moved or changed. As a `#=GC` line, it locks whole columns. */
export const LOCKED: Mark = { key: 'LOCK', symbol: 'L' };
/** Put in its column by the curator, so realigning keeps it there. */
export const HAND_PLACED: Mark = { key: 'HAND', symbol: 'H' };
/** Looked at, in its present column, and found right. */
export const REVIEWED: Mark = { key: 'REVIEWED', symbol: 'R' };

export function markOf(row: Row, { key }: Mark): (base: number) => boolean {
  const symbols = trackOf(row, key)?.symbols;
  return (base) => symbols !== undefined && symbols[base] !== DOT;
}

/** The runs of bases that have a mark. */
export function markedSpans(row: Row, mark: Mark): Span[] {
  return trackOf(row, mark.key) ? spansWhere(row.bases.length, markOf(row, mark)) : [];
}

/** `decide` hears whether each base has the mark now. A row with no marked base has no line for it. */
export function withMark(row: Row, mark: Mark, decide: (base: number, marked: boolean) => boolean): Row {
  const [marked, symbol] = [markOf(row, mark), mark.symbol.charCodeAt(0)];
  const symbols = row.bases.map((_, base) => (decide(base, marked(base)) ? symbol : DOT));
  return withTrack(row, mark.key, symbols.includes(symbol) ? { symbols, gaps: NO_GAP_RUNS } : undefined);
}

export function markSpan(row: Row, mark: Mark, bases: Span, on: boolean): Row {
  return withMark(row, mark, (base, marked) => (within(bases, base) ? on : marked));
}

/** The row with its line for `key` replaced, added, or, for no `content`, removed. */
export function withTrack(row: Row, key: string, content: Omit<BaseTrack, 'key'> | undefined): Row {
  if (!content && !trackOf(row, key)) return row;
  return { ...row, tracks: replaceKeyed(row.tracks, key, content && { key, ...content }) };
}

export function columnLocks({ tracks }: Frame): (column: number) => boolean {
  const symbols = tracks.find(({ key }) => key === LOCKED.key)?.symbols;
  return (column) => symbols?.[column] === LOCKED.symbol;
}

const lockedSpans = new WeakMap<Frame['tracks'], readonly Span[]>();

export function lockedColumns(frame: Frame): readonly Span[] {
  const spans = lockedSpans.get(frame.tracks) ?? spansWhere(frame.width, columnLocks(frame));
  lockedSpans.set(frame.tracks, spans);
  return spans;
}

/** Whether a base is locked, itself or by its column. */
export function baseLocks(frame: Frame, row: Row): (base: number) => boolean {
  const [own, byColumn] = [markOf(row, LOCKED), columnLocks(frame)];
  return (base) => own(base) || byColumn(row.columns[base]);
}

export function lockColumns<Framed extends Frame>(frame: Framed, columns: Span, on: boolean): Framed {
  const locked = columnLocks(frame);
  const symbols = Array.from({ length: frame.width }, (_, column) =>
    (within(columns, column) ? on : locked(column)) ? LOCKED.symbol : '.',
  ).join('');
  const track = symbols.includes(LOCKED.symbol) ? { key: LOCKED.key, symbols } : undefined;
  return { ...frame, tracks: replaceKeyed(frame.tracks, LOCKED.key, track) };
}
