import { MODEL_COLUMNS, modelCells } from '../descriptor/language/summary.ts';
import type { Hit } from '../descriptor/search/searcher.ts';
import type { Cell } from '../formats/table.ts';
import { rounded } from '../model/wording.ts';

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
