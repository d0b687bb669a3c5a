import { ANY_BASE, masksOf } from '../model/bases.ts';
import type { Lineage } from '../model/lineage.ts';
import { rowLength } from '../model/packed-rows.ts';
import { type Row, baseAtOrAfter } from '../model/row.ts';
import { type GappedAgreement, GappedRow, gappedIdentityOf } from '../reference/gapped-identity.ts';
import { SpreadRow } from '../reference/identity.ts';
import type { Reference } from '../reference/reference.ts';
import { NeighbourSearch } from '../search/neighbours.ts';
import { OutsideGene } from './outside-gene.ts';

/** Rows by which a query's gene is told from its flanks and introns. */
const RELATIVES = 10;
/** The nearest rows by k-mers, from which those with the most identical bases are the relatives. */
const RELATIVE_CANDIDATES = 30;
/** With this many bases outside the gene, the k-mers are looked up again without them. */
const BASES_TO_SEARCH_AGAIN = 10;
/** The identity that an aligner gives to unrelated bases. */
const CHANCE_IDENTITY = 0.4;
/** Identical bases that a hit needs beyond chance, so that a few lucky ones are none. */
const LEAST_EXCESS = 15;
/** A short reference row needs no more than this share of its length. */
const LEAST_EXCESS_SHARE = 0.2;

export interface Hit {
  /** Index into the reference's rows. */
  readonly row: number;
  /** Identical columns among those where either has a base, over the span of the gene that both have read. */
  readonly identity: number;
}

export interface MeasuredHit extends Hit, GappedAgreement {}

export interface HitSettings {
  readonly searchAll?: boolean;
  readonly searchKmerCandidates: number;
  readonly searchMinSim: number;
  readonly searchMaxResult: number;
}

/** Gives the rows with a lineage that are most like a query's gene, best first. It reuses its buffers. */
export function createHitFinder(
  { rows, index, frame }: Reference,
  lineages: readonly Lineage[],
  settings: HitSettings,
): (query: Pick<Row, 'bases' | 'columns'>) => MeasuredHit[] {
  const known = Array.from(lineages.keys()).filter((row) => lineages[row].length > 0);
  const search = new NeighbourSearch(index);
  const spread = new SpreadRow(frame.width);
  const gapped = new GappedRow(frame.width);
  const outside = new OutsideGene(rows, frame.width);
  // Rows without a lineage take up places among the nearest, but cannot be hits.
  const wanted = Math.ceil(
    (Math.max(settings.searchKmerCandidates, settings.searchMaxResult) * lineages.length) / known.length,
  );
  const nearest = (masks: Uint8Array): number[] =>
    search.nearest(masks, wanted).flatMap(({ row }) => (lineages[row].length > 0 ? row : []));
  const relativesAmong = (candidates: readonly number[]): number[] =>
    candidates
      .map((row) => ({ row, same: spread.compareWith(rows, row).same }))
      .sort((a, b) => b.same - a.same || a.row - b.row)
      .slice(0, RELATIVES)
      .map(({ row }) => row);
  const beatsChance = ({ row, same, compared }: MeasuredHit): boolean =>
    same - CHANCE_IDENTITY * compared >= Math.min(LEAST_EXCESS, LEAST_EXCESS_SHARE * rowLength(rows, row));

  return ({ bases, columns }) => {
    const masks = masksOf(bases);
    let candidates = settings.searchAll ? known : nearest(masks);
    spread.load(masks, columns);
    const relatives = relativesAmong(settings.searchAll ? known : candidates.slice(0, RELATIVE_CANDIDATES));
    const ignored = outside.spansOf(masks, columns, relatives);
    gapped.load(masks, columns, ignored);
    if (!settings.searchAll) {
      const gene = masks.slice();
      for (const { from, to } of ignored)
        gene.fill(ANY_BASE, baseAtOrAfter(columns, from), baseAtOrAfter(columns, to));
      const hidden = gene.reduce((count, mask, base) => count + (mask === masks[base] ? 0 : 1), 0);
      if (hidden >= BASES_TO_SEARCH_AGAIN) candidates = nearest(gene);
    }
    return candidates
      .map((row) => {
        const agreement = gapped.compareWith(rows, row);
        return { row, identity: gappedIdentityOf(agreement), ...agreement };
      })
      .filter((hit) => hit.identity >= settings.searchMinSim && beatsChance(hit))
      .sort((a, b) => b.identity - a.identity || a.row - b.row)
      .slice(0, settings.searchMaxResult);
  };
}
