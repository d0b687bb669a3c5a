// Sixteen sites at a time over dense rows (layout.ts). `rows` is an array of the rows' addresses.

import { int } from './fields';
import { AMBIGUOUS, RELATIVES, NO_DATA } from './layout';
import * as NODE from './records/node';

/** A byte counter holds this many sites' worth of vectors before it could overflow. */
const CHUNK = 255 * 16;

function isBase(states: v128): v128 {
  return i8x16.lt_u(i8x16.sub(states, i8x16.splat(1)), i8x16.splat(<i8>AMBIGUOUS));
}

function widen(counts: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
}

function addPairs(a: v128, b: v128): v128 {
  return i32x4.add(i32x4.shuffle(a, b, 0, 2, 4, 6), i32x4.shuffle(a, b, 1, 3, 5, 7));
}

/** A row's bases in the sites `from` up to `to`. */
export function countBases(row: usize, from: i32, to: i32): i32 {
  let bases = 0;
  let at = from;
  for (; at + 16 <= to; at += 16) bases += popcnt(i8x16.bitmask(isBase(v128.load(row + at))));
  return bases + popcnt(i8x16.bitmask(isBase(v128.load(row + at))) & ((1 << (to - at)) - 1));
}

/** Writes each row's four counts against the query, over the sites `from` up to `to`. */
export function compare(rows: usize, count: i32, query: usize, from: i32, to: i32, counts: usize): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const lastKnown = i8x16.splat(<i8>(AMBIGUOUS - 1));
  for (let index = 0; index < count; index++) {
    const row = <usize>int(rows, index);
    let total = i32x4.splat(0);
    for (let start = from; start < to; start += CHUNK) {
      let mismatches = i8x16.splat(0);
      let unknown = mismatches;
      let bases = mismatches;
      let shared = mismatches;
      for (let at = start, end = min(to, start + CHUNK); at < end; at += 16) {
        let theirs = v128.load(row + at);
        if (at + 16 > end) theirs = v128.and(theirs, i8x16.lt_s(lanes, i8x16.splat(<i8>(end - at))));
        const ours = v128.load(query + at);
        const weHave = isBase(ours);
        const theyHave = isBase(theirs);
        const theyLack = i8x16.gt_s(theirs, lastKnown);
        const both = v128.and(weHave, theyHave);
        const excused = v128.or(v128.or(theyLack, i8x16.gt_s(ours, lastKnown)), i8x16.eq(ours, theirs));
        mismatches = i8x16.sub(mismatches, v128.andnot(both, excused));
        unknown = i8x16.sub(unknown, v128.and(weHave, theyLack));
        bases = i8x16.sub(bases, theyHave);
        shared = i8x16.sub(shared, both);
      }
      const sums = addPairs(
        addPairs(widen(mismatches), widen(unknown)),
        addPairs(widen(bases), widen(shared)),
      );
      total = i32x4.add(total, sums);
    }
    v128.store(counts + (index << 4), total);
  }
}

/**
 * Sums up to 127 rows into three bytes a site, in arrays `stride` apart: the commonest state (gaps
 * included); the mask of the bases that `common` rows have; and how many rows dissent on having a base.
 */
export function summarise(rows: usize, count: i32, stride: i32, common: i32, summary: usize): void {
  const threshold = i8x16.splat(<i8>common);
  for (let at = 0; at < stride; at += 16) {
    let gaps = i8x16.splat(0);
    let a = gaps;
    let c = gaps;
    let g = gaps;
    let u = gaps;
    for (let index = 0; index < count; index++) {
      const states = v128.load(<usize>int(rows, index) + at);
      gaps = i8x16.sub(gaps, i8x16.eq(states, i8x16.splat(0)));
      a = i8x16.sub(a, i8x16.eq(states, i8x16.splat(1)));
      c = i8x16.sub(c, i8x16.eq(states, i8x16.splat(2)));
      g = i8x16.sub(g, i8x16.eq(states, i8x16.splat(3)));
      u = i8x16.sub(u, i8x16.eq(states, i8x16.splat(4)));
    }
    const bases = i8x16.add(i8x16.add(a, c), i8x16.add(g, u));
    const most = i8x16.max_u(i8x16.max_u(a, c), i8x16.max_u(g, u));
    let state = v128.bitselect(i8x16.splat(3), i8x16.splat(4), i8x16.eq(g, most));
    state = v128.bitselect(i8x16.splat(2), state, i8x16.eq(c, most));
    state = v128.bitselect(i8x16.splat(1), state, i8x16.eq(a, most));
    const enough = i8x16.min_u(threshold, most);
    const mask = v128.or(
      v128.or(bitIf(a, enough, 1), bitIf(c, enough, 2)),
      v128.or(bitIf(g, enough, 4), bitIf(u, enough, 8)),
    );
    v128.store(summary + at, v128.and(state, i8x16.gt_u(bases, gaps)));
    v128.store(summary + stride + at, mask);
    v128.store(summary + 2 * stride + at, i8x16.min_u(bases, gaps));
  }
}

function bitIf(counts: v128, enough: v128, bit: i8): v128 {
  return v128.and(i8x16.ge_u(counts, enough), i8x16.splat(bit));
}

/** Fills a node for each site from `from` up to `to` with the relatives' states and row sets. */
export function gather(rows: usize, from: i32, to: i32, nodes: usize, scratch: usize): void {
  const other = scratch + 256;
  for (let start = from; start < to; start += 16) {
    const first = nodes + (start - from) * NODE.WORDS * 4;
    const count = min(16, to - start);
    for (let group = 0; group < RELATIVES; group += 16) {
      for (let row = 0; row < 16; row++)
        v128.store(scratch + (row << 4), v128.load(<usize>int(rows, group + row) + start));
      interleave(scratch, other);
      interleave(other, scratch);
      interleave(scratch, other);
      interleave(other, scratch);
      for (let site = 0; site < count; site++) {
        const node = first + site * NODE.WORDS * 4;
        const states = v128.load(scratch + (site << 4));
        const covered = i8x16.ne(states, i8x16.splat(<i8>NO_DATA));
        store<i32>(node, start + site, NODE.SITE * 4);
        v128.store(node + group, states, NODE.STATES * 4);
        store<u16>(node + (group >> 3), i8x16.bitmask(isBase(states)), NODE.ROWS * 4);
        store<u16>(node + (group >> 3), i8x16.bitmask(covered), NODE.COVERED * 4);
      }
    }
  }
}

/** Four of these transpose sixteen vectors of bytes. */
function interleave(from: usize, to: usize): void {
  for (let pair = 0; pair < 8; pair++) {
    const a = v128.load(from + (pair << 4));
    const b = v128.load(from + (pair << 4), 128);
    v128.store(to + (pair << 5), i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    v128.store(
      to + (pair << 5),
      i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
      16,
    );
  }
}
