import type { Span } from '../../model/span.ts';
import { UNPAIRED } from '../../model/structure.ts';
import type { Path, RowProfile } from './profile.ts';

/** A base may go as far as the slot of its neighbour this many bases away. */
const REACH = 5;
/** Nats for staying put, so that a tie never moves a base. */
const INERTIA = 0.01;

export interface Freedom {
  /** The bases that may move; the others stay as they are. */
  readonly bases: Span;
  allows(base: number, slot: number): boolean;
  /** The path whose bases are taken as the partners in pairs. Without one, pairs count for nothing. */
  readonly partnersOn?: Path;
}

/**
 * The best path within a band around the row as it stands, by Viterbi:
 *   best(i, s) = letter(i, s) + pair(i, s) + max over r < s of best(i − 1, r) + step(r, s).
 * Stray steps split into a term for each end, so a running maximum covers them all, and only the
 * relatives' few steps are tried one by one. Undefined if nothing is allowed.
 */
export function bestPath(profile: RowProfile, { bases, allows, partnersOn }: Freedom): Path | undefined {
  const { current, columns, partners, stepStarts, stepSources, stepScores, leaving, entering } = profile;
  const others = partnersOn && profile.basesOn(partnersOn);
  const [first, end] = [Math.max(0, bases.from - 1), Math.min(current.length, bases.to + 1)];
  const band = (base: number, side: number): number => {
    if (base < bases.from || base >= bases.to) return current[base];
    const neighbour = Math.max(0, Math.min(current.length - 1, base + side * REACH));
    const beyondEnd = 4 * (base + side * REACH - neighbour);
    return Math.max(0, Math.min(columns.length - 1, current[neighbour] + beyondEnd));
  };

  // The cell of a base in a slot is `origins[base] + slot`.
  const origins = new Int32Array(current.length);
  let cells = 0;
  for (let base = first; base < end; base++) {
    origins[base] = cells - band(base, -1);
    cells = origins[base] + band(base, 1) + 1;
  }
  const best = new Float64Array(cells).fill(-Infinity);
  const cameFrom = new Int32Array(cells);

  for (let base = first, lowBefore = 0, highBefore = -1; base < end; base++) {
    const [low, high, before] = [band(base, -1), band(base, 1), origins[base - 1] ?? 0];
    let [stray, strayFrom, passed] = [-Infinity, -1, lowBefore];
    for (let slot = low; slot <= high; slot++) {
      for (; passed < slot && passed <= highBefore; passed++) {
        if (best[before + passed] + leaving[passed] <= stray) continue;
        stray = best[before + passed] + leaving[passed];
        strayFrom = passed;
      }
      if (!allows(base, slot)) continue;
      let score = base === first ? 0 : stray + entering[slot];
      let from = strayFrom;
      for (let step = stepStarts[slot]; step < stepStarts[slot + 1]; step++) {
        const source = stepSources[step];
        if (source < lowBefore || source > highBefore || best[before + source] + stepScores[step] <= score)
          continue;
        score = best[before + source] + stepScores[step];
        from = source;
      }
      if (others && partners[slot] !== UNPAIRED)
        score += profile.pairScore(base, slot, others[partners[slot]]);
      best[origins[base] + slot] =
        score + profile.letterScore(base, slot) + (slot === current[base] ? INERTIA : 0);
      cameFrom[origins[base] + slot] = from;
    }
    [lowBefore, highBefore] = [low, high];
  }

  const last = origins[end - 1];
  let slot = current[end - 1];
  for (let other = band(end - 1, -1); other <= band(end - 1, 1); other++)
    if (best[last + other] > best[last + slot]) slot = other;
  if (best[last + slot] === -Infinity) return undefined;
  const path = current.slice();
  for (let base = end - 1; base >= first; slot = cameFrom[origins[base--] + slot]) path[base] = slot;
  return path;
}
