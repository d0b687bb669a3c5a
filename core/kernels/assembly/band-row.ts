// One row of a local Viterbi alignment to a profile. For base i at node n:
//   M[i][n] = emission + max(S, R, M[i−1][n−1] + match, I[i−1][n−1], D[i−1][n−1])
//   I[i][n] = max(M[i−1][n] + insertOpen, I[i−1][n] + insertExtend)
//   D[i][n] = max(M[i][n−1] + deleteOpen, D[i][n−1] + deleteExtend)
// S starts a path, and R resumes one.
//
// Layout: four nodes a vector, in the tables of band-row/layout.ts, which hold the row before until they are overwritten.
import * as BAND from './band-row/layout';

let tables: usize;
let tableBytes: usize;

export function useTables(at: usize, bytesEach: usize): void {
  tables = at;
  tableBytes = bytesEach;
}

function read(table: i32, node: i32): v128 {
  return v128.load(tables + tableBytes * table + 4 * (node + 1));
}

function write(table: i32, node: i32, values: v128): void {
  v128.store(tables + tableBytes * table + 4 * (node + 1), values);
}

/** The last lane of `before`, and then the first three of `now`. */
function shifted(before: v128, now: v128): v128 {
  return f32x4.shuffle(before, now, 3, 4, 5, 6);
}

/** D of the four nodes after those that `leaving` and `extend` are of, given D of the four before. */
function deletions(leaving: v128, extend: v128, before: v128): v128 {
  const none = f32x4.splat(<f32>BAND.NONE);
  const zero = f32x4.splat(0);
  const overTwo = f32x4.add(extend, shifted(zero, extend));
  const overFour = f32x4.add(overTwo, f32x4.shuffle(zero, overTwo, 2, 3, 4, 5));
  let deleted = f32x4.pmax(leaving, f32x4.add(shifted(none, leaving), extend));
  deleted = f32x4.pmax(deleted, f32x4.add(f32x4.shuffle(none, deleted, 2, 3, 4, 5), overTwo));
  return f32x4.pmax(deleted, f32x4.add(f32x4.shuffle(before, before, 3, 3, 3, 3), overFour));
}

/**
 * Fills the nodes from `low` up to `high` for a base, writes a byte for each at `trace`, and gives the best M. R is
 * `resume` past the node `resumeAfter`. S is `start` at node 0, and falls by `skip` a node until it is 0.
 */
export function crossRow(
  base: i32,
  chance: f32,
  low: i32,
  high: i32,
  resume: f32,
  resumeAfter: i32,
  start: f32,
  skip: f32,
  trace: usize,
): f32 {
  const none = f32x4.splat(<f32>BAND.NONE);
  let lastOnward = v128.splat<f32>(f32x4.extract_lane(read(BAND.ONWARD, low - 1), 0));
  let lastOrigins = v128.splat<i32>(i32x4.extract_lane(read(BAND.ORIGINS, low - 1), 0));
  let lastDeleted = none;
  let lastExtended = i32x4.splat(0);
  let best = none;
  for (let node = low; node < high; node += 4, trace += 4) {
    const nodes = i32x4.add(i32x4.splat(node), i32x4(0, 1, 2, 3));
    const inBand = i32x4.lt_s(nodes, i32x4.splat(high));
    let arriving = shifted(lastOnward, read(BAND.ONWARD, node));
    let origin = shifted(lastOrigins, read(BAND.ORIGINS, node));
    lastOnward = read(BAND.ONWARD, node);
    lastOrigins = read(BAND.ORIGINS, node);

    const resumed = v128.bitselect(f32x4.splat(resume), none, i32x4.gt_s(nodes, i32x4.splat(resumeAfter)));
    origin = v128.bitselect(i32x4.splat(BAND.FROM_RESUME), origin, f32x4.gt(resumed, arriving));
    arriving = f32x4.pmax(arriving, resumed);
    const skipped = f32x4.mul(f32x4.convert_i32x4_s(nodes), f32x4.splat(skip));
    const started = f32x4.pmax(f32x4.splat(0), f32x4.sub(f32x4.splat(start), skipped));
    origin = v128.bitselect(i32x4.splat(BAND.FROM_START), origin, f32x4.gt(started, arriving));
    const emitted = f32x4.sub(read(BAND.EMISSIONS + base, node), f32x4.splat(chance));
    const matched = v128.bitselect(f32x4.add(f32x4.pmax(arriving, started), emitted), none, inBand);

    const opened = f32x4.add(read(BAND.MATCHED, node), read(BAND.INSERT_OPEN, node));
    const extended = f32x4.add(read(BAND.INSERTED, node), read(BAND.INSERT_EXTEND, node));
    const inserted = v128.bitselect(f32x4.pmax(opened, extended), none, inBand);

    const leaving = f32x4.add(matched, read(BAND.DELETE_OPEN, node));
    const deletedNext = deletions(leaving, read(BAND.DELETE_EXTEND, node), lastDeleted);
    const extendedNext = f32x4.gt(deletedNext, leaving);
    const deleted = shifted(lastDeleted, deletedNext);
    const marks = v128.or(
      v128.and(f32x4.gt(extended, opened), i32x4.splat(BAND.INSERT_EXTENDED)),
      v128.and(shifted(lastExtended, extendedNext), i32x4.splat(BAND.DELETE_EXTENDED)),
    );
    const shorts = i16x8.narrow_i32x4_s(v128.or(origin, marks), marks);
    v128.store32_lane(trace, i8x16.narrow_i16x8_s(shorts, shorts), 0);
    lastDeleted = deletedNext;
    lastExtended = extendedNext;

    const stepped = f32x4.add(matched, read(BAND.STEP_MATCH, node));
    const gapped = f32x4.pmax(deleted, inserted);
    const gap = v128.bitselect(
      i32x4.splat(BAND.FROM_INSERT),
      i32x4.splat(BAND.FROM_DELETE),
      f32x4.gt(inserted, deleted),
    );
    write(BAND.MATCHED, node, matched);
    write(BAND.INSERTED, node, inserted);
    write(BAND.ONWARD, node, v128.bitselect(f32x4.pmax(stepped, gapped), none, inBand));
    write(BAND.ORIGINS, node, v128.bitselect(i32x4.splat(BAND.FROM_MATCH), gap, f32x4.ge(stepped, gapped)));
    best = f32x4.pmax(best, matched);
  }
  best = f32x4.pmax(best, f32x4.shuffle(best, best, 2, 3, 0, 1));
  return max(f32x4.extract_lane(best, 0), f32x4.extract_lane(best, 1));
}
