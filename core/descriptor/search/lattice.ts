import { type Profile, type Stage, ceilingOf, promisedScore } from './profile.ts';

/** Bits for ending a model with bases left over, after its last element or before; and for each doubling of them. */
const STOP = { flank: -6, early: -20, doubling: -2, mostBases: 64 };

/** The positions that one boundary may take. */
export interface Rung {
  readonly positions: Int32Array;
  /** The score of the next element from each position to each of the next rung's: a row a position. */
  readonly steps: Float32Array;
  /** The most that a model can expect to gain from each position on. */
  readonly prospects: Float32Array;
}

/** No step that trails the best from its position by more bits than this is of use to a model. */
export const STEP_MARGIN = 10;
const NO_STEPS = new Float32Array(0);

/** Every way to join the positions that the extensions left, with a rung for each boundary. */
export function buildLattice(
  profile: Profile,
  masks: Uint8Array,
  kept: readonly (Set<number> | undefined)[],
): Rung[] {
  const rungs = new Array<Rung>(profile.length + 1);
  for (let boundary = profile.length; boundary >= 0; boundary--) {
    const positions = Int32Array.from(kept[boundary] ?? []).sort();
    const stops = Float32Array.from(positions, (position) =>
      stopBits(profile.length - boundary, masks.length - position),
    );
    const rung = { positions, steps: NO_STEPS, prospects: stops };
    rungs[boundary] =
      boundary < profile.length ? joined(rung, profile[boundary], masks, rungs[boundary + 1]) : rung;
  }
  return rungs;
}

function joined({ positions, prospects }: Rung, stage: Stage, masks: Uint8Array, next: Rung): Rung {
  const count = next.positions.length;
  const steps = new Float32Array(positions.length * count).fill(-Infinity);
  const hopes = new Float32Array(count);
  positions.forEach((start, from) => {
    let likeliest = 0;
    for (let to = 0; to < count; to++) {
      const end = next.positions[to];
      hopes[to] = end < start ? -Infinity : ceilingOf(stage, masks, start, end) + next.prospects[to];
      if (hopes[to] > hopes[likeliest]) likeliest = to;
    }
    // Scoring the likeliest step first rules out most of the others unseen.
    for (let turn = 0; turn < count; turn++) {
      const to = (likeliest + turn) % count;
      if (hopes[to] < prospects[from] - STEP_MARGIN) continue;
      steps[from * count + to] = promisedScore(stage, masks, start, next.positions[to]);
      prospects[from] = Math.max(prospects[from], steps[from * count + to] + next.prospects[to]);
    }
  });
  return { positions, steps, prospects };
}

/** What it costs to end a model, on either side, with these many elements and bases left over. */
export function stopBits(elements: number, bases: number): number {
  if (bases === 0) return 0;
  return (
    (elements === 0 ? STOP.flank : STOP.early) + STOP.doubling * Math.log2(Math.min(bases, STOP.mostBases))
  );
}
