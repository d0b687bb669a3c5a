// Weighs each relative at each node, and sums the weights by base and by edge. With cost[i][r] the
// cost of row r's state at node i:
//   before[i+1][r] = before[i][r]·decay[i] + cost[i][r], and after[i−1][r] likewise from the right
//   weight[i][r] = 2^−((overall[r] + before[i][r] + after[i][r]) / COST_UNIT), straight between whole powers
// A node's own cost is left out of its weights, so that a placement cannot vouch for itself.
//
// Layout: `context` is three arrays of RELATIVES 16-bit costs: overall, before the first node, after the last.

import { int, rowSet, setFloat } from './fields';
import { RELATIVES, COST_UNIT } from './layout';
import * as EDGE from './records/edge';
import * as NODE from './records/node';

const COSTS_BYTES = 2 * RELATIVES;
const NO_COSTS = memory.data(COSTS_BYTES, 16);
/** Keeps the squares of the weights within a float's range. */
const MOST_COST = 60 * COST_UNIT;

/** Weighs the rows by their overall costs alone, the same at every node. `weights` holds 4·RELATIVES bytes. */
export function weighEvenly(nodes: usize, count: i32, overall: usize, weights: usize): void {
  exponentiate(overall, NO_COSTS, NO_COSTS, weights);
  for (let index = 0; index < count; index++) sumShares(nodes + index * NODE.BYTES, weights);
}

/** `scratch` holds 2·RELATIVES bytes a node, and 6·RELATIVES more. A last node after `count` ends the edges. */
export function weigh(nodes: usize, count: i32, context: usize, scratch: usize): void {
  const weights = scratch + count * COSTS_BYTES;
  const after = weights + 4 * RELATIVES;
  memory.copy(after, context + 2 * COSTS_BYTES, COSTS_BYTES);
  for (let at = 0; at < COSTS_BYTES; at += 16) v128.store(scratch + at, v128.load(context + at, COSTS_BYTES));
  for (let index = 0; index + 1 < count; index++) {
    const before = scratch + index * COSTS_BYTES;
    carry(nodes + index * NODE.BYTES, before, before + COSTS_BYTES);
  }
  for (let index = count - 1; index >= 0; index--) {
    const node = nodes + index * NODE.BYTES;
    exponentiate(context, scratch + index * COSTS_BYTES, after, weights);
    sumShares(node, weights);
    carry(node, after, after);
  }
}

function carry(node: usize, from: usize, to: usize): void {
  const table = v128.load64_zero(node, NODE.COSTS * 4);
  const decay = i16x8.splat(<i16>int(node, NODE.DECAY));
  for (let row = 0; row < RELATIVES; row += 16) {
    const costs = i8x16.swizzle(table, v128.load(node + row, NODE.STATES * 4));
    const low = i16x8.q15mulr_sat_s(v128.load(from + 2 * row), decay);
    const high = i16x8.q15mulr_sat_s(v128.load(from + 2 * row, 16), decay);
    v128.store(to + 2 * row, i16x8.add_sat_s(low, i16x8.extend_low_i8x16_u(costs)));
    v128.store(to + 2 * row, i16x8.add_sat_s(high, i16x8.extend_high_i8x16_u(costs)), 16);
  }
}

/** Writes the cost straight into a float's exponent and mantissa. */
function exponentiate(overall: usize, before: usize, after: usize, weights: usize): void {
  const zero = i16x8.splat(0);
  for (let at = 0; at < COSTS_BYTES; at += 16) {
    const sum = i16x8.add_sat_s(
      i16x8.add_sat_s(v128.load(overall + at), v128.load(before + at)),
      v128.load(after + at),
    );
    const bits = i16x8.sub(
      i16x8.splat(<i16>(127 * COST_UNIT)),
      i16x8.min_s(sum, i16x8.splat(<i16>MOST_COST)),
    );
    v128.store(weights + 2 * at, i16x8.shuffle(zero, bits, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(weights + 2 * at, i16x8.shuffle(zero, bits, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  }
}

function sumShares(node: usize, weights: usize): void {
  let total = f32x4.splat(0);
  let squares = total;
  let a = total;
  let c = total;
  let g = total;
  let u = total;
  for (let row = 0; row < RELATIVES; row += 4) {
    const weight = v128.load(weights + (row << 2));
    const states = i32x4.extend_low_i16x8_u(
      i16x8.extend_low_i8x16_u(v128.load32_zero(node + row, NODE.STATES * 4)),
    );
    total = f32x4.add(total, weight);
    squares = f32x4.add(squares, f32x4.mul(weight, weight));
    a = f32x4.add(a, v128.and(weight, i32x4.eq(states, i32x4.splat(1))));
    c = f32x4.add(c, v128.and(weight, i32x4.eq(states, i32x4.splat(2))));
    g = f32x4.add(g, v128.and(weight, i32x4.eq(states, i32x4.splat(3))));
    u = f32x4.add(u, v128.and(weight, i32x4.eq(states, i32x4.splat(4))));
  }
  const all = across(total);
  const covered = sumOver(rowSet(node, NODE.COVERED), weights, all);
  const scale: f32 = covered > 0 ? 1 / covered : 0;
  v128.store(node, f32x4.mul(addPairs(addPairs(a, c), addPairs(g, u)), f32x4.splat(scale)), NODE.SHARES * 4);
  setFloat(node, NODE.EFFECTIVE, (all * covered) / across(squares));
  const rows = rowSet(node, NODE.ROWS);
  const present = sumOver(rows, weights, all) * scale;
  setFloat(node, NODE.PRESENT, present);
  const end = <usize>int(node + NODE.BYTES, NODE.FIRST_OUT);
  for (let edge = <usize>int(node, NODE.FIRST_OUT); edge < end; edge += 4 * EDGE.WORDS) {
    const taking = rowSet(edge, EDGE.ROWS);
    setFloat(edge, EDGE.SHARE, taking === rows ? present : sumOver(taking, weights, all) * scale);
  }
}

function sumOver(rows: u64, weights: usize, all: f32): f32 {
  if (rows === ~(<u64>0)) return all;
  if (popcnt(rows) <= 8) {
    let sum: f32 = 0;
    for (; rows !== 0; rows &= rows - 1) sum += load<f32>(weights + ((<usize>ctz(rows)) << 2));
    return sum;
  }
  const bits = i32x4(1, 2, 4, 8);
  let sums = f32x4.splat(0);
  for (let at = 0; at < 4 * RELATIVES; at += 16, rows >>= 4) {
    const chosen = i32x4.eq(v128.and(i32x4.splat(<i32>rows), bits), bits);
    sums = f32x4.add(sums, v128.and(v128.load(weights + at), chosen));
  }
  return across(sums);
}

function addPairs(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7));
}

function across(values: v128): f32 {
  const pairs = addPairs(values, values);
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
