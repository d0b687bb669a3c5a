import { ANY_BASE, MASK_OF, fitsCode } from '../../model/bases.ts';
import { atLeast } from '../../model/buffers.ts';
import { InputError } from '../../model/input-error.ts';

/** A run of bases of one class. Bit `m` of `accepts` is set if the class takes the mask `m`. */
interface Run {
  readonly accepts: number;
  readonly least: number;
  readonly most: number;
}

/** RNAMotif's `seq`: a regular expression without alternation, over IUPAC letters. */
export interface Pattern {
  readonly source: string;
  readonly runs: readonly Run[];
  readonly fromStart: boolean;
  readonly toEnd: boolean;
  /** Bases that the expression itself covers. */
  readonly shortest: number;
  readonly longest: number;
  /** Allowed only where `shortest` equals `longest`. */
  readonly mismatches: number;
}

const ANYTHING = 0xffff;
const MOST_RUNS = 500;
const ATOM = /\.|\[(\^?)([a-z]+)\]|[a-z]/iy;
const REPEAT = /\*|\\?\{(\d{1,5})(,?)(\d{0,5})\\?\}/y;

/** A letter takes the four plain bases that it stands for; an ambiguity code in the sequence is none of them. */
function classOf(letters: string, column: number): number {
  let accepts = 0;
  for (const letter of letters) {
    const mask = MASK_OF[letter.charCodeAt(0)];
    if (!mask) throw new InputError(`found '${letter}' in a seq`, 'expected an IUPAC letter', { column });
    for (let base = 1; base < ANY_BASE; base *= 2) if (fitsCode(base, mask)) accepts |= 1 << base;
  }
  return accepts;
}

/** An error's column counts from the start of `source`. */
export function parsePattern(source: string, mismatches = 0): Pattern {
  const [fromStart, toEnd] = [source.startsWith('^'), source.endsWith('$')];
  const runs: Run[] = [];
  for (let at = Number(fromStart); at < source.length - Number(toEnd);) {
    const place = { column: at + 1 };
    ATOM.lastIndex = at;
    const atom = ATOM.exec(source);
    if (!atom)
      throw new InputError(
        `found '${source[at]}' in a seq`,
        "expected an IUPAC letter, '.' or [letters]",
        place,
      );
    if (runs.length === MOST_RUNS)
      throw new InputError(`the seq has over ${MOST_RUNS} parts`, 'split it between elements', place);
    const listed = atom[0] === '.' ? ANYTHING : classOf(atom[2] ?? atom[0], at + 1);
    at = REPEAT.lastIndex = ATOM.lastIndex;
    const repeat = REPEAT.exec(source);
    const [least, most] = repeat ? repeatsOf(repeat) : [1, 1];
    if (least > most)
      throw new InputError('this repeat counts down', 'expected the smaller number first', place);
    runs.push({ accepts: atom[1] ? ANYTHING & ~listed : listed, least, most });
    at += repeat?.[0].length ?? 0;
  }
  const shortest = runs.reduce((sum, { least }) => sum + least, 0);
  const longest = runs.reduce((sum, { most }) => sum + most, 0);
  return { source, runs, fromStart, toEnd, shortest, longest, mismatches };
}

function repeatsOf([text, least, comma, most]: RegExpExecArray): [number, number] {
  if (text === '*') return [0, Infinity];
  return [Number(least), comma ? Number(most || Infinity) : Number(least)];
}

/**
 * The mismatches, beyond those that the pattern allows, in its best match to `masks[start, end)`:
 * 0 for a match, and over `spare` where it takes more than that.
 */
export function excessMismatches(
  pattern: Pattern,
  masks: Uint8Array,
  start: number,
  end: number,
  spare: number,
): number {
  const { runs, shortest, mismatches } = pattern;
  if (shortest !== pattern.longest) return matchesVariable(pattern, masks, start, end) ? 0 : 1;
  const first = pattern.toEnd ? Math.max(start, end - shortest) : start;
  const last = pattern.fromStart ? Math.min(start, end - shortest) : end - shortest;
  let fewest = mismatches + spare + 1;
  for (let offset = first; offset <= last && fewest > mismatches; offset++) {
    let wrong = 0;
    for (let run = 0, at = offset; run < runs.length && wrong < fewest; run++) {
      const { accepts, least } = runs[run];
      for (const stop = at + least; at < stop; at++) wrong += 1 & ~(accepts >> masks[at]);
    }
    fewest = Math.min(fewest, wrong);
  }
  return Math.max(0, fewest - mismatches);
}

/** For each number of bases, how many smaller numbers the runs so far can end at. */
let reachedBefore = new Int32Array(0);
let reachedNext = new Int32Array(0);

/** Follows every way of matching at once, so that the time is the runs times the bases. */
function matchesVariable(pattern: Pattern, masks: Uint8Array, start: number, end: number): boolean {
  const length = end - start;
  reachedBefore = atLeast(reachedBefore, length + 2);
  reachedNext = atLeast(reachedNext, length + 2);
  for (let used = 0; used <= length; used++) reachedBefore[used + 1] = pattern.fromStart ? 1 : used + 1;
  for (const { accepts, least, most } of pattern.runs) {
    for (let used = 0, streak = 0; used <= length; used++) {
      if (used > 0) streak = (accepts >> masks[start + used - 1]) & 1 ? streak + 1 : 0;
      const reached =
        streak >= least && reachedBefore[used - least + 1] > reachedBefore[used - Math.min(streak, most)];
      reachedNext[used + 1] = reachedNext[used] + Number(reached);
    }
    [reachedBefore, reachedNext] = [reachedNext, reachedBefore];
    if (reachedBefore[length + 1] === 0) return false;
  }
  return !pattern.toEnd || reachedBefore[length + 1] > reachedBefore[length];
}

/** Roughly, the chance that `length` random bases match. */
export function chanceOfPattern(pattern: Pattern, length: number): number {
  let chance = (1 + pattern.shortest) ** pattern.mismatches;
  for (const { accepts, least } of pattern.runs) {
    const share = [1, 2, 4, 8].filter((base) => (accepts >> base) & 1).length / 4;
    chance *= share ** least;
  }
  const places = pattern.fromStart || pattern.toEnd ? 1 : Math.max(1, length - pattern.shortest + 1);
  return Math.min(1, chance * places || 0);
}
