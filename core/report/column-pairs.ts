import { tsvLine } from '../formats/table.ts';
import type { Frame } from '../model/alignment.ts';
import { rounded } from '../model/wording.ts';
import { BASE_ORDER, type Covariation, PAIR_TYPES } from '../reference/pair-types.ts';
import type { Statistics } from '../reference/statistics.ts';
import type { Helix } from '../structure/helices.ts';
import { consensusHelices, regionNamesAt, regionsOf } from '../structure/names.ts';

/** Such as `GC`. */
function pairTypeName(type: number): string {
  return BASE_ORDER[type >> 2] + BASE_ORDER[type & 3];
}

/** A tab-separated table with a row for each pair of consensus columns. */
export function* columnPairTable(frame: Frame, statistics: Statistics): Generator<string> {
  const regions = regionsOf(frame);
  const types = Array.from({ length: PAIR_TYPES }, (_, type) => pairTypeName(type));
  const measures = ['rows', 'share_canonical', 'mutual_information', 'compensatory', 'consistent'];
  yield tsvLine([
    'helix',
    'pseudoknot',
    'column_5',
    'column_3',
    ...measures,
    ...types,
    'helix_name',
    'regions',
  ]);
  for (const { number, name, pseudoknot, five, three } of consensusHelices(frame)?.list ?? []) {
    for (const [pair, column] of five.entries()) {
      const seen = statistics.covariation(column);
      if (!seen) continue;
      yield tsvLine([
        ...[number, pseudoknot ? 'yes' : 'no', column + 1, three[pair] + 1, seen.total],
        ...[
          rounded(seen.canonical, 4),
          rounded(seen.mutualInformation, 4),
          seen.compensatory,
          seen.consistent,
        ],
        ...seen.counts,
        name,
        regionNamesAt(regions, column),
      ]);
    }
  }
}

export interface HelixSummary {
  /** The share of all the rows' pairs in it that are A·U, G·C or G·U. */
  readonly canonical: number;
}

export function summariseHelix({ five }: Helix, statistics: Statistics): HelixSummary {
  const seen = five.flatMap((column) => statistics.covariation(column) ?? []);
  const sum = (measure: (pair: Covariation) => number): number =>
    seen.reduce((all, pair) => all + measure(pair), 0);
  return {
    canonical: sum(({ canonical, total }) => canonical * total) / (sum(({ total }) => total) || 1),
  };
}
