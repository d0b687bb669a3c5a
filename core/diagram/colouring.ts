import { MASK_OF, mayMatch, pairKind } from '../model/bases.ts';
import { CONFIDENCE, confidenceOf } from '../model/confidence.ts';
import { type Row, baseAt, trackOf } from '../model/row.ts';
import { type PairTable, UNPAIRED } from '../model/structure.ts';
import { INDEX_OF_LETTER, changesBetween, pairTypeAt, pairTypeOf } from '../reference/pair-types.ts';
import type { Statistics } from '../reference/statistics.ts';
import { helicesOf } from '../structure/helices.ts';
import type { NamedHelices } from '../structure/names.ts';
import { type PairStatus, baseStatus, rowPairs } from '../structure/row-pairs.ts';
import {
  CONFIDENCE_STEPS,
  CONSERVATION_STEPS,
  COVARIATION_STEPS,
  type ColourMode,
  SWATCH,
  helixSwatch,
} from './palette.ts';

/** What a row is coloured against. */
export interface ColourContext {
  readonly consensus: PairTable | undefined;
  readonly statistics: Statistics;
  /** Differences and compensatory changes are from this row; without one, from what is commonest. */
  readonly comparison?: Row | undefined;
  /** The consensus's helices. Those that share a name share a colour. */
  readonly helices?: NamedHelices | undefined;
}

export const SWATCH_OF_STATUS: Readonly<Record<PairStatus, number>> = {
  canonical: SWATCH.canonical,
  wobble: SWATCH.wobble,
  'non-canonical': SWATCH.nonCanonical,
  gapped: SWATCH.partnerMissing,
  'beyond-end': SWATCH.partnerMissing,
  ambiguous: SWATCH.ambiguous,
  unpaired: SWATCH.plain,
};

/** Each base's swatch. `pairs` are pairs of the row's bases, by default those that the alignment states. */
export function colourBases(
  row: Row,
  mode: ColourMode,
  context: ColourContext,
  pairs: PairTable = rowPairs(row, context.consensus),
): Uint8Array {
  const swatchOf = colourer(row, mode, context, pairs);
  const swatches = new Uint8Array(row.bases.length);
  for (let base = 0; base < swatches.length; base++) swatches[base] = swatchOf(base);
  return swatches;
}

/** The same a base at a time, for a view that shows only part of the row. */
export function colourer(
  row: Row,
  mode: ColourMode,
  context: ColourContext,
  pairs: PairTable,
): (base: number) => number {
  return COLOURERS[mode](row, context, pairs);
}

/** Whether a row's colours in this mode depend on the other rows. */
export function dependsOnOthers(mode: ColourMode): boolean {
  return (
    mode === 'compensation' || mode === 'covariation' || mode === 'conservation' || mode === 'difference'
  );
}

type Colourer = (row: Row, context: ColourContext, pairs: PairTable) => (base: number) => number;

const COLOURERS: Readonly<Record<ColourMode, Colourer>> = {
  helix: byHelix,
  base: (row) => (base) => letterSwatch(row.bases[base]),
  pair:
    (row, { consensus }, pairs) =>
    (base) =>
      SWATCH_OF_STATUS[baseStatus(row, pairs, base, consensus)],
  compensation: byCompensation,
  covariation: byCovariation,
  confidence: byConfidence,
  conservation: byConservation,
  difference: byDifference,
};

export function letterSwatch(letter: number): number {
  return INDEX_OF_LETTER[letter] < 0 ? SWATCH.ambiguous : SWATCH.base + INDEX_OF_LETTER[letter];
}

/** For each two masks, whether they are a non-canonical pair. */
const CLASHES = Uint8Array.from({ length: 256 }, (_, both) =>
  Number(pairKind(both >> 4, both & 15) === 'non-canonical'),
);

/** Bases that cannot pair are left blank, so a misplaced strand shows as a hole in its helix. */
function byHelix(
  row: Row,
  { consensus, helices }: ColourContext,
  pairs: PairTable,
): (base: number) => number {
  const { bases, columns } = row;
  const indexAt = helices?.namesakeAt ?? (consensus && helicesOf(consensus).indexAt);
  const consensusHelix = (base: number): number =>
    indexAt && consensus?.[columns[base]] === columns[pairs[base]] ? indexAt[columns[base]] : -1;
  // A pair of the row's own takes the colour of the consensus helix that it extends.
  const ownHelix = (base: number): number => {
    const own = helicesOf(pairs);
    const shared = own.list[own.indexAt[base]].five.find((five) => consensusHelix(five) >= 0);
    return shared === undefined ? own.indexAt[base] : consensusHelix(shared);
  };
  return (base) => {
    const partner = pairs[base];
    if (partner === UNPAIRED || CLASHES[16 * MASK_OF[bases[base]] + MASK_OF[bases[partner]]])
      return SWATCH.plain;
    const helix = consensusHelix(base);
    return helixSwatch(helix >= 0 ? helix : ownHelix(base));
  };
}

const SWATCH_OF_CHANGES = [SWATCH.usualPair, SWATCH.oneSidedChange, SWATCH.twoSidedChange];

function byCompensation(
  row: Row,
  { consensus, statistics, comparison }: ColourContext,
  pairs: PairTable,
): (base: number) => number {
  const { bases, columns } = row;
  const usualType = (five: number, three: number): number => {
    if (comparison) return pairTypeAt(comparison, five, three);
    return consensus?.[five] === three ? (statistics.covariation(five)?.commonest ?? -1) : -1;
  };
  return (base) => {
    const status = baseStatus(row, pairs, base, consensus);
    if (status !== 'canonical' && status !== 'wobble') return SWATCH_OF_STATUS[status];
    const five = Math.min(base, pairs[base]);
    const usual = usualType(columns[five], columns[pairs[five]]);
    if (usual < 0) return SWATCH.plain;
    return SWATCH_OF_CHANGES[changesBetween(pairTypeOf(bases[five], bases[pairs[five]]), usual)];
  };
}

function byCovariation(
  { columns }: Row,
  { consensus, statistics }: ColourContext,
  pairs: PairTable,
): (base: number) => number {
  return (base) => {
    if (pairs[base] === UNPAIRED || consensus?.[columns[base]] !== columns[pairs[base]]) return SWATCH.plain;
    return strengthSwatch(statistics.covariation(columns[base])?.mutualInformation ?? 0, COVARIATION_STEPS);
  };
}

function byConfidence(row: Row): (base: number) => number {
  const symbols = trackOf(row, CONFIDENCE)?.symbols;
  return (base) => {
    const confidence = symbols ? confidenceOf(symbols[base]) : NaN;
    if (Number.isNaN(confidence)) return SWATCH.faint;
    const step = CONFIDENCE_STEPS.findIndex((limit) => confidence < limit);
    return step < 0 ? SWATCH.plain : SWATCH.confidence + step;
  };
}

function byConservation({ bases, columns }: Row, { statistics }: ColourContext): (base: number) => number {
  return (base) => {
    const index = INDEX_OF_LETTER[bases[base]];
    if (index < 0 || index !== statistics.commonest(columns[base])) return SWATCH.plain;
    return strengthSwatch(statistics.conservation(columns[base]), CONSERVATION_STEPS);
  };
}

function byDifference(row: Row, { statistics, comparison }: ColourContext): (base: number) => number {
  const expectedMask = (column: number): number => {
    if (comparison) return MASK_OF[comparison.bases[baseAt(comparison.columns, column)] ?? 0];
    const commonest = statistics.commonest(column);
    return commonest < 0 ? 0 : 1 << commonest;
  };
  return (base) => {
    if (row === comparison) return SWATCH.plain;
    const letter = row.bases[base];
    return mayMatch(MASK_OF[letter], expectedMask(row.columns[base])) ? SWATCH.faint : letterSwatch(letter);
  };
}

function strengthSwatch(strength: number, steps: readonly number[]): number {
  const step = steps.findLastIndex((limit) => strength >= limit);
  return step < 0 ? SWATCH.plain : SWATCH.strength + step;
}
