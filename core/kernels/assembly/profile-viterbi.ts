// Viterbi alignment of a query to a profile whose nodes are joined by weighted edges. With j bases
// used, at node n with predecessors p and edge scores t:
//   M[n][j] = emission(n, base j − 1) + max(entry[n] + lead[j − 1], max over p of H[p][j − 1] + t)
//   D[n][j] = max over p of G[p][j] + t                                    the node is passed without a base
//   I[n][j] = max over i < j of M[n][i] + insertion[n] + (j − i − 1)·extend    bases follow it without a node
//   H = max(M, D, I), and G = max(H + deletion[n], D + extend)
//
// Layout: four j a vector. M, H and G hold a row of `stride` floats a node, a multiple of four.

const NONE: f32 = -1e30;

function int(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

function splat(array: usize, index: i32): v128 {
  return v128.load32_splat(array + ((<usize>index) << 2));
}

export function fill(
  fromNode: i32,
  toNode: i32,
  stride: i32,
  extend: f32,
  edgeStarts: usize,
  edgeSources: usize,
  edgeScores: usize,
  emissions: usize,
  deletions: usize,
  insertions: usize,
  entries: usize,
  leads: usize,
  query: usize,
  m: usize,
  h: usize,
  g: usize,
): void {
  const none = f32x4.splat(NONE);
  const extends1 = f32x4.splat(extend);
  const extends2 = f32x4.splat(2 * extend);
  const ramp = f32x4.mul(f32x4(1, 2, 3, 4), extends1);
  const rowBytes = (<usize>stride) << 2;
  for (let node = fromNode; node < toNode; node++) {
    const row = <usize>(node - fromNode) * rowBytes;
    const entry = splat(entries, node - fromNode);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      v128.store(h + row + at, f32x4.add(entry, v128.load(leads + at)));
      v128.store(g + row + at, none);
    }
    for (let edge = int(edgeStarts, node), end = int(edgeStarts, node + 1); edge < end; edge++) {
      const source = int(edgeSources, edge) - fromNode;
      if (source < 0) continue;
      const before = <usize>source * rowBytes;
      const step = splat(edgeScores, edge);
      for (let at: usize = 0; at < rowBytes; at += 16) {
        v128.store(
          h + row + at,
          f32x4.pmax(v128.load(h + row + at), f32x4.add(v128.load(h + before + at), step)),
        );
        v128.store(
          g + row + at,
          f32x4.pmax(v128.load(g + row + at), f32x4.add(v128.load(g + before + at), step)),
        );
      }
    }

    const table = emissions + ((<usize>node) << 6);
    const deletion = splat(deletions, node);
    const insertion = splat(insertions, node);
    let lastArriving = none;
    let lastMatched = none;
    let lastInserted = none;
    for (let at: usize = 0, base = query; at < rowBytes; at += 16, base += 4) {
      let emitted = v128.load32_zero(table + ((<usize>load<u8>(base)) << 2));
      emitted = v128.load32_lane(table + ((<usize>load<u8>(base, 1)) << 2), emitted, 1);
      emitted = v128.load32_lane(table + ((<usize>load<u8>(base, 2)) << 2), emitted, 2);
      emitted = v128.load32_lane(table + ((<usize>load<u8>(base, 3)) << 2), emitted, 3);
      const arriving = f32x4.add(v128.load(h + row + at), emitted);
      const matched = f32x4.shuffle(lastArriving, arriving, 3, 4, 5, 6);
      // A running maximum within the vector, then the carry from the one before.
      let inserted = f32x4.add(f32x4.shuffle(lastMatched, matched, 3, 4, 5, 6), insertion);
      inserted = f32x4.pmax(inserted, f32x4.add(f32x4.shuffle(none, inserted, 3, 4, 5, 6), extends1));
      inserted = f32x4.pmax(inserted, f32x4.add(f32x4.shuffle(none, inserted, 2, 3, 4, 5), extends2));
      inserted = f32x4.pmax(inserted, f32x4.add(f32x4.shuffle(lastInserted, lastInserted, 3, 3, 3, 3), ramp));
      const passed = v128.load(g + row + at);
      const best = f32x4.pmax(f32x4.pmax(matched, inserted), passed);
      v128.store(m + row + at, matched);
      v128.store(h + row + at, best);
      v128.store(g + row + at, f32x4.pmax(f32x4.add(best, deletion), f32x4.add(passed, extends1)));
      lastArriving = arriving;
      lastMatched = matched;
      lastInserted = inserted;
    }
  }
}
