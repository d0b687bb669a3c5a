import { type Stage, type TaxonModel, expectedScore, scoreBound } from './taxon-model.ts';

const STOP = {
  /** Bits for ending a model after its last element, with bases left over. */
  flank: -6,
  /** Bits for ending it before. */
  early: -20,
  /** Bits for each doubling of the bases left over. */
  doubling: -2,
  /** Bases past which more cost nothing. */
  mostBases: 64,
};

/** The positions that one boundary may take. */
export interface Boundary {
  readonly positions: Int32Array;
  /** The score of the next element from each position to each of the next boundary's: a row a position. */
  readonly steps: Float32Array;
  /** The most that a model can expect to gain from each position on. */
  readonly bestAhead: Float32Array;
}

/** No step that trails the best from its position by more bits than this is of use to a model. */
export const STEP_MARGIN = 10;
const NO_STEPS = new Float32Array(0);

/** Every way to join the positions that the extensions left, boundary by boundary. */
export function buildLattice(
  profile: TaxonModel,
  masks: Uint8Array,
  kept: readonly (Set<number> | undefined)[],
): Boundary[] {
  const boundaries = new Array<Boundary>(profile.length + 1);
  for (let boundary = profile.length; boundary >= 0; boundary--) {
    const positions = Int32Array.from(kept[boundary] ?? []).sort();
    const stops = Float32Array.from(positions, (position) =>
      stopBits(profile.length - boundary, masks.length - position),
    );
    const own = { positions, steps: NO_STEPS, bestAhead: stops };
    boundaries[boundary] =
      boundary < profile.length ? joined(own, profile[boundary], masks, boundaries[boundary + 1]) : own;
  }
  return boundaries;
}

function joined(
  { positions, bestAhead }: Boundary,
  stage: Stage,
  masks: Uint8Array,
  next: Boundary,
): Boundary {
  const count = next.positions.length;
  const steps = new Float32Array(positions.length * count).fill(-Infinity);
  const bounds = new Float32Array(count);
  positions.forEach((start, from) => {
    let likeliest = 0;
    for (let to = 0; to < count; to++) {
      const end = next.positions[to];
      bounds[to] = end < start ? -Infinity : scoreBound(stage, masks, start, end) + next.bestAhead[to];
      if (bounds[to] > bounds[likeliest]) likeliest = to;
    }
    // Scoring the likeliest step first rules out most of the others unseen.
    for (let turn = 0; turn < count; turn++) {
      const to = (likeliest + turn) % count;
      if (bounds[to] < bestAhead[from] - STEP_MARGIN) continue;
      steps[from * count + to] = expectedScore(stage, masks, start, next.positions[to]);
      bestAhead[from] = Math.max(bestAhead[from], steps[from * count + to] + next.bestAhead[to]);
    }
  });
  return { positions, steps, bestAhead };
}

/** What it costs to end a model, on either side, with these many elements and bases left over. */
export function stopBits(elements: number, bases: number): number {
  if (bases === 0) return 0;
  return (
    (elements === 0 ? STOP.flank : STOP.early) + STOP.doubling * Math.log2(Math.min(bases, STOP.mostBases))
  );
}
