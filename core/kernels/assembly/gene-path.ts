// Viterbi over sites j and bases used i, with a second kind of gap whose length costs next to nothing:
//   match[j][i] = score(j, base i) + max(best[j−1][i−1], starting here)
//   best[j][i]  = max(match, best[j−1][i] + skip(j), a short or long deletion, a short or long insertion)
//
// Layout: a call takes one site. `cells` has three floats for each i: best, and the two deletions.

import { float, setFloat } from './combined/fields';
import * as PATH from './gene-path/steps';

/**
 * Moves `cells` on by one site, whose `scores` are by mask, and writes each cell's step. A gene may start
 * there with the first base for `startBare` bits, and with a later one for `startFlanked`.
 */
export function crossSite(
  masks: usize,
  length: i32,
  scores: usize,
  skip: f32,
  startBare: f32,
  startFlanked: f32,
  openLongDeletion: f32,
  cells: usize,
  steps: usize,
): void {
  const deleting = greater(skip, <f32>PATH.SHORT_EXTEND);
  let diagonal = <f32>-Infinity;
  let left = diagonal;
  let inserted = diagonal;
  let longInserted = diagonal;
  for (let used = 0; used <= length; used++, cells += 12) {
    const above = float(cells, 0);
    const flags =
      extended(PATH.DELETION, float(cells, 1), above + <f32>PATH.SHORT_OPEN) |
      extended(PATH.LONG_DELETION, float(cells, 2), above + openLongDeletion) |
      extended(PATH.INSERTION, inserted, left + <f32>PATH.SHORT_OPEN) |
      extended(PATH.LONG_INSERTION, longInserted, left + <f32>PATH.LONG_OPEN);
    const deleted = greater(float(cells, 1), above + <f32>PATH.SHORT_OPEN) + deleting;
    const longDeleted = greater(float(cells, 2), above + openLongDeletion) + <f32>PATH.LONG_EXTEND;
    inserted = greater(inserted, left + <f32>PATH.SHORT_OPEN) + <f32>PATH.SHORT_EXTEND;
    longInserted = greater(longInserted, left + <f32>PATH.LONG_OPEN) + <f32>PATH.LONG_EXTEND;
    const start = used === 1 ? startBare : startFlanked;
    const matched =
      used === 0 ? diagonal : greater(diagonal, start) + float(scores, load<u8>(masks + used - 1));
    const skipped = above + skip;
    left = greater(
      greater(greater(matched, skipped), greater(deleted, longDeleted)),
      greater(inserted, longInserted),
    );

    let source = select(PATH.INSERTION, PATH.LONG_INSERTION, left === inserted);
    source = select(PATH.LONG_DELETION, source, left === longDeleted);
    source = select(PATH.DELETION, source, left === deleted);
    source = select(PATH.SKIP, source, left === skipped);
    source = select(select(PATH.START, PATH.MATCH, start > diagonal), source, left === matched);
    store<u8>(steps + used, flags | source);
    setFloat(cells, 0, left);
    setFloat(cells, 1, deleted);
    setFloat(cells, 2, longDeleted);
    diagonal = above;
  }
}

/** After `crossSite`: the first number of bases used, short of all, whose step is a match with the most bits; or 0. */
export function bestMatch(length: i32, cells: usize, steps: usize): i32 {
  let best = 0;
  let most = <f32>-Infinity;
  for (let used = 1; used < length; used++) {
    const bits = float(cells, 3 * used);
    if (bits <= most || (load<u8>(steps + used) & PATH.SOURCE) > PATH.START) continue;
    most = bits;
    best = used;
  }
  return best;
}

function extended(gap: i32, ifExtended: f32, ifOpened: f32): i32 {
  return i32(ifExtended >= ifOpened) << gap;
}

/** One instruction, where `max` must look out for NaN. */
function greater(one: f32, other: f32): f32 {
  return f32x4.extract_lane(f32x4.pmax(f32x4.splat(one), f32x4.splat(other)), 0);
}
