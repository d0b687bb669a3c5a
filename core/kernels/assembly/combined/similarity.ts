// How like a query base's surroundings are to those of the relatives' bases in a site, gaps ignored:
//   similarity(cell) = Σ over rows r with a base in the cell's site of 2^−((overall[r] + cost(r)) / COST_UNIT)
// where cost(r) counts the mismatches among the 16 bases on either side, and at the base itself.
//
// Layout: four rows a vector, a row's 16 bases in one word. `costs` has a byte for each four bases,
// nearest in the highest, in eighths of a halving.

import { int, setFloat } from './fields';
import { COST_UNIT, RELATIVES, AMBIGUOUS } from './layout';
import * as AROUND from './records/around';
import * as CELL from './records/cell';
import * as NODE from './records/node';

const ROWS_BYTES = 4 * RELATIVES;

function statesAt(node: usize, at: i32): v128 {
  return i32x4.extend_low_i16x8_u(
    i16x8.extend_low_i8x16_u(v128.load32_zero(node + (at >> 2), NODE.STATES * 4)),
  );
}

function isBase(states: v128): v128 {
  return i32x4.lt_u(i32x4.sub(states, i32x4.splat(1)), i32x4.splat(AMBIGUOUS));
}

/** Shifts a node's bases into the rows' words. */
function roll(node: usize, from: usize, to: usize): void {
  for (let at = 0; at < ROWS_BYTES; at += 16) {
    const states = statesAt(node, at);
    const words = v128.load(from + at);
    const base = v128.and(i32x4.sub(states, i32x4.splat(1)), i32x4.splat(3));
    v128.store(to + at, v128.bitselect(v128.or(i32x4.shl(words, 2), base), words, isBase(states)));
  }
}

function mismatchesByByte(words: v128, ours: v128, known: v128): v128 {
  const different = v128.xor(words, ours);
  return i8x16.popcnt(v128.and(v128.or(different, i32x4.shr_u(different, 1)), known));
}

/**
 * Writes a float for each of the window's cells. `margins` holds the nodes of `before` sites to
 * its left, then of `after` to its right; `around` starts at cell 0; `scratch` holds 4·RELATIVES bytes
 * a node, and twice that more.
 */
export function similarity(
  nodes: usize,
  count: i32,
  margins: usize,
  before: i32,
  after: i32,
  overall: usize,
  around: usize,
  costs: i32,
  ownCost: i32,
  cells: usize,
  cellCount: i32,
  scratch: usize,
  into: usize,
): void {
  const right = scratch + (count + 1) * ROWS_BYTES;
  memory.fill(scratch, 0, ROWS_BYTES);
  memory.fill(right, 0, ROWS_BYTES);
  for (let index = 0; index < before; index++) roll(margins + index * NODE.BYTES, scratch, scratch);
  for (let index = before + after - 1; index >= before; index--)
    roll(margins + index * NODE.BYTES, right, right);
  for (let index = 0; index < count; index++) {
    roll(nodes + index * NODE.BYTES, scratch + index * ROWS_BYTES, scratch + (index + 1) * ROWS_BYTES);
  }
  for (let index = count - 1, listed = 0; listed < cellCount; index--) {
    const node = nodes + index * NODE.BYTES;
    for (; listed < cellCount && <usize>int(cells, CELL.WORDS * listed + CELL.NODE) === node; listed++) {
      const base = around + 4 * AROUND.WORDS * int(cells, CELL.WORDS * listed + CELL.USED);
      setFloat(
        into,
        listed,
        sumOverRows(node, scratch + index * ROWS_BYTES, right, overall, base, costs, ownCost),
      );
    }
    roll(node, right, right);
  }
}

function sumOverRows(
  node: usize,
  left: usize,
  right: usize,
  overall: usize,
  base: usize,
  costs: i32,
  ownCost: i32,
): f32 {
  const ourLeft = i32x4.splat(int(base, AROUND.LEFT));
  const ourRight = i32x4.splat(int(base, AROUND.RIGHT));
  const leftKnown = i32x4.splat(int(base, AROUND.LEFT_KNOWN));
  const rightKnown = i32x4.splat(int(base, AROUND.RIGHT_KNOWN));
  const ourState = i32x4.splat(int(base, AROUND.STATE));
  let sums = f32x4.splat(0);
  for (let at = 0; at < ROWS_BYTES; at += 16) {
    const states = statesAt(node, at);
    const counts = i8x16.add(
      mismatchesByByte(v128.load(left + at), ourLeft, leftKnown),
      mismatchesByByte(v128.load(right + at), ourRight, rightKnown),
    );
    // The product's top byte is the sum of each count times its cost.
    const eighths = i32x4.add(
      i32x4.shr_u(i32x4.mul(counts, i32x4.splat(costs)), 24),
      v128.andnot(i32x4.splat(ownCost), i32x4.eq(states, ourState)),
    );
    const cost = i32x4.min_s(
      i32x4.add(i32x4.shl(eighths, 4), v128.load16x4_u(overall + (at >> 1))),
      i32x4.splat(60 * COST_UNIT),
    );
    sums = f32x4.add(
      sums,
      v128.and(i32x4.shl(i32x4.sub(i32x4.splat(127 * COST_UNIT), cost), 16), isBase(states)),
    );
  }
  return (
    f32x4.extract_lane(sums, 0) +
    f32x4.extract_lane(sums, 1) +
    f32x4.extract_lane(sums, 2) +
    f32x4.extract_lane(sums, 3)
  );
}
