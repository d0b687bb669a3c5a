import { MOST_POSITIONS, STEP_MARGIN, stopBits } from '../../kernels/assembly/descriptor/limits.ts';
import type { Lattice } from '../../kernels/descriptor.ts';
import { type TaxonModel, expectedPairBits } from './taxon-model.ts';

/** Candidates kept at each boundary, and the bits by which they may trail the best. */
const BEAM = { most: 32, bits: STEP_MARGIN };

/** Consecutive elements from `first` on: element `first + k` runs from `bounds[k]` up to `bounds[k + 1]`. */
export interface Path {
  readonly first: number;
  readonly bounds: readonly number[];
  readonly bits: number;
}

/** A model as far as one boundary. */
interface Candidate {
  readonly before: Candidate | undefined;
  readonly boundary: number;
  /** Its place among its boundary's positions. */
  readonly node: number;
  readonly position: number;
  readonly bits: number;
  /** `bits` plus the bestAhead from here. */
  readonly outlook: number;
  readonly exceptions: number;
  /** The 5′ strands that await their partners, the last placed first. */
  readonly open: OpenStrand | undefined;
  /** Equal in candidates that agree on all that lies ahead. */
  readonly key: number;
}

interface OpenStrand {
  readonly element: number;
  readonly start: number;
  readonly end: number;
  readonly below: OpenStrand | undefined;
  /** Of this strand and those below. */
  readonly hash: number;
}

/**
 * The best path through the lattice once the helices are checked: each 3′ strand is scored against the
 * 5′ strand that its own candidate placed, so pseudoknots need no special case. Candidates that agree
 * on all that lies ahead are merged, and the rest kept to a beam.
 */
export function assemble(
  profile: TaxonModel,
  masks: Uint8Array,
  lattice: Lattice,
  budget = Infinity,
): Path | undefined {
  const floor = bestOpening(lattice) - BEAM.bits;
  let candidates: Candidate[] = [];
  let [best, bestBits] = [undefined as Candidate | undefined, -Infinity];
  for (let boundary = 0; boundary <= profile.length; boundary++) {
    addOpenings(candidates, lattice, boundary, floor);
    for (const candidate of candidates) {
      const bits = candidate.bits + stopBits(profile.length - boundary, masks.length - candidate.position);
      if (!candidate.before || bits < bestBits) continue;
      best = candidate;
      bestBits = bits;
    }
    if (boundary < profile.length) candidates = advance(profile, masks, lattice, candidates, budget);
  }
  if (!best) return undefined;
  const bounds: number[] = [];
  for (let link: Candidate | undefined = best; link; link = link.before) bounds.push(link.position);
  return { first: best.boundary - bounds.length + 1, bounds: bounds.reverse(), bits: bestBits };
}

/** The most that a model can expect to score. */
function bestOpening({ counts, positions, bestAhead }: Lattice): number {
  let best = -Infinity;
  for (let boundary = 0; boundary < counts.length; boundary++) {
    const first = MOST_POSITIONS * boundary;
    for (let at = first; at < first + counts[boundary]; at++)
      best = Math.max(best, Math.fround(bestAhead[at] + stopBits(boundary, positions[at])));
  }
  return best;
}

/** Adds the models that could begin at a boundary, and expect to score `floor` or more. */
function addOpenings(
  candidates: Candidate[],
  { counts, positions, bestAhead }: Lattice,
  boundary: number,
  floor: number,
): void {
  const first = MOST_POSITIONS * boundary;
  const hasBegun = boundary > 0 && counts[boundary - 1] > 0 && positions[first - MOST_POSITIONS] === 0;
  for (let node = 0; node < counts[boundary]; node++) {
    const position = positions[first + node];
    const bits = stopBits(boundary, position);
    const outlook = Math.fround(bestAhead[first + node] + bits);
    if (outlook < floor || (position === 0 && hasBegun)) continue;
    candidates.push({
      before: undefined,
      boundary,
      node,
      position,
      bits,
      outlook,
      exceptions: 0,
      open: undefined,
      key: 0,
    });
  }
}

function advance(
  profile: TaxonModel,
  masks: Uint8Array,
  lattice: Lattice,
  candidates: readonly Candidate[],
  budget: number,
): Candidate[] {
  if (candidates.length === 0) return [];
  const element = candidates[0].boundary;
  const { scorer, helix } = profile[element];
  const { kind, partner } = scorer.element;
  const { counts, positions, bestAhead, firstSteps, steps } = lattice;
  const boundary = element + 1;
  const first = MOST_POSITIONS * boundary;
  const merged: Candidate[] = [];
  let floor = -Infinity;
  for (const before of candidates) {
    const start = before.position;
    const five = kind === 'h3' ? findStrand(before.open, partner) : undefined;
    const stillOpen = five ? without(before.open, five) : before.open;
    const row = firstSteps[element] + before.node * counts[boundary];
    for (let node = counts[boundary] - 1; node >= 0 && positions[first + node] >= start; node--) {
      const end = positions[first + node];
      const ahead = bestAhead[first + node];
      let bits = before.bits + steps[row + node];
      if (bits === -Infinity || bits + ahead < floor - (five ? BEAM.bits / 2 : 0)) continue;
      let exceptional = budget < Infinity && scorer.isException(masks, start, end);
      if (five && helix) {
        bits +=
          helix.score(masks, five.start, five.end, start, end) -
          expectedPairBits(profile[element], end - start) -
          expectedPairBits(profile[partner], five.end - five.start);
        exceptional ||= budget < Infinity && helix.exceptional;
      }
      const outlook = bits + ahead;
      const exceptions = before.exceptions + Number(exceptional);
      if (outlook < floor || exceptions > budget) continue;
      floor = Math.max(floor, outlook - BEAM.bits);
      const open = kind === 'h5' ? withStrand(stillOpen, element, start, end) : stillOpen;
      const key = mix(mix(open?.hash ?? 0, node), exceptions);
      let rival = 0;
      while (rival < merged.length && merged[rival].key !== key) rival++;
      if (rival === merged.length || bits > merged[rival].bits)
        merged[rival] = { before, boundary, node, position: end, bits, outlook, exceptions, open, key };
    }
  }
  return inBeam(merged, floor);
}

/** The best first. They are mostly so few that sorting by insertion is quickest. */
function inBeam(candidates: readonly Candidate[], floor: number): Candidate[] {
  const beam: Candidate[] = [];
  for (const candidate of candidates) {
    if (candidate.outlook < floor) continue;
    let at = beam.length;
    for (; at > 0 && beam[at - 1].outlook < candidate.outlook; at--) beam[at] = beam[at - 1];
    beam[at] = candidate;
    if (beam.length > BEAM.most) beam.pop();
  }
  return beam;
}

/** A hash that stays a small integer. */
function mix(hash: number, value: number): number {
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(value + 1, 0x297a2d39)) & 0x3fffffff;
}

function withStrand(below: OpenStrand | undefined, element: number, start: number, end: number): OpenStrand {
  return { element, start, end, below, hash: mix(mix(mix(below?.hash ?? 0, element), start), end) };
}

function findStrand(open: OpenStrand | undefined, element: number): OpenStrand | undefined {
  while (open && open.element !== element) open = open.below;
  return open;
}

function without(open: OpenStrand | undefined, strand: OpenStrand): OpenStrand | undefined {
  if (!open || open === strand) return strand.below;
  return withStrand(without(open.below, strand), open.element, open.start, open.end);
}
