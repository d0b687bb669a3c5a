// Chooses a window's relatives among a query's candidates, and works out how far rows are from the query.
// Costs are floats in halvings of weight, until they are stored as 16 bits for `weigh`.

import { float, int, setFloat, setInt } from './fields';
import { COST_UNIT, MOST_CANDIDATES, RELATIVES } from './layout';
import * as COUNT from './records/count';
import { countBases } from './rows';

/** The most that a 16-bit cost can hold. */
const MOST_COST = 0x7fff;
/** Ranks per halving of weight, in which candidates are sorted. */
const RANK_STEPS: f32 = 8;
const RANKS = 256;

const ranks = memory.data(MOST_CANDIDATES, 16);
const rankSizes = memory.data(RANKS, 16);

/** Adds to each row's cost: one with as many bases in the sites as the query is likelier to lay them out alike. */
export function weighLengths(
  rows: usize,
  count: i32,
  from: i32,
  to: i32,
  bases: i32,
  cost: f32,
  costs: usize,
): void {
  for (let at = 0; at < count; at++) {
    const difference = abs(countBases(<usize>int(rows, at), from, to) - bases);
    setFloat(costs, at, float(costs, at) + cost * sqrt(<f32>difference));
  }
}

/** Lists the RELATIVES rows of lowest cost in their order, filled out with `blank`, and stores their costs above the lowest. */
export function chooseLowest(
  rows: usize,
  count: i32,
  costs: usize,
  blank: usize,
  chosen: usize,
  stored: usize,
): void {
  let least = f32.MAX_VALUE;
  for (let at = 0; at < count; at++) least = select(float(costs, at), least, float(costs, at) < least);
  for (let at = 0; at < RANKS; at += 16) v128.store(rankSizes + at, i32x4.splat(0));
  for (let at = 0; at < count; at++) {
    const rank = min(RANKS - 1, <i32>(RANK_STEPS * (float(costs, at) - least)));
    store<u8>(ranks + at, rank);
    store<u8>(rankSizes + rank, load<u8>(rankSizes + rank) + 1);
  }
  let cut = 0;
  let room = RELATIVES;
  while (cut < RANKS - 1 && <i32>load<u8>(rankSizes + cut) < room) room -= load<u8>(rankSizes + cut++);
  let size = 0;
  for (let at = 0; at < count; at++) {
    const rank = <i32>load<u8>(ranks + at);
    if (rank > cut || (rank === cut && room-- <= 0)) continue;
    setInt(chosen, size, int(rows, at));
    storeCost(stored, size++, float(costs, at) - least);
  }
  for (; size < RELATIVES; size++) {
    setInt(chosen, size, <i32>blank);
    store<i16>(stored + (size << 1), <i16>MOST_COST);
  }
}

/** Turns what `compare` counted into each row's differences from the query, a mismatch counting 1. */
export function differences(counts: usize, count: i32, unknownCost: f32, gapCost: f32, into: usize): void {
  let mostShared = 0;
  for (let at = 0; at < count; at++)
    mostShared = max(mostShared, int(counts, COUNT.WORDS * at + COUNT.SHARED));
  for (let at = 0; at < count; at++, counts += 4 * COUNT.WORDS) {
    const lacking = int(counts, COUNT.UNKNOWN);
    const gaps = max(0, int(counts, COUNT.BASES) + mostShared - 2 * int(counts, COUNT.SHARED) - lacking);
    setFloat(into, at, <f32>int(counts, COUNT.MISMATCHES) + unknownCost * <f32>lacking + gapCost * <f32>gaps);
  }
}

/** Stores each of RELATIVES values, times `halvings`, as a cost. */
export function storeCosts(values: usize, halvings: f32, stored: usize): void {
  for (let at = 0; at < RELATIVES; at++) storeCost(stored, at, halvings * float(values, at));
}

function storeCost(stored: usize, index: i32, halvings: f32): void {
  store<i16>(stored + (index << 1), <i16>min(MOST_COST, <i32>(<f32>COST_UNIT * halvings)));
}
