import type { PairTable } from '../../model/structure.ts';
import { helicesOf, stacksOf } from '../../structure/helices.ts';
import type { StrandKind } from '../language/descriptor.ts';

/** An unpaired column that this share of the rows fill ends a stack; a sparser one is a bulge within it. */
const LOOP_OCCUPANCY = 0.3;
/** Bases in the longest unpaired stretch of an average row. */
const LONGEST_STRETCH = 10;

/** An element's place in the reference. */
export interface Slot {
  readonly kind: StrandKind;
  readonly tag: string;
  readonly partner: number;
  readonly columns: readonly [number, number];
}

type Draft = Omit<Slot, 'partner'>;

/**
 * Cuts the columns into strands and unpaired stretches, from 5′ to 3′. Helices bear the numbers that
 * the structure diagram shows: `H6.2` is the second stack of helix 6.
 */
export function layOut(structure: PairTable, occupancy: Float32Array): Slot[] {
  const drafts: Draft[] = [];
  let [column, stretches] = [0, 0];
  const addStretches = (end: number): void => {
    for (const columns of stretchesIn(occupancy, column, end))
      drafts.push({ kind: 'ss', tag: `S${++stretches}`, columns });
  };
  for (const strand of strandsOf(structure, occupancy)) {
    addStretches(strand.columns[0]);
    drafts.push(strand);
    column = strand.columns[1];
  }
  addStretches(structure.length);
  const indexOf = new Map(drafts.map(({ kind, tag }, index) => [kind + tag, index]));
  return drafts.map((draft) => ({
    ...draft,
    partner: indexOf.get({ h5: 'h3', h3: 'h5', ss: '' }[draft.kind] + draft.tag) ?? -1,
  }));
}

function strandsOf(structure: PairTable, occupancy: Float32Array): Draft[] {
  const { list, indexAt } = helicesOf(structure);
  const stacksSoFar = new Int32Array(list.length);
  return stacksOf(structure, (column) => occupancy[column] < LOOP_OCCUPANCY)
    .flatMap(({ five, three }): Draft[] => {
      const helix = indexAt[five[0]];
      const whole = five.length === list[helix].five.length;
      const tag = `H${list[helix].number}${whole ? '' : `.${++stacksSoFar[helix]}`}`;
      return [
        { kind: 'h5', tag, columns: [five[0], five[five.length - 1] + 1] },
        { kind: 'h3', tag, columns: [three[three.length - 1], three[0] + 1] },
      ];
    })
    .sort((a, b) => a.columns[0] - b.columns[0]);
}

/** None where no row has a base; several where one would be too long for its lengths to recur. */
function stretchesIn(occupancy: Float32Array, from: number, to: number): [number, number][] {
  const bases = occupancy.subarray(from, to).reduce((sum, share) => sum + share, 0);
  if (bases === 0) return [];
  const parts = Math.ceil(bases / LONGEST_STRETCH);
  const stretches: [number, number][] = [];
  let start = from;
  for (let column = from, sum = 0; column < to - 1 && stretches.length < parts - 1; column++) {
    sum += occupancy[column];
    if (sum < ((stretches.length + 1) * bases) / parts) continue;
    stretches.push([start, column + 1]);
    start = column + 1;
  }
  return [...stretches, [start, to]];
}
