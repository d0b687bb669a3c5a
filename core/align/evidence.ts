import { UNPLACED } from '../methods/method.ts';
import { INDEX_OF_MASK } from '../model/bases.ts';
import { rowColumns, rowMasks } from '../model/packed-rows.ts';
import { SpreadRow } from '../reference/identity.ts';
import { probabilityOpposite } from '../reference/pair-odds.ts';
import type { Reference } from '../reference/reference.ts';

/** Shares of a base's probability. */
const SHARE = {
  /** From the nearest row's base in its column. */
  relative: 0.4,
  /** From the base that it pairs with. */
  partner: 0.5,
  /** From chance. */
  chance: 0.04,
};
/** Costs in bits. */
const COST = {
  /** The most for a gap's first column. */
  gapOpen: 4,
  /** The most for each further one. */
  gapExtend: 0.7,
  /** For resuming after a stretch that fits nothing. */
  resume: 14,
};

/** How much better the reference explains a placed sequence than the sequence's own composition does. */
export interface Evidence {
  readonly bits: number;
  /** The unambiguous bases in the stretches that earn those bits. */
  readonly supported: number;
}

/**
 * Scores a placement under one fixed model of the reference, whichever method made it. A posterior
 * only compares placements with each other, so it can be high for a sequence that fits nowhere.
 */
export function weighEvidence(
  reference: Reference,
  masks: Uint8Array,
  columns: Int32Array,
  nearest: number,
): Evidence {
  const { rows, depths, baseCounts, structure, frame } = reference;
  const relative = new SpreadRow(frame.width).load(rowMasks(rows, nearest), rowColumns(rows, nearest)).maskAt;
  const own = new SpreadRow(frame.width).load(masks, columns).maskAt;
  const composition = [8, 8, 8, 8];
  for (const mask of masks) if (INDEX_OF_MASK[mask] >= 0) composition[INDEX_OF_MASK[mask]]++;
  const total = composition.reduce((a, b) => a + b);
  const deepest = depths.reduce((a, b) => Math.max(a, b));

  const baseBits = (mask: number, column: number): number => {
    const base = INDEX_OF_MASK[mask];
    if (base < 0) return 0;
    const chance = composition[base] / total;
    let probability = (baseCounts[4 * column + base] + 2 * chance) / (depths[column] + 2);
    if (INDEX_OF_MASK[relative[column]] >= 0)
      probability += SHARE.relative * (Number(relative[column] === mask) - probability);
    const partner =
      structure && structure[column] >= 0 && structure[column] < column ? own[structure[column]] : 0;
    if (INDEX_OF_MASK[partner] >= 0)
      probability += SHARE.partner * (probabilityOpposite(partner, mask) - probability);
    return Math.log2(((1 - SHARE.chance) * probability) / chance + SHARE.chance);
  };
  let inGap = false;
  const stateCost = (column: number, occupied: boolean): number => {
    const usual = column === UNPLACED ? 0 : (depths[column] / deepest + Number(relative[column] !== 0)) / 2;
    const probability = occupied ? usual : 1 - usual;
    const cost =
      probability >= 0.5 ? 0 : Math.min(-Math.log2(probability), inGap ? COST.gapExtend : COST.gapOpen);
    if (occupied || probability < 0.5) inGap = probability < 0.5;
    return cost;
  };

  // The best stretches that end at this base, and the best that end anywhere up to it.
  const inside = { bits: -Infinity, supported: 0 };
  const best = { bits: 0, supported: 0 };
  for (let base = 0, before = UNPLACED; base < columns.length; base++) {
    const column = columns[base];
    if (before !== UNPLACED)
      for (let skipped = before + 1; skipped < column; skipped++) inside.bits -= stateCost(skipped, false);
    inside.bits -= stateCost(column, true);
    if (best.bits - COST.resume > inside.bits) {
      inside.bits = best.bits - COST.resume;
      inside.supported = best.supported;
    }
    if (inside.bits < 0) inside.bits = inside.supported = 0;
    if (INDEX_OF_MASK[masks[base]] >= 0) inside.supported++;
    if (column === UNPLACED) continue;
    inside.bits += baseBits(masks[base], column);
    if (inside.bits > best.bits) {
      best.bits = inside.bits;
      best.supported = inside.supported;
    }
    before = column;
  }
  return best;
}
