import { Scratch } from '../../model/buffers.ts';
import { type PackedRows, rowColumns, rowMasks } from '../../model/packed-rows.ts';
import { baseAtOrAfter } from '../../model/row.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import type { Reference } from '../../reference/reference.ts';
import { type Band, Guide } from '../../search/guide.ts';
import { buildKmerIndex } from '../../search/kmer-index.ts';
import { NeighbourSearch } from '../../search/neighbours.ts';
import type { Placer, Query } from '../method.ts';
import { OverlapAligner } from '../poa/overlap.ts';
import { plainSubstitutions } from '../poa/substitutions.ts';
import { SCALE, type Template } from '../poa/template.ts';
import { NAST_PARAMETERS, type NastSettings } from './method.ts';
import { SuffixAutomaton } from './suffix-search.ts';

/**
 * Schloss 2009: find a template, align to it with free end gaps, and take its columns. NAST's last
 * step, closing the nearest gap for each inserted base, is the `shift` that all methods share.
 */
export function createNastPlacer(reference: Reference, given: GivenSettings): Placer {
  const settings = resolveSettings(NAST_PARAMETERS, given);
  const { pairwise, gapOpen } = settings;
  const aligner = new OverlapAligner({
    gapOpen,
    gapExtend: pairwise === 'gotoh' ? settings.gapExtend : gapOpen,
    forbid: given.insertions === 'forbid',
  });
  const substitutions = plainSubstitutions(settings.match, settings.mismatch);
  const scores = Int16Array.from(substitutions, (score) => Math.round(SCALE * score));
  const chainOf = chainMaker(reference.rows, scores);
  const findTemplate = templateFinder(reference, settings);
  const guide = new Guide(reference.rows, reference.frame.width);
  return {
    place(query) {
      const relatives = [findTemplate(query)];
      const band = guide.bandFor(query.masks, relatives);
      const { columns, score } = aligner.align(query.masks, chainOf(relatives[0], band), band);
      return { columns, score, relatives };
    },
  };
}

function templateFinder(
  { rows, index }: Reference,
  { templateSearch, kmer = index.k }: NastSettings,
): (query: Query) => number {
  if (templateSearch === 'suffix') {
    return ({ masks, neighbours }) => {
      const automaton = new SuffixAutomaton(masks);
      const pieces = Array.from({ length: rows.count }, (_, row) => automaton.piecesIn(rowMasks(rows, row)));
      // Counts of pieces often tie; shared k-mers then decide.
      const ranked = [...neighbours.map(({ row }) => row), ...pieces.keys()];
      return ranked.reduce((best, row) => (pieces[row] < pieces[best] ? row : best));
    };
  }
  if (kmer === index.k) return ({ neighbours }) => neighbours[0].row;
  const search = new NeighbourSearch(buildKmerIndex(rows, kmer));
  return ({ masks }) => search.nearest(masks, 1)[0].row;
}

/** Gives a row's bases within the band as a chain, which the next call overwrites. `scores` has a line for each mask. */
function chainMaker(rows: PackedRows, scores: Int16Array): (row: number, band: Band) => Template {
  const scratch = new Scratch();
  return (row, { from, to }) => {
    const all = rowColumns(rows, row);
    const [start, end] = [baseAtOrAfter(all, from), baseAtOrAfter(all, to)];
    const [edgeStarts, edges, lines] = scratch.take(end - start + 1, 3);
    edgeStarts[0] = 0;
    for (let node = 0; node < end - start; node++) edgeStarts[node + 1] = edges[node] = node;
    lines.set(rowMasks(rows, row).subarray(start, end));
    return { columns: all.subarray(start, end), edgeStarts, edges, scores, lines };
  };
}
