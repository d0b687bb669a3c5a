import { MODEL_COLUMNS, modelCells } from '../../align/descriptor/language/summary.ts';
import type { Hit } from '../../align/descriptor/search/searcher.ts';
import { type Cell, rounded } from '../table.ts';

export const HIT_HEADER = [
  'name',
  'start',
  'end',
  'strand',
  'score',
  ...MODEL_COLUMNS,
  'sequence',
  'structure',
];

export function hitCells(hit: Hit): Cell[] {
  const { name, start, end, strand, score, sequence, structure } = hit;
  return [name, start + 1, end, strand, rounded(score, 1), ...modelCells(hit), sequence, structure];
}
