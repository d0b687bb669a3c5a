import { type Frame, consensusStructure } from '../../model/alignment.ts';
import { clippedText, columnsOfAllBases } from '../../model/clipped.ts';
import type { Row } from '../../model/row.ts';
import type { Span } from '../../model/span.ts';
import { counted } from '../../model/wording.ts';
import type { Statistics } from '../../reference/statistics.ts';
import { helixTitle } from '../../structure/names.ts';
import { isBroken, pairStatus } from '../../structure/row-pairs.ts';
import type { Appraisal } from './appraisal.ts';
import { describeChanges, describePresent, fold, helixOf } from './describe.ts';
import { type Doubtful, doubtfulStretches } from './doubtful.ts';
import { type Junk, runOfNAt } from './junk.ts';
import { type Alternative, type Alternatives, alternativesFor, columnsAfter } from './suggestions.ts';

/** A pair can be broken only where this share of the evidence's rows with a base in it form it. */
const FIRM = 0.9;
/** The most that junk weighs, in bases, so that one long flank does not head the queue for its length alone. */
const JUNK_WEIGHT = 20;
/** The probability from which a rival is worth naming as the reason. */
const RIVAL = 0.05;

export interface Suggestion extends Alternative {
  /** Such as `h17 one pair longer; loop GAAA`. */
  readonly description: string;
}

/** A stretch of one row that deserves a look, with its alternatives. It is plain data. */
export interface Place extends Doubtful {
  /** The bases that its suggestions may move. */
  readonly reach: Span;
  /** The title of the helix that it is in or beside. */
  readonly helix?: string;
  readonly reason: string;
  readonly present: { readonly probability: number; readonly description: string };
  readonly suggestions: readonly Suggestion[];
  /** Bases that no column is right for, and that are better clipped. */
  readonly clip?: Span;
}

/** What places are worked out from. `statistics` counts the evidence. */
export interface Grounds {
  readonly frame: Frame;
  readonly statistics: Statistics;
  readonly appraisal: Appraisal;
}

/**
 * The row's doubtful places, in order, leaving out what is reviewed or locked. No two overlap, and nor do
 * the suggestions of any two, so that each can be taken whatever is done with the others.
 */
export function findPlaces(grounds: Grounds): Place[] {
  const { frame, appraisal } = grounds;
  const { row, junk, isSettled } = appraisal;
  const isOpen = ({ from, to }: Span): boolean =>
    row.bases.subarray(from, to).some((_, at) => !isSettled(from + at));
  const stretches = doubtfulStretches(appraisal, consensusStructure(frame), brokenBases(grounds));
  // The base halfway between two places stays where it is, so that their suggestions cannot cross.
  const border = (after: number): number =>
    (stretches[after - 1].bases.to + stretches[after].bases.from) >> 1;
  const places = stretches.map(({ bases }, at) =>
    placeAt(grounds, bases, {
      from: at > 0 ? border(at) + 1 : 0,
      to: at + 1 < stretches.length ? border(at + 1) : row.bases.length,
    }),
  );
  return [
    ...places.map((place, at) => ({ ...place, weight: stretches[at].weight })),
    ...junk.filter(({ bases }) => isOpen(bases)).map(junkPlace),
  ].sort((a, b) => a.bases.from - b.bases.from);
}

/** Any bases as a place, whether they are in doubt or not. Its suggestions move nothing outside `reach`. */
export function placeAt(grounds: Grounds, bases: Span, reach: Span): Place {
  const { frame, appraisal } = grounds;
  const { row, doubt } = appraisal;
  const { present, others } = alternativesFor(appraisal, consensusStructure(frame), bases, reach);
  const now = fold(frame, row, row.columns);
  const descriptions = describeChanges(
    frame,
    now,
    others.map((other) => fold(frame, row, columnsAfter(row, other))),
  );
  const helix = helixOf(frame, row, bases);
  const junk = runOfNAt(row.bases, bases);
  const [broken, clipped] = [countBroken(grounds, bases), countClipped(row, bases)];
  const reasons = [
    junk?.reason ?? verdictOn({ present, others }, broken),
    broken > 0 ? counted(broken, 'broken pair') : undefined,
    clipped > 0 ? `${counted(clipped, 'base')} clipped here` : undefined,
  ].filter((reason) => reason !== undefined);
  return {
    bases,
    reach,
    weight: doubt.subarray(bases.from, bases.to).reduce((sum, level) => sum + level, 0),
    helix: helix && helixTitle(helix),
    reason: reasons.join('; '),
    present: { probability: present, description: describePresent(frame, now, bases) },
    suggestions: others.map((other, at) => ({ ...other, description: descriptions[at] })),
    clip: junk?.bases,
  };
}

/** A listed place with the alternatives that further evidence gives it. It keeps its rank. */
export function withAnswer<Listed extends Place>(place: Listed, answer?: Place): Listed {
  return { ...place, ...answer, weight: place.weight };
}

function verdictOn({ present, others }: Alternatives, broken: number): string | undefined {
  if (others.at(0)?.recommended) return 'probably misplaced';
  if (others.some(({ probability }) => probability >= RIVAL)) return 'could lie otherwise';
  if (present < RIVAL) return 'no placement stands out';
  return broken > 0 ? undefined : 'slight doubt';
}

/** The clipped bases that belong among these, or next to them. The method does not see them. */
function countClipped(row: Row, { from, to }: Span): number {
  let [kept, clipped] = [0, 0];
  for (const column of clippedText(row) ? columnsOfAllBases(row) : []) {
    if (column >= 0) kept++;
    else if (kept >= from && kept <= to) clipped++;
  }
  return clipped;
}

function junkPlace({ bases, reason }: Junk): Place {
  return {
    bases,
    reach: bases,
    weight: Math.min(JUNK_WEIGHT, bases.to - bases.from),
    reason,
    present: { probability: 0, description: 'left in the row' },
    suggestions: [],
    clip: bases,
  };
}

/** Whether a base is in a pair that the evidence forms and this row does not. */
function brokenBases({ frame, statistics, appraisal: { row } }: Grounds): (base: number) => boolean {
  const consensus = consensusStructure(frame);
  return (base) => {
    const column = row.columns[base];
    if (!consensus || !isBroken(pairStatus(row, consensus, column))) return false;
    const among = statistics.covariation(column);
    return (
      among !== undefined &&
      among.total > 0 &&
      among.canonical * among.total >= FIRM * statistics.depth(column)
    );
  };
}

function countBroken(grounds: Grounds, { from, to }: Span): number {
  const [consensus, broken] = [consensusStructure(grounds.frame), brokenBases(grounds)];
  const columns = grounds.appraisal.row.columns.subarray(from, to).filter((_, at) => broken(from + at));
  return new Set(columns.map((column) => Math.min(column, consensus?.[column] ?? column))).size;
}
