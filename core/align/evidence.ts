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
  /** The bases in the stretches that earn those bits. */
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
    const cost = Math.min(-Math.log2(probability), inGap ? COST.gapExtend : COST.gapOpen);
    if (occupied || probability < 0.5) inGap = probability < 0.5;
    return probability >= 0.5 ? 0 : cost;
  };

  let inside: Evidence = { bits: -Infinity, supported: 0 };
  let best: Evidence = { bits: 0, supported: 0 };
  let before = UNPLACED;
  columns.forEach((column, base) => {
    let cost = 0;
    if (before !== UNPLACED)
      for (let skipped = before + 1; skipped < column; skipped++) cost += stateCost(skipped, false);
    cost += stateCost(column, true);
    const starts = [
      { bits: inside.bits - cost, supported: inside.supported },
      { bits: best.bits - COST.resume, supported: best.supported },
      { bits: 0, supported: 0 },
    ];
    const from = starts.reduce((a, b) => (b.bits > a.bits ? b : a));
    inside = {
      bits: from.bits + (column === UNPLACED ? 0 : baseBits(masks[base], column)),
      supported: from.supported + 1,
    };
    if (inside.bits > best.bits) best = inside;
    if (column !== UNPLACED) before = column;
  });
  return best;
}
