// Joins the positions that the extensions left, from the last boundary b to the first:
//   step[b][p][q] = expectedScore(element b, p, q), or −∞ where its bound shows it to be of no use
//   bestAhead[b][p] = max(stopBits after p, max over q of step[b][p][q] + bestAhead[b + 1][q])
//
// Layout: `positions` (i32, ascending) and `bestAhead` (f32) have MOST_POSITIONS entries a boundary, of which
// `counts[b]` are used. A boundary's steps (f32) begin at entry `firstSteps[b]`, a row for each of its positions.
import { MOST_POSITIONS, STEP_MARGIN, stopBits } from './limits';
import { baseCount, elementCount, stageOf } from './records';
import { expectedScore, scoreBound } from './score';

const BOUNDS = memory.data(4 * MOST_POSITIONS);
let counts: usize;
let positions: usize;
let bestAhead: usize;
let firstSteps: usize;

export function useLattice(
  countsAt: usize,
  positionsAt: usize,
  bestAheadAt: usize,
  firstStepsAt: usize,
): void {
  counts = countsAt;
  positions = positionsAt;
  bestAhead = bestAheadAt;
  firstSteps = firstStepsAt;
}

function countOf(boundary: i32): i32 {
  return load<i32>(counts + 4 * boundary);
}

export function addPosition(boundary: i32, position: i32): void {
  const own = positions + 4 * MOST_POSITIONS * boundary;
  const count = countOf(boundary);
  let place = 0;
  while (place < count && load<i32>(own + 4 * place) < position) place++;
  if ((place < count && load<i32>(own + 4 * place) === position) || count === MOST_POSITIONS) return;
  for (let at = count; at > place; at--) store<i32>(own + 4 * at, load<i32>(own + 4 * (at - 1)));
  store<i32>(own + 4 * place, position);
  store<i32>(counts + 4 * boundary, count + 1);
}

/** Sets `firstSteps`, and says how many steps `join` needs room for. */
export function countSteps(): i32 {
  let total = 0;
  for (let boundary = 0; boundary < elementCount; boundary++) {
    store<i32>(firstSteps + 4 * boundary, total);
    total += countOf(boundary) * countOf(boundary + 1);
  }
  return total;
}

export function join(steps: usize): void {
  for (let boundary = elementCount; boundary >= 0; boundary--) {
    for (let node = 0; node < countOf(boundary); node++) {
      const entry = 4 * (MOST_POSITIONS * boundary + node);
      const start = load<i32>(positions + entry);
      let best = <f32>stopBits(elementCount - boundary, baseCount - start);
      if (boundary < elementCount) {
        const row = load<i32>(firstSteps + 4 * boundary) + node * countOf(boundary + 1);
        best = scoreSteps(boundary, start, best, steps + 4 * row);
      }
      store<f32>(bestAhead + entry, best);
    }
  }
}

/** Fills the row of steps from one position, and gives the best way on from there, if that beats `best`. */
function scoreSteps(element: i32, start: i32, best: f32, row: usize): f32 {
  const stage = stageOf(element);
  const count = countOf(element + 1);
  const ends = positions + 4 * MOST_POSITIONS * (element + 1);
  const ahead = bestAhead + 4 * MOST_POSITIONS * (element + 1);
  let likeliest = 0;
  for (let to = 0; to < count; to++) {
    const end = load<i32>(ends + 4 * to);
    const bound = <f32>(end < start ? -Infinity : scoreBound(stage, start, end) + load<f32>(ahead + 4 * to));
    store<f32>(BOUNDS + 4 * to, bound);
    if (bound > load<f32>(BOUNDS + 4 * likeliest)) likeliest = to;
  }
  // Scoring the likeliest step first rules out most of the others unseen.
  for (let turn = 0, to = likeliest; turn < count; turn++, to = to + 1 < count ? to + 1 : 0) {
    const isOfUse = <f64>load<f32>(BOUNDS + 4 * to) >= <f64>best - STEP_MARGIN;
    const step = <f32>(isOfUse ? expectedScore(element, start, load<i32>(ends + 4 * to)) : -Infinity);
    store<f32>(row + 4 * to, step);
    if (step + load<f32>(ahead + 4 * to) > best) best = step + load<f32>(ahead + 4 * to);
  }
  return best;
}
