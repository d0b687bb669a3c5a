import type { Alignment, Frame } from '../model/alignment.ts';
import { MASK_OF, mayMatch } from '../model/bases.ts';
import { HELIX_KEY, type NamedSpan, REGION_KEY, namedSpans, withNamedSpans } from '../model/column-tags.ts';
import { InputError } from '../model/input-error.ts';
import { type Row, baseAt } from '../model/row.ts';
import { type Span, within } from '../model/span.ts';
import { UNNAMED_SIGN, consensusHelices, helixAt } from '../structure/names.ts';

const LONGEST_NAME = 40;
/** A table is of another sequence if more than this share of the bases that it gives are not the row's. */
const MOST_DIFFERENT = 0.1;

/** A helix's 5′ strand or a region, by the positions of one row, counting from 1. */
export interface PositionedName {
  readonly kind: 'helix' | 'region';
  readonly name: string;
  readonly first: number;
  readonly last: number;
  /** The bases there, if the table gives them. */
  readonly letters?: string;
}

/** The name as it will be kept. */
export function checkedName(text: string): string {
  const name = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (name.startsWith(UNNAMED_SIGN))
    throw new InputError(`${UNNAMED_SIGN} marks a helix without a name`, 'begin with something else');
  if (name.length > LONGEST_NAME)
    throw new InputError(`the name has over ${LONGEST_NAME} characters`, 'shorten it');
  return name;
}

/** Names the helix that a column is in. An empty name takes the old one away. */
export function nameHelix<Framed extends Frame>(frame: Framed, column: number, text: string): Framed {
  const helices = consensusHelices(frame);
  const chosen = helixAt(helices, column);
  if (!helices || !chosen)
    throw new InputError(`column ${column + 1} is in no helix`, 'put the cursor on a pair of the consensus');
  const spans = helices.list.flatMap((helix) => {
    const name = helix === chosen ? checkedName(text) : helix.name;
    return name ? [{ ...spanOf(helix.five), name }] : [];
  });
  // Names whose pairs are all removed for now wait for them to come back.
  const waiting = namedSpans(frame, HELIX_KEY).filter((span) =>
    helices.list.every(({ five }) => !five.some((at) => within(span, at))),
  );
  return withNamedSpans(frame, HELIX_KEY, [...spans, ...waiting]);
}

/** Names some columns, in place of any region of that name or of just those columns. An empty name only removes. */
export function nameRegion<Framed extends Frame>(frame: Framed, { from, to }: Span, text: string): Framed {
  const name = checkedName(text);
  const others = namedSpans(frame, REGION_KEY).filter(
    (old) => old.name !== name && (old.from !== from || old.to !== to),
  );
  return withNamedSpans(frame, REGION_KEY, name ? [...others, { from, to, name }] : others);
}

/** Replaces the names of each kind that the list has. A helix's name reaches the pairs that only other rows have. */
export function nameByPosition(alignment: Alignment, row: Row, names: readonly PositionedName[]): Alignment {
  checkLetters(row, names);
  const spansOf = (wanted: PositionedName['kind']): NamedSpan[] =>
    names
      .filter(({ kind }) => kind === wanted)
      .map(({ name, first, last }) => {
        if (last > row.bases.length) {
          throw new InputError(
            `${name} ends at position ${last}, but '${row.name}' has ${row.bases.length} bases`,
            'use the row that the positions were counted in',
          );
        }
        return { name, from: row.columns[first - 1], to: row.columns[last - 1] + 1 };
      });
  const [regions, strands] = [spansOf('region'), spansOf('helix')];
  const named = regions.length > 0 ? withNamedSpans(alignment, REGION_KEY, regions) : alignment;
  if (strands.length === 0) return named;
  const { list = [] } = consensusHelices(withNamedSpans(named, HELIX_KEY, [])) ?? {};
  const spans = strands.flatMap((strand) => {
    const parts = list
      .map(({ five }) => five.filter((at) => within(strand, at)))
      .filter((five) => five.length > 0);
    // A helix that lies between the row's bases, and that the row lacks, is another lineage's own.
    const own = parts.filter((five) => five.some((at) => baseAt(row.columns, at) >= 0));
    const pieces = (own.length > 0 ? own : parts).map((five) => ({ ...spanOf(five), name: strand.name }));
    return pieces.filter((piece) => !pieces.some((other) => other.from < piece.from && piece.to <= other.to));
  });
  return withNamedSpans(named, HELIX_KEY, spans);
}

function checkLetters({ name, bases }: Row, names: readonly PositionedName[]): void {
  const matches = names.flatMap(({ first, letters = '' }) =>
    Array.from(letters, (letter, offset) => {
      const mask = MASK_OF[letter.charCodeAt(0)];
      return !mask || mayMatch(mask, MASK_OF[bases[first - 1 + offset]] ?? 0);
    }),
  );
  if (matches.filter((isSame) => !isSame).length > MOST_DIFFERENT * matches.length)
    throw new InputError(
      `the bases in the table are not those of '${name}'`,
      'use the row that the positions were counted in',
    );
}

function spanOf(five: readonly number[]): Span {
  return { from: five[0], to: five[five.length - 1] + 1 };
}
