// The graph, the query and the gap scores that the other calls work on.
//
// Layout: a Graph holds the addresses of its arrays, which ../../profile-viterbi.ts describes. The query is one
// mask a base. `selectors` has four bytes a base, which pick its float out of a vector of those of A, C, G and U.
import { BLOCK_EDGE, PINNED } from './sides';

/** The score of a cell that no path reaches is this or lower. */
export const NONE: f32 = -1e30;

@unmanaged
export class Graph {
  edgeStarts: usize;
  edgeSources: usize;
  edgeScores: usize;
  emissions: usize;
  deletions: usize;
  insertions: usize;
  begins: usize;
  ends: usize;
  blockBegins: usize;
  blockEnds: usize;
  occupancy: usize;
}

export let graph: Graph = changetype<Graph>(0);
export let extend: f64;
let overhangOpen: f64;
let overhangExtend: f64;
let masks: usize;
let selectors: usize;
let hasAmbiguity: bool;

export function useGraph(record: Graph): void {
  graph = record;
}

export function useGapScores(gapExtend: f64, openOverhang: f64, extendOverhang: f64): void {
  extend = gapExtend;
  overhangOpen = openOverhang;
  overhangExtend = extendOverhang;
}

export function useQuery(masksAt: usize, length: i32, selectorsAt: usize): void {
  masks = masksAt;
  selectors = selectorsAt;
  hasAmbiguity = false;
  for (let base = 0; base < length; base++) {
    const mask = <i32>load<u8>(masks + base);
    if (popcnt(mask) !== 1) hasAmbiguity = true;
    store<i32>(selectors + 4 * base, 0x03020100 + 0x04040404 * ctz(mask));
  }
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

/** The score of leaving so many bases outside a fit. */
export function outsideScore(side: i32, bases: i32): f32 {
  if (bases === 0 || side === BLOCK_EDGE) return 0;
  return side === PINNED ? NONE : <f32>(overhangOpen + overhangExtend * bases);
}

/** A node's emissions of A, C, G and U, out of its sixteen at `table`. */
export function plainEmissions(table: usize): v128 {
  return f32x4(load<f32>(table, 4), load<f32>(table, 8), load<f32>(table, 16), load<f32>(table, 32));
}

/** A node's emissions of the four bases from `base` on. */
export function emit(table: usize, plain: v128, base: i32): v128 {
  if (!hasAmbiguity) return i8x16.swizzle(plain, v128.load(selectors + 4 * base));
  const at = masks + base;
  let emitted = v128.load32_zero(table + 4 * <usize>load<u8>(at));
  emitted = v128.load32_lane(table + 4 * <usize>load<u8>(at, 1), emitted, 1);
  emitted = v128.load32_lane(table + 4 * <usize>load<u8>(at, 2), emitted, 2);
  return v128.load32_lane(table + 4 * <usize>load<u8>(at, 3), emitted, 3);
}
