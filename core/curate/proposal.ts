import { type Frame, consensusStructure } from '../model/alignment.ts';
import { type PairTable, UNPAIRED, noPairs, pairList, withoutPseudoknots } from '../model/structure.ts';
import { LEAST_LOOP } from '../structure/hairpin.ts';
import { type Strands, helicesOf } from '../structure/helices.ts';
import { LEAST_CANONICAL } from '../structure/propose.ts';
import { breakConsensusPairs, makeConsensusPair } from './pairs.ts';

/** The pairs of one helix that a proposed consensus would add, or would remove. */
export interface ConsensusChange extends Strands {
  readonly kind: 'add' | 'remove';
  /** For an addition, the present pairs that hold one of its columns, and would have to give way. */
  readonly displaced: number;
}

/**
 * A proposal with the significant pairs that it overlooked, as it does those that stack on no other. They are
 * given strongest first, and each takes the place of any pair that is not among them.
 */
export function withSignificantPairs(
  proposed: PairTable,
  significant: readonly { five: number; three: number; canonical: number }[],
): PairTable {
  const pairs = proposed.slice();
  const possible = significant.filter(
    ({ five, three, canonical }) => canonical >= LEAST_CANONICAL && three - five > LEAST_LOOP,
  );
  const settled = new Set(
    possible.flatMap(({ five, three }) => (pairs[five] === three ? [five, three] : [])),
  );
  for (const { five, three } of possible) {
    if (settled.has(five) || settled.has(three)) continue;
    for (const column of [five, three]) if (pairs[column] !== UNPAIRED) pairs[pairs[column]] = UNPAIRED;
    [pairs[five], pairs[three]] = [three, five];
    settled.add(five).add(three);
  }
  return pairs;
}

/** How a proposed consensus differs from a frame's, helix by helix: first the additions, then the removals. */
export function consensusChanges(frame: Frame, proposed: PairTable): ConsensusChange[] {
  const present = consensusStructure(frame) ?? noPairs(frame.width);
  const lackedBy = (other: PairTable, pairs: PairTable): Strands[] =>
    helicesOf(pairs).list.flatMap((helix) => {
      const five = helix.five.filter((column) => other[column] !== pairs[column]);
      return five.length > 0 ? [{ five, three: five.map((column) => pairs[column]) }] : [];
    });
  const displacedBy = ({ five, three }: Strands): number => {
    const taken = [...five, ...three].filter((column) => present[column] !== UNPAIRED);
    return new Set(taken.map((column) => Math.min(column, present[column]))).size;
  };
  return [
    ...lackedBy(present, proposed).map((pairs) => ({
      ...pairs,
      kind: 'add' as const,
      displaced: displacedBy(pairs),
    })),
    ...lackedBy(proposed, present).map((pairs) => ({ ...pairs, kind: 'remove' as const, displaced: 0 })),
  ];
}

/** The frame with some of those changes made. The rest of `SS_cons` keeps its symbols. */
export function withChanges<Framed extends Frame>(
  frame: Framed,
  changes: readonly ConsensusChange[],
): Framed {
  const added = noPairs(frame.width);
  const freed = new Set<number>();
  for (const { kind, five, three } of changes) {
    for (const column of [...five, ...three]) freed.add(column);
    if (kind === 'add')
      five.forEach((column, at) => ([added[column], added[three[at]]] = [three[at], column]));
  }
  // Of two new helices that cross, the later is written as the pseudoknot.
  const nested = withoutPseudoknots(added);
  const knots = pairList(added).filter(([five]) => nested[five] === UNPAIRED);
  return [...pairList(nested), ...knots].reduce(
    (changed, [five, three]) => makeConsensusPair(changed, five, three),
    breakConsensusPairs(frame, (column) => freed.has(column)),
  );
}
