import type { Entry } from '../curate/review/groups.ts';
import type { Cell } from '../formats/table.ts';
import { rounded } from '../model/wording.ts';

const HEADER = [
  'row',
  'from',
  'to',
  'reason',
  'helix',
  'expected_misplaced',
  'group',
  'present_probability',
  'suggestion',
  'probability',
  'recommended',
  'suggestion_from',
  'columns',
  'clip',
];

/** A place as the files give it, with positions and columns counted from 1. */
export interface PlaceRecord {
  readonly row: string;
  readonly from: number;
  readonly to: number;
  readonly reason: string;
  readonly helix: string | undefined;
  readonly expected_misplaced: number;
  /** Places with the same doubt in the same helix share this number. */
  readonly group: number;
  readonly present: { readonly probability: number; readonly description: string };
  readonly suggestions: readonly {
    readonly from: number;
    readonly columns: readonly number[];
    readonly probability: number;
    readonly recommended: boolean;
    readonly description: string;
  }[];
  readonly clip: { readonly from: number; readonly to: number } | undefined;
}

const significant = (probability: number): number => Number(probability.toPrecision(3));

export function placeRecord(entry: Entry, group: number): PlaceRecord {
  const { source, bases, reason, helix, weight, present, suggestions, clip } = entry;
  return {
    row: source.name,
    from: bases.from + 1,
    to: bases.to,
    reason,
    helix,
    expected_misplaced: rounded(weight, 2),
    group,
    present: { ...present, probability: significant(present.probability) },
    suggestions: suggestions.map(({ from, columns, probability, recommended, description }) => ({
      from: from + 1,
      columns: Array.from(columns, (column) => column + 1),
      probability: significant(probability),
      recommended,
      description,
    })),
    clip: clip && { from: clip.from + 1, to: clip.to },
  };
}

/** A JSON list with a place on each line. */
export function* placesJson(records: readonly PlaceRecord[]): Generator<string> {
  yield '[';
  for (const [at, record] of records.entries()) yield `${at > 0 ? ',' : ''}\n${JSON.stringify(record)}`;
  yield '\n]\n';
}

/** The header, and a line for each place with its first suggestion. */
export function placesTable(records: readonly PlaceRecord[]): Cell[][] {
  const lines = records.map((record): Cell[] => {
    const { row, from, to, reason, helix, group, present, clip } = record;
    const first = record.suggestions.at(0);
    return [
      ...[row, from, to, reason, helix, record.expected_misplaced, group, present.probability],
      ...[first?.description, first?.probability, first && (first.recommended ? 'yes' : 'no')],
      ...[first?.from, first?.columns.join(' '), clip && `${clip.from}-${clip.to}`],
    ];
  });
  return [HEADER, ...lines];
}
