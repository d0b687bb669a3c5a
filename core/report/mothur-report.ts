import type { AlignOptions } from '../align/options.ts';
import type { Aligned } from '../align/outcome.ts';
import type { Cell } from '../formats/table.ts';
import { INDEX_OF_MASK, masksOf } from '../model/bases.ts';
import { withClippedBases } from '../model/clipped.ts';
import { rowColumns, rowMasks } from '../model/packed-rows.ts';
import { baseAtOrAfter } from '../model/row.ts';
import { percentage } from '../model/wording.ts';
import type { Reference } from '../reference/reference.ts';
import { KmerLister } from '../search/kmer-index.ts';

export const MOTHUR_REPORT_HEADER = [
  'QueryName',
  'QueryLength',
  'TemplateName',
  'TemplateLength',
  'SearchMethod',
  'SearchScore',
  'AlignmentMethod',
  'QueryStart',
  'QueryEnd',
  'TemplateStart',
  'TemplateEnd',
  'PairwiseAlignmentLength',
  'GapsInQuery',
  'GapsInTemplate',
  'LongestInsert',
  'SimBtwnQuery&Template',
];

interface Bases {
  readonly masks: Uint8Array;
  readonly columns: Int32Array;
}

/** The rows of mothur's `align_report`, for any method: the template is the query's nearest relative. */
export function mothurReporter(reference: Reference, options: AlignOptions): (aligned: Aligned) => Cell[] {
  const { rows, names, index } = reference;
  const lister = new KmerLister(index.k);
  const search = String(options.templateSearch ?? 'kmer');
  const method = options.method === 'nast' ? String(options.pairwise ?? 'needleman') : options.method;
  return ({ row, measures }) => {
    const [nearest] = measures.relatives;
    const whole = withClippedBases(row);
    const query = { masks: masksOf(whole.bases), columns: whole.columns };
    const template = { masks: rowMasks(rows, nearest), columns: rowColumns(rows, nearest) };
    const templateKmers = new Set(lister.list(template.masks));
    const kmers = lister.list(query.masks);
    const shared = kmers.filter((kmer) => templateKmers.has(kmer)).length;
    return [
      row.name,
      whole.bases.length + measures.removed,
      names[nearest],
      template.masks.length,
      search,
      score(shared, kmers.length),
      method ?? 'stemwise',
      ...describeOverlap(query, template),
    ];
  };
}

/** mothur always writes two decimals. */
const score = (part: number, whole: number): string => percentage(part / Math.max(1, whole)).toFixed(2);

/** The report's columns from QueryStart on, over the stretch that both sequences span. */
function describeOverlap(query: Bases, template: Bases): Cell[] {
  // A base without a column of its own repeats the one before it, or has −1.
  const from = Math.max(query.columns.find((column) => column >= 0) ?? 0, template.columns[0]);
  const to = Math.min(query.columns[query.masks.length - 1], template.columns[template.masks.length - 1]) + 1;
  const [templateStart, templateEnd] = [from, Math.max(from, to)].map((column) =>
    baseAtOrAfter(template.columns, column),
  );
  const queryStart = baseAtOrAfter(query.columns, from);
  let queryEnd = baseAtOrAfter(query.columns, Math.max(from, to));
  while (queryEnd > queryStart + 1 && query.columns[queryEnd - 1] === query.columns[queryEnd - 2]) queryEnd--;
  let [stacked, same, ambiguous, insert, longestInsert] = [0, 0, 0, 0, 0];
  for (let base = queryStart, other = templateStart; base < queryEnd; base++) {
    for (; template.columns[other] < query.columns[base]; other++) insert = 0;
    if (template.columns[other] === query.columns[base]) {
      const [ours, theirs] = [query.masks[base], template.masks[other++]];
      if (INDEX_OF_MASK[ours] < 0 || INDEX_OF_MASK[theirs] < 0) ambiguous++;
      else if (ours === theirs) same++;
      [stacked, insert] = [stacked + 1, 0];
    } else longestInsert = Math.max(longestInsert, ++insert);
  }
  const gapsInQuery = templateEnd - templateStart - stacked;
  const gapsInTemplate = queryEnd - queryStart - stacked;
  const length = stacked + gapsInQuery + gapsInTemplate;
  const spans = [queryStart + 1, queryEnd, templateStart + 1, templateEnd];
  return [...spans, length, gapsInQuery, gapsInTemplate, longestInsert, score(same, length - ambiguous)];
}
