import type { Cell } from '../formats/table.ts';
import { type Alignment, consensusStructure } from '../model/alignment.ts';
import { masksOf, textOf } from '../model/bases.ts';
import type { Row } from '../model/row.ts';
import { counted } from '../model/wording.ts';
import { prepareReference } from '../reference/reference.ts';
import { type PairCounts, countPairs } from '../structure/pair-counts.ts';
import { disputeFinder } from './disputes.ts';

/** A row pairs badly when its share of broken pairs passes the median by both of these margins. */
const BAD_PAIRING = {
  /** As a share of its pairs. */
  excess: 0.08,
  /** In standard errors. */
  errors: 4,
  /** The least share that the standard error is worked out for. */
  leastUsual: 0.03,
};
/** A row disagrees with its relatives when they dispute this many of its bases, and this share of them. */
const DISAGREEMENT = { bases: 8, share: 0.015 };

export interface Fault {
  readonly kind: 'duplicate-name' | 'empty' | 'pairing' | 'relatives';
  /** A lower-case clause. */
  readonly detail: string;
  /** Where to look, if anywhere. */
  readonly column?: number;
}

export interface RowCheck {
  readonly name: string;
  readonly bases: number;
  /** Absent without a consensus structure. */
  readonly pairs?: PairCounts;
  /** Bases that relatives with the same stretch put in other columns. */
  readonly disputed: number;
  readonly faults: readonly Fault[];
}

/** Counts each row's pairs and finds its faults. Results come one a row, in order, so that a caller can pause between them. */
export function* checkRows(alignment: Alignment): Generator<RowCheck> {
  const { rows } = alignment;
  const reference = prepareReference(alignment);
  const findDisputes = disputeFinder(reference);
  const packedRow = new Map(Array.from(reference.sourceRows, (source, packed) => [source, packed]));
  const consensus = consensusStructure(alignment);
  const counts = consensus ? rows.map((row) => countPairs(row, consensus)) : [];
  const shares = Float64Array.from(counts.filter(judged), (pairs) => pairs.broken / judged(pairs)).sort();
  const usual = shares[shares.length >> 1];
  const [byName, byBases] = [new Map<string, number>(), new Map<string, Row>()];

  for (const [index, row] of rows.entries()) {
    const packed = packedRow.get(index);
    const disputed = packed === undefined ? [] : findDisputes(packed);
    const key = textOf(masksOf(row.bases));
    const [namesake, twin] = [byName.get(row.name), byBases.get(key)];
    if (namesake === undefined) byName.set(row.name, index);
    if (!twin) byBases.set(key, row);
    const faults: (Fault | undefined)[] = [
      namesake === undefined
        ? undefined
        : { kind: 'duplicate-name', detail: `row ${namesake + 1} has the same name` },
      packed === undefined ? { kind: 'empty', detail: 'it has no bases' } : undefined,
      counts[index] && pairingFault(counts[index], usual),
      disputeFault(row, disputed) ?? (twin && twinFault(row, twin)),
    ];
    yield {
      name: row.name,
      bases: row.bases.length,
      pairs: counts[index],
      disputed: disputed.length,
      faults: faults.filter((fault) => fault !== undefined),
    };
  }
}

const judged = ({ canonical, weak, broken }: PairCounts): number => canonical + weak + broken;

function pairingFault(counts: PairCounts, usual: number): Fault | undefined {
  const pairs = judged(counts);
  const chance = Math.max(usual, BAD_PAIRING.leastUsual);
  const allowed = Math.max(
    BAD_PAIRING.excess,
    BAD_PAIRING.errors * Math.sqrt((chance * (1 - chance)) / pairs),
  );
  if (!(counts.broken / pairs > usual + allowed)) return undefined;
  const detail = `${counts.broken} of ${pairs} pairs are broken; ${Math.round(usual * pairs)} is usual`;
  return { kind: 'pairing', detail, column: counts.worstColumn };
}

function disputeFault({ columns }: Row, disputed: readonly number[]): Fault | undefined {
  if (disputed.length < Math.max(DISAGREEMENT.bases, DISAGREEMENT.share * columns.length)) return undefined;
  let [start, longest, longestStart] = [0, 0, 0];
  disputed.forEach((base, at) => {
    if (disputed[at - 1] !== base - 1) start = at;
    if (at - start >= longest) [longest, longestStart] = [at - start + 1, disputed[start]];
  });
  const column = columns[longestStart];
  const detail = `its relatives put ${disputed.length} of its bases elsewhere; the longest run starts in column ${column + 1}`;
  return { kind: 'relatives', detail, column };
}

function twinFault({ columns }: Row, twin: Row): Fault | undefined {
  const moved = columns.filter((column, base) => column !== twin.columns[base]);
  if (moved.length === 0) return undefined;
  const detail = `'${twin.name}' has the same sequence, with ${counted(moved.length, 'base')} placed otherwise from column ${moved[0] + 1}`;
  return { kind: 'relatives', detail, column: moved[0] };
}

const PAIR_CLASSES = ['canonical', 'weak', 'broken', 'gapped', 'ambiguous'] as const;

/** A header, and a line for each row. */
export function checkTable(checks: readonly RowCheck[]): Cell[][] {
  return [
    ['name', 'bases', ...PAIR_CLASSES, 'disputed', 'faults'],
    ...checks.map(({ name, bases, pairs, disputed, faults }) => [
      name,
      bases,
      ...PAIR_CLASSES.map((kind) => pairs?.[kind]),
      disputed,
      faults.map(({ kind }) => kind).join(' '),
    ]),
  ];
}
