import { type Profile, promisedScore } from './profile.ts';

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

const NO_POSITIONS = new Int32Array(0);

/** Every way to join the positions that the extensions left, with a rung for each boundary. */
export function buildLattice(
  profile: Profile,
  masks: Uint8Array,
  kept: readonly (Set<number> | undefined)[],
): Rung[] {
  const rungs = new Array<Rung>(profile.length + 1);
  for (let boundary = profile.length; boundary >= 0; boundary--) {
    const positions = Int32Array.from(kept[boundary] ?? []).sort();
    const next = boundary < profile.length ? rungs[boundary + 1].positions : NO_POSITIONS;
    const steps = new Float32Array(positions.length * next.length).fill(-Infinity);
    const prospects = new Float32Array(positions.length);
    for (let from = 0; from < positions.length; from++) {
      let best = stopBits(profile.length - boundary, masks.length - positions[from]);
      for (let to = next.length - 1; to >= 0 && next[to] >= positions[from]; to--) {
        const step = promisedScore(profile[boundary], masks, positions[from], next[to]);
        steps[from * next.length + to] = step;
        best = Math.max(best, step + rungs[boundary + 1].prospects[to]);
      }
      prospects[from] = best;
    }
    rungs[boundary] = { positions, steps, prospects };
  }
  return rungs;
}

/** What it costs to end a model, on either side, with these many elements and bases left over. */
export function stopBits(elements: number, bases: number): number {
  if (bases === 0) return 0;
  return (
    (elements === 0 ? STOP.flank : STOP.early) + STOP.doubling * Math.log2(Math.min(bases, STOP.mostBases))
  );
}
