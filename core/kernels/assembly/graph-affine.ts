// Affine overlap alignment of a query to a graph: Pruesse, Peplies and Glöckner 2012, equations 4 to 9.
// With j bases used, at node i with predecessors p:
//   P[i][j] = max over p of (H[p][j] − open, P[p][j] − extend)         the node is skipped
//   E[i][j] = max(P[i][j], max over p of H[p][j−1] + S(i, j))
//   H[i][j] = max(E[i][j], E[i][j−n] − open − (n−1)·extend for 1 ≤ n ≤ room[i])    n bases are inserted
// H[i][0] = 0, and a node without predecessors starts from 0 at any j.
//
// Layout: four j a vector. Node i holds j from low[i] up to high[i], both multiples of four, at
// cell origin[i] + j of H and of P, with one vector of NONE before and after.

const NONE: i32 = -0x20000000;

function int(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function fill(
  nodes: i32,
  edgeStarts: usize,
  edges: usize,
  lows: usize,
  highs: usize,
  origins: usize,
  rooms: usize,
  scores: usize,
  lines: usize,
  query: usize,
  open: i32,
  extend: i32,
  h: usize,
  p: usize,
): void {
  const none = i32x4.splat(NONE);
  const opens = i32x4.splat(open);
  const extends1 = i32x4.splat(extend);
  for (let node = 0; node < nodes; node++) {
    const low = int(lows, node);
    const high = int(highs, node);
    const rowH = h + ((<usize>int(origins, node)) << 2);
    const rowP = p + ((<usize>int(origins, node)) << 2);
    const firstEdge = int(edgeStarts, node);
    const lastEdge = int(edgeStarts, node + 1);
    for (let j = low - 4; j < high + 4; j += 4) {
      v128.store(rowH + (j << 2), firstEdge === lastEdge && j >= low && j < high ? i32x4.splat(0) : none);
      v128.store(rowP + (j << 2), none);
    }

    for (let edge = firstEdge; edge < lastEdge; edge++) {
      const before = int(edges, edge);
      const beforeH = h + ((<usize>int(origins, before)) << 2);
      const beforeP = p + ((<usize>int(origins, before)) << 2);
      const end = min(high, int(highs, before) + 4) << 2;
      for (let at = max(low, int(lows, before)) << 2; at < end; at += 16) {
        v128.store(rowH + at, i32x4.max_s(v128.load(rowH + at), v128.load(beforeH + at - 4)));
        const opened = i32x4.sub(v128.load(beforeH + at), opens);
        const extended = i32x4.sub(v128.load(beforeP + at), extends1);
        v128.store(rowP + at, i32x4.max_s(v128.load(rowP + at), i32x4.max_s(opened, extended)));
      }
    }

    addScores(rowH, rowP, low, high, scores + ((<usize>int(lines, node)) << 5), query);
    if (low === 0) store<i32>(rowH, 0);
    const room = int(rooms, node);
    if (room >= high - low) insertFreely(rowH, low, high, open, extend);
    else if (room > 0) insertWithin(rowH, low, high, open, extend, room);
  }
}

/** Turns the best diagonal into E. The node's sixteen 16-bit scores are looked up by mask, a byte at a time. */
function addScores(rowH: usize, rowP: usize, low: i32, high: i32, table: usize, query: usize): void {
  const first = v128.load(table);
  const second = v128.load(table, 16);
  const lowBytes = i8x16.shuffle(first, second, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
  const highBytes = i8x16.shuffle(first, second, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
  for (let j = low; j < high; j += 4) {
    const masks = v128.load32_zero(query + j);
    const lower = i8x16.swizzle(lowBytes, masks);
    const upper = i8x16.swizzle(highBytes, masks);
    const words = i8x16.shuffle(lower, upper, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const matched = i32x4.add(v128.load(rowH + (j << 2)), i32x4.extend_low_i16x8_s(words));
    v128.store(rowH + (j << 2), i32x4.max_s(matched, v128.load(rowP + (j << 2))));
  }
}

/** Insertions of any length, as a running maximum of E[j] + j·extend. */
function insertFreely(row: usize, low: i32, high: i32, open: i32, extend: i32): void {
  const none = i32x4.splat(NONE);
  const surcharge = i32x4.splat(open - extend);
  let ramp = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(extend));
  let carry = none;
  for (let at = low << 2; at < high << 2; at += 16) {
    const cells = v128.load(row + at);
    let best = i32x4.add(cells, ramp);
    best = i32x4.max_s(best, i32x4.shuffle(none, best, 3, 4, 5, 6));
    best = i32x4.max_s(i32x4.max_s(best, i32x4.shuffle(none, best, 2, 3, 4, 5)), carry);
    const inserted = i32x4.sub(i32x4.sub(i32x4.shuffle(carry, best, 3, 4, 5, 6), ramp), surcharge);
    v128.store(row + at, i32x4.max_s(cells, inserted));
    carry = i32x4.shuffle(best, best, 3, 3, 3, 3);
    ramp = i32x4.add(ramp, i32x4.splat(extend << 2));
  }
}

/** Insertions of at most `room` bases. Going from the right leaves E in the cells still to be read. */
function insertWithin(row: usize, low: i32, high: i32, open: i32, extend: i32, room: i32): void {
  for (let j = high - 4; j >= low; j -= 4) {
    let best = v128.load(row + (j << 2));
    for (let length = 1, most = min(room, j - low + 3); length <= most; length++) {
      const cost = i32x4.splat(open + (length - 1) * extend);
      best = i32x4.max_s(best, i32x4.sub(v128.load(row + ((j - length) << 2)), cost));
    }
    v128.store(row + (j << 2), best);
  }
}
