// Forward and backward over a window's graph × its bases. With j bases used, at node i:
//   M[i][j] = odds(i, j)·(Σ over edges p→i of P(p→i)·T[p][j−1] + land[i]·D[i−1][j−1])     base j is in site i
//   I[i][j] = open[i]·M[i][j−1] + extend[i]·I[i][j−1]                                      it is inserted after i
//   T[i][j] = M[i][j] + I[i][j]
//   D[i][j] = leave[i]·T[i][j] + pass[i]·D[i−1][j]                                         a step that no edge shows
// from M[first][0] = 1 to T[last][bases + 1]: the last node takes one base more, as a stop.
//
// Layout: four j a vector. Each node's cells lie between two vectors of zeros, and its band never
// starts or ends before the previous node's. `query` has a word a base that picks its odds by
// swizzle, or is negative for odds of 1. D needs only one row, `skips`, updated in place.

import { float, int, setFloat, setInt } from './fields';
import * as CELL from './records/cell';
import * as EDGE from './records/edge';
import * as NODE from './records/node';

/** Added to every cell. It keeps clear of subnormal floats, which are slow, and bounds the backward values. */
const FLOOR: f32 = 1e-27;

function power(exponent: i32): f32 {
  return exponent < -100 ? 0 : reinterpret<f32>((127 + exponent) << 23);
}

function rowOf(matrix: usize, node: usize): usize {
  return matrix + (int(node, NODE.ORIGIN) << 2);
}

function oddsAt(table: v128, picks: v128): v128 {
  return v128.or(i8x16.swizzle(table, picks), v128.and(i32x4.shr_s(picks, 31), f32x4.splat(1)));
}

function addScaled(to: usize, from: usize, factor: f32, low: i32, high: i32): void {
  const factors = f32x4.splat(factor);
  for (let at = low << 2; at < high << 2; at += 16) {
    v128.store(to + at, f32x4.add(v128.load(to + at), f32x4.mul(v128.load(from + at), factors)));
  }
}

function clear(row: usize, low: i32, high: i32): void {
  for (let at = low << 2; at < high << 2; at += 16) v128.store(row + at, f32x4.splat(0));
}

/** Fills M and T. */
export function forward(
  nodes: usize,
  count: i32,
  query: usize,
  bases: i32,
  m: usize,
  t: usize,
  skips: usize,
): void {
  const zero = f32x4.splat(0);
  const floor = f32x4.splat(FLOOR);
  const last = nodes + (count - 1) * NODE.BYTES;
  clear(skips, 0, bases + 8);
  for (let node = nodes; node <= last; node += NODE.BYTES) {
    const previous = node === nodes ? node : node - NODE.BYTES;
    const low = int(node, NODE.LOW);
    const high = int(node, NODE.HIGH);
    const rowM = rowOf(m, node);
    const rowT = rowOf(t, node);
    let scale = node === nodes ? 0 : int(previous, NODE.TOP);
    for (let edge = <usize>int(node, NODE.FIRST_IN); edge !== 0; edge = int(edge, EDGE.NEXT_IN)) {
      scale = max(scale, int(int(edge, EDGE.SOURCE), NODE.TOP));
    }
    setInt(node, NODE.SCALE, scale);
    clear(rowM, low, high);
    if (node === nodes) store<f32>(rowM, 1);
    for (let edge = <usize>int(node, NODE.FIRST_IN); edge !== 0; edge = int(edge, EDGE.NEXT_IN)) {
      const source = <usize>int(edge, EDGE.SOURCE);
      const factor = float(edge, EDGE.PROBABILITY) * power(int(source, NODE.SCALE) - scale);
      addScaled(rowM, rowOf(t, source) - 4, factor, low, min(high, int(source, NODE.HIGH) + 4));
    }

    const rescale = power(int(previous, NODE.SCALE) - scale);
    const land = f32x4.splat(float(node, NODE.LAND) * rescale);
    const pass = f32x4.splat(float(node, NODE.PASS) * rescale);
    const leave = f32x4.splat(float(node, NODE.LEAVE));
    const open = f32x4.splat(float(node, NODE.OPEN));
    const extend = f32x4.splat(float(node, NODE.EXTEND));
    const extendTwice = f32x4.mul(extend, extend);
    const ramp = f32x4.mul(
      f32x4.shuffle(extend, extendTwice, 0, 4, 0, 4),
      f32x4.shuffle(f32x4.splat(1), extendTwice, 0, 0, 4, 4),
    );
    const table = v128.load(node, NODE.ODDS * 4);
    let skippedBefore = low > int(previous, NODE.LOW) ? v128.load(skips + (low << 2) - 16) : zero;
    let runBefore = zero;
    let largest = zero;
    for (let at = low << 2; at < high << 2; at += 16) {
      const skipped = v128.load(skips + at);
      const entering = f32x4.add(
        v128.load(rowM + at),
        f32x4.mul(land, f32x4.shuffle(skippedBefore, skipped, 3, 4, 5, 6)),
      );
      const matched = f32x4.add(f32x4.mul(entering, oddsAt(table, v128.load(query + at))), floor);
      // run[j] = M[j] + extend·run[j−1], by doubling.
      let run = f32x4.add(matched, f32x4.mul(extend, f32x4.shuffle(zero, matched, 3, 4, 5, 6)));
      run = f32x4.add(run, f32x4.mul(extendTwice, f32x4.shuffle(zero, run, 2, 3, 4, 5)));
      run = f32x4.add(run, f32x4.mul(ramp, f32x4.shuffle(runBefore, runBefore, 3, 3, 3, 3)));
      const total = f32x4.add(matched, f32x4.mul(open, f32x4.shuffle(runBefore, run, 3, 4, 5, 6)));
      const skipping = f32x4.add(f32x4.mul(total, leave), f32x4.mul(skipped, pass));
      v128.store(rowM + at, matched);
      v128.store(rowT + at, total);
      v128.store(skips + at, skipping);
      largest = i32x4.max_s(largest, i32x4.max_s(total, skipping));
      skippedBefore = skipped;
      runBefore = run;
    }
    v128.store(rowT + (low << 2) - 16, zero);
    v128.store(rowT + (high << 2), zero);
    largest = i32x4.max_s(largest, i32x4.shuffle(largest, largest, 2, 3, 0, 1));
    setInt(
      node,
      NODE.TOP,
      scale + (max(i32x4.extract_lane(largest, 0), i32x4.extract_lane(largest, 1)) >> 23) - 127,
    );
  }
}

/**
 * Follows `forward`, in its scales, overwriting T. Lists the cells of M whose posterior is above
 * `listed`, last first and at most `most` of them, and returns their number. Marks as live the
 * cells of T above `live`.
 */
export function backward(
  nodes: usize,
  count: i32,
  query: usize,
  bases: i32,
  m: usize,
  t: usize,
  skips: usize,
  sums: usize,
  live: f32,
  listed: f32,
  cells: usize,
  most: i32,
): i32 {
  const zero = f32x4.splat(0);
  const floor = f32x4.splat(FLOOR);
  const last = nodes + (count - 1) * NODE.BYTES;
  let found = 0;
  clear(skips, 0, bases + 12);
  for (let node = last; node >= nodes; node -= NODE.BYTES) {
    const next = node === last ? node : node + NODE.BYTES;
    const low = int(node, NODE.LOW);
    const high = int(node, NODE.HIGH);
    const scale = int(node, NODE.SCALE);
    const rowM = rowOf(m, node);
    const rowT = rowOf(t, node);
    clear(sums, low, high);
    if (node === last) store<f32>(sums + ((bases + 1) << 2), 1 / load<f32>(rowT + ((bases + 1) << 2)));
    const end = <usize>int(node + NODE.BYTES, NODE.FIRST_OUT);
    for (let edge = <usize>int(node, NODE.FIRST_OUT); edge < end; edge += 4 * EDGE.WORDS) {
      const target = <usize>int(edge, EDGE.TARGET);
      const factor = float(edge, EDGE.PROBABILITY) * power(scale - int(target, NODE.SCALE));
      addScaled(sums, rowOf(t, target) + 4, factor, max(low, int(target, NODE.LOW) - 4), high);
    }

    const rescale = power(scale - int(next, NODE.SCALE));
    const leave = f32x4.splat(float(node, NODE.LEAVE) * rescale);
    const pass = f32x4.splat(float(node, NODE.PASS) * rescale);
    const land = f32x4.splat(float(node, NODE.LAND));
    const open = f32x4.splat(float(node, NODE.OPEN));
    const extend = f32x4.splat(float(node, NODE.EXTEND));
    const extendTwice = f32x4.mul(extend, extend);
    const ramp = f32x4.mul(
      f32x4.shuffle(extend, extendTwice, 4, 0, 4, 0),
      f32x4.shuffle(f32x4.splat(1), extendTwice, 4, 4, 0, 0),
    );
    const table = v128.load(node, NODE.ODDS * 4);
    let runAfter = zero;
    let enteredAfter = zero;
    let liveLow = high;
    let liveHigh = 0;
    for (let j = high - 4; j >= low; j -= 4) {
      const at = j << 2;
      const skipping = v128.load(skips + at);
      const rest = f32x4.add(f32x4.add(v128.load(sums + at), f32x4.mul(leave, skipping)), floor);
      let run = f32x4.add(rest, f32x4.mul(extend, f32x4.shuffle(rest, zero, 1, 2, 3, 4)));
      run = f32x4.add(run, f32x4.mul(extendTwice, f32x4.shuffle(run, zero, 2, 3, 4, 5)));
      run = f32x4.add(run, f32x4.mul(ramp, f32x4.shuffle(runAfter, runAfter, 0, 0, 0, 0)));
      const matched = f32x4.add(rest, f32x4.mul(open, f32x4.shuffle(run, runAfter, 1, 2, 3, 4)));
      const entered = f32x4.mul(matched, oddsAt(table, v128.load(query + at)));
      const posterior = f32x4.mul(v128.load(rowM + at), matched);
      const alive = i32x4.bitmask(
        f32x4.gt(f32x4.add(posterior, f32x4.mul(v128.load(rowT + at), rest)), f32x4.splat(live)),
      );
      v128.store(rowT + at, entered);
      v128.store(
        skips + at,
        f32x4.add(
          f32x4.mul(land, f32x4.shuffle(entered, enteredAfter, 1, 2, 3, 4)),
          f32x4.mul(pass, skipping),
        ),
      );
      runAfter = run;
      enteredAfter = entered;
      if (alive === 0) continue;
      liveLow = j + ctz(alive);
      liveHigh = max(liveHigh, j + 32 - clz(alive));
      if (node === nodes || node === last) continue;
      v128.store(sums + at, posterior);
      for (
        let lanes = i32x4.bitmask(f32x4.gt(posterior, f32x4.splat(listed)));
        lanes !== 0 && found < most;
      ) {
        const lane = 31 - clz(lanes);
        lanes ^= 1 << lane;
        if (j + lane < 1 || j + lane > bases) continue;
        const cell = cells + found * 4 * CELL.WORDS;
        setInt(cell, CELL.NODE, <i32>node);
        setInt(cell, CELL.USED, j + lane);
        setFloat(cell, CELL.POSTERIOR, float(sums, j + lane));
        found++;
      }
    }
    // A step may also land on this node's first cell from the cell before its band.
    if (low > 0)
      v128.store(skips + (low << 2) - 16, f32x4.mul(land, f32x4.shuffle(zero, enteredAfter, 1, 2, 3, 4)));
    setInt(node, NODE.LIVE_LOW, liveLow);
    setInt(node, NODE.LIVE_HIGH, liveHigh);
  }
  return found;
}
