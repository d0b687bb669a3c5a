import { type Chain, chainOf } from '../formats/structure/chain.ts';
import type { Structure } from '../formats/structure/format.ts';
import { MASK_OF, canPair } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { UNPAIRED, withoutPseudoknots } from '../model/structure.ts';
import type { RowModel } from './row-model.ts';

export interface PairFilter {
  /** The consensus's pairs for which the row has both bases, and no others. */
  readonly consensusOnly?: boolean;
  readonly withoutPseudoknots?: boolean;
  /** Keeps A·U, G·C and G·U. */
  readonly canonicalOnly?: boolean;
}

/** A row's structure as it is to be written. */
export function structureOf(
  { name, description, bases }: Pick<Row, 'name' | 'description' | 'bases'>,
  model: RowModel & Chain,
  filter: PairFilter = {},
): Structure {
  const carried = filter.consensusOnly ? model.carried : undefined;
  let pairs = carried ?? model.pairs;
  if (filter.canonicalOnly) {
    pairs = pairs.map((partner, base) =>
      partner >= 0 && canPair(MASK_OF[bases[base]], MASK_OF[bases[partner]]) ? partner : UNPAIRED,
    );
  }
  if (filter.withoutPseudoknots) pairs = withoutPseudoknots(pairs);
  const predicted = carried
    ? undefined
    : model.predicted?.map((mark, base) => (pairs[base] === UNPAIRED ? 0 : mark));
  return { name, description, bases, pairs, predicted, helixName: model.helixName, ...chainOf(model) };
}
