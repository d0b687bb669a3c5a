// The cost of a query against the ancestral states of eight edges at once: Berger and Stamatakis 2011,
// equation 1. With j bases used, on leaving site i:
//   E[i][j] = min(D[i−1][j] + open(i), E[i−1][j] + extend(i))              the site is skipped
//   D[i][j] = min(D[i−1][j−1] + S(i, j) + CG(i), E[i][j], D[i][j−1] + insertion)
// Where CGAP is set, CG is the cgap cost and both gap costs are 0. D[i][0] = 0, D[−1][j] = j·insertion,
// and the result is the least D[i][length].
//
// Layout: one edge a lane, in unsigned 16 bits that saturate. D and E hold one vector for each j and
// are overwritten site by site, from low[i] to high[i], neither of which ever falls.

const CGAP: i16 = 16;

export function score(
  sites: i32,
  states: usize,
  lows: usize,
  highs: usize,
  query: usize,
  length: i32,
  mismatch: i32,
  insertion: i32,
  cgap: i32,
  open: i32,
  extend: i32,
  d: usize,
  e: usize,
  result: usize,
): void {
  const none = i16x8.splat(-1);
  const zero = i16x8.splat(0);
  const mismatches = i16x8.splat(<i16>mismatch);
  const insertions = i16x8.splat(<i16>insertion);
  for (let j = 0; j <= length; j++) {
    v128.store(d + (j << 4), j <= load<i32>(highs) ? i16x8.splat(<i16>min(0xffff, j * insertion)) : none);
    v128.store(e + (j << 4), none);
  }

  let best = none;
  for (let site = 0, lowBefore = 0; site < sites; site++) {
    const low = load<i32>(lows + (site << 2));
    const high = load<i32>(highs + (site << 2));
    const state = v128.load8x8_u(states + (site << 3));
    const isGap = i16x8.ne(v128.and(state, i16x8.splat(CGAP)), zero);
    const surcharge = v128.and(isGap, i16x8.splat(<i16>cgap));
    const opens = v128.andnot(i16x8.splat(<i16>open), isGap);
    const extensions = v128.andnot(i16x8.splat(<i16>extend), isGap);
    const first = max(1, low);
    let diagonal = first > lowBefore ? v128.load(d + ((first - 1) << 4)) : none;
    let left = low === 0 ? zero : none;
    for (let j = first; j <= high; j++) {
      const above = v128.load(d + (j << 4));
      const skipped = i16x8.min_u(
        i16x8.add_sat_u(above, opens),
        i16x8.add_sat_u(v128.load(e + (j << 4)), extensions),
      );
      const differs = i16x8.eq(v128.and(state, v128.load16_splat(query + ((j - 1) << 1))), zero);
      const matched = i16x8.add_sat_u(diagonal, i16x8.add(surcharge, v128.and(differs, mismatches)));
      left = i16x8.min_u(i16x8.min_u(matched, skipped), i16x8.add_sat_u(left, insertions));
      v128.store(e + (j << 4), skipped);
      v128.store(d + (j << 4), left);
      diagonal = above;
    }
    if (high === length) best = i16x8.min_u(best, left);
    lowBefore = low;
  }
  v128.store(result, best);
}
