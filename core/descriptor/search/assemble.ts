import { type Boundary, STEP_MARGIN, stopBits } from './lattice.ts';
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
  lattice: readonly Boundary[],
  budget = Infinity,
): Path | undefined {
  const starts = lattice.map(({ positions, bestAhead }, boundary) =>
    bestAhead.map((prospect, node) => prospect + stopBits(boundary, positions[node])),
  );
  const bestStart = starts.reduce((best, outlooks) => Math.max(best, ...outlooks), -Infinity);
  let candidates: Candidate[] = [];
  let [best, bestBits] = [undefined as Candidate | undefined, -Infinity];
  lattice.forEach(({ positions }, boundary) => {
    positions.forEach((position, node) => {
      const outlook = starts[boundary][node];
      if (
        outlook < bestStart - BEAM.bits ||
        (position === 0 && boundary > 0 && lattice[boundary - 1].positions[0] === 0)
      )
        return;
      const bits = stopBits(boundary, position);
      candidates.push({
        before: undefined,
        boundary,
        node,
        position,
        bits,
        outlook,
        exceptions: 0,
        open: undefined,
      });
    });
    for (const candidate of candidates) {
      const bits = candidate.bits + stopBits(profile.length - boundary, masks.length - candidate.position);
      if (candidate.before && bits >= bestBits) [best, bestBits] = [candidate, bits];
    }
    if (boundary < profile.length) candidates = advance(profile, masks, lattice, candidates, budget);
  });
  if (!best) return undefined;
  const bounds: number[] = [];
  for (let link: Candidate | undefined = best; link; link = link.before) bounds.push(link.position);
  return { first: best.boundary - bounds.length + 1, bounds: bounds.reverse(), bits: bestBits };
}

function advance(
  profile: TaxonModel,
  masks: Uint8Array,
  lattice: readonly Boundary[],
  candidates: readonly Candidate[],
  budget: number,
): Candidate[] {
  if (candidates.length === 0) return [];
  const element = candidates[0].boundary;
  const { scorer, helix } = profile[element];
  const { kind, partner } = scorer.element;
  const { steps } = lattice[element];
  const { positions, bestAhead } = lattice[element + 1];
  const merged = new Map<number, Candidate>();
  let floor = -Infinity;
  for (const before of candidates) {
    const start = before.position;
    const five = kind === 'h3' ? findStrand(before.open, partner) : undefined;
    const stillOpen = five ? without(before.open, five) : before.open;
    for (let node = positions.length - 1; node >= 0 && positions[node] >= start; node--) {
      const end = positions[node];
      let bits = before.bits + steps[before.node * positions.length + node];
      if (bits === -Infinity || bits + bestAhead[node] < floor - (five ? BEAM.bits / 2 : 0)) continue;
      let exceptional = budget < Infinity && scorer.isException(masks, start, end);
      if (five && helix) {
        bits +=
          helix.score(masks, five.start, five.end, start, end) -
          expectedPairBits(profile[element], end - start) -
          expectedPairBits(profile[partner], five.end - five.start);
        exceptional ||= budget < Infinity && helix.exceptional;
      }
      const outlook = bits + bestAhead[node];
      const exceptions = before.exceptions + Number(exceptional);
      if (outlook < floor || exceptions > budget) continue;
      floor = Math.max(floor, outlook - BEAM.bits);
      const open = kind === 'h5' ? withStrand(stillOpen, element, start, end) : stillOpen;
      const key = mix(mix(open?.hash ?? 0, node), exceptions);
      if (bits > (merged.get(key)?.bits ?? -Infinity))
        merged.set(key, {
          before,
          boundary: element + 1,
          node,
          position: end,
          bits,
          outlook,
          exceptions,
          open,
        });
    }
  }
  return Array.from(merged.values())
    .filter(({ outlook }) => outlook >= floor)
    .sort((a, b) => b.outlook - a.outlook)
    .slice(0, BEAM.most);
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
