import { helixOf } from '../../core/curate/review/describe.ts';
import { type Frame, consensusStructure } from '../../core/model/alignment.ts';
import { baseAtOrAfter } from '../../core/model/row.ts';
import { type Span, spansWhere, within } from '../../core/model/span.ts';
import { UNPAIRED } from '../../core/model/structure.ts';

/** Columns in use that are shown on either side of a place's stretches, if they are cut out of a longer helix. */
const MARGIN = { least: 1, most: 12 };
/** Columns in use from which what a helix encloses is too long to count as its loop. */
const LONGEST_LOOP = 16;

/** What must be in sight to judge a place. Spans count the columns of `used`. */
export interface Subject {
  /** The columns that the rows to be shown use, ascending. */
  readonly used: Int32Array;
  /** The place and its partners. */
  readonly essential: readonly Span[];
  /** The loop that its helix closes. */
  readonly loop: Span | undefined;
  /** From the first of those columns, or of the helix, to the last. */
  readonly whole: Span;
}

/** `placements` are columns for the row that holds `bases`, the present ones first. `drawn` are those of the rows to be shown. */
export function subjectOf(
  frame: Frame,
  bases: Span,
  placements: readonly Int32Array[],
  drawn: readonly Int32Array[],
): Subject {
  const isUsed = new Uint8Array(frame.width);
  for (const columns of drawn) for (const column of columns) isUsed[column] = 1;
  const used = Int32Array.from(isUsed.keys()).filter((column) => isUsed[column]);
  const indexOf = (column: number): number => Math.min(used.length - 1, baseAtOrAfter(used, column));

  const [present] = placements;
  const consensus = consensusStructure(frame);
  const own = placements.flatMap((columns) =>
    Array.from(columns).filter((column, base) => within(bases, base) || column !== present[base]),
  );
  const place = hull(own.map(indexOf));
  const helix = helixOf(frame, { columns: present }, bases);
  const partners = own.flatMap((column) =>
    (consensus?.[column] ?? UNPAIRED) === UNPAIRED ? [] : [consensus?.[column] ?? 0],
  );
  const isEssential = new Uint8Array(used.length).fill(1, place.from, place.to);
  for (const column of partners) isEssential[indexOf(column)] = 1;
  const essential = spansWhere(used.length, (at) => isEssential[at] === 1);

  const inner = helix && {
    from: indexOf(Math.max(...helix.five)),
    to: indexOf(Math.min(...helix.three) + 1),
  };
  const loop = inner && inner.to - inner.from <= LONGEST_LOOP ? inner : undefined;
  const ends = [
    ...essential.flatMap(({ from, to }) => [from, to - 1]),
    ...(helix ? [helix.five[0], helix.three[0]].map(indexOf) : []),
  ];
  return { used, essential, loop, whole: hull(ends) };
}

/** Whether all of it fits into so many columns of the grid. */
export function fitsWhole({ whole }: Subject, room: number): boolean {
  return whole.to - whole.from <= room;
}

/** The stretches to show side by side in `room` columns: the whole, or else as much round its parts as fits. Undefined if nothing does. */
export function stretchesFor(subject: Subject, room: number): Span[] | undefined {
  const { used, essential, loop, whole } = subject;
  if (fitsWhole(subject, room)) return [whole];
  for (const parts of loop ? [[...essential, loop], essential] : [essential]) {
    for (let margin = MARGIN.most; margin >= MARGIN.least; margin--) {
      const isShown = new Uint8Array(used.length);
      for (const { from, to } of parts) isShown.fill(1, Math.max(0, from - margin), to + margin);
      const stretches = spansWhere(used.length, (at) => isShown[at] === 1);
      if (stretches.reduce((sum, { from, to }) => sum + to - from, 0) <= room) return stretches;
    }
  }
  return undefined;
}

function hull(indexes: readonly number[]): Span {
  return { from: Math.min(...indexes), to: Math.max(...indexes) + 1 };
}
