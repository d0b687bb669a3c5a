// Sums over a chain's paths with both strands of each helix together. A run of slices is a matrix from
// the cut before it to the cut after. Runs side by side multiply, and a pair of slices l, r around a
// run I gives, summed over their moves,
//   P[l.from][r.to] = l.weight · I[l.to][r.from] · r.weight · factor(l.choice, r.choice).
//
// Layout: `chain` is a record of the arrays (inside-outside/chain.ts). Matrices are cut from `pool` in turn.

import { int, setInt } from './combined/fields';
import * as CHAIN from './inside-outside/chain';
import { addTo, divide, double, multiply, multiplyBack } from './inside-outside/matrices';

/** A matrix is scaled once its sum is this far from 1, either way. */
const RANGE: f64 = 1e20;
/** What is kept for each slice: the matrix of its run up to it; and for a pair, I and P. */
const PREFIX = 0;
const INNER = 1;
const ENCLOSED = 2;

let chain: usize = 0;
let pool: usize = 0;

function array(name: i32): usize {
  return <usize>int(chain, name);
}

function entry(name: i32, index: i32): i32 {
  return int(array(name), index);
}

function cutSize(slice: i32): i32 {
  return entry(CHAIN.CUT_SIZE, slice);
}

function kept(slice: i32, which: i32): usize {
  return <usize>entry(CHAIN.MATRICES, 3 * slice + which);
}

function keep(slice: i32, which: i32, values: usize): usize {
  setInt(array(CHAIN.MATRICES), 3 * slice + which, <i32>values);
  return values;
}

function matrix(size: i32): usize {
  const address = pool;
  pool += size << 3;
  for (let at = address; at < pool; at += 16) v128.store(at, f64x2.splat(0));
  return address;
}

/** Returns the weight of all paths. It scales the moves' weights, which changes no posterior. */
export function sumInside(record: usize, count: i32, scratch: usize): f64 {
  chain = record;
  pool = scratch;
  return double(inside(0, count), 0);
}

/** Follows `sumInside`, and fills in the posteriors. */
export function sumOutside(count: i32, total: f64): void {
  const outer = matrix(1);
  addTo(outer, 0, 1 / total);
  outside(0, count, outer);
  for (let move = 0, moves = entry(CHAIN.FIRST_MOVE, count); move < moves; move++)
    addTo(array(CHAIN.THROUGH_CHOICE), entry(CHAIN.CHOICE, move), double(array(CHAIN.THROUGH), move));
}

/** The matrix of the slices from `start` up to `end`. */
function inside(start: i32, end: i32): usize {
  const rows = cutSize(start);
  let run = matrix(rows * rows);
  for (let row = 0; row < rows; row++) addTo(run, row * rows + row, 1);
  for (let slice = start; slice < end; slice++) {
    const last = max(slice, entry(CHAIN.MATE, slice));
    const before = keep(slice, PREFIX, run);
    run = matrix(rows * cutSize(last + 1));
    if (last === slice) crossSlice(slice, rows, before, run);
    else {
      keep(slice, INNER, inside(slice + 1, last));
      const pair = keep(slice, ENCLOSED, matrix(cutSize(slice) * cutSize(last + 1)));
      enclose(slice, last, pair);
      multiply(before, pair, run, rows, cutSize(slice), cutSize(last + 1));
    }
    keepInRange(slice, last, run, rows * cutSize(last + 1));
    slice = last;
  }
  return run;
}

/** Every path takes one move of a slice, so scaling them all changes no posterior. `run` is the newest run's matrix. */
function keepInRange(slice: i32, last: i32, run: usize, size: i32): void {
  let sum: f64 = 0;
  for (let at = 0; at < size; at++) sum += double(run, at);
  if (sum === 0 || (sum > 1 / RANGE && sum < RANGE)) return;
  divide(run, 0, size, sum);
  divide(array(CHAIN.WEIGHT), entry(CHAIN.FIRST_MOVE, slice), entry(CHAIN.FIRST_MOVE, slice + 1), sum);
  if (last > slice) divide(kept(slice, ENCLOSED), 0, cutSize(slice) * cutSize(last + 1), sum);
}

/** `outer` holds, for each entry of the run's matrix, the weight of everything outside it. */
function outside(start: i32, end: i32, outer: usize): void {
  const rows = cutSize(start);
  for (let last = end - 1, after = outer; last >= start; last--) {
    const slice = entry(CHAIN.MATE, last) < 0 ? last : entry(CHAIN.MATE, last);
    const before = matrix(rows * cutSize(slice));
    if (slice === last) crossSliceBack(slice, rows, before, after);
    else {
      const ofPair = matrix(cutSize(slice) * cutSize(last + 1));
      const ofInner = matrix(cutSize(slice + 1) * cutSize(last));
      multiplyBack(
        kept(slice, PREFIX),
        kept(slice, ENCLOSED),
        after,
        before,
        ofPair,
        rows,
        cutSize(slice),
        cutSize(last + 1),
      );
      encloseBack(slice, last, ofPair, ofInner);
      outside(slice + 1, last, ofInner);
      last = slice;
    }
    after = before;
  }
}

function crossSlice(slice: i32, rows: i32, before: usize, after: usize): void {
  const widthBefore = cutSize(slice);
  const widthAfter = cutSize(slice + 1);
  for (
    let move = entry(CHAIN.FIRST_MOVE, slice), end = entry(CHAIN.FIRST_MOVE, slice + 1);
    move < end;
    move++
  ) {
    const weight = double(array(CHAIN.WEIGHT), move);
    let from = entry(CHAIN.FROM, move);
    let to = entry(CHAIN.TO, move);
    for (let row = 0; row < rows; row++, from += widthBefore, to += widthAfter)
      addTo(after, to, double(before, from) * weight);
  }
}

function crossSliceBack(slice: i32, rows: i32, before: usize, after: usize): void {
  const widthBefore = cutSize(slice);
  const widthAfter = cutSize(slice + 1);
  const prefix = kept(slice, PREFIX);
  for (
    let move = entry(CHAIN.FIRST_MOVE, slice), end = entry(CHAIN.FIRST_MOVE, slice + 1);
    move < end;
    move++
  ) {
    const weight = double(array(CHAIN.WEIGHT), move);
    let from = entry(CHAIN.FROM, move);
    let to = entry(CHAIN.TO, move);
    let paths: f64 = 0;
    for (let row = 0; row < rows; row++, from += widthBefore, to += widthAfter) {
      const rest = weight * double(after, to);
      addTo(before, from, rest);
      paths += rest * double(prefix, from);
    }
    addTo(array(CHAIN.THROUGH), move, paths);
  }
}

/** Add one of the mate's choices to this, for the index of its factor with the choice of `move` in the 5′ slice. */
function factorsWith(slice: i32, last: i32, move: i32): i32 {
  const first = entry(CHAIN.FIRST_CHOICE, last);
  const choice = entry(CHAIN.CHOICE, move) - entry(CHAIN.FIRST_CHOICE, slice);
  return entry(CHAIN.FIRST_FACTOR, slice) + choice * (entry(CHAIN.FIRST_CHOICE, last + 1) - first) - first;
}

function enclose(slice: i32, last: i32, enclosed: usize): void {
  const from = array(CHAIN.FROM);
  const to = array(CHAIN.TO);
  const choice = array(CHAIN.CHOICE);
  const weight = array(CHAIN.WEIGHT);
  const end = entry(CHAIN.FIRST_MOVE, last + 1);
  for (let left = entry(CHAIN.FIRST_MOVE, slice); left < entry(CHAIN.FIRST_MOVE, slice + 1); left++) {
    const pair = enclosed + ((int(from, left) * cutSize(last + 1)) << 3);
    const inner = kept(slice, INNER) + ((int(to, left) * cutSize(last)) << 3);
    const factors = array(CHAIN.FACTORS) + (factorsWith(slice, last, left) << 3);
    const leftWeight = double(weight, left);
    for (let right = entry(CHAIN.FIRST_MOVE, last); right < end; right++) {
      const both = leftWeight * double(weight, right) * double(factors, int(choice, right));
      addTo(pair, int(to, right), both * double(inner, int(from, right)));
    }
  }
}

function encloseBack(slice: i32, last: i32, ofPair: usize, ofInner: usize): void {
  const from = array(CHAIN.FROM);
  const to = array(CHAIN.TO);
  const choice = array(CHAIN.CHOICE);
  const weight = array(CHAIN.WEIGHT);
  const factors = array(CHAIN.FACTORS);
  const through = array(CHAIN.THROUGH);
  const throughFactor = array(CHAIN.THROUGH_FACTOR);
  const inner = kept(slice, INNER);
  const end = entry(CHAIN.FIRST_MOVE, last + 1);
  for (let left = entry(CHAIN.FIRST_MOVE, slice); left < entry(CHAIN.FIRST_MOVE, slice + 1); left++) {
    const pair = ofPair + ((int(from, left) * cutSize(last + 1)) << 3);
    const row = int(to, left) * cutSize(last);
    const table = factorsWith(slice, last, left);
    const leftWeight = double(weight, left);
    let throughLeft: f64 = 0;
    for (let right = entry(CHAIN.FIRST_MOVE, last); right < end; right++) {
      const factor = table + int(choice, right);
      const rest =
        leftWeight * double(weight, right) * double(factors, factor) * double(pair, int(to, right));
      const paths = rest * double(inner, row + int(from, right));
      addTo(ofInner, row + int(from, right), rest);
      throughLeft += paths;
      addTo(through, right, paths);
      addTo(throughFactor, factor, paths);
    }
    addTo(through, left, throughLeft);
  }
}
