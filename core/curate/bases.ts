import { DOT, type Row, baseAt, baseAtOrAfter } from '../model/row.ts';
import { type Span, within } from '../model/span.ts';
import { UNPAIRED } from '../model/structure.ts';
import { ownPairs, withOwnPairs } from '../structure/row-pairs.ts';
import { automaticPlacement, withAutomatic } from './automatic.ts';
import { HAND_PLACED, markSpan } from './marks.ts';
import { withoutLooseBrackets } from './place-bases.ts';

/** Writes a letter over the base in `column`, or as a new base into the gap there. */
export function writeBase(given: Row, column: number, letter: number): Row {
  const automatic = automaticPlacement(given);
  const base = baseAtOrAfter(given.columns, column);
  if (baseAt(given.columns, column) >= 0)
    return withAutomatic({ ...given, bases: given.bases.with(base, letter) }, automatic);

  const row = withoutLooseBrackets(given);
  const inserted = (values: Uint8Array | Int32Array, value: number): number[] =>
    [...values].toSpliced(base, 0, value);
  const longer: Row = {
    ...row,
    bases: Uint8Array.from(inserted(row.bases, letter)),
    columns: Int32Array.from(inserted(row.columns, column)),
    tracks: row.tracks.map((track) => ({ ...track, symbols: Uint8Array.from(inserted(track.symbols, DOT)) })),
  };
  return withAutomatic(markSpan(longer, HAND_PLACED, { from: base, to: base + 1 }, true), automatic);
}

/** Leaves gaps where these bases were. Their partners in the row's own structure become unpaired. */
export function deleteBases(given: Row, bases: Span): Row {
  if (bases.to <= bases.from) return given;
  const pairs = ownPairs(given)?.map((partner, base) =>
    within(bases, base) || within(bases, partner) ? UNPAIRED : partner,
  );
  const row = pairs ? withOwnPairs(given, pairs) : given;
  const stays = (_: number, base: number): boolean => !within(bases, base);
  const shorter: Row = {
    ...row,
    bases: row.bases.filter(stays),
    columns: row.columns.filter(stays),
    tracks: row.tracks.map((track) => ({ ...track, symbols: track.symbols.filter(stays) })),
  };
  return withAutomatic(shorter, automaticPlacement(given));
}
