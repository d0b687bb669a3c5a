import { type PackedRows, rowColumns, rowMasks } from '../../model/packed-rows.ts';
import { baseAtOrAfter } from '../../model/row.ts';
import { buildKmerIndex } from '../../search/kmer-index.ts';
import { NeighbourSearch } from '../../search/neighbours.ts';
import { type Band, Guide } from '../guide.ts';
import type { Placer, Query } from '../method.ts';
import { type GivenSettings, resolveSettings } from '../parameters.ts';
import { OverlapAligner } from '../poa/overlap.ts';
import { plainSubstitutions } from '../poa/substitutions.ts';
import { SCALE, type Template } from '../poa/template.ts';
import type { Reference } from '../reference.ts';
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
  const findTemplate = templateFinder(reference, settings);
  const guide = new Guide(reference.rows, reference.frame.width);
  return {
    place(query) {
      const relatives = [findTemplate(query)];
      const band = guide.bandFor(query.masks, relatives);
      const template = rowTemplate(reference.rows, relatives[0], band, scores);
      const { columns, score } = aligner.align(query.masks, template, band);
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

/** The row's bases within the band, as a chain. `table` has sixteen scores for each mask. */
function rowTemplate(rows: PackedRows, row: number, { from, to }: Band, table: Int16Array): Template {
  const [masks, all] = [rowMasks(rows, row), rowColumns(rows, row)];
  const start = baseAtOrAfter(all, from);
  const columns = all.subarray(start, baseAtOrAfter(all, to));
  const { length } = columns;
  const [edgeStarts, edges] = [new Int32Array(length + 1), new Int32Array(length)];
  const scores = new Int16Array(16 * length);
  for (let node = 0; node < length; node++) {
    edgeStarts[node + 1] = edges[node] = node;
    const line = 16 * masks[start + node];
    for (let mask = 1; mask < 16; mask++) scores[16 * node + mask] = table[line + mask];
  }
  return { columns, edgeStarts, edges, scores };
}
